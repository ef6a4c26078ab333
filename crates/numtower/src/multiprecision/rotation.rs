//! Cosines and sines of small angles, circular and hyperbolic alike.

use super::ball::Ball;
use super::reduction::burst;
use super::series::Series;
use super::taylor::Doubling;
use crate::float::Dyadic;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Curve {
    Circle,
    Hyperbola,
}

impl Curve {
    /// Where the formulas of the two curves differ, the circle's has the negative of a product of two sines or angles.
    fn signed(self, product: Ball) -> Ball {
        product.negated_if(self == Self::Circle)
    }
}

pub(crate) struct Rotation {
    pub(crate) cos: Ball,
    /// Accurate relative to its own size, however small that is.
    pub(crate) sin: Ball,
}

impl Rotation {
    /// The angle must be less than 3 in magnitude on the circle, and should be of that order on the hyperbola.
    pub(crate) fn by(angle: &Ball, curve: Curve, bits: i64) -> Option<Self> {
        let (pieces, rest) = burst(angle, bits);
        let rotations = pieces.iter().map(|piece| Self::by_short(piece, curve, bits));
        Some(
            rotations
                .fold(Self::by_halving(&rest, curve, bits), |sum, next| sum.then(&next, curve)),
        )
    }

    /// Sums the series of `cos - 1` at a fraction of the angle, and doubles it back up.
    pub(super) fn by_halving(angle: &Ball, curve: Curve, bits: i64) -> Self {
        let square = curve.signed(angle.square());
        let twice_excess =
            Doubling::VERSINE.apply(square, 2 * leading_zeros_wanted(bits) - 2, bits);
        // With `cos = 1 + excess`, the sine squared and signed is `excess^2 + 2 excess`.
        let excess = twice_excess.clone().times_power_of_two(-1);
        let sin_squared = &excess.square() + &twice_excess;
        // If the angle's sign is in doubt, the root is a ball around zero, which holds both signs.
        let sin = sin_squared.sqrt_abs().negated_if(angle.is_center_negative());
        Self { cos: excess.plus_one(bits), sin }
    }

    fn by_short(angle: &Dyadic, curve: Curve, bits: i64) -> Self {
        let square = if curve == Curve::Circle { &-angle * angle } else { angle * angle };
        let sin = Series::Sine
            .sum_at_short(&square, bits)
            .times(&angle.mantissa)
            .times_power_of_two(angle.exponent);
        Self { cos: curve.signed(sin.square()).plus_one(bits).sqrt_abs(), sin }
    }

    fn then(&self, next: &Self, curve: Curve) -> Self {
        Self {
            cos: &(&self.cos * &next.cos) + &curve.signed(&self.sin * &next.sin),
            sin: &(&self.sin * &next.cos) + &(&self.cos * &next.sin),
        }
    }
}

/// Each halving costs a squaring and shortens the series; the two balance near the cube root of the precision.
pub(super) fn leading_zeros_wanted(bits: i64) -> i64 {
    (bits as f32).cbrt() as i64
}
