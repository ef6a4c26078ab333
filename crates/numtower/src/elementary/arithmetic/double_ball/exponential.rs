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
pub(super) const MODERATE: f64 = 640.0;

#[inline(always)]
pub(super) fn exp<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    require(x.radius < SHARP && x.hi < 709.0)?;
    if x.hi < -MODERATE {
        return Ok(DoubleBall::from_parts(0.0, 0.0, two_to(-920)));
    }
    let (DoubleBall { hi, lo, radius, .. }, twos) = scaled_exp(x);
    let factor = two_to(twos);
    Ok(DoubleBall::from_parts(hi * factor, lo * factor, radius * factor))
}

/// Near the ends of the range, this rounds before it scales, so that the error cannot underflow.
#[inline(always)]
pub(super) fn final_exp<const FMA: bool>(x: DoubleBall<FMA>) -> Attempt<DoubleBall<FMA>> {
    if x.hi.abs() < MODERATE {
        return exp(x);
    }
    std::hint::cold_path();
    if x.hi - 2.0 * x.radius > 710.0 {
        return Ok(DoubleBall::constant(f64::INFINITY));
    }
    extreme_exp([x.hi, x.lo, x.radius], [1.0, 0.0, 0.0]).map(DoubleBall::constant)
}

/// [`final_exp`] times a number no larger than 1.
#[inline(always)]
pub(super) fn final_exp_times<const FMA: bool>(
    x: DoubleBall<FMA>,
    factor: DoubleBall<FMA>,
) -> Attempt<DoubleBall<FMA>> {
    if x.hi > -MODERATE {
        return Ok(exp(x)?.mul(&factor));
    }
    std::hint::cold_path();
    let (size, sign) = (factor.abs(), factor.is_negative()?);
    let product = match factor.is_zero() {
        true => 0.0,
        false => extreme_exp([x.hi, x.lo, x.radius], [size.hi, size.lo, size.radius])?,
    };
    Ok(DoubleBall::constant(product).negate_if(sign))
}

/// The nearest double to `factor * e^x`, for a positive factor of at most 1.
#[inline(never)]
fn extreme_exp(x: [f64; 3], factor: [f64; 3]) -> Attempt<f64> {
    // Out of line, the fused form would be a call for each product.
    let [x, factor] = [x, factor].map(|[hi, lo, radius]| Argument::from_parts(hi, lo, radius));
    if x.hi + 2.0 * x.radius < -746.0 {
        return Ok(0.0);
    }
    require(x.radius < SHARP && x.hi < 710.0)?;
    let (significand, twos) = scaled_exp(x);
    let significand = significand.mul(&factor).tidy();
    // Beside the least normal number, a sum is rounded where a subnormal would be.
    let least_normal = two_to((-1022 - twos).max(-1022));
    let offset = if significand.hi <= least_normal { least_normal } else { 0.0 };
    let rounded = significand.plus(offset).rounded().unwrap_or(f64::NAN) - offset;
    let result = rounded * two_to(twos / 2) * two_to(twos - twos / 2);
    require(!result.is_nan() && significand.hi != least_normal).map(|()| result)
}

/// `k`, and `r` in two parts. The first is exact; the second is below `2^-23`, and within `2^-74.5`.
#[inline(always)]
fn reduce<const FMA: bool>(x: DoubleBall<FMA>) -> (i32, f64, f64) {
    let mad = DoubleBall::<FMA>::mad;
    let shifted = mad(x.hi, 256.0 * LOG2_E, ROUNDER);
    let k = shifted - ROUNDER;
    let [lead, trail] = LOG_TWO_PARTS;
    (shifted.to_bits() as i32, mad(k, -lead / 256.0, x.hi), mad(k, -trail / 256.0, x.lo))
}

