//! Narrows results, which are computed as the extended dialect has them, to the context's dialect.

use crate::error::Result;
use crate::float::Float;
use crate::number::Repr;
use crate::rational::Rational;
use crate::real::{Real, Special};
use crate::{Context, Number, Precision};

impl Context {
    /// Builds `re + im i`. Both parts take one exactness and one precision.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real.
    ///
    /// ```
    /// use numtower::{Context, Number};
    ///
    /// let z = Context::default().make_rectangular(&Number::ONE, &Number::from_f64(2.5))?;
    /// assert_eq!(z.to_string(), "1.0+2.5i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn make_rectangular(&self, re: &Number, im: &Number) -> Result<Number> {
        if let (Some(re), Some(im)) = (re.as_f64(), im.as_f64()) {
            return Ok(self.complex_double(re, im));
        }
        if let (Some(re), Some(im)) = (re.as_i64(), im.as_i64()) {
            return Ok(Number::from_word_parts(re, im));
        }
        if let (Some(re), Some(im)) = (re.as_rational(), im.as_rational()) {
            return Ok(Number::from_parts(re.clone().into(), im.clone().into()));
        }
        Ok(self.complex(self.real(re)?.into_owned(), self.real(im)?.into_owned()))
    }

    /// A real result.
    #[inline]
    pub(crate) fn settle(&self, x: Real) -> Number {
        self.narrow(x).into()
    }

    /// [`Self::settle`], for a double.
    #[inline(always)]
    pub(super) fn settle_double(&self, x: f64) -> Number {
        Number::from_f64(if x == 0.0 && !self.dialect.has_negative_zero() { 0.0 } else { x })
    }

    /// A rational result: exact, or rounded to `precision` if there is one.
    pub(super) fn settle_rational(
        &self,
        x: Rational,
        precision: Option<Precision>,
    ) -> Result<Number> {
        match precision {
            None => self.admit(x.into()),
            Some(precision) => Ok(self.settle(Float::from_rational(&x, precision).into())),
        }
    }

    /// A complex result, from parts of any exactness and precision.
    pub(crate) fn complex(&self, re: Real, im: Real) -> Number {
        let (mut re, mut im) = (self.narrow(re), self.narrow(im));
        if im.is_ordinary_zero() {
            return re.into();
        }
        if !re.is_exact() || !im.is_exact() {
            let precision = re.precision().max(im.precision()).unwrap_or(self.precision);
            [re, im] = [re, im].map(|part| self.narrow(part.to_float(precision).into()));
        }
        if im.is_zero() && !self.dialect.keeps_zero_imaginary_part() {
            re.into()
        } else if self.dialect.has_complex_infinities() || re.is_finite() && im.is_finite() {
            Number::from_parts(re, im)
        } else {
            Float::NAN.into()
        }
    }

    #[inline]
    pub(crate) fn complex_double(&self, re: f64, im: f64) -> Number {
        if self.keeps_complex_double(re, im) {
            Number::from_repr(Repr::ComplexDouble(re, im))
        } else {
            self.complex(Float::Double(re).into(), Float::Double(im).into())
        }
    }

    /// Whether the dialect is sure to have `re + im i` just as it is.
    #[inline(always)]
    pub(super) fn keeps_complex_double(&self, re: f64, im: f64) -> bool {
        let dialect = self.dialect;
        dialect.has_negative_zero()
            && dialect.keeps_zero_imaginary_part()
            && dialect.has_complex_infinities()
            || (re * im).is_normal()
    }

    /// The number that stands for `z` in the dialect, which may lack `z` itself.
    pub(crate) fn adopt(&self, z: &Number) -> Number {
        super::certain(self.map_parts(z, |part| Ok(part.clone())))
    }

    /// Applies `change` to a real number, or to both parts of a complex one.
    pub(crate) fn map_parts(
        &self,
        z: &Number,
        change: impl Fn(&Real) -> Result<Real>,
    ) -> Result<Number> {
        if let Some(x) = z.as_real() {
            return Ok(self.settle(change(&x)?));
        }
        let (re, im) = z.parts();
        Ok(self.complex(change(&re)?, change(&im)?))
    }

    #[inline]
    fn narrow(&self, x: Real) -> Real {
        match &x {
            Real::Special(Special::NegZero) if !self.dialect.has_exact_negative_zero() => {
                Real::ZERO
            }
            Real::Special(special) if !self.dialect.has_exact_specials() => {
                Float::Double(special.to_f64()).into()
            }
            Real::Float(float) if !self.dialect.has_negative_zero() && float.is_zero() => {
                float.abs().into()
            }
            _ => x,
        }
    }
}
