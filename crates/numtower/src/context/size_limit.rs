//! The size limit on exact numbers.

use crate::error::Result;
use crate::float::Float;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number};

/// Work on numbers of this size takes milliseconds, gcds included.
const PROMPT_BITS: u64 = 1 << 18;

impl Context {
    /// Refuses a result that is known to need at least `bits` bits.
    #[inline]
    pub(crate) fn check_bits(&self, bits: u64) -> Result<()> {
        if bits <= self.max_bits { Ok(()) } else { Err(self.over_limit("the result")) }
    }

    /// Screens a result that needs `bits` bits unless factors cancel. Where it is quick to find out
    /// whether they do, the work goes ahead and [`Self::admit`] decides.
    #[inline]
    pub(crate) fn check_unreduced_bits(&self, bits: u64) -> Result<()> {
        if bits <= PROMPT_BITS { Ok(()) } else { self.check_bits(bits) }
    }

    /// Passes a finished result if it is within the limit.
    #[inline]
    pub(crate) fn admit(&self, result: Number) -> Result<Number> {
        self.check_bits(result.exact_bits())?;
        Ok(result)
    }

    /// The exact value of a finite real, as an intermediate result: a single or a double always has one.
    pub(crate) fn exact_value(&self, x: &Real) -> Result<Rational> {
        if let Real::Float(float) = x {
            self.check_unreduced_bits(float.to_dyadic().rational_bits())
                .map_err(|_| self.over_limit("an operand's exact value"))?;
        }
        Ok(x.expand())
    }

    /// Screens an angle, whose whole part is an intermediate result of reducing it.
    pub(crate) fn check_angle(&self, angle: &Real) -> Result<()> {
        match angle {
            Real::Float(long @ Float::Long(_)) => self
                .check_unreduced_bits(long.to_dyadic().magnitude_bits().max(0).unsigned_abs())
                .map_err(|_| Error::too_large("the angle is too large to reduce")),
            _ => Ok(()),
        }
    }

    #[cold]
    fn over_limit(&self, what: &str) -> Error {
        Error::too_large(format!(
            "{what} is too large: exact numbers are limited to {} bits",
            self.max_bits
        ))
    }
}
