//! Arguments, held exactly but without expanding their powers of two.

use super::ball::{Ball, length, roughly, shifted};
use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::rational::Rational;

/// The finite real `numerator / denominator * 2^exponent`.
///
/// Both terms are odd, unless the value is zero, and the denominator is positive. A value made by
/// `From` is in lowest terms; one made by arithmetic need not be.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    pub(super) numerator: Integer,
    pub(super) denominator: Integer,
    pub(super) exponent: i64,
}

/// The magnitude that zero is given: far below any other, with room left to multiply.
const ZERO_MAGNITUDE: i64 = -(1 << 50);

impl Exact {
    pub(crate) fn new(numerator: &Integer, denominator: &Integer, exponent: i64) -> Self {
        let (above, below) =
            (numerator.trailing_zeros() as i64, denominator.trailing_zeros() as i64);
        Self {
            numerator: shifted(numerator, -above),
            denominator: shifted(denominator, -below),
            exponent: if numerator.is_zero() { 0 } else { exponent + above - below },
        }
    }

    pub(super) fn from_i64(n: i64) -> Self {
        Self::new(&n.into(), &Integer::ONE, 0)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(super) fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// Whether the value is 1 or -1.
    pub(super) fn is_unit(&self) -> bool {
        self.exponent == 0 && self.numerator.abs() == self.denominator
    }

    /// An `n` with `2^(n-2) < |self| < 2^n`.
    pub(super) fn magnitude(&self) -> i64 {
        if self.is_zero() {
            ZERO_MAGNITUDE
        } else {
            length(&self.numerator) - length(&self.denominator) + self.exponent + 1
        }
    }

    /// The numerator and the denominator, the power of two included, if each fits a word.
    pub(super) fn to_word_ratio(&self) -> Option<(i64, i64)> {
        let scaled = |term: &Integer, twos: i64| {
            term.to_i64()?.checked_mul(2_i64.checked_pow(twos.max(0).try_into().ok()?)?)
        };
        Some((scaled(&self.numerator, self.exponent)?, scaled(&self.denominator, -self.exponent)?))
    }

    pub(super) fn to_ball(&self, bits: i64) -> Ball {
        if self.is_zero() {
            return Ball::around_zero(ZERO_MAGNITUDE);
        }
        Ball::from_ratio(&self.numerator, &self.denominator, self.exponent, bits)
    }

    pub(super) fn to_float(&self, precision: Precision) -> Float {
        Float::from_ratio(&self.numerator, &self.denominator, self.exponent, precision)
    }

    /// `1 + self` to `bits` significant bits, however nearly they cancel.
    pub(super) fn plus_one_to_ball(&self, bits: i64) -> Ball {
        if self.is_near_unit() {
            self.add(&Self::from_i64(1)).to_ball(bits)
        } else {
            self.to_ball(bits).plus_one(bits)
        }
    }

    /// True of every magnitude from 1/2 to 2, and of none outside 1/8 to 8.
    pub(super) fn is_near_unit(&self) -> bool {
        (-1..=3).contains(&self.magnitude())
    }

    /// True of every value from 7/8 to 9/8, and of none outside 3/4 to 5/4.
    pub(super) fn is_near_one(&self) -> bool {
        (self.to_f64() - 1.0).abs() < 0.13
    }

    /// The value, roughly, held to the range of normal doubles.
    pub(super) fn to_f64(&self) -> f64 {
        let scale = -length(&self.denominator);
        roughly(&self.numerator, self.exponent + scale) / roughly(&self.denominator, scale)
    }

    /// Whether the nearest whole number is odd, and the distance from it. This expands the exponent, so the
    /// value must not be a whole number itself.
    pub(super) fn split_whole(&self) -> (bool, Self) {
        if self.magnitude() < 0 {
            return (false, self.clone());
        }
        let numerator = shifted(&self.numerator, self.exponent.max(0));
        let denominator = shifted(&self.denominator, (-self.exponent).max(0));
        let whole = ((&numerator << 1) + &denominator).div_rem_floor(&(&denominator << 1)).0;
        (whole.is_odd(), Self::new(&(numerator - &whole * &denominator), &denominator, 0))
    }

    pub(super) fn neg(&self) -> Self {
        Self { numerator: -&self.numerator, ..self.clone() }
    }

    pub(super) fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), ..self.clone() }
    }

    /// Expands the difference between the exponents, so the caller must know it to be moderate.
    pub(super) fn add(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let term =
            |a: &Self, b: &Self| shifted(&(&a.numerator * &b.denominator), a.exponent - exponent);
        Self::new(
            &(term(self, other) + term(other, self)),
            &(&self.denominator * &other.denominator),
            exponent,
        )
    }

    pub(super) fn square(&self) -> Self {
        Self::new(&self.numerator.pow(2), &self.denominator.pow(2), 2 * self.exponent)
    }

    /// `self / |divisor|`, where the divisor is not zero.
    pub(super) fn div_abs(&self, divisor: &Self) -> Self {
        let denominator = &self.denominator * &divisor.numerator.abs();
        Self::new(
            &(&self.numerator * &divisor.denominator),
            &denominator,
            self.exponent - divisor.exponent,
        )
    }
}

impl From<&Rational> for Exact {
    fn from(value: &Rational) -> Self {
        let (numerator, denominator) = value.parts();
        Self::new(&numerator, &denominator, 0)
    }
}

impl From<Dyadic> for Exact {
    fn from(value: Dyadic) -> Self {
        Self::new(&value.mantissa, &Integer::ONE, value.exponent)
    }
}
