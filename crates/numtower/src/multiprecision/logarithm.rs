//! Logarithms, and the inverse hyperbolic sine.

use super::Exact;
use super::ball::Ball;
use super::constants::LOG_TWO;
use super::exponential::exp_ball;
use super::power::is_power;
use super::reduction::{correction_bits, guess, is_small_for_arctangent};
use super::rounding::{Lean, round, round_beside, round_odd_function, round_with_ties};
use super::series::Series;
use crate::Precision;
use crate::error::Result;
use crate::float::Float;

/// For a positive `x`.
pub(crate) fn log(x: &Exact, precision: Precision) -> Result<Float> {
    match excess_over_one(x) {
        Some(excess) => log1p(&excess, precision),
        None => round(precision, |bits| log_ball(&x.to_ball(bits), bits)),
    }
}

/// `log(1 + x)`, for `x > -1`.
pub(crate) fn log1p(x: &Exact, precision: Precision) -> Result<Float> {
    let lean = if x.is_negative() { Lean::AwayFromZero } else { Lean::TowardZero };
    round_beside(x, lean, x.magnitude(), precision)
        .map_or_else(|| round(precision, |bits| log1p_of_exact(x, bits)), Ok)
}

/// For a positive `x`, and a positive base other than 1.
pub(crate) fn log_base(x: &Exact, base: &Exact, precision: Precision) -> Result<Float> {
    if x.is_unit() {
        return Ok(Float::from_f64(0.0, precision));
    }
    round_with_ties(
        precision,
        |bits| log_of_exact(x, bits)?.div(&log_of_exact(base, bits)?),
        |tie| is_power(base, tie, x),
    )
}

pub(crate) fn asinh(x: &Exact, precision: Precision) -> Result<Float> {
    round_odd_function(x, Lean::TowardZero, precision, |bits| {
        // This is |x| + sqrt(x^2 + 1) - 1, in a form that cancels nothing.
        let size = x.abs().to_ball(bits);
        let square = size.square();
        let excess = &size + &square.div(&square.plus_one(bits).sqrt_abs().plus_one(bits))?;
        Some(log1p_ball(&excess, bits)?.negated_if(x.is_negative()))
    })
}

/// `x - 1`, if `x` is near enough to 1 that rounding it first could lose the logarithm's leading bits.
fn excess_over_one(x: &Exact) -> Option<Exact> {
    x.is_near_one().then(|| x.add(&Exact::from_i64(-1)))
}

pub(super) fn log_of_exact(x: &Exact, bits: i64) -> Option<Ball> {
    match excess_over_one(x) {
        Some(excess) => log1p_of_exact(&excess, bits),
        None => log_ball(&x.to_ball(bits), bits),
    }
}

fn log1p_of_exact(x: &Exact, bits: i64) -> Option<Ball> {
    if x.magnitude() < 0 {
        log1p_ball(&x.to_ball(bits), bits)
    } else {
        log_ball(&x.plus_one_to_ball(bits), bits)
    }
}

pub(crate) fn log1p_ball(x: &Ball, bits: i64) -> Option<Ball> {
    if is_small_for_arctangent(x, bits) {
        return log1p_by_series(x, bits);
    }
    let bits = bits - x.magnitude().min(0);
    log_ball(&x.plus_one(bits), bits)
}

/// Unless the terms are few, this is twice the inverse hyperbolic tangent of `x / (2 + x)`, which has half as many.
fn log1p_by_series(x: &Ball, bits: i64) -> Option<Ball> {
    if x.magnitude() < -bits / 16 - 1 {
        return Some(x * &Series::Log1p.sum(&-x.clone(), bits)?);
    }
    let twice_ratio = x.div(&x.clone().times_power_of_two(-1).plus_one(bits))?;
    let square = twice_ratio.square().times_power_of_two(-2);
    Some(&twice_ratio * &Series::Arctangent.sum(&square, bits)?)
}

/// The logarithm to `bits` bits after the point.
pub(crate) fn log_ball(x: &Ball, bits: i64) -> Option<Ball> {
    // The power of two that brings the number between 3/4 and 3/2.
    let roughly = x.magnitude() - 1;
    let twos = roughly - i64::from(x.scaled_to_f64(roughly) < 0.75);
    let log = log_near_one(&x.clone().times_power_of_two(-twos), bits)?;
    Some(if twos == 0 { log } else { &log + &LOG_TWO.to_ball(bits).times(&twos.into()) })
}

/// Corrects a guess `g` by the logarithm of `x / exp g`, which is very near 1.
fn log_near_one(x: &Ball, bits: i64) -> Option<Ball> {
    let guess = guess(x, bits, f64::ln, log_near_one)?;
    let excess = &(x * &exp_ball(&-guess.clone(), bits)?) - &Ball::one(bits);
    Some(&guess + &log1p_by_series(&excess, correction_bits(&excess))?)
}
