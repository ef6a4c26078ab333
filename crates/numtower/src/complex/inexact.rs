//! Products and quotients of finite inexact numbers of any precision and size. They are formed with
//! unbounded exponents, so nothing overflows or underflows before the last rounding.

use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::operator::Operator;
use crate::real::Real;

/// Extra bits in a quotient's numerator and denominator.
const GUARD_BITS: u32 = 16;

/// `(a + bi)` times, or over, `(c + di)`, which is not zero. A part that is exactly zero comes back as exact `0`.
pub(super) fn apply(operator: Operator, parts: [&Real; 4], precision: Precision) -> [Real; 2] {
    let [a, b, c, d] = parts.map(|part| match part {
        Real::Float(float) => float.to_dyadic(),
        _ => part.to_float(Precision::long(precision.bits())).to_dyadic(),
    });
    let bits = precision.bits() + GUARD_BITS;
    let sum = |x: Dyadic, y: Dyadic| x.sum_for_rounding(&y, bits);
    let (d, divisor) = match operator {
        Operator::Div => (-&d, sum(&c * &c, &d * &d)),
        _ => (d, Integer::ONE.into()),
    };
    [sum(&a * &c, &-&b * &d), sum(&a * &d, &b * &c)].map(|part| {
        if part.mantissa.is_zero() {
            return Real::ZERO;
        }
        Float::from_ratio(
            &part.mantissa,
            &divisor.mantissa,
            part.exponent - divisor.exponent,
            precision,
        )
        .into()
    })
}
