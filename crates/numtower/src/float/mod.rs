//! Inexact real numbers, at every precision.

mod arithmetic;
mod convert;
mod dyadic;
mod estimate;
mod long;
mod long_arithmetic;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub(crate) use convert::two_to;
pub(crate) use dyadic::Dyadic;
pub(crate) use estimate::{Estimate, Workspace};
pub(crate) use long::Long;

use crate::Precision;
use crate::operator::Rounding;

/// An inexact real. Infinities and NaN have no precision, and are always `Double`.
#[derive(Clone, Debug)]
pub(crate) enum Float {
    Single(f32),
    Double(f64),
    Long(Long),
}

impl Float {
    pub(crate) const NAN: Self = Self::Double(f64::NAN);

    /// `None` for an infinity or a NaN.
    #[inline]
    pub(crate) fn precision(&self) -> Option<Precision> {
        match self {
            Self::Single(_) => Some(Precision::SINGLE),
            Self::Double(x) => x.is_finite().then_some(Precision::DOUBLE),
            Self::Long(long) => Some(Precision::long(long.bits())),
        }
    }

    /// A double of the same sign and class: ±1.0 for a finite number that is not zero, else the
    /// same value. Hardware arithmetic on stand-ins settles every IEEE 754 special case.
    #[inline]
    pub(crate) fn stand_in(&self) -> f64 {
        let x = match self {
            Self::Single(x) => f64::from(*x),
            Self::Double(x) => *x,
            Self::Long(long) => {
                let magnitude = if long.is_zero() { 0.0 } else { 1.0 };
                if long.is_sign_negative() { -magnitude } else { magnitude }
            }
        };
        if x.is_finite() && x != 0.0 { x.signum() } else { x }
    }

    pub(crate) fn is_nan(&self) -> bool {
        matches!(self, Self::Double(x) if x.is_nan())
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.precision().is_some()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.stand_in() == 0.0
    }

    /// True of negative numbers and of `-0.0`.
    pub(crate) fn is_sign_negative(&self) -> bool {
        !self.is_nan() && self.stand_in().is_sign_negative()
    }

    /// Finite, and neither zero nor subnormal.
    #[inline]
    pub(crate) fn is_normal(&self) -> bool {
        match self {
            Self::Single(x) => x.is_normal(),
            Self::Double(x) => x.is_normal(),
            Self::Long(long) => !long.is_zero(),
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        match self {
            Self::Long(long) => long.parts().last_exponent() >= 0,
            _ => self.to_f64().fract() == 0.0,
        }
    }

    /// Compares values exactly; `None` if either is a NaN.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            _ if !self.is_finite() || !other.is_finite() => {
                self.stand_in().partial_cmp(&other.stand_in())
            }
            (Self::Long(a), Self::Long(b)) if a.is_sign_negative() == b.is_sign_negative() => {
                let by_size = a.parts().compare_sizes(b.parts());
                Some(if a.is_sign_negative() { by_size.reverse() } else { by_size })
            }
            (Self::Long(_), _) | (_, Self::Long(_)) => {
                Some(self.to_dyadic().compare(&other.to_dyadic()))
            }
            _ => self.to_f64().partial_cmp(&other.to_f64()),
        }
    }

    /// The same precision, value and sign. All NaNs are alike.
    pub(crate) fn eqv(&self, other: &Self) -> bool {
        self.precision() == other.precision()
            && self.is_sign_negative() == other.is_sign_negative()
            && self.compare(other).map_or(self.is_nan() && other.is_nan(), Ordering::is_eq)
    }

    /// Rounds to an integer of the same precision and sign.
    pub(crate) fn round(&self, rounding: Rounding) -> Self {
        match self {
            Self::Single(x) => Self::Single(rounding.on_double(f64::from(*x)) as f32),
            Self::Double(x) => Self::Double(rounding.on_double(*x)),
            Self::Long(long) => match long.to_dyadic().round_to_integer(rounding) {
                integer if integer.mantissa.is_zero() => {
                    Self::Long(Long::zero(long.is_sign_negative(), long.bits()))
                }
                integer => Self::from_dyadic(&integer, Precision::long(long.bits())),
            },
        }
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Long(long) => long.heap_bytes(),
            _ => 0,
        }
    }
}
