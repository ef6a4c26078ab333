//! Exact arithmetic against GMP, and the functions that must give exact results.

use numtower::{Context, Error, Number};
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Binary, Check, Unary};
use crate::bridge::{from_integer, from_parts, from_rational};
use crate::random::Random;
use crate::verdict::{Call, Verdict};

/// A check on operands of up to the given number of bits.
type Sized = fn(&mut Random, u32) -> Verdict;

pub fn checks() -> Vec<Check> {
    let checks: [(&str, Sized); 11] = [
        ("integer ring", ring),
        ("integer division", division),
        ("integer gcd", gcd),
        ("integer root", integer_root),
        ("integer bits", bitwise),
        ("integer text", integer_text),
        ("ratio field", field),
        ("ratio rounding", rounding),
        ("gaussian field", gaussian_field),
        ("gaussian roots", gaussian_roots),
        ("ratio powers", powers),
    ];
    // Between them, the sizes cross every change of representation, algorithm and backend.
    let sizes = [("small", 300, 1), ("large", 20_000, 200), ("huge", 500_000, 5000)];
    let sized = |(size, bits, cost)| {
        checks.map(|(name, run)| {
            Check::new(format!("{name} {size}"), cost, move |random| run(random, bits))
        })
    };
    sizes.into_iter().flat_map(sized).collect()
}

/// Applies each operation to the two operands, for which it must give the exact result beside it.
fn all_exact<T: Into<Rational>>(
    a: &Number,
    b: &Number,
    cases: impl IntoIterator<Item = (Binary, T)>,
) -> Verdict {
    let judge = |(operation, truth): (Binary, T)| {
        Call::new(&[a, b], operation(&Context::default(), a, b)).is_exactly(truth)
    };
    cases.into_iter().map(judge).fold(Verdict::Kept { error: 0.0 }, Verdict::and)
}

/// Applies an assigning operation to a copy of `a` that shares no storage, so that it may work in place.
fn in_place(
    context: &Context,
    a: &Number,
    b: &Number,
    assign: fn(&Context, &mut Number, &Number) -> Result<(), Error>,
) -> Result<Number, Error> {
    let mut copy = a + Number::ONE - Number::ONE;
    assign(context, &mut copy, b).map(|()| copy)
}

fn order(context: &Context, a: &Number, b: &Number) -> Result<Number, Error> {
    Ok(context.compare(a, b)?.map_or(Number::NAN, |order| (order as i8).into()))
}

fn ring(random: &mut Random, bits: u32) -> Verdict {
    let a = random.integer(bits);
    let b = if random.one_in(4) {
        random.signed(a.clone()) + random.integer(64)
    } else {
        random.integer(bits)
    };
    let (sum, difference, product) = (a.clone() + &b, a.clone() - &b, a.clone() * &b);
    let cases: [(Binary, Integer); 8] = [
        (Context::add, sum.clone()),
        (Context::sub, difference.clone()),
        (Context::mul, product.clone()),
        (|context, a, b| in_place(context, a, b, Context::add_assign), sum),
        (|context, a, b| in_place(context, a, b, Context::sub_assign), difference),
        (|context, a, b| in_place(context, a, b, Context::mul_assign), product),
        (|context, a, _| context.square(a), a.clone().square()),
        (order, (a.cmp(&b) as i8).into()),
    ];
    all_exact(&from_integer(&a), &from_integer(&b), cases)
}

