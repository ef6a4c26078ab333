//! Binary fractions: the form in which floats of every precision meet.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

use crate::integer::Integer;
use crate::operator::Rounding;
use crate::rational::Rational;

/// The value `mantissa * 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Dyadic {
    pub(crate) mantissa: Integer,
    pub(crate) exponent: i64,
}

impl Dyadic {
    /// A value that rounds as `numerator / denominator * 2^exponent` does, to `bits` or fewer.
    pub(crate) fn from_ratio(
        numerator: &Integer,
        denominator: &Integer,
        exponent: i64,
        bits: u32,
    ) -> Self {
        let shift = i64::from(bits) + 2 + denominator.bit_len() as i64 - numerator.bit_len() as i64;
        let (quotient, remainder) = match shift {
            0.. => (numerator << shift.unsigned_abs()).div_rem_floor(denominator),
            _ => numerator.div_rem_floor(&(denominator << shift.unsigned_abs())),
        };
        let sticky = Integer::Small((!remainder.is_zero()).into());
        Self { mantissa: (quotient << 1) + sticky, exponent: exponent - shift - 1 }
    }

    /// A value that rounds as the square root does, to `bits` or fewer. The value is not negative.
    pub(crate) fn sqrt_for_rounding(&self, bits: u32) -> Self {
        let shift = (2 * i64::from(bits) + 4 - self.mantissa.bit_len() as i64).max(0);
        let shift = shift + ((self.exponent - shift) & 1);
        let (root, rest) = (&self.mantissa << shift.unsigned_abs()).sqrt_rem();
        let sticky = Integer::Small((!rest.is_zero()).into());
        Self { mantissa: (root << 1) + sticky, exponent: (self.exponent - shift) / 2 - 1 }
    }

    /// The least `n` with `|self| < 2^n`, for a value that is not zero.
    pub(crate) fn magnitude_bits(&self) -> i64 {
        self.exponent + self.mantissa.bit_len() as i64
    }

    /// The nearest multiple of `2^exponent`, ties to even.
    pub(crate) fn round_at(&self, exponent: i64) -> Self {
        match u64::try_from(exponent - self.exponent) {
            Ok(dropped) => Self { mantissa: self.mantissa.shr_nearest(dropped), exponent },
            Err(_) => self.clone(),
        }
    }

    pub(crate) fn round_to_integer(&self, rounding: Rounding) -> Self {
        let Ok(dropped) = u64::try_from(-self.exponent) else {
            return self.clone();
        };
        let mantissa = match rounding {
            Rounding::Nearest => self.mantissa.shr_nearest(dropped),
            Rounding::Floor => &self.mantissa >> dropped,
            Rounding::Truncate if !self.mantissa.is_negative() => &self.mantissa >> dropped,
            Rounding::Ceiling | Rounding::Truncate => -(-&self.mantissa >> dropped),
        };
        Self { mantissa, exponent: 0 }
    }

    /// A value that rounds as `self + other` does, to `bits` or fewer, however far apart the exponents are.
    pub(crate) fn sum_for_rounding(&self, other: &Self, bits: u32) -> Self {
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            return if self.mantissa.is_zero() { other.clone() } else { self.clone() };
        }
        let (large, small) = if self.magnitude_bits() >= other.magnitude_bits() {
            (self, other)
        } else {
            (other, self)
        };
        // Below this bit, only the small operand's sign can affect the rounding.
        let sticky_exponent = large.exponent.min(large.magnitude_bits() - i64::from(bits)) - 3;
        let sticky = Self {
            mantissa: Integer::Small(small.mantissa.sign() as i64),
            exponent: sticky_exponent,
        };
        let small = if small.magnitude_bits() <= sticky_exponent { &sticky } else { small };
        let exponent = large.exponent.min(small.exponent);
        Self { mantissa: large.scaled_to(exponent) + small.scaled_to(exponent), exponent }
    }

    fn scaled_to(&self, exponent: i64) -> Integer {
        &self.mantissa << self.exponent.abs_diff(exponent)
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.sum_for_rounding(&-other, 1).mantissa.sign()
    }

    pub(crate) fn compare_with_rational(&self, other: &Rational) -> Ordering {
        let (numerator, denominator) = other.parts();
        let scaled = Self { mantissa: &self.mantissa * &*denominator, exponent: self.exponent };
        scaled.compare(&numerator.into_owned().into())
    }

    /// The same value with an odd mantissa, or with exponent 0 if it is zero.
    pub(crate) fn normalized(self) -> Self {
        let twos = self.mantissa.trailing_zeros();
        let exponent = if self.mantissa.is_zero() { 0 } else { self.exponent + twos as i64 };
        Self { mantissa: self.mantissa >> twos, exponent }
    }

    /// The size of [`Self::to_rational`], for a normalized value.
    pub(crate) fn rational_bits(&self) -> u64 {
        match u64::try_from(self.exponent) {
            Ok(twos) => self.mantissa.bit_len() + twos,
            Err(_) => self.mantissa.bit_len().max(self.exponent.unsigned_abs() + 1),
        }
    }

    /// Expands the exponent, so check [`Self::rational_bits`] first if the value came from a long.
    pub(crate) fn to_rational(&self) -> Rational {
        let Self { mantissa, exponent } = self.clone().normalized();
        match u64::try_from(exponent) {
            Ok(twos) => (mantissa << twos).into(),
            Err(_) => Rational::from_coprime(mantissa, Integer::ONE << exponent.unsigned_abs()),
        }
    }
}

impl From<Integer> for Dyadic {
    fn from(mantissa: Integer) -> Self {
        Self { mantissa, exponent: 0 }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic {
            mantissa: &self.mantissa * &other.mantissa,
            exponent: self.exponent + other.exponent,
        }
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}
