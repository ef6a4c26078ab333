//! The exponential, as `2^(k/256) e^r` with `|r| < 2^-9.5`.

use std::f64::consts::{LN_2, LOG2_E};
use std::sync::LazyLock;

use super::{Argument, DoubleBall, ROUNDER, SHARP, UNDERFLOW, ordered_sum, require};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::float::two_to;

pub(super) const LOG_TWO: Argument = Argument::nearest(LN_2, 2.319_046_813_846_299_6e-17);

/// Log 2 as 33 bits, whose multiples are exact, and the rest.
const LOG_TWO_PARTS: [f64; 2] = [0.693_147_180_601_954_5, -4.200_915_072_681_084_6e-11];

/// `2^(k/256)`
pub(super) static POWERS: LazyLock<[[f64; 2]; 256]> = LazyLock::new(|| {
    std::array::from_fn(|k| {
        LOG_TWO.mul(&Argument::constant(k as f64 / 256.0)).series(27, |k| k).entry()
    })
});

/// Up to this size of argument, a result and its error are both normal doubles.
const MODERATE: f64 = 640.0;

#[inline(always)]
pub(super) fn exp<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    require(x.radius < SHARP && x.hi < 709.0)?;
    if x.hi < -MODERATE {
        return Ok(DoubleBall { hi: 0.0, lo: 0.0, radius: two_to(-920) });
    }
    let (DoubleBall { hi, lo, radius }, twos) = scaled_exp(x);
    let factor = two_to(twos);
    Ok(DoubleBall { hi: hi * factor, lo: lo * factor, radius: radius * factor })
}

/// Near the ends of the range, this rounds before it scales, so that the error cannot underflow.
#[inline(always)]
pub(super) fn final_exp<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if x.hi.abs() < MODERATE { exp(x) } else { extreme_exp(x).map(DoubleBall::constant) }
}

#[inline(never)]
fn extreme_exp<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<f64> {
    // Out of line, the fused form would be a call for each product.
    let x = Argument { hi: x.hi, lo: x.lo, radius: x.radius };
    if x.hi + 2.0 * x.radius < -746.0 {
        return Ok(0.0);
    }
    require(x.radius < SHARP && x.hi < 710.0)?;
    let (significand, twos) = scaled_exp(x);
    // Beside the least normal number, a sum is rounded where a subnormal would be.
    let least_normal = two_to((-1022 - twos).max(-1022));
    let offset = if significand.hi <= least_normal { least_normal } else { 0.0 };
    let rounded = significand.plus(offset).rounded().unwrap_or(f64::NAN) - offset;
    let result = rounded * two_to(twos / 2) * two_to(twos - twos / 2);
    require(result.is_finite() && significand.hi != least_normal).map(|()| result)
}

/// `e^x` as a ball from about 1 to 2, and a power of two, for `|x| < 1400`.
#[inline(always)]
fn scaled_exp<const FMA: bool>(x: DoubleBall<FMA>) -> (DoubleBall<FMA>, i32) {
    let mad = DoubleBall::<FMA>::mad;
    let shifted = mad(x.hi, 256.0 * LOG2_E, ROUNDER);
    let (k, index) = (shifted - ROUNDER, shifted.to_bits() as i32);
    // The first is exact. The second is below 2^-23, and within 2^-74.5.
    let lead = mad(k, -LOG_TWO_PARTS[0] / 256.0, x.hi);
    let trail = mad(k, -LOG_TWO_PARTS[1] / 256.0, x.lo);
    let r = lead + trail;
    let coefficients = [1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0];
    let tail = mad(r * r, DoubleBall::<FMA>::polynomial(r, &coefficients), trail);
    let power = POWERS[index as usize & 255];
    let (high, low) = DoubleBall::<FMA>::along(power, power, lead);
    // The tail is below 2^-19.8, and takes ten roundings in all; with the terms left out, 2^-79, and
    // the trail's error, that is under 2^-69.3.
    let radius = high * (two_to(-69) + x.radius);
    (DoubleBall::new(high, mad(power[0], tail, low), radius), index >> 8)
}

#[inline(always)]
pub(super) fn expm1<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if x.hi.abs() >= two_to(-6) {
        return Ok(exp(x)?.plus(-1.0));
    }
    if x.is_zero() {
        return Ok(x);
    }
    require(x.radius < SHARP)?;
    let mad = DoubleBall::<FMA>::mad;
    let (half_square, square_error) = DoubleBall::<FMA>::product(x.hi, 0.5 * x.hi);
    let (high, sum_error) = ordered_sum(x.hi, half_square);
    let half_cube = half_square * x.hi;
    let coefficients =
        [1.0 / 3.0, 1.0 / 12.0, 1.0 / 60.0, 1.0 / 360.0, 1.0 / 2520.0, 1.0 / 20160.0];
    let low = mad(x.lo, high, x.lo) + (square_error + sum_error);
    let low = mad(half_cube, DoubleBall::<FMA>::polynomial(x.hi, &coefficients), low);
    // Six roundings of a third of `half_cube` come to `2 u` of it, and the terms left out to `0.8 u`.
    let floor = mad(high.abs(), two_to(-100), mad(x.radius, 1.02, UNDERFLOW));
    Ok(DoubleBall::new(high, low, mad(half_cube.abs(), 3.0 * two_to(-53), floor)))
}