fn division(random: &mut Random, bits: u32) -> Verdict {
    let b = random.integer(bits);
    if b == 0 {
        return Verdict::NoPromise;
    }
    // A dividend beside a multiple of the divisor is where an estimated quotient needs correcting.
    let a = if random.bool() {
        random.integer(bits) * &b + random.integer(8)
    } else {
        random.integer(2 * bits)
    };
    let ((quotient, remainder), (floor, modulo)) =
        (a.clone().div_rem(b.clone()), a.clone().div_rem_floor(b.clone()));
    let cases: [(Binary, Integer); 8] = [
        (Context::quotient, quotient.clone()),
        (Context::remainder, remainder.clone()),
        (Context::floor_quotient, floor.clone()),
        (Context::modulo, modulo.clone()),
        (|context, a, b| Ok(context.truncate_div(a, b)?.0), quotient),
        (|context, a, b| Ok(context.truncate_div(a, b)?.1), remainder),
        (|context, a, b| Ok(context.floor_div(a, b)?.0), floor),
        (|context, a, b| Ok(context.floor_div(a, b)?.1), modulo),
    ];
    all_exact(&from_integer(&a), &from_integer(&b), cases)
}

fn gcd(random: &mut Random, bits: u32) -> Verdict {
    let common = if random.bool() { random.integer(bits / 2) } else { 1.into() };
    let (a, b) = (random.integer(bits) * &common, random.integer(bits) * &common);
    let cases: [(Binary, Integer); 2] =
        [(Context::gcd, a.clone().gcd(&b)), (Context::lcm, a.clone().lcm(&b))];
    all_exact(&from_integer(&a), &from_integer(&b), cases)
}

fn integer_root(random: &mut Random, bits: u32) -> Verdict {
    let n = if random.bool() {
        random.integer(bits).square() + random.integer(2)
    } else {
        random.integer(2 * bits)
    }
    .abs();
    let (root, rest) = n.clone().sqrt_rem(Integer::new());
    let cases: [(Binary, Integer); 2] = [
        (|context, n, _| Ok(context.exact_integer_sqrt(n)?.0), root),
        (|context, n, _| Ok(context.exact_integer_sqrt(n)?.1), rest),
    ];
    all_exact(&from_integer(&n), &Number::ZERO, cases)
}

fn bitwise(random: &mut Random, bits: u32) -> Verdict {
    let (a, b) = (random.integer(bits), random.integer(bits));
    let count = random.size(bits) as i32 - 1;
    let count = random.signed(count);
    let ones = if a < 0 { a.count_zeros() } else { a.count_ones() };
    let cases: [(Binary, Integer); 6] = [
        (Context::bitwise_and, a.clone() & &b),
        (Context::bitwise_ior, a.clone() | &b),
        (Context::bitwise_xor, a.clone() ^ &b),
        (|context, a, _| context.bitwise_not(a), !a.clone()),
        (|context, a, _| context.integer_length(a), (a.signed_bits() - 1).into()),
        (|context, a, _| context.bit_count(a), ones.expect("finitely many").into()),
    ];
    let shift: Binary = Context::arithmetic_shift;
    let ours = from_integer(&a);
    all_exact(&ours, &from_integer(&b), cases).and(all_exact(
        &ours,
        &count.into(),
        [(shift, a << count)],
    ))
}

fn integer_text(random: &mut Random, bits: u32) -> Verdict {
    let radix = if random.bool() { 10 } else { random.u32(2..=36) };
    let n = match random.u32(..4) {
        0 => Integer::from(radix).pow(random.size(bits) / radix.ilog2()) + random.integer(2),
        _ => random.integer(bits),
    };
    let (context, number, text) =
        (Context::default(), from_integer(&n), n.to_string_radix(radix as i32));
    let operands = [&number, &radix.into()];
    let printed = context.format(&number, radix);
    if printed.as_ref().ok() != Some(&text) {
        return Verdict::Broken(format!(
            "{text:.200} in radix {radix} was printed as {:.200}",
            printed.unwrap_or_default()
        ));
    }
    Call::new(&operands, context.parse(&text, radix)).is_exactly(n)
}

