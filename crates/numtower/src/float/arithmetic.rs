//! IEEE 754 arithmetic at any precision.

use super::estimate::add_into;
use super::long::Parts;
use super::{Dyadic, Float, Long, Workspace};
use crate::Precision;
use crate::integer::fraction::{self, with_room};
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
            && let (Some(a), Some(b)) = (self.regular_parts(&mut 0), other.regular_parts(&mut 0))
            && let Some(result) = on_parts(operator, a, b, precision.bits())
        {
            return result;
        }
        self.apply_exactly(operator, other, precision)
    }

    /// [`Self::apply`], for two longs and the wider of their precisions. `None` leaves it to that.
    #[inline]
    pub(crate) fn apply_to_longs(operator: Operator, a: &Long, b: &Long) -> Option<Self> {
        if a.is_zero() || b.is_zero() {
            return None;
        }
        on_parts(operator, a.parts(), b.parts(), a.bits().max(b.bits()))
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

    /// The parts of a long or a normal double, if it is not zero. A double is spelt out in `room`.
    #[inline(always)]
    fn regular_parts<'a>(&'a self, room: &'a mut u64) -> Option<Parts<'a>> {
        if let Self::Long(long) = self {
            return (!long.is_zero()).then(|| long.parts());
        }
        let x = self.to_f64();
        *room = x.to_bits() << 11 | fraction::HALF;
        let exponent = (x.to_bits() >> 52 & 0x7ff) as i64 - 1022;
        let parts = Parts { negative: x < 0.0, exponent, fraction: std::slice::from_ref(room) };
        x.is_normal().then_some(parts)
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
            Self::Long(long) => {
                let bits = long.bits();
                Workspace::run(
                    bits,
                    1,
                    #[inline(always)]
                    |work| work.round(work.sqrt(long.parts().into())),
                )
                .unwrap_or_else(|| {
                    Self::nearest_long(&long.to_dyadic().sqrt_for_rounding(bits), bits)
                })
            }
        }
    }
}

#[inline(always)]
fn on_parts(operator: Operator, a: Parts, b: Parts, bits: u32) -> Option<Float> {
    match operator {
        Operator::Add | Operator::Sub => sum(a, b.negated_if(operator == Operator::Sub), bits),
        Operator::Mul => product(a, b, bits),
        Operator::Div => quotient(a, b, bits),
    }
}

fn quotient(a: Parts, b: Parts, bits: u32) -> Option<Float> {
    Workspace::run(
        bits,
        1,
        #[inline(always)]
        |work| work.round(work.div(a.into(), b.into())),
    )
}

fn sum(a: Parts, b: Parts, bits: u32) -> Option<Float> {
    let (large, small) = if a.exponent >= b.exponent { (a, b) } else { (b, a) };
    let gap = large.exponent - small.exponent;
    if gap > i64::from(bits) + 1 {
        // The small operand is less than a quarter of the last place, so it cannot move a value that fits.
        return (large.last_exponent() >= large.exponent - i64::from(bits))
            .then(|| large.round(bits));
    }
    let len = (large.fraction.len() + 1).max(small.fraction.len() + gap as usize / 64 + 1);
    // With a constant length, the loops unroll.
    Some(match len {
        ..=3 => sum_in(&mut [0; 3], large, small, bits),
        _ => with_room(len, |room| sum_in(room, large, small, bits)),
    })
}

#[inline(always)]
fn sum_in(room: &mut [u64], a: Parts, b: Parts, bits: u32) -> Float {
    let (negative, exponent) = add_into(room, a, b);
    round_exact(negative, exponent, room, bits)
}

fn product(a: Parts, b: Parts, bits: u32) -> Option<Float> {
    let len = a.fraction.len() + b.fraction.len();
    // Short factors often have a tie for a product, and it costs no more to form it whole.
    if len > bits as usize / 64 + 2 {
        return Workspace::run(
            bits,
            1,
            #[inline(always)]
            |work| work.round(work.mul(a.into(), b.into())),
        );
    }
    Some(with_room(
        len,
        #[inline(always)]
        |product| {
            fraction::mul(product, a.fraction, b.fraction);
            round_exact(a.negative != b.negative, a.exponent + b.exponent, product, bits)
        },
    ))
}

#[inline(always)]
fn round_exact(negative: bool, exponent: i64, fraction: &mut [u64], bits: u32) -> Float {
    match fraction::normalize(fraction) {
        Some(zeros) => Parts { negative, exponent: exponent - zeros, fraction }.round(bits),
        None => Float::Long(Long::zero(false, bits)),
    }
}
