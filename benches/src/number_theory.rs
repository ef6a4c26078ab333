//! Counting, roots, modular powers and primes, against GMP.

use numtower::{Context, Number};
use rug::integer::Order;
use rug::{Complete, Integer};

use crate::operands::Random;
use crate::timing::{each, heading, race, row};

/// With this many rounds or fewer, GMP runs the Baillie-PSW test alone, as we do.
const GMP_ROUNDS: u32 = 24;

fn compare<A, B>(label: &str, ours: impl Fn() -> A, gmp: impl Fn() -> B) {
    row(label, &race(1, [each(&[()], |()| ours()), each(&[()], |()| gmp())]));
}

fn across(n: &Integer) -> Number {
    Context::default().parse(&n.to_string_radix(16), 16).expect("GMP writes digits")
}

pub fn run() {
    let (context, mut random) = (Context::default(), Random::new());
    let mut odd = |bits| Integer::from_digits(&random.words(bits), Order::Lsf) | 1_u32;
    heading(&["Operation", "numtower", "÷ GMP"]);
    for n in [1000_u32, 1_000_000] {
        compare(
            &format!("factorial of {n}"),
            || context.factorial(&n.into()),
            || Integer::factorial(n).complete(),
        );
        compare(
            &format!("binomial of {n} and {}", n / 2),
            || context.binomial(&n.into(), &(n / 2).into()),
            || Integer::binomial_u(n, n / 2).complete(),
        );
    }
    for (bits, degree) in [(2048, 3_u32), (2048, 100), (1_000_000, 3), (1_000_000, 100)] {
        let n = odd(bits);
        let ours = across(&n);
        compare(
            &format!("integer-root of degree {degree}, {bits} bits"),
            || context.integer_root(&ours, &degree.into()),
            || n.root_ref(degree).complete(),
        );
    }
    for bits in [256, 2048] {
        let [base, exponent, start] = [bits; 3].map(&mut odd);
        let prime = start.clone().next_prime();
        let ours = [&base, &exponent, &prime].map(across);
        compare(
            &format!("modular-expt, {bits} bits"),
            || context.modular_expt(&ours[0], &ours[1], &ours[2]),
            || base.pow_mod_ref(&exponent, &prime).map(Integer::from),
        );
        compare(
            &format!("prime? of a prime, {bits} bits"),
            || context.is_prime(&ours[2]),
            || prime.is_probably_prime(GMP_ROUNDS),
        );
    }
}
