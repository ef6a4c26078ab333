//! Sums of series in which each term is the one before times a simple ratio.

use std::ops::Range;

use super::ball::{Ball, length, shifted};
use crate::float::Dyadic;
use crate::integer::Integer;

/// The power series `1 + r(1) z + r(1) r(2) z^2 + ...`, where no `r(k)` exceeds 1.
#[derive(Clone, Copy)]
pub(super) enum Series {
    /// `exp x`, with `z = x`.
    Exp,
    /// `(exp x - 1) / x`, with `z = x`.
    Expm1,
    /// `log(1 + x) / x`, with `z = -x`.
    Log1p,
    /// `2 (cosh x - 1) / x^2` with `z = x^2`, and `2 (1 - cos x) / x^2` with `z = -x^2`.
    Versine,
    /// `sinh x / x` with `z = x^2`, and `sin x / x` with `z = -x^2`.
    Sine,
    /// `atanh x / x` with `z = x^2`, and `atan x / x` with `z = -x^2`.
    Arctangent,
    /// `sqrt(pi) erf x / 2x`, with `z = -x^2`.
    ErrorFunction,
}

impl Series {
    #[inline(always)]
    pub(super) fn ratio(self, k: u64) -> (u64, u64) {
        match self {
            Self::Exp => (1, k),
            Self::Expm1 => (1, k + 1),
            Self::Log1p => (k, k + 1),
            Self::Versine => (1, (2 * k + 1) * (2 * k + 2)),
            Self::Sine => (1, 2 * k * (2 * k + 1)),
            Self::Arctangent => (2 * k - 1, 2 * k + 1),
            Self::ErrorFunction => (2 * k - 1, k * (2 * k + 1)),
        }
    }

    /// An `n` with `r(k) <= 2^-n`.
    #[inline(always)]
    pub(super) fn ratio_zeros(self, k: u64) -> i64 {
        match self.ratio(k) {
            (1, denominator) => denominator.ilog2().into(),
            _ if matches!(self, Self::ErrorFunction) => k.ilog2().into(),
            _ => 0,
        }
    }

    /// The index of a term below `2^-bits`, for `|z| < 2^magnitude`, and the leading zeros that it is known to have.
    #[inline(always)]
    pub(super) fn negligible_term(self, magnitude: i64, bits: i64) -> (u64, i64) {
        let (mut index, mut zeros) = (0, 0);
        while zeros < bits {
            index += 1;
            zeros += self.ratio_zeros(index) - magnitude;
        }
        (index, zeros)
    }

    /// The sum to `bits` bits, for a short `z` that is not zero and a series that converges everywhere.
    pub(super) fn sum_at_short(self, z: &Dyadic, bits: i64) -> Ball {
        let Dyadic { mantissa, exponent } = z.clone().normalized();
        let term = |k| {
            let (numerator, denominator) = self.ratio(k);
            Term {
                weight: Integer::ONE,
                numerator: &mantissa * Integer::from(numerator),
                denominator: denominator.into(),
            }
        };
        // Terms so small at least halve at each step, so the rest of them add up to less than the last.
        let last = self.negligible_term(z.magnitude_bits(), bits + 1).0;
        let sum = binary_split(1..last + 1, exponent, &term).to_ball(bits);
        &sum.plus_one(bits) + &Ball::around_zero(-bits)
    }
}

/// A term is its weight, times the product of the ratios of all the terms up to and including it.
pub(super) struct Term {
    pub(super) weight: Integer,
    pub(super) numerator: Integer,
    pub(super) denominator: Integer,
}

/// The exact sum of a run of terms: `total / denominator * 2^total_exponent`.
pub(super) struct PartialSum {
    total: Integer,
    denominator: Integer,
    total_exponent: i64,
}

impl PartialSum {
    /// The sum to `bits` bits after the point.
    pub(super) fn to_ball(&self, bits: i64) -> Ball {
        let magnitude = length(&self.total) - length(&self.denominator) + self.total_exponent;
        Ball::from_ratio(
            &self.total,
            &self.denominator,
            self.total_exponent,
            (bits + magnitude).max(1),
        )
    }
}

/// Adds up terms by halves, so that the products are balanced. Each ratio has a further factor of `2^exponent`.
pub(super) fn binary_split(
    indices: Range<u64>,
    exponent: i64,
    term: &impl Fn(u64) -> Term,
) -> PartialSum {
    split(indices, exponent, term, false).0
}

/// Gives also the product of the numerators, if it is wanted.
fn split(
    indices: Range<u64>,
    exponent: i64,
    term: &impl Fn(u64) -> Term,
    wants_product: bool,
) -> (PartialSum, Integer) {
    let Range { start, end } = indices;
    if end - start == 1 {
        let Term { weight, numerator, denominator } = term(start);
        return (
            PartialSum { total: weight * &numerator, denominator, total_exponent: exponent },
            numerator,
        );
    }
    let middle = start.midpoint(end);
    let (left, left_product) = split(start..middle, exponent, term, true);
    let (right, right_product) = split(middle..end, exponent, term, wants_product);
    let right_exponent = right.total_exponent + exponent * (middle - start) as i64;
    let total_exponent = left.total_exponent.min(right_exponent);
    let total = shifted(&(left.total * &right.denominator), left.total_exponent - total_exponent)
        + shifted(&(right.total * &left_product), right_exponent - total_exponent);
    let product = if wants_product { left_product * right_product } else { Integer::ZERO };
    (
        PartialSum { total, denominator: left.denominator * right.denominator, total_exponent },
        product,
    )
}
