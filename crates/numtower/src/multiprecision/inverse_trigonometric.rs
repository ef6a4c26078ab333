//! The inverse sine, cosine and tangent, each as the angle of a point.

use super::Exact;
use super::ball::Ball;
use super::constants::PI;
use super::reduction::{correction_bits, guess, is_small_for_arctangent};
use super::rotation::{Curve, Rotation};
use super::rounding::{Lean, round, round_odd_function};
use super::series::Series;
use crate::Precision;
use crate::error::Result;
use crate::float::Float;

/// For `|x| <= 1`.
pub(crate) fn asin(x: &Exact, precision: Precision) -> Result<Float> {
    round_odd_function(x, Lean::AwayFromZero, precision, |bits| {
        angle(&x.to_ball(bits), &other_leg(x, bits), bits)
    })
}

/// For `|x| <= 1`.
pub(crate) fn acos(x: &Exact, precision: Precision) -> Result<Float> {
    if x.is_unit() && !x.is_negative() {
        return Ok(Float::from_f64(0.0, precision));
    }
    round(precision, |bits| angle(&other_leg(x, bits), &x.to_ball(bits), bits))
}

pub(crate) fn atan(x: &Exact, precision: Precision) -> Result<Float> {
    // `(* 4 (atan 1))` is how programs ask for pi.
    if x.is_unit() {
        return round(precision, |bits| {
            Some(PI.to_ball(bits).times_power_of_two(-2).negated_if(x.is_negative()))
        });
    }
    round_odd_function(x, Lean::TowardZero, precision, |bits| {
        angle(&x.to_ball(bits), &Ball::one(bits), bits)
    })
}

/// The angle of a point other than the origin. On the negative axis it is pi.
pub(crate) fn atan2(y: &Exact, x: &Exact, precision: Precision) -> Result<Float> {
    if x.is_negative() || x.is_zero() {
        return round(precision, |bits| angle(&y.to_ball(bits), &x.to_ball(bits), bits));
    }
    atan(&y.div_abs(x), precision)
}

/// `sqrt(1 - x^2)`
fn other_leg(x: &Exact, bits: i64) -> Ball {
    (&x.plus_one_to_ball(bits) * &x.neg().plus_one_to_ball(bits)).sqrt_abs()
}

/// The center of `y` must have the sign of the true value.
pub(crate) fn angle(y: &Ball, x: &Ball, bits: i64) -> Option<Ball> {
    let half_turn = || PI.to_ball(bits).negated_if(y.is_center_negative());
    if y.magnitude() > x.magnitude() {
        return Some(&half_turn().times_power_of_two(-1) - &atan_ball(&x.div(y)?, bits)?);
    }
    let from_axis = atan_ball(&y.div(x)?, bits)?;
    Some(if x.is_center_negative() { &half_turn() + &from_axis } else { from_axis })
}

/// For `|x| <= 2`. Corrects a guess by the small angle that is left after turning back through it.
fn atan_ball(x: &Ball, bits: i64) -> Option<Ball> {
    if is_small_for_arctangent(x, bits) {
        return atan_by_series(x, bits);
    }
    let guess = guess(x, bits, f64::atan, atan_ball)?;
    let Rotation { cos, sin } = Rotation::by(&guess, Curve::Circle, bits)?;
    let rest = (&(x * &cos) - &sin).div(&(&cos + &(x * &sin)))?;
    Some(&guess + &atan_by_series(&rest, correction_bits(&rest))?)
}

fn atan_by_series(x: &Ball, bits: i64) -> Option<Ball> {
    Some(x * &Series::Arctangent.sum(&-x.square(), bits)?)
}
