//! The short way from a `Number` to the arithmetic of longs.

use crate::float::{Float, Long};
use crate::number::Repr;
use crate::operator::Operator;
use crate::real::Real;
use crate::{Context, Number, complex};

// No result here has a negative zero, a zero part or an infinite one, so every dialect keeps it as it is.
impl Context {
    /// The result, if both operands are made of longs and nothing about it is unusual.
    #[inline(always)]
    pub(super) fn on_longs(operator: Operator, z: &Number, w: &Number) -> Option<Number> {
        let ((a, b), (c, d)) = (long_parts(z)?, long_parts(w)?);
        let bits = a.bits().max(c.bits());
        match (b, d) {
            (None, None) => a.apply(operator, c, bits).map(real),
            (_, Some(d)) if !operator.is_additive() => {
                complex::on_longs(operator, (a, b), [c, d], bits).map(joined)
            }
            _ => None,
        }
    }

    /// The square root of a number made of longs, on the same terms.
    #[inline]
    pub(crate) fn sqrt_of_longs(z: &Number) -> Option<Number> {
        match long_parts(z)? {
            (x, None) => x.sqrt().map(real),
            (re, Some(im)) => complex::sqrt_of_longs(re, im, re.bits()).map(joined),
        }
    }
}

/// The real part, and the imaginary part if there is one.
#[inline(always)]
fn long_parts(z: &Number) -> Option<(&Long, Option<&Long>)> {
    match z.repr() {
        Repr::Real(Real::Float(Float::Long(x))) => Some((x, None)),
        Repr::Complex(parts) => match &**parts {
            (Real::Float(Float::Long(re)), Real::Float(Float::Long(im))) => Some((re, Some(im))),
            _ => None,
        },
        _ => None,
    }
}

#[inline(always)]
fn real(x: Long) -> Number {
    Number::from_repr(Repr::Real(Real::Float(Float::Long(x))))
}

#[inline(always)]
fn joined([re, im]: [Long; 2]) -> Number {
    Number::from_parts(Real::Float(Float::Long(re)), Real::Float(Float::Long(im)))
}
