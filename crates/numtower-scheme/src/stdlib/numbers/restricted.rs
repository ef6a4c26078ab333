//! SRFI 94: functions held to reals or to exact integers. To it, a NaN is not real in any dialect.
//!
//! The names that begin with `%` take the place of the usual ones where the library is imported.

use numtower::{Context, Dialect, Kind, Number};

use super::{Answer, Builtin, apply, number_of};
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

/// A function of one real that must give a real.
macro_rules! real_function {
    ($name:literal $method:ident, $summary:literal, $operand:literal => $result:literal) => {
        Builtin::new(concat!("(", $name, " x)"), |runtime, args| {
            real_to_real(runtime, args, |context, [x]| context.$method(x))
        })
        .help(
            concat!($summary, ", or an error unless it and x are real."),
            concat!("(", $name, " ", $operand, ") ; => ", $result),
        )
    };
}

pub(super) static BUILTINS: &[Builtin] = &[
    real_function!("real-exp" exp, "e to the power x", "0" => "1"),
    real_function!("real-ln" log, "The natural logarithm", "2" => "0.6931471805599453"),
    real_function!("real-sin" sin, "The sine", "1" => "0.8414709848078965"),
    real_function!("real-cos" cos, "The cosine", "1" => "0.5403023058681398"),
    real_function!("real-tan" tan, "The tangent", "1" => "1.5574077246549023"),
    real_function!("real-asin" asin, "The angle whose sine is x", "1" => "1.5707963267948966"),
    real_function!("real-acos" acos, "The angle whose cosine is x", "-1" => "3.141592653589793"),
    real_function!("real-atan" atan, "The angle whose tangent is x", "1" => "0.7853981633974483"),
    real_function!("real-sqrt" sqrt, "The square root", "9/4" => "3/2"),
    Builtin::new("(real-log base x)", |runtime, args| {
        real_to_real(runtime, args, |context, [base, x]| {
            if *base < 0 || *x < 0 { Ok(Number::NAN) } else { context.log_base(x, base) }
        })
    })
    .help(
        "The logarithm of x to a base, or an error unless all are real.",
        "(real-log 2 32) ; => 5",
    ),
    Builtin::new("(real-expt x y)", |runtime, args| {
        real_to_real(runtime, args, |context, [x, y]| {
            if x.is_zero() && *y < 0 { Ok(Number::NAN) } else { context.expt(x, y) }
        })
    })
    .help("x to the power y, or an error unless all are real.", "(real-expt 16 3/4) ; => 8"),
    Builtin::unary("(ln z)", Context::log)
        .help("The natural logarithm.", "(ln -1) ; => 0.0+3.141592653589793i"),
    Builtin::unary("(integer-sqrt k)", |context, k| Ok(context.exact_integer_sqrt(k)?.0))
        .help("The square root of an exact integer, rounded down.", "(integer-sqrt 99) ; => 9"),
    Builtin::new("(integer-log base k)", |runtime, args| {
        on_exact_integers(runtime, args, |context, base, k| context.integer_log(k, base))
    })
    .help(
        "The logarithm of an exact integer to a base, rounded down.",
        "(integer-log 10 12345) ; => 4",
    ),
    Builtin::new("(integer-expt k1 k2)", integer_power).help(
        "k1 to the power k2, or an error unless all are exact integers.",
        "(integer-expt -3 3) ; => -27",
    ),
    Builtin::binary("(quo x y)", |context, x, y| for_reals(context).quotient(x, y))
        .help("x/y rounded toward zero, for reals in every dialect.", "(quo 7/2 -1) ; => -3"),
    Builtin::binary("(rem x y)", |context, x, y| for_reals(context).remainder(x, y))
        .help("What quo leaves over, with the sign of x.", "(rem 7/2 -1) ; => 1/2"),
    Builtin::binary("(%mod x y)", |context, x, y| for_reals(context).modulo(x, y)),
    Builtin::new("(%quotient k1 k2)", |runtime, args| {
        on_exact_integers(runtime, args, Context::quotient)
    }),
    Builtin::new("(%remainder k1 k2)", |runtime, args| {
        on_exact_integers(runtime, args, Context::remainder)
    }),
    Builtin::new("(%modulo k1 k2)", |runtime, args| {
        on_exact_integers(runtime, args, Context::modulo)
    }),
    Builtin::new("(%abs x)", |runtime, args| {
        real_to_real(runtime, args, |context, [x]| context.abs(x))
    }),
    Builtin::new("(%atan z [x])", |runtime, args| match args {
        [_, _] => real_to_real(runtime, args, |context, [y, x]| context.atan2(y, x)),
        _ => number_of(runtime, args, |context, [z]| context.atan(z)),
    }),
    Builtin::new("(%make-rectangular x y)", |runtime, args| {
        check_reals(runtime, args)?;
        number_of(runtime, args, |context, [x, y]| context.make_rectangular(x, y))
    }),
    Builtin::new("(%make-polar x y)", |runtime, args| {
        check_reals(runtime, args)?;
        number_of(runtime, args, |context, [x, y]| context.make_polar(x, y))
    }),
];

/// A context whose division takes any reals, with the same results.
fn for_reals(context: &Context) -> Context {
    if context.dialect() == Dialect::R7rs {
        context.with_dialect(Dialect::UnsignedZero)
    } else {
        *context
    }
}

fn check_each(
    arguments: &[Value],
    description: &str,
    test: impl Fn(&Number) -> bool,
) -> Outcome<()> {
    let culprit = arguments.iter().find(|value| !value.as_number().is_some_and(|z| test(&z)));
    culprit.map_or(Ok(()), |value| Err(Fault::expected(description, value)))
}

fn check_reals(runtime: &Runtime, arguments: &[Value]) -> Outcome<()> {
    check_each(arguments, "a real number", |z| runtime.context.is_real(z) && !z.is_nan())
}

fn real_to_real<const N: usize>(
    runtime: &mut Runtime,
    arguments: &[Value],
    function: impl FnOnce(&Context, [&Number; N]) -> Answer,
) -> Outcome {
    check_reals(runtime, arguments)?;
    // A zero imaginary part would come through to the result.
    let result = apply(runtime, arguments, |context, operands: [&Number; N]| {
        function(context, operands.map(Number::real_part).each_ref())
    })?;
    if result.is_nan() || matches!(result.kind(), Kind::Complex { .. }) {
        return Err(Fault::with_irritants("the result is not real, given", arguments.to_vec()));
    }
    Ok(runtime.heap.number(result))
}

fn on_exact_integers(
    runtime: &mut Runtime,
    arguments: &[Value],
    function: impl FnOnce(&Context, &Number, &Number) -> Answer,
) -> Outcome {
    check_each(arguments, "an exact integer", Number::is_exact_integer)?;
    number_of(runtime, arguments, |context, [a, b]| function(context, a, b))
}

fn integer_power(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    check_each(arguments, "an exact integer", Number::is_exact_integer)?;
    let (base, exponent) = (arguments[0].number()?, arguments[1].number()?);
    if *exponent < 0 && *base != 1 && *base != -1 {
        return Err(Fault::with_irritants(
            "the result is not an exact integer, given",
            arguments.to_vec(),
        ));
    }
    number_of(runtime, arguments, |context, [base, exponent]| context.expt(base, exponent))
}