fn field(random: &mut Random, bits: u32) -> Verdict {
    let a = random.rational(bits);
    // Factors in common are what the shortcuts to lowest terms must find.
    let b = match random.u32(..4) {
        0 => random.rational(bits / 4) * &a,
        1 => random.rational(bits / 4) - &a,
        _ => random.rational(bits),
    };
    if b == 0 {
        return Verdict::NoPromise;
    }
    let cases: [(Binary, Rational); 5] = [
        (Context::add, a.clone() + &b),
        (Context::sub, a.clone() - &b),
        (Context::mul, a.clone() * &b),
        (Context::div, a.clone() / &b),
        (order, (a.cmp(&b) as i8).into()),
    ];
    all_exact(&from_rational(&a), &from_rational(&b), cases)
}

fn rounding(random: &mut Random, bits: u32) -> Verdict {
    let q = if random.one_in(4) {
        Rational::from((random.integer(bits), 2))
    } else {
        random.rational(bits)
    };
    let away = q.clone().round();
    let is_odd_tie = *q.denom() == 2 && away.numer().is_odd();
    let cases: [(Unary, Rational); 4] = [
        (Context::floor, q.clone().floor()),
        (Context::ceiling, q.clone().ceil()),
        (Context::truncate, q.clone().trunc()),
        (Context::round, if is_odd_tie { q.clone().trunc() } else { away }),
    ];
    let x = from_rational(&q);
    let verdicts = cases
        .map(|(round, truth)| Call::new(&[&x], round(&Context::default(), &x)).is_exactly(truth));
    verdicts.into_iter().fold(Verdict::Kept { error: 0.0 }, Verdict::and)
}

fn gaussian(re: &Rational, im: &Rational) -> Number {
    from_parts(&from_rational(re), &from_rational(im))
}

fn gaussian_product(
    (a, b): (&Rational, &Rational),
    (c, d): (&Rational, &Rational),
) -> (Rational, Rational) {
    (a.clone() * c - b.clone() * d, a.clone() * d + b.clone() * c)
}

fn gaussian_field(random: &mut Random, bits: u32) -> Verdict {
    let [a, b, c, d] = [(); 4].map(|()| random.rational(bits / 4));
    if c == 0 && d == 0 {
        return Verdict::NoPromise;
    }
    let (re, im) = gaussian_product((&a, &b), (&c, &d));
    let (context, z, w, product) =
        (Context::default(), gaussian(&a, &b), gaussian(&c, &d), gaussian(&re, &im));
    let multiplied = Call::new(&[&z, &w], context.mul(&z, &w)).has_exact_parts(&re, &im);
    multiplied.and(Call::new(&[&product, &w], context.div(&product, &w)).has_exact_parts(&a, &b))
}

/// The principal root and the magnitude of a square are exact.
fn gaussian_roots(random: &mut Random, bits: u32) -> Verdict {
    let (a, b) = (random.rational(bits / 4).abs(), random.rational(bits / 4));
    let b = if a == 0 { b.abs() } else { b };
    let (re, im) = gaussian_product((&a, &b), (&a, &b));
    let (context, square) = (Context::default(), gaussian(&re, &im));
    let root = Call::new(&[&square], context.sqrt(&square)).has_exact_parts(&a, &b);
    root.and(Call::new(&[&square], context.magnitude(&square)).is_exactly(a.square() + b.square()))
}

/// A rational power of a perfect power is exact, and so is the logarithm of a whole power.
fn powers(random: &mut Random, bits: u32) -> Verdict {
    let (root, degree, power) =
        (random.rational(bits / 12).abs(), random.i32(1..=12), random.i32(-12..=12));
    if root == 0 || root == 1 {
        return Verdict::NoPromise;
    }
    let (expt, log): (Binary, Binary) = (Context::expt, Context::log_base);
    let (base, result) = (from_rational(&root.clone().pow(degree)), root.clone().pow(power));
    let logarithm = all_exact(&from_rational(&result), &from_rational(&root), [(log, power)]);
    logarithm.and(all_exact(&base, &from_rational(&(power, degree).into()), [(expt, result)]))
}
