//! The cube root.

use super::Exact;
use super::ball::Ball;
use super::rounding::round;
use crate::Precision;
use crate::error::Result;
use crate::float::Float;

/// Up to this precision, one correction of a double's guess is enough.
const ONE_STEP_BITS: i64 = 156;

/// For an `x` that is not the cube of a tie, as no float of the result's precision is.
pub(crate) fn cbrt(x: &Exact, precision: Precision) -> Result<Float> {
    let twos = x.magnitude().div_euclid(3);
    round(precision, |bits| {
        let root = cbrt_near_one(&x.to_ball(bits).times_power_of_two(-3 * twos), bits)?;
        Some(root.times_power_of_two(twos))
    })
}

/// Corrects a guess `g`, which needs a third of the bits, by the cube root of `x / g^3`.
fn cbrt_near_one(x: &Ball, bits: i64) -> Option<Ball> {
    let guess = match bits {
        ..=ONE_STEP_BITS => Float::Double(x.to_f64().cbrt()).to_dyadic(),
        _ => cbrt_near_one(&x.shortened(bits / 3 + 16), bits / 3 + 16)?.center(),
    };
    let guess = Ball::from_dyadic(&guess, bits);
    let cube = &guess.square() * &guess;
    let excess = (x - &cube).div(&cube).filter(|excess| excess.magnitude() < 0)?;
    // For `|e| < 1/2`, the root of `1 + e` is within `|e|^3` of `1 + e/3 - (e/3)^2`.
    let (error, third) = (Ball::around_zero(3 * excess.magnitude()), excess.times_ratio(1, 3));
    let correction = &(&third - &third.square()) + &error;
    Some(&guess + &(&guess * &correction))
}
