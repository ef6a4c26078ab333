//! Conversion between exact and inexact numbers, and between precisions.

use crate::error::Result;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number, Precision};

impl Context {
    /// The exact value of `z`. Either inexact zero becomes `0`. In the `extended` and `unsigned-zero`
    /// dialects, infinities and NaN become their exact twins.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) for an infinity or a NaN in the other dialects, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the value would pass the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exact(&"0.375".parse()?)?.to_string(), "3/8");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn exact(&self, z: &Number) -> Result<Number> {
        match z.as_whole_word() {
            Some(word) if word != 0 || !z.is_exact() => Ok(Number::from_i64(word)),
            _ if let Some(ratio) = z.as_f64().and_then(Rational::from_short_fraction) => {
                self.admit(ratio.into())
            }
            _ => self.map_parts(z, |part| match part {
                Real::Float(float) if float.is_zero() => Ok(Real::ZERO),
                _ => self.exact_part(part, z),
            }),
        }
    }

    /// Like [`Self::exact`], but `-0.0` becomes `-0/1` where the dialect has that.
    pub(crate) fn exact_twin(&self, z: &Number) -> Result<Number> {
        self.map_parts(z, |part| self.exact_part(part, z))
    }

    fn exact_part(&self, part: &Real, whole: &Number) -> Result<Real> {
        match part {
            Real::Float(float) if float.is_finite() && !float.is_zero() => {
                let value = float.to_dyadic();
                self.check_bits(value.rational_bits())?;
                Ok(value.to_rational().into())
            }
            Real::Float(float) if float.is_zero() || self.dialect.has_exact_specials() => {
                Ok(Real::exact_twin(float.stand_in()))
            }
            Real::Float(_) => Err(Error::domain("expected a finite number", whole)),
            exact => Ok(exact.clone()),
        }
    }

    /// The nearest number of the default precision, or `z` itself if it is inexact already.
    ///
    /// # Errors
    ///
    /// None at present: a value out of range becomes an infinity or a zero.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.inexact(&"1/3".parse()?)?.to_string(), "0.3333333333333333");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn inexact(&self, z: &Number) -> Result<Number> {
        match z.as_rational().and_then(Rational::nearest_f64) {
            Some(x) if self.precision == Precision::DOUBLE => Ok(Number::from_f64(x)),
            _ if let Some(x) = z.as_f64() => Ok(self.settle_double(x)),
            _ => self.to_precision(z, self.result_precision(&[z])),
        }
    }

    /// The nearest inexact number of the given precision.
    ///
    /// # Errors
    ///
    /// None at present: a value out of range becomes an infinity or a zero.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let single = context.to_precision(&"1/3".parse()?, numtower::Precision::SINGLE)?;
    /// assert_eq!(single.to_string(), "0.33333334f0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn to_precision(&self, z: &Number, precision: Precision) -> Result<Number> {
        self.map_parts(z, |part| Ok(part.to_float(precision).into()))
    }
}
