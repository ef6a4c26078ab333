//! The field operations on reals: the one place where two kinds of real are brought together.

use super::{Real, Special};
use crate::Precision;
use crate::float::Float;
use crate::operator::Operator;
use crate::rational::Rational;

impl Real {
    /// Applies an operator. An inexact result has the `default` precision if no operand has one.
    pub(crate) fn apply(&self, operator: Operator, other: &Self, default: Precision) -> Self {
        if let (Self::Rational(a), Self::Rational(b)) = (self, other)
            && !(operator == Operator::Div && b.is_zero())
        {
            return a.apply(operator, b).into();
        }
        if self.is_exact() && other.is_exact() || self.stays_exact_infinity(operator, other) {
            return self.apply_with_special(operator, other);
        }
        let precision = self.precision().max(other.precision()).unwrap_or(default);
        let rounded = |x: &Self| match x {
            Self::Float(float) => Some(float.clone()),
            _ => Some(x.to_float(precision))
                .filter(|float| float.is_normal() || x.stand_in().abs() != 1.0),
        };
        match (rounded(self), rounded(other)) {
            (Some(a), Some(b)) => a.apply(operator, &b, precision).into(),
            _ => self.apply_beyond_range(operator, other, precision).into(),
        }
    }

    /// The one exception to contagion: no finite inexact operand can change an exact infinity's size.
    fn stays_exact_infinity(&self, operator: Operator, other: &Self) -> bool {
        let absorbs = |infinity: &Self, x: &Self| {
            matches!(infinity, Self::Special(Special::Infinity | Special::NegInfinity))
                && x.is_finite()
                && (operator.is_additive() || !x.is_zero())
        };
        absorbs(self, other) || operator != Operator::Div && absorbs(other, self)
    }

    /// The exact twin of IEEE 754's result, given a special operand or a zero divisor.
    fn apply_with_special(&self, operator: Operator, other: &Self) -> Self {
        let twin = operator.on_doubles(self.stand_in(), other.stand_in());
        match (self.as_rational(), other.as_rational()) {
            // A sum with `-0/1` is the only way to a result that the stand-ins do not settle.
            (Some(a), Some(b)) if twin.abs() == 1.0 => a.apply(operator, b).into(),
            _ => Self::exact_twin(twin),
        }
    }

    /// Computes exactly and rounds once, for an exact operand outside the other's normal range.
    fn apply_beyond_range(&self, operator: Operator, other: &Self, precision: Precision) -> Float {
        let (a, b) = (self.stand_in(), other.stand_in());
        if !a.is_finite() || !b.is_finite() || !operator.is_additive() && (a == 0.0 || b == 0.0) {
            return Float::from_f64(operator.on_doubles(a, b), precision);
        }
        Float::from_rational(&self.expand().apply(operator, &other.expand()), precision)
    }

    /// The exact value of a finite number. A long may be too large: see [`crate::Context::exact_value`].
    pub(crate) fn expand(&self) -> Rational {
        match self {
            Self::Rational(rational) => rational.clone(),
            Self::Special(_) => Rational::ZERO,
            Self::Float(float) => float.to_dyadic().to_rational(),
        }
    }

    /// Flips the sign, of `0` too.
    pub(crate) fn neg(&self) -> Self {
        match self {
            Self::Rational(rational) if !rational.is_zero() => (-rational).into(),
            Self::Float(float) => float.neg().into(),
            _ => Self::exact_twin(-self.stand_in()),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_sign_negative() { self.neg() } else { self.clone() }
    }
}
