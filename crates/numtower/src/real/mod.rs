//! Real numbers, exact or not, as the extended dialect has them. A context narrows each result to its own dialect.

mod arithmetic;
mod special;

use std::cmp::Ordering;

pub(crate) use special::Special;

use crate::Precision;
use crate::float::Float;
use crate::integer::Integer;
use crate::operator::Rounding;
use crate::rational::Rational;

#[derive(Clone, Debug)]
pub(crate) enum Real {
    Rational(Rational),
    Special(Special),
    Float(Float),
}

impl Real {
    pub(crate) const ZERO: Self = Self::Rational(Rational::ZERO);

    /// The exact twin of a zero, an infinity or a NaN.
    pub(crate) fn exact_twin(x: f64) -> Self {
        debug_assert!(x == 0.0 || !x.is_finite());
        Special::from_f64(x).map_or(Self::ZERO, Self::Special)
    }

    /// A zero, an infinity or a NaN: exact, or of `precision` if there is one.
    pub(crate) fn from_stand_in(x: f64, precision: Option<Precision>) -> Self {
        precision.map_or_else(|| Self::exact_twin(x), |p| Float::from_f64(x, p).into())
    }

    /// A double of the same sign and class; see [`Float::stand_in`].
    #[inline]
    pub(crate) fn stand_in(&self) -> f64 {
        match self {
            Self::Rational(rational) => f64::from(rational.sign() as i8),
            Self::Special(special) => special.to_f64(),
            Self::Float(float) => float.stand_in(),
        }
    }

    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        !matches!(self, Self::Float(_))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.stand_in() == 0.0
    }

    /// Exactly `0`: not `-0/1`, and not inexact.
    pub(crate) fn is_ordinary_zero(&self) -> bool {
        matches!(self, Self::Rational(rational) if rational.is_zero())
    }

    pub(crate) fn is_nan(&self) -> bool {
        self.stand_in().is_nan()
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.stand_in().is_finite()
    }

    pub(crate) fn is_infinite(&self) -> bool {
        self.stand_in().is_infinite()
    }

    /// True of negative numbers and of the negative zeros.
    pub(crate) fn is_sign_negative(&self) -> bool {
        !self.is_nan() && self.stand_in().is_sign_negative()
    }

    pub(crate) fn is_integer(&self) -> bool {
        match self {
            Self::Float(float) => float.is_integer(),
            _ => self.as_rational().is_some_and(|rational| rational.as_integer().is_some()),
        }
    }

    /// The value of a finite exact number, with `-0/1` as zero.
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        static ZERO: Rational = Rational::ZERO;
        match self {
            Self::Rational(rational) => Some(rational),
            Self::Special(Special::NegZero) => Some(&ZERO),
            _ => None,
        }
    }

    /// `None` unless the number is inexact and finite.
    #[inline]
    pub(crate) fn precision(&self) -> Option<Precision> {
        match self {
            Self::Float(float) => float.precision(),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn to_float(&self, precision: Precision) -> Float {
        match self {
            Self::Rational(rational) => Float::from_rational(rational, precision),
            Self::Special(special) => Float::from_f64(special.to_f64(), precision),
            Self::Float(float) => float.to_precision(precision),
        }
    }

    /// Compares values exactly; `None` if either is a NaN.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => Some(a.cmp(b)),
            (Self::Float(a), Self::Float(b)) => a.compare(b),
            (Self::Float(a), Self::Rational(b)) if a.is_finite() => Some(compare_mixed(a, b)),
            (Self::Rational(a), Self::Float(b)) if b.is_finite() => {
                Some(compare_mixed(b, a).reverse())
            }
            _ => self.stand_in().partial_cmp(&other.stand_in()),
        }
    }

    pub(crate) fn eqv(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Special(a), Self::Special(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a.eqv(b),
            _ => false,
        }
    }

    pub(crate) fn round(&self, rounding: Rounding) -> Self {
        match self {
            Self::Rational(rational) => rational.round(rounding).into(),
            Self::Special(_) => self.clone(),
            Self::Float(float) => float.round(rounding).into(),
        }
    }

    /// The size that the limit applies to; 0 unless the number is an ordinary exact one.
    #[inline]
    pub(crate) fn exact_bits(&self) -> u64 {
        match self {
            Self::Rational(rational) => rational.bit_len(),
            _ => 0,
        }
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Rational(rational) => rational.heap_bytes(),
            Self::Special(_) => 0,
            Self::Float(float) => float.heap_bytes(),
        }
    }
}

crate::boxed_pair::part!(Real);

/// Compares a finite float with a rational.
fn compare_mixed(float: &Float, rational: &Rational) -> Ordering {
    if let Float::Double(x) = float
        && let Some(order) = rational.quick_cmp(*x)
    {
        return order.reverse();
    }
    float.to_dyadic().compare_with_rational(rational)
}

impl From<Integer> for Real {
    #[inline]
    fn from(integer: Integer) -> Self {
        Self::Rational(integer.into())
    }
}

impl From<Rational> for Real {
    #[inline]
    fn from(rational: Rational) -> Self {
        Self::Rational(rational)
    }
}

impl From<Float> for Real {
    #[inline]
    fn from(float: Float) -> Self {
        Self::Float(float)
    }
}
