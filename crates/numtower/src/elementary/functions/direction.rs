//! The sign and the conjugate: what depends on a number's direction in the plane.

use crate::elementary::arithmetic::{Attempt, Formula, Scalar, ziv};
use crate::elementary::formulas::Complex;
use crate::error::Result;
use crate::integer::Integer;
use crate::number::Repr;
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
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if an exact result would pass the size limit.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.signum(&"-2.5".parse()?)?.to_string(), "-1.0");
    /// assert_eq!(context.signum(&"3-4i".parse()?)?.to_string(), "3/5-4/5i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn signum(&self, z: &Number) -> Result<Number> {
        match (z.as_i64(), z.as_f64()) {
            (Some(word), _) => return Ok(Number::from_i64(word.signum())),
            (_, Some(x)) if x.abs() > 0.0 => return Ok(Number::from_f64(x.signum())),
            _ => {}
        }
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
        if z.is_finite() && z.is_exact() {
            let length = Self::UNLIMITED.magnitude(z)?;
            if length.is_exact() {
                return self.admit(Self::UNLIMITED.div(z, &length)?);
            }
        }
        // Off the axes, a rational part has an odd factor in its denominator, and so is no tie.
        let [re, im] = [re, im].map(|part| match part.is_finite() {
            true => part.into_owned(),
            false => Integer::Small(part.stand_in().signum() as i64).into(),
        });
        let precision = precision.unwrap_or(self.precision());
        Ok(self.complex_floats(ziv::round(Direction, [&re, &im], precision)?))
    }
}

struct Direction;

impl Formula<2, 2> for Direction {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, y]: &[S; 2]) -> Attempt<[S; 2]> {
        Ok(Complex::new(x.clone(), y.clone()).over(&x.norm(y).sqrt()?)?.into_parts())
    }
}
