//! The short way from a `Number` to the arithmetic of longs.

use crate::float::{Float, Long};
use crate::number::Repr;
use crate::operator::Operator;
use crate::real::Real;
use crate::{Context, Number, complex};

// No result here has a negative zero, a zero part or an infinite one, so every dialect keeps it as it is.
impl Context {
    /// The result, if the operands are made of longs, or one is a word, and nothing about it is unusual.
    #[inline(always)]
    pub(crate) fn on_longs(operator: Operator, z: &Number, w: &Number) -> Option<Number> {
        match (long_parts(z), long_parts(w)) {
            (Some((a, None)), Some((c, None))) => {
                a.apply(operator, c, a.bits().max(c.bits())).map(real)
            }
            (Some(z), Some(w)) => on_parts(operator, z, w),
            (Some(z), None) => {
                on_parts(operator, z, (&Long::of_word(w.as_i64()?, z.0.bits())?, None))
            }
            (None, Some(w)) => {
                on_parts(operator, (&Long::of_word(z.as_i64()?, w.0.bits())?, None), w)
            }
            (None, None) => None,
        }
    }

    /// The magnitude of a complex long, on the same terms.
    #[inline]
    pub(crate) fn magnitude_of_longs(z: &Number) -> Option<Number> {
        let (re, im) = long_parts(z)?;
        complex::magnitude_of_longs(re, im?).map(real)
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
type Parts<'a> = (&'a Long, Option<&'a Long>);

fn on_parts(operator: Operator, (a, b): Parts, (c, d): Parts) -> Option<Number> {
    let bits = a.bits().max(c.bits());
    let part = |x: &Long, y| x.apply(operator, y, bits).filter(|part| !part.is_zero());
    match (b, d, operator.is_additive()) {
        (None, None, _) => a.apply(operator, c, bits).map(real),
        (_, Some(d), false) => complex::on_longs(operator, (a, b), [c, d], bits).map(joined),
        (Some(b), None, false) => Some(joined([part(a, c)?, part(b, c)?])),
        (Some(b), Some(d), true) => Some(joined([part(a, c)?, part(b, d)?])),
        _ => None,
    }
}

#[inline(always)]
fn long_parts(z: &Number) -> Option<Parts<'_>> {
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
