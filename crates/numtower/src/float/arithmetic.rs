//! IEEE 754 arithmetic at any precision.

use super::{Float, Long};
use crate::Precision;
use crate::operator::Operator;

impl Float {
    /// Applies an operator to operands of any precision, and rounds the result to `precision`.
    pub(crate) fn apply(&self, operator: Operator, other: &Self, precision: Precision) -> Self {
        let any_long =
            precision.is_long() || matches!(self, Self::Long(_)) || matches!(other, Self::Long(_));
        if !any_long {
            // A double has over twice a single's bits, so a single's result survives being rounded twice.
            return Self::from_f64(operator.on_doubles(self.to_f64(), other.to_f64()), precision);
        }
        let (a, b) = (self.stand_in(), other.stand_in());
        let special = !a.is_finite()
            || !b.is_finite()
            || if operator.is_additive() { a == 0.0 && b == 0.0 } else { a == 0.0 || b == 0.0 };
        if special {
            return Self::from_f64(operator.on_doubles(a, b), precision);
        }
        let bits = precision.bits();
        let result = match operator {
            Operator::Add => self.to_dyadic().sum_for_rounding(&other.to_dyadic(), bits),
            Operator::Sub => self.to_dyadic().sum_for_rounding(&-&other.to_dyadic(), bits),
            Operator::Mul => self.to_long().mul(&other.to_long(), bits),
            Operator::Div => self.to_long().div(&other.to_long(), bits),
        };
        Self::from_dyadic(&result, precision)
    }

    fn to_long(&self) -> Long {
        match self {
            Self::Long(long) => long.clone(),
            _ => Long::new(&self.to_dyadic(), f64::MANTISSA_DIGITS),
        }
    }

    pub(crate) fn neg(&self) -> Self {
        match self {
            Self::Single(x) => Self::Single(-x),
            Self::Double(x) => Self::Double(-x),
            Self::Long(long) if long.is_zero() => {
                Self::Long(Long::zero(!long.is_sign_negative(), long.bits()))
            }
            Self::Long(long) => Self::Long(Long::new(&-&long.to_dyadic(), long.bits())),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_sign_negative() { self.neg() } else { self.clone() }
    }

    /// At the number's own precision; NaN for a negative number.
    pub(crate) fn sqrt(&self) -> Self {
        match self {
            Self::Single(x) => Self::from_f32(x.sqrt()),
            Self::Double(x) => Self::Double(x.sqrt()),
            Self::Long(long) if long.is_zero() => self.clone(),
            Self::Long(long) if long.is_sign_negative() => Self::NAN,
            Self::Long(long) => Self::from_dyadic(&long.sqrt(), Precision::long(long.bits())),
        }
    }
}
