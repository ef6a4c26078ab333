//! From approximations to the correctly rounded result, by Ziv's strategy.
//!
//! More bits settle every rounding but that of a tie between two floats. So each function must
//! recognise its ties, and the near ties that a tiny argument puts out of reach.

use super::Exact;
use super::ball::{Ball, length, shifted, word_length};
use crate::cancel::{self, PASS_STEPS};
use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::{Error, Precision};

/// Five times the widest precision. Only an argument built for the purpose, from millions of digits, needs more.
pub(crate) const MAX_WORKING_BITS: i64 = 1 << 24;

/// Rounds a value that is neither zero nor a tie.
///
/// `approximate` is given the working precision, and answers `None` if that proves too low.
pub(super) fn round(
    precision: Precision,
    approximate: impl Fn(i64) -> Option<Ball>,
) -> Result<Float> {
    round_with_ties(precision, approximate, |_| false)
}

/// Rounds a value that is not zero. `equals` tells whether it is exactly the given number.
pub(super) fn round_with_ties(
    precision: Precision,
    approximate: impl Fn(i64) -> Option<Ball>,
    equals: impl Fn(&Exact) -> bool,
) -> Result<Float> {
    let target = i64::from(precision.bits());
    let mut bits = target + 16 + 3 * word_length(precision.bits().into());
    while bits <= MAX_WORKING_BITS {
        cancel::announce(|| PASS_STEPS);
        let ball = approximate(bits);
        let accuracy = ball.as_ref().map_or(0, Ball::accuracy).max(0);
        if let Some(ball) = ball.filter(|_| accuracy > target) {
            if let Some(result) = rounded(&ball, precision) {
                return Ok(result);
            }
            let center = ball.center();
            let tie = Exact::from(center.round_at(center.magnitude_bits() - target - 1));
            if equals(&tie) {
                return Ok(tie.to_float(precision));
            }
        }
        // Make good what cancellation took, or else double the guard bits.
        bits += (bits - accuracy).max(bits - target);
    }
    Err(Error::too_large("rounding the result would take more than five million digits"))
}

/// The float to which every number in the ball rounds, if there is one.
pub(crate) fn rounded(ball: &Ball, precision: Precision) -> Option<Float> {
    if precision.is_long()
        && let Some(long) = ball.to_long(precision.bits())
    {
        return Some(long);
    }
    let [low, high] = ball.ends().map(|end| Float::from_dyadic(&end, precision));
    low.eqv(&high).then_some(low)
}

/// The way that a result differs from a value very near it.
#[derive(Clone, Copy)]
pub(super) enum Lean {
    TowardZero = -1,
    AwayFromZero = 1,
}

/// Rounds a result that differs from `x` by less than `|x| * 2^deviation`, if that is so little that only its direction counts.
pub(super) fn round_beside(
    x: &Exact,
    lean: Lean,
    deviation: i64,
    precision: Precision,
) -> Option<Float> {
    // No tie but `x` itself is within `|x| * 2^-gap` of it.
    let gap = i64::from(precision.bits()) + length(&x.numerator) + length(&x.denominator) + 4;
    (deviation < -gap).then(|| {
        let nudged = shifted(&x.numerator, gap) + &x.numerator * Integer::from(lean as i64);
        Float::from_ratio(&nudged, &x.denominator, x.exponent - gap, precision)
    })
}

/// Rounds `f(x)` for an odd function that, near zero, is within `|x|^3` of `x` on the given side.
pub(super) fn round_odd_function(
    x: &Exact,
    lean: Lean,
    precision: Precision,
    approximate: impl Fn(i64) -> Option<Ball>,
) -> Result<Float> {
    round_beside(x, lean, 2 * x.magnitude(), precision)
        .map_or_else(|| round(precision, approximate), Ok)
}
