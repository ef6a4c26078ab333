//! The sine, cosine and tangent.

use super::Exact;
use super::constants::PI;
use super::rotation::{Curve, Rotation};
use super::rounding::{Lean, round, round_odd_function};
use crate::error::Result;
use crate::float::Float;
use crate::{Error, Precision};

/// Reducing an angle takes as many bits of pi as it has before the point. This many take a second or so.
pub(crate) const MAX_ANGLE_MAGNITUDE: i64 = 1 << 22;

pub(crate) fn sin(x: &Exact, precision: Precision) -> Result<Float> {
    check_angle(x)?;
    round_odd_function(x, Lean::TowardZero, precision, |bits| Some(rotation(x, bits)?.sin))
}

pub(crate) fn cos(x: &Exact, precision: Precision) -> Result<Float> {
    check_angle(x)?;
    round(precision, |bits| Some(rotation(x, bits)?.cos))
}

pub(crate) fn tan(x: &Exact, precision: Precision) -> Result<Float> {
    check_angle(x)?;
    round_odd_function(x, Lean::AwayFromZero, precision, |bits| {
        let Rotation { cos, sin } = rotation(x, bits)?;
        sin.div(&cos)
    })
}

fn check_angle(x: &Exact) -> Result<()> {
    if x.magnitude() - 2 >= MAX_ANGLE_MAGNITUDE {
        return Err(Error::too_large(
            "the angle is too large to reduce: the limit is about 10^1262611",
        ));
    }
    Ok(())
}

pub(crate) fn rotation(x: &Exact, bits: i64) -> Option<Rotation> {
    if x.magnitude() <= 0 {
        return Rotation::by(&x.to_ball(bits), Curve::Circle, bits);
    }
    let wide_bits = bits + x.magnitude();
    let (quarter_turns, rest) =
        x.to_ball(wide_bits).reduce(&PI.to_ball(wide_bits).times_power_of_two(-1))?;
    let Rotation { cos, sin } = Rotation::by(&rest, Curve::Circle, bits)?;
    let (cos, sin) = if quarter_turns.is_odd() { (-sin, cos) } else { (cos, sin) };
    let half_turn = (quarter_turns >> 1).is_odd();
    Some(Rotation { cos: cos.negated_if(half_turn), sin: sin.negated_if(half_turn) })
}
