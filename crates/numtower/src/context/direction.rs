//! The sign and the conjugate: what depends on a number's direction in the plane.

use crate::error::Result;
use crate::integer::Integer;
use crate::number::Repr;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number};

impl Context {
    /// `z` with its imaginary part negated. A real number is its own conjugate.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.conjugate(&"3+4i".parse()?)?.to_string(), "3-4i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn conjugate(&self, z: &Number) -> Result<Number> {
        let (re, im) = z.parts();
        Ok(match *z.repr() {
            Repr::ComplexDouble(re, im) => self.complex_double(re, -im),
            _ if im.is_ordinary_zero() => self.settle(re.into_owned()),
            _ => self.complex(re.into_owned(), im.neg()),
        })
    }

    /// `z` over its magnitude: -1 or 1 for a real, in its exactness and precision, and a point on the unit circle
    /// for any other number. A zero or a real NaN is returned as it is.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) for a complex long whose exact value would pass the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.signum(&"-2.5".parse()?)?.to_string(), "-1.0");
    /// assert_eq!(context.signum(&"3-4i".parse()?)?.to_string(), "3/5-4/5i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn signum(&self, z: &Number) -> Result<Number> {
        let ((re, im), precision) = (z.parts(), self.inexactness(&[z]));
        if z.as_real().is_none() && z.is_nan() {
            let nan = Real::from_stand_in(f64::NAN, precision);
            return Ok(self.complex(nan.clone(), nan));
        }
        // Beside an infinite part, a finite one counts as zero.
        let vanishes = |part: &Real| part.is_zero() || z.is_infinite() && part.is_finite();
        if vanishes(&re) || vanishes(&im) {
            return self.map_parts(z, |part| {
                Ok(match part.stand_in() {
                    _ if part.is_zero() || part.is_nan() => part.clone(),
                    sign if vanishes(part) => {
                        Real::from_stand_in(0.0_f64.copysign(sign), precision)
                    }
                    sign => {
                        let unit = Real::from(Integer::Small(sign.signum() as i64));
                        precision.map_or(unit.clone(), |precision| unit.to_float(precision).into())
                    }
                })
            });
        }
        // Each part is the root of a rational, which `sqrt` rounds correctly or finds exactly.
        let square = |part: &Real| match part.is_finite() {
            true => self.exact_value(part).map(|value| &value * &value),
            false => Ok(Rational::ONE),
        };
        let norm = &square(&re)? + &square(&im)?;
        let roots = Self::UNLIMITED.with_precision(precision.unwrap_or(self.precision));
        let direction = self.map_parts(z, |part| {
            let root = roots.sqrt(&(&square(part)? / &norm).into())?.parts().0.into_owned();
            let root = precision.map_or(root.clone(), |precision| root.to_float(precision).into());
            Ok(if part.is_sign_negative() { root.neg() } else { root })
        });
        self.admit(direction?)
    }
}
