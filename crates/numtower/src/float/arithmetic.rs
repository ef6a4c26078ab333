//! IEEE 754 arithmetic at any precision.

use std::borrow::Cow;

use super::long::Parts;
use super::{Dyadic, Float, Long};
use crate::Precision;
use crate::integer::fraction::HALF;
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
        if precision.is_long()
            && let (Some(a), Some(b)) = (self.to_long(), other.to_long())
            && let Some(result) = a.apply(operator, &b, precision.bits())
        {
            return Self::Long(result);
        }
        self.apply_exactly(operator, other, precision)
    }

    /// The special cases, and the few results that an estimate leaves in doubt.
    #[cold]
    fn apply_exactly(&self, operator: Operator, other: &Self, precision: Precision) -> Self {
        let (a, b) = (self.stand_in(), other.stand_in());
        let special = !a.is_finite()
            || !b.is_finite()
            || if operator.is_additive() { a == 0.0 && b == 0.0 } else { a == 0.0 || b == 0.0 };
        if special {
            return Self::from_f64(operator.on_doubles(a, b), precision);
        }
        let (a, b, bits) = (self.to_dyadic(), other.to_dyadic(), precision.bits());
        let result = match operator {
            Operator::Add => a.sum_for_rounding(&b, bits),
            Operator::Sub => a.sum_for_rounding(&-&b, bits),
            Operator::Mul => &a * &b,
            Operator::Div => {
                Dyadic::from_ratio(&a.mantissa, &b.mantissa, a.exponent - b.exponent, bits)
            }
        };
        Self::from_dyadic(&result, precision)
    }

    /// A long, or a normal double as one.
    #[inline(always)]
    fn to_long(&self) -> Option<Cow<'_, Long>> {
        if let Self::Long(long) = self {
            return Some(Cow::Borrowed(long));
        }
        let x = Some(self.to_f64()).filter(|x| x.is_normal())?;
        let exponent = (x.to_bits() >> 52 & 0x7ff) as i64 - 1022;
        let parts = Parts { negative: x < 0.0, exponent, fraction: &[x.to_bits() << 11 | HALF] };
        parts.round(f64::MANTISSA_DIGITS).map(Cow::Owned)
    }

    pub(crate) fn neg(&self) -> Self {
        match self {
            Self::Single(x) => Self::Single(-x),
            Self::Double(x) => Self::Double(-x),
            Self::Long(long) => Self::Long(long.neg()),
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
            Self::Long(long) => long.sqrt().map_or_else(
                || {
                    Self::nearest_long(
                        &long.to_dyadic().sqrt_for_rounding(long.bits()),
                        long.bits(),
                    )
                },
                Self::Long,
            ),
        }
    }
}
