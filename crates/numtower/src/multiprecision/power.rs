//! Powers and square roots: the functions whose results can be exact, and so can be ties.

use super::Exact;
use super::ball::{Ball, word_length};
use super::exponential::{MAX_ARGUMENT_MAGNITUDE, exp_ball};
use super::logarithm::log_of_exact;
use super::rounding::{Lean, round_beside, round_with_ties};
use crate::Precision;
use crate::error::Result;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;

/// Up to this exponent, repeated squaring beats a logarithm, and cannot overflow a ball's exponent.
const MAX_SQUARING_EXPONENT: u64 = 1 << 16;

/// For `x >= 0`.
pub(crate) fn sqrt(x: &Exact, precision: Precision) -> Result<Float> {
    // The square of a tie has at most this many bits, so the quotient falls on the same side of it as `x`.
    let square_bits = 2 * (precision.bits() + 2);
    let square = Dyadic::from_ratio(&x.numerator, &x.denominator, x.exponent, square_bits);
    Ok(Float::from_dyadic(&square.sqrt_for_rounding(precision.bits()), precision))
}

/// `sqrt(x^2 + y^2)`
pub(crate) fn hypot(x: &Exact, y: &Exact, precision: Precision) -> Result<Float> {
    let (long, short) = if x.magnitude() >= y.magnitude() { (x.abs(), y) } else { (y.abs(), x) };
    if short.is_zero() {
        return Ok(long.to_float(precision));
    }
    let deviation = 2 * (short.magnitude() - long.magnitude() + 2);
    round_beside(&long, Lean::AwayFromZero, deviation, precision)
        .map_or_else(|| sqrt(&x.square().add(&y.square()), precision), Ok)
}

/// For a positive `x`.
pub(crate) fn pow(x: &Exact, y: &Exact, precision: Precision) -> Result<Float> {
    let approximate = |bits| match y.to_word_ratio() {
        Some((numerator, denominator @ (1 | 2)))
            if numerator.unsigned_abs() <= MAX_SQUARING_EXPONENT =>
        {
            let bits = bits + 2 * word_length(numerator.unsigned_abs());
            let base = if denominator == 2 { x.to_ball(bits).sqrt_abs() } else { x.to_ball(bits) };
            integer_power(&base, numerator, bits)
        }
        _ => {
            // The product's bits before the point are lost to the exponential.
            let product_magnitude = y.magnitude() + word_length(x.magnitude().unsigned_abs() + 2);
            let wide_bits = bits + product_magnitude.clamp(0, MAX_ARGUMENT_MAGNITUDE);
            exp_ball(&(&y.to_ball(wide_bits) * &log_of_exact(x, wide_bits)?), bits)
        }
    };
    round_with_ties(precision, approximate, |tie| is_power(x, y, tie))
}

fn integer_power(base: &Ball, exponent: i64, bits: i64) -> Option<Ball> {
    let count = exponent.unsigned_abs();
    let Some(top_bit) = count.checked_ilog2() else { return Some(Ball::one(bits)) };
    let power = (0..top_bit).rev().fold(base.clone(), |power, bit| {
        if count >> bit & 1 == 1 { &power.square() * base } else { power.square() }
    });
    if exponent < 0 { Ball::one(bits).div(&power) } else { Some(power) }
}

/// Whether `base^exponent` is exactly `power`. All three are in lowest terms, the base and the power positive and not 1.
pub(crate) fn is_power(base: &Exact, exponent: &Exact, power: &Exact) -> bool {
    // With an exponent of a/b, they are the b-th and the a-th powers of one ratio: so a and b are small.
    let Some((a, b)) = exponent.to_word_ratio() else { return false };
    let (above, below) = if a < 0 {
        (&power.denominator, &power.numerator)
    } else {
        (&power.numerator, &power.denominator)
    };
    let share_root =
        |of_base, of_power| share_root(of_base, b.unsigned_abs(), of_power, a.unsigned_abs());
    i128::from(base.exponent) * i128::from(a) == i128::from(power.exponent) * i128::from(b)
        && share_root(&base.numerator, above)
        && share_root(&base.denominator, below)
}

/// Whether `u` is the `m`-th power and `v` the `n`-th power of the same positive integer.
fn share_root(u: &Integer, m: u64, v: &Integer, n: u64) -> bool {
    if u.is_one() || v.is_one() {
        return u == v;
    }
    let root_bits = u.bit_len().div_ceil(m);
    if root_bits < 2 || root_bits != v.bit_len().div_ceil(n) {
        return false;
    }
    let root = u.nth_root(m);
    root.pow(m) == *u && root.pow(n) == *v
}
