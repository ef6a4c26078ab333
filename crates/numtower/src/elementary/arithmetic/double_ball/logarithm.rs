//! The logarithm, as `e log 2 - log c + log(1 + r)`, where `c` is from a table and `|r| < 2^-8.4`.

use std::sync::LazyLock;

use super::{Argument, DoubleBall, SHARP, UNDERFLOW, ordered_sum, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;

/// Log 2 as a multiple of `2^-42`, and the rest.
const LOG_TWO_PARTS: [f64; 2] = [0.693_147_180_559_890_3, 5.497_923_018_708_371e-14];

/// For each `1 + k/256`, a reciprocal `c` of 9 bits; then `-log c`, as a multiple of `2^-42` and the rest.
pub(super) static RECIPROCALS: LazyLock<[[f64; 3]; 256]> = LazyLock::new(|| {
    std::array::from_fn(|k| {
        let c = (512.0 * 256.0 / (256 + k) as f64).round() / 512.0;
        // Twice the inverse hyperbolic tangent of a ratio of at most 1/3.
        let ratio = Argument::constant(1.0 - c).over(1.0 + c);
        let step = |sum: Argument, k: u8| {
            sum.mul(&ratio.square()).add(&Argument::constant(2.0).over(f64::from(2 * k + 1)))
        };
        let [hi, lo] = (0..33).rev().fold(Argument::constant(0.0), step).mul(&ratio).entry();
        let head = (hi * two_to(42)).round() * two_to(-42);
        [c, head, (hi - head) + lo]
    })
});

/// The error is about `2^-77` if `PRECISE` or near 1, and otherwise `2^-68`.
#[inline(always)]
pub(super) fn log<const FMA: bool, const PRECISE: bool>(
    x: DoubleBall<FMA>,
) -> Attempt<DoubleBall<FMA>> {
    let is_positive_normal = (x.hi.to_bits() >> 52).wrapping_sub(1) < 0x7fe;
    require(is_positive_normal && (x.is_double || x.radius < SHARP * x.hi))?;
    let mad = DoubleBall::<FMA>::mad;
    // Rounding to 8 bits gives the numbers on both sides of 1 the entry whose logarithm is zero.
    let rounded = x.hi.to_bits() + (1 << 43);
    let exponent = (rounded >> 52) as i64 - 1023;
    let significand = f64::from_bits(x.hi.to_bits().wrapping_sub((exponent as u64) << 52));
    let [c, head, rest] = RECIPROCALS[(rounded >> 44) as usize & 255];
    let r = DoubleBall::<FMA>::exact_mad(significand, c, -1.0);
    // Exact, and either zero or larger than `r`.
    let whole = mad(exponent as f64, LOG_TWO_PARTS[0], head);
    let mut low = mad(exponent as f64, LOG_TWO_PARTS[1], rest);
    let mut radius = -0.0;
    if !x.is_double {
        let inverse = x.hi.recip();
        let step = x.lo * inverse;
        low += step;
        // The step's square is left out.
        radius = mad(step.abs(), two_to(-48), x.radius * inverse);
    }

    // Outside the 24 entries around 1, the result exceeds 2^-5.1.
    if !PRECISE && (rounded >> 44).wrapping_sub((1023 << 8) - 16) >= 24 {
        let (high, high_error) = ordered_sum(whole, r);
        let coefficients = [-1.0 / 2.0, 1.0 / 3.0, -1.0 / 4.0, 1.0 / 5.0, -1.0 / 6.0, 1.0 / 7.0];
        let low = mad(r * r, DoubleBall::<FMA>::polynomial(r, &coefficients), low + high_error);
        // Four roundings of half the square come to 2^-68.8, and the terms left out to 2^-70.2.
        return Ok(DoubleBall::new(high, low, radius + two_to(-68)));
    }
    if x.is_double && x.hi == 1.0 {
        return Ok(DoubleBall::constant(0.0));
    }
    let (minus_half_square, square_error) = DoubleBall::<FMA>::product(r, -0.5 * r);
    let (near, near_error) = ordered_sum(r, minus_half_square);
    let (high, high_error) = ordered_sum(whole, near);
    let low = (low + square_error) + (near_error + high_error);
    // Unless `whole` is zero, the result exceeds 2^-10.1; the table and these sums are within 2^-89.
    let radius = mad(high.abs(), two_to(-78), radius);
    let cube = r * r * r;
    let coefficients = [1.0 / 3.0, -1.0 / 4.0, 1.0 / 5.0, -1.0 / 6.0, 1.0 / 7.0, -1.0 / 8.0];
    let low = mad(cube, DoubleBall::<FMA>::polynomial(r, &coefficients), low);
    // Six roundings of a third of the cube come to `2 u` of it, and the terms left out to `0.7 u`.
    // Within a few ulps of 1, the low part may be the larger.
    let radius = mad(cube.abs(), 3.0 * two_to(-53), radius);
    Ok(if x.is_double {
        DoubleBall::new(high, low, radius)
    } else {
        DoubleBall { radius, ..DoubleBall::sum(high, low) }
    })
}

#[inline(always)]
pub(super) fn log1p<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if x.hi.abs() >= two_to(-30) {
        return log::<FMA, false>(x.plus(1.0));
    }
    if x.is_zero() {
        return Ok(x);
    }
    require(x.radius < SHARP)?;
    let mad = DoubleBall::<FMA>::mad;
    let low = mad(x.hi * x.hi, mad(x.hi, 1.0 / 3.0, -0.5), x.lo);
    // The low part, left out of the square, moves it by up to `2^-78 |x|`; the roundings by far less.
    Ok(DoubleBall::new(x.hi, low, mad(x.hi.abs(), two_to(-77), x.radius + UNDERFLOW)))
}
