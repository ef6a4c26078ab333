//! The short way from a `Number` to the arithmetic of longs.

use crate::float::Float;
use crate::number::Repr;
use crate::operator::Operator;
use crate::real::Real;
use crate::{Context, Number, complex};

impl Context {
    /// The result, if both operands are made of longs and nothing about it is unusual.
    #[inline(always)]
    pub(super) fn on_longs(operator: Operator, z: &Number, w: &Number) -> Option<Number> {
        if let (Repr::Real(Real::Float(Float::Long(a))), Repr::Real(Real::Float(Float::Long(b)))) =
            (z.repr(), w.repr())
        {
            // Zeros are left to the dialect.
            return Float::apply_to_longs(operator, a, b)
                .filter(Float::is_normal)
                .map(Number::from);
        }
        let ((a, b, z_bits), (c, d, w_bits)) = (long_parts(z)?, long_parts(w)?);
        let d = d.filter(|_| !operator.is_additive())?;
        complex::on_longs(operator, (a, b), [c, d], z_bits.max(w_bits)).and_then(regular_complex)
    }

    /// The square root of a number made of longs, on the same terms.
    #[inline]
    pub(crate) fn sqrt_of_longs(z: &Number) -> Option<Number> {
        match long_parts(z)? {
            (x, None, _) => (!x.is_sign_negative()).then(|| x.sqrt().into()),
            (re, Some(im), bits) => complex::sqrt_of_longs(re, im, bits).and_then(regular_complex),
        }
    }
}

/// The real part, the imaginary part if there is one, and their width.
#[inline(always)]
fn long_parts(z: &Number) -> Option<(&Float, Option<&Float>, u32)> {
    match z.repr() {
        Repr::Real(Real::Float(x @ Float::Long(long))) => Some((x, None, long.bits())),
        Repr::Complex(parts) => match &**parts {
            (Real::Float(re @ Float::Long(long)), Real::Float(im)) => {
                Some((re, Some(im), long.bits()))
            }
            _ => None,
        },
        _ => None,
    }
}

/// Every dialect keeps a number whose parts are finite and not zero.
#[inline(always)]
fn regular_complex([re, im]: [Float; 2]) -> Option<Number> {
    (re.is_normal() && im.is_normal()).then(|| Number::from_parts(re.into(), im.into()))
}
