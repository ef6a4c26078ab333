//! Exact values inside a formula. They are never reduced, and their powers of two are never expanded.

use std::borrow::Cow;

use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::multiprecision::balls::Ball;
use crate::real::Real;

/// `numerator / denominator * 2^exponent`, with a positive denominator.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) numerator: Integer,
    pub(super) denominator: Integer,
    pub(super) exponent: i64,
}

impl Fraction {
    /// A finite real.
    pub(super) fn from_real(x: &Real) -> Self {
        if let Real::Float(float) = x {
            return float.to_dyadic().into();
        }
        let rational = x.expand();
        let (numerator, denominator) = rational.parts();
        Self {
            numerator: numerator.into_owned(),
            denominator: denominator.into_owned(),
            exponent: 0,
        }
    }

    /// The bits that it takes to write down.
    pub(super) fn length(&self) -> i64 {
        (self.numerator.bit_len() + self.denominator.bit_len()) as i64
    }

    /// An `n` with `2^(n - 2) < |self| < 2^n`, for a value that is not zero.
    pub(super) fn magnitude(&self) -> i64 {
        self.exponent + self.numerator.bit_len() as i64 - self.denominator.bit_len() as i64 + 1
    }

    pub(super) fn to_ball(&self, bits: i64) -> Ball {
        Ball::from_ratio(&self.numerator, &self.denominator, self.exponent, bits)
    }

    pub(super) fn to_float(&self, precision: Precision) -> Float {
        Float::from_ratio(&self.numerator, &self.denominator, self.exponent, precision)
    }

    /// Rounds the sum with a number below `2^magnitude` in size, if only that number's sign counts.
    pub(super) fn round_beside(
        &self,
        negative: bool,
        magnitude: i64,
        precision: Precision,
    ) -> Option<Float> {
        // No tie but the value itself is this near it.
        let exponent = self.magnitude() - i64::from(precision.bits()) - self.length() - 8;
        let nudge = Dyadic { mantissa: Integer::Small(if negative { -1 } else { 1 }), exponent };
        (magnitude < exponent).then(|| self.add(&nudge.into()).to_float(precision))
    }

    pub(super) fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub(super) fn scale(self, twos: i64) -> Self {
        Self { exponent: self.exponent + twos, ..self }
    }

    /// Expands the difference between the exponents.
    pub(super) fn add(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let term = |a: &Self, b: &Self| {
            product(&a.numerator, &b.denominator).into_owned() << a.exponent.abs_diff(exponent)
        };
        Self {
            numerator: term(self, other) + term(other, self),
            denominator: &self.denominator * &other.denominator,
            exponent,
        }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        Self {
            numerator: &self.numerator * &other.numerator,
            denominator: &self.denominator * &other.denominator,
            exponent: self.exponent + other.exponent,
        }
    }

    /// `other` must not be zero.
    pub(super) fn div(&self, other: &Self) -> Self {
        let numerator = product(&self.numerator, &other.denominator).into_owned();
        Self {
            numerator: if other.numerator.is_negative() { -numerator } else { numerator },
            denominator: product(&other.numerator.abs(), &self.denominator).into_owned(),
            exponent: self.exponent - other.exponent,
        }
    }

    /// The nearest whole number, modulo 4, and the distance from it.
    pub(super) fn split_whole(&self) -> (u8, Self) {
        if self.magnitude() < 0 {
            return (0, self.clone());
        }
        // Only a float has a large exponent, and then it is a multiple of 4.
        let exponent = if self.denominator.is_one() { self.exponent.min(2) } else { self.exponent };
        let numerator = &self.numerator << exponent.max(0).unsigned_abs();
        let denominator = &self.denominator << exponent.min(0).unsigned_abs();
        let (whole, _) = (&numerator + &(&denominator >> 1)).div_rem_floor(&denominator);
        let rest = numerator - &whole * &denominator;
        let quarters = whole.modulo(&Integer::Small(4)).to_i64().unwrap_or(0);
        (quarters as u8, Self { numerator: rest, denominator, exponent: 0 })
    }
}

impl From<Dyadic> for Fraction {
    fn from(Dyadic { mantissa, exponent }: Dyadic) -> Self {
        Self { numerator: mantissa, denominator: Integer::ONE, exponent }
    }
}

/// Most denominators are 1.
fn product<'a>(n: &'a Integer, denominator: &Integer) -> Cow<'a, Integer> {
    if denominator.is_one() { Cow::Borrowed(n) } else { Cow::Owned(n * denominator) }
}
