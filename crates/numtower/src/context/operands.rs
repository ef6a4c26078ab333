//! The checks that turn a [`Number`] into the kind of operand that an operation needs.

use std::borrow::Cow;

use crate::error::Result;
use crate::integer::Integer;
use crate::number::Repr;
use crate::real::Real;
use crate::{Context, Error, Number, Precision};

impl Context {
    /// The real that `z` counts as, if any. A NaN passes in every dialect: only ordering refuses it.
    #[inline]
    pub(crate) fn as_real<'a>(&self, z: &'a Number) -> Option<Cow<'a, Real>> {
        z.as_real().or_else(|| {
            let (re, im) = z.parts();
            (im.is_zero() && self.dialect.zero_imaginary_part_is_real()).then_some(re)
        })
    }

    #[inline]
    pub(crate) fn real<'a>(&self, z: &'a Number) -> Result<Cow<'a, Real>> {
        self.as_real(z).ok_or_else(|| not_real(z))
    }

    /// The real that `z` counts as, if it may be compared.
    #[inline]
    pub(super) fn as_ordered<'a>(&self, z: &'a Number) -> Option<Cow<'a, Real>> {
        self.as_real(z).filter(|x| self.dialect.nan_is_real() || !x.is_nan())
    }

    #[inline]
    pub(super) fn ordered<'a>(&self, z: &'a Number) -> Result<Cow<'a, Real>> {
        self.as_ordered(z).ok_or_else(|| not_real(z))
    }

    pub(crate) fn finite_real<'a>(&self, z: &'a Number) -> Result<Cow<'a, Real>> {
        self.as_real(z)
            .filter(|x| x.is_finite())
            .ok_or_else(|| Error::domain("expected a finite real number", z))
    }

    /// An integer of either exactness.
    pub(crate) fn integer<'a>(&self, z: &'a Number) -> Result<Cow<'a, Real>> {
        self.as_real(z)
            .filter(|x| x.is_integer())
            .ok_or_else(|| Error::domain("expected an integer", z))
    }

    /// The exact value of an integer of either exactness.
    #[inline]
    pub(super) fn integer_value(&self, z: &Number) -> Result<Integer> {
        match z.as_integer() {
            Some(integer) => Ok(integer.clone()),
            None => Ok(self.exact_value(&*self.integer(z)?)?.parts().0.into_owned()),
        }
    }

    #[inline]
    pub(super) fn exact_integer<'a>(&self, z: &'a Number) -> Result<&'a Integer> {
        let real = match z.repr() {
            Repr::Real(real) => Some(real),
            Repr::Complex(parts) if parts.1.is_zero() => Some(&parts.0),
            _ => None,
        };
        real.and_then(|x| x.as_rational()?.as_integer())
            .ok_or_else(|| Error::domain("expected an exact integer", z))
    }

    /// The precision of an inexact result: the widest among the operands, or else the default.
    pub(crate) fn result_precision(&self, operands: &[&Number]) -> Precision {
        operands.iter().filter_map(|z| z.precision()).max().unwrap_or(self.precision)
    }

    /// The precision of the result, if an inexact operand makes it inexact.
    pub(crate) fn inexactness(&self, operands: &[&Number]) -> Option<Precision> {
        operands.iter().any(|z| !z.is_exact()).then(|| self.result_precision(operands))
    }

    /// [`Self::inexactness`], for two operands.
    pub(super) fn contagion(&self, a: &Number, b: &Number) -> Option<Precision> {
        self.inexactness(&[a, b])
    }
}

#[cold]
fn not_real(z: &Number) -> Error {
    Error::domain("expected a real number", z)
}
