//! Counting, modular arithmetic, primes and the rounded divisions, against GMP.

use numtower::{Context, Error, Number};
use rug::Integer;
use rug::integer::IsPrime;
use rug::ops::Pow;

use super::Check;
use crate::bridge::from_integer;
use crate::random::Random;
use crate::verdict::{Call, Verdict};

/// A check whose operands or results have up to about the given number of bits.
type Sized = fn(&mut Random, u32) -> Verdict;

pub fn checks() -> Vec<Check> {
    let prompt: [(&str, Sized); 6] = [
        ("factorial", factorial),
        ("binomial", binomial),
        ("integer-root", root),
        ("modular-inverse", inverse),
        ("rounded division", division),
        ("bit field", bit_field),
    ];
    let searches: [(&str, Sized); 2] = [("modular-expt", power), ("primes", primes)];
    let sized = |checks: &[(&str, Sized)], size, bits, cost| {
        let check = |&(name, run): &(&str, Sized)| {
            Check::new(format!("{name} {size}"), cost, move |random| run(random, bits))
        };
        checks.iter().map(check).collect::<Vec<_>>()
    };
    let all = [
        sized(&prompt, "small", 300, 1),
        sized(&prompt, "large", 20_000, 200),
        sized(&prompt, "huge", 300_000, 5000),
        sized(&searches, "small", 140, 20),
        sized(&searches, "large", 700, 2000),
    ];
    all.into_iter().flatten().collect()
}

fn gives<const N: usize>(
    operands: [&Integer; N],
    operation: impl FnOnce(&Context, [&Number; N]) -> Result<Number, Error>,
    truth: impl Into<Integer>,
) -> Verdict {
    let numbers = operands.map(from_integer);
    Call::new(&numbers.each_ref(), operation(&Context::default(), numbers.each_ref()))
        .is_exactly(truth.into())
}

fn factorial(random: &mut Random, bits: u32) -> Verdict {
    let n = random.u32(..=bits / 8);
    gives([&n.into()], |context, [n]| context.factorial(n), Integer::factorial(n))
}

fn binomial(random: &mut Random, bits: u32) -> Verdict {
    let (n, k) = if random.bool() {
        let n = random.u32(..=bits);
        (random.signed(Integer::from(n)), random.size(n + 2))
    } else {
        (random.integer(100), random.u32(..=bits / 100))
    };
    gives([&n, &k.into()], |context, [n, k]| context.binomial(n, k), n.binomial_ref(k))
}

fn root(random: &mut Random, bits: u32) -> Verdict {
    let degree = random.size(bits.min(2000));
    let n = if random.bool() {
        random.integer(bits / degree).pow(degree) + random.i32(-1..=1)
    } else {
        random.integer(bits)
    };
    let n = if degree.is_multiple_of(2) { n.abs() } else { n };
    // GMP rounds toward zero.
    let (root, rest) = n.clone().root_rem(Integer::new(), degree);
    gives(
        [&n, &degree.into()],
        |context, [n, degree]| context.integer_root(n, degree),
        root - u32::from(rest < 0),
    )
}

fn inverse(random: &mut Random, bits: u32) -> Verdict {
    let (n, modulus) = (random.integer(bits), random.integer(bits).abs() + 2);
    let truth = n.clone().invert(&modulus).unwrap_or_else(|_| (-1).into());
    gives(
        [&n, &modulus],
        |context, [n, modulus]| context.modular_inverse(n, modulus).or(Ok((-1).into())),
        truth,
    )
}

fn power(random: &mut Random, bits: u32) -> Verdict {
    let (base, exponent) = (random.integer(bits), random.integer(bits).abs());
    let modulus = random.integer(if bits > 200 { 14 * bits } else { bits }).abs() + 1;
    let truth = base.clone().pow_mod(&exponent, &modulus).expect("the exponent is not negative");
    gives(
        [&base, &exponent, &modulus],
        |context, [base, exponent, modulus]| context.modular_expt(base, exponent, modulus),
        truth,
    )
}

fn primes(random: &mut Random, bits: u32) -> Verdict {
    let n = random.integer(bits).abs();
    let prime = n.clone().next_prime();
    // A product of this shape is often a strong pseudoprime.
    let product = (prime.clone() * 2_u32 - 1_u32) * &prime;
    let is_prime = |n: &Integer| {
        let test = |context: &Context, [n]: [&Number; 1]| Ok(u8::from(context.is_prime(n)?).into());
        gives([n], test, n.is_probably_prime(30) != IsPrime::No)
    };
    let next = gives([&n], |context, [n]| context.next_prime(n), &prime);
    [&n, &prime, &product].map(is_prime).into_iter().fold(next, Verdict::and)
}

fn division(random: &mut Random, bits: u32) -> Verdict {
    let (a, b) = (random.integer(bits), random.integer(bits / 2));
    let b = if b == 0 { 2.into() } else { b };
    let (ceiling, euclidean) =
        (a.clone().div_rem_ceil(b.clone()), a.clone().div_rem_euc(b.clone()));
    gives([&a, &b], |context, [a, b]| Ok(context.ceiling_div(a, b)?.0), ceiling.0)
        .and(gives([&a, &b], |context, [a, b]| Ok(context.ceiling_div(a, b)?.1), ceiling.1))
        .and(gives([&a, &b], |context, [a, b]| Ok(context.euclidean_div(a, b)?.0), euclidean.0))
        .and(gives([&a, &b], |context, [a, b]| Ok(context.euclidean_div(a, b)?.1), euclidean.1))
}

fn bit_field(random: &mut Random, bits: u32) -> Verdict {
    let (n, start, width) = (random.integer(bits), random.u32(..bits), random.size(bits));
    let (from, to) = (&start.into(), &(start + width).into());
    let field = (n.clone() >> start).keep_bits(width);
    let is_set = |context: &Context, [n, index]: [&Number; 2]| {
        Ok(u8::from(context.is_bit_set(n, index)?).into())
    };
    gives([&n, from, to], |context, [n, start, end]| context.bit_field(n, start, end), field)
        .and(gives([&n, from], is_set, n.get_bit(start)))
        .and(gives(
            [&n],
            |context, [n]| context.first_set_bit(n),
            n.find_one(0).map_or(-1, i64::from),
        ))
}
