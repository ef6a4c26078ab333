//! The exponential and the hyperbolic sine.

use super::Exact;
use super::ball::Ball;
use super::constants::LOG_TWO;
use super::reduction::burst;
use super::rotation::{Curve, Rotation, leading_zeros_wanted};
use super::rounding::{Lean, round, round_odd_function};
use super::series::Series;
use super::taylor::Doubling;
use crate::Precision;
use crate::error::Result;
use crate::float::Float;

/// The exponential of a number of a greater magnitude than this is outside the range of every precision.
pub(super) const MAX_ARGUMENT_MAGNITUDE: i64 = 46;
/// From this precision, a series of half the length is worth the square root that it needs.
const VERSINE_BITS: i64 = 700;

pub(crate) fn exp(x: &Exact, precision: Precision) -> Result<Float> {
    round(precision, |bits| exp_of_exact(x, bits))
}

pub(crate) fn sinh(x: &Exact, precision: Precision) -> Result<Float> {
    round_odd_function(x, Lean::AwayFromZero, precision, |bits| {
        if x.magnitude() <= 1 {
            return Some(Rotation::by(&x.to_ball(bits), Curve::Hyperbola, bits)?.sin);
        }
        let growth = exp_of_exact(x, bits)?;
        Some((&growth - &Ball::one(bits).div(&growth)?).times_power_of_two(-1))
    })
}

fn exp_of_exact(x: &Exact, bits: i64) -> Option<Ball> {
    exp_ball(&x.to_ball(bits + x.magnitude().clamp(0, MAX_ARGUMENT_MAGNITUDE)), bits)
}

/// For a result outside every precision's range, this gives a stand-in that is outside it on the same side.
pub(crate) fn exp_ball(x: &Ball, bits: i64) -> Option<Ball> {
    match x.magnitude() {
        ..=2 => Some(exp_of_small(x, bits)),
        magnitude @ ..=MAX_ARGUMENT_MAGNITUDE => {
            let (twos, rest) = x.reduce(&LOG_TWO.to_ball(bits + magnitude))?;
            Some(exp_of_small(&rest, bits).times_power_of_two(twos.to_i64()?))
        }
        _ => (x.accuracy() >= 2).then(|| {
            let twos = 1 << MAX_ARGUMENT_MAGNITUDE;
            Ball::one(bits).times_power_of_two(if x.is_center_negative() { -twos } else { twos })
        }),
    }
}

fn exp_of_small(x: &Ball, bits: i64) -> Ball {
    if bits < VERSINE_BITS {
        let zeros = leading_zeros_wanted(bits) + 3;
        return Doubling::EXPM1.apply(x.clone(), zeros, bits).plus_one(bits);
    }
    let (pieces, rest) = burst(x, bits);
    let Rotation { cos, sin } = Rotation::by_halving(&rest, Curve::Hyperbola, bits);
    pieces
        .iter()
        .fold(&cos + &sin, |product, piece| &product * &Series::Exp.sum_at_short(piece, bits))
}
