//! Products and quotients of finite inexact numbers of any precision and size. They are formed with
//! unbounded exponents, so nothing overflows or underflows before the last rounding.

use crate::Precision;
use crate::float::{Dyadic, Estimate, Float, Long, Workspace};
use crate::integer::Integer;
use crate::operator::Operator;
use crate::real::Real;

/// Extra bits in a quotient's numerator and denominator.
const GUARD_BITS: u32 = 16;
/// From this precision, a square is quicker with a sum in place of its third product.
const TWO_PRODUCT_BITS: u32 = 512;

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

/// The product or the quotient of longs that are not zero, correctly rounded in each part, unless the
/// estimates leave that in doubt. A real dividend has no `b`.
pub(crate) fn on_longs(
    operator: Operator,
    (a, b): (&Long, Option<&Long>),
    [c, d]: [&Long; 2],
    bits: u32,
) -> Option<[Long; 2]> {
    let is_square = std::ptr::eq(a, c);
    let (a, c, d) = (Estimate::of(a)?, Estimate::of(c)?, Estimate::of(d)?);
    let b = match b {
        Some(b) => Some(Estimate::of(b)?),
        None => None,
    };
    let dividing = operator == Operator::Div;
    Workspace::run(
        bits,
        if dividing { 11 } else { 6 },
        #[inline(always)]
        |work| {
            let norm = || work.add(work.mul(c, c), work.mul(d, d));
            let d = d.negated_if(dividing);
            let [re, im] = match b {
                None => {
                    let a = if dividing { work.div(a, norm()) } else { a };
                    [work.mul(a, c), work.mul(a, d)]
                }
                Some(b) if is_square && !dividing => {
                    let re = if bits < TWO_PRODUCT_BITS {
                        work.add(work.mul(a, a), work.mul(b, b).negated_if(true))
                    } else {
                        work.mul(work.add(a, b), work.add(a, b.negated_if(true)))
                    };
                    [re, work.mul(a, b).times_power_of_two(1)]
                }
                Some(b) => {
                    let re = work.add(work.mul(a, c), work.mul(b, d).negated_if(true));
                    let im = work.add(work.mul(a, d), work.mul(b, c));
                    match dividing.then(norm) {
                        Some(norm) => [work.div(re, norm), work.div(im, norm)],
                        None => [re, im],
                    }
                }
            };
            Some([work.round(re)?, work.round(im)?])
        },
    )
}

/// The magnitude of `re + im i`, on the same terms as [`on_longs`].
pub(crate) fn magnitude_of_longs(re: &Long, im: &Long) -> Option<Long> {
    let (x, y) = (Estimate::of(re)?, Estimate::of(im)?);
    Workspace::run(re.bits(), 4, |work| {
        work.round(work.sqrt(work.add(work.mul(x, x), work.mul(y, y))))
    })
}

/// The principal square root of `re + im i`, on the same terms as [`on_longs`].
pub(crate) fn sqrt_of_longs(re: &Long, im: &Long, bits: u32) -> Option<[Long; 2]> {
    let (x, y) = (Estimate::of(re)?, Estimate::of(im)?);
    Workspace::run(
        bits,
        7,
        #[inline(always)]
        |work| {
            let size = work.sqrt(work.add(work.mul(x, x), work.mul(y, y)));
            let sum = work.add(size, x.negated_if(x.is_negative()));
            let larger = work.sqrt(sum.times_power_of_two(-1));
            let smaller = work.div(y.negated_if(y.is_negative()), larger.times_power_of_two(1));
            let (re, im) = if x.is_negative() { (smaller, larger) } else { (larger, smaller) };
            Some([work.round(re)?, work.round(im.negated_if(y.is_negative()))?])
        },
    )
}