/// `e^x` as a ball from about 1 to 2, and a power of two, for `|x| < 1400`.
#[inline(always)]
fn scaled_exp<const FMA: bool>(x: DoubleBall<FMA>) -> (DoubleBall<FMA>, i32) {
    let mad = DoubleBall::<FMA>::mad;
    let (index, lead, trail) = reduce(x);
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
    let x = x.tidy();
    let mad = DoubleBall::<FMA>::mad;
    let (half_square, square_error) = DoubleBall::<FMA>::product(x.hi, 0.5 * x.hi);
    let (high, sum_error) = ordered_sum(x.hi, half_square);
    let half_cube = half_square * x.hi;
    let coefficients =
        [1.0 / 3.0, 1.0 / 12.0, 1.0 / 60.0, 1.0 / 360.0, 1.0 / 2520.0, 1.0 / 20160.0];
    let low = x.add_low_times(high, x.lo) + (square_error + sum_error);
    let low = mad(half_cube, DoubleBall::<FMA>::polynomial(x.hi, &coefficients), low);
    // Six roundings of a third of `half_cube` come to `2 u` of it, and the terms left out to `0.8 u`.
    let floor = x.add_radius_times(1.02, mad(high.abs(), two_to(-93), UNDERFLOW));
    Ok(DoubleBall::new(high, low, mad(half_cube.abs(), 3.0 * two_to(-53), floor)))
}

/// The two exponentials share their reduction, and the even and odd terms of their series.
#[inline(always)]
pub(super) fn sinh_cosh<const FMA: bool>(
    x: DoubleBall<FMA>,
) -> Attempt<(DoubleBall<FMA>, DoubleBall<FMA>)> {
    if x.is_zero() {
        std::hint::cold_path();
        return Ok((x, DoubleBall::constant(1.0)));
    }
    let (mad, polynomial) = (DoubleBall::<FMA>::mad, DoubleBall::<FMA>::polynomial);
    let size = x.abs();
    require(size.radius < SHARP && size.hi < 700.0)?;
    let (index, lead, trail) = reduce(size);
    let (r, square) = (lead + trail, (lead + trail) * (lead + trail));
    let even = square * polynomial(square, &[1.0 / 2.0, 1.0 / 24.0, 1.0 / 720.0]);
    let odd = mad(r * square, mad(square, 1.0 / 120.0, 1.0 / 6.0), trail);
    let powers = &*POWERS;
    let (rising, falling) = (powers[index as usize & 255], powers[-index as usize & 255]);
    let (up, up_low) = DoubleBall::<FMA>::along(rising, rising, lead);
    let (down, down_low) = DoubleBall::<FMA>::along(falling, falling, -lead);
    // Past 2^-200 the falling half is lost in the radius, and is only kept from underflow.
    let (up_scale, down_scale) = (two_to((index >> 8) - 1), two_to((-index >> 8).max(-200) - 1));
    let (up, up_low) = (up * up_scale, mad(rising[0], even + odd, up_low) * up_scale);
    let (down, down_low) = (down * down_scale, mad(falling[0], even - odd, down_low) * down_scale);
    // Each half is as accurate as in `scaled_exp`, with one more rounding in the sum.
    let radius = (up + down) * (two_to(-69) + size.radius);
    let (sum, sum_error) = ordered_sum(up, down);
    let cosh = DoubleBall::new(sum, sum_error + (up_low + down_low), radius);
    if size.hi < two_to(-5) {
        return Ok((small_sinh(x.tidy()), cosh));
    }
    let (difference, difference_error) = ordered_sum(up, -down);
    let sinh = DoubleBall::new(difference, difference_error + (up_low - down_low), radius);
    Ok((sinh.negate_if(x.hi < 0.0), cosh))
}

#[inline(always)]
fn small_sinh<const FMA: bool>(x: DoubleBall<FMA>) -> DoubleBall<FMA> {
    let mad = DoubleBall::<FMA>::mad;
    let (square, cube) = (x.hi * x.hi, x.hi * x.hi * x.hi);
    let series = DoubleBall::<FMA>::polynomial(
        square,
        &[1.0 / 6.0, 1.0 / 120.0, 1.0 / 5040.0, 1.0 / 362_880.0],
    );
    // Counting the low part left out, nine roundings of a sixth of the cube.
    let floor = x.add_radius_times(1.01, mad(x.hi.abs(), two_to(-100), UNDERFLOW));
    DoubleBall::new(x.hi, mad(cube, series, x.lo), mad(cube.abs(), two_to(-52), floor))
}
