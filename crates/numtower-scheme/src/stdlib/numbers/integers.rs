//! Counting, modular arithmetic and primes.

use numtower::Context;

use super::{Builtin, number_of, unary};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::unary("(factorial n)", Context::factorial).help(
        "The product of the integers from 1 to n.",
        "(factorial 20) ; => 2432902008176640000",
    ),
    Builtin::binary("(binomial z n)", Context::binomial).help(
        "The binomial coefficient: the ways to choose n things from z.",
        "(binomial 49 6) ; => 13983816",
    ),
    Builtin::binary("(integer-root x degree)", Context::integer_root)
        .help("The real root of that degree, rounded down.", "(integer-root 100 3) ; => 4"),
    Builtin::new("(modular-expt n1 n2 modulus)", |runtime, args| {
        number_of(runtime, args, |context, [base, power, modulus]| {
            context.modular_expt(base, power, modulus)
        })
    })
    .help(
        "n1 to the power n2, modulo the modulus.",
        "(modular-expt 7 (expt 10 20) 1000003) ; => 300589",
    ),
    Builtin::binary("(modular-inverse n modulus)", Context::modular_inverse).help(
        "The integer whose product with n is 1, modulo the modulus.",
        "(modular-inverse 7 26) ; => 15",
    ),
    Builtin::new("(prime? n)", |runtime, args| {
        Ok(unary(runtime, &args[0], Context::is_prime)?.into())
    })
    .help("Whether n is prime, by the Baillie-PSW test.", "(prime? (- (expt 2 89) 1)) ; => #t"),
    Builtin::unary("(next-prime x)", Context::next_prime)
        .help("The least prime above x.", "(next-prime 1000000) ; => 1000003"),
];
