//! Division with a remainder, and common divisors and multiples.

use numtower::{Context, Number};

use super::{Answer, Builtin, divide, fold};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::binary("(quotient x y)", Context::quotient)
        .help("x/y rounded toward zero.", "(quotient -7 2) ; => -3"),
    Builtin::binary("(remainder x y)", Context::remainder)
        .help("What quotient leaves over, with the sign of x.", "(remainder -7 2) ; => -1"),
    Builtin::binary("(modulo x y)", Context::modulo)
        .help("What floor-quotient leaves over, with the sign of y.", "(modulo -7 2) ; => 1"),
    Builtin::binary("(truncate-quotient x y)", Context::quotient)
        .help("The same as quotient.", "(truncate-quotient 7 -2) ; => -3"),
    Builtin::binary("(truncate-remainder x y)", Context::remainder)
        .help("The same as remainder.", "(truncate-remainder 7 -2) ; => 1"),
    Builtin::new("(truncate/ x y)", |runtime, args| divide(runtime, args, Context::truncate_div))
        .help("Two values: the quotient and the remainder.", "(truncate/ -7 2) ; => -3 -1"),
    Builtin::binary("(floor-quotient x y)", Context::floor_quotient)
        .help("x/y rounded down.", "(floor-quotient -7 2) ; => -4"),
    Builtin::binary("(floor-remainder x y)", Context::modulo)
        .help("The same as modulo.", "(floor-remainder 7 -2) ; => -1"),
    Builtin::new("(floor/ x y)", |runtime, args| divide(runtime, args, Context::floor_div))
        .help("Two values: the floor-quotient and the modulo.", "(floor/ -7 2) ; => -4 1"),
    Builtin::new("(exact-integer-sqrt k)", |runtime, args| {
        args[0].with_number(|k| runtime.calculate_values(|it| it.exact_integer_sqrt(k)))?
    })
    .help(
        "Two values: the square root rounded down, and k less its square.",
        "(exact-integer-sqrt 27) ; => 5 2",
    ),
    Builtin::new("(gcd q ...)", |runtime, args| fold(runtime, args, 0, unsigned, Context::gcd))
        .help("The greatest common divisor.", "(gcd 12 -18) ; => 6"),
    Builtin::new("(lcm q ...)", |runtime, args| fold(runtime, args, 1, unsigned, Context::lcm))
        .help("The least common multiple.", "(lcm 4 6 10) ; => 60"),
];

/// The absolute value of a number that `gcd` and `lcm` accept.
fn unsigned(context: &Context, q: &Number) -> Answer {
    context.gcd(q, &Number::ZERO)
}
