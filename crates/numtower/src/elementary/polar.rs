//! The polar form of a complex number.

use pxfm::{f_atan2, f_hypot};

use super::formula::Formula;
use super::pair::{Pair, angle_correction};
use super::point::Point;
use super::scalar::Scalar;
use super::{exact_root, is_final, is_regular, limits, quick, to_exact};
use crate::error::Result;
use crate::number::Repr;
use crate::real::Real;
use crate::{Context, Number, multiprecision};

impl Context {
    /// Builds `magnitude * e^(i angle)`. An exact zero angle leaves the magnitude as it is.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real, and
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the angle is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.make_polar(&"2".parse()?, &"0".parse()?)?.to_string(), "2");
    /// assert_eq!(context.make_polar(&"1".parse()?, &"1".parse()?)?.to_string(), "0.5403023058681398+0.8414709848078965i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn make_polar(&self, magnitude: &Number, angle: &Number) -> Result<Number> {
        if let (Some(radius), Some(theta)) = (magnitude.as_f64(), angle.as_f64())
            && let Some(z) = self.evaluate_doubles(&FromPolar, [radius, theta])
        {
            return Ok(z);
        }
        let (radius, theta) = (self.real(magnitude)?, self.real(angle)?);
        let exact = radius.is_exact() && theta.is_exact();
        if theta.is_exact() && theta.is_zero() || exact && radius.is_zero() && theta.is_finite() {
            return Ok(self.settle(radius.into_owned()));
        }
        self.check_angle(&theta)?;
        let precision = self.result_precision(&[magnitude, angle]);
        if radius.is_finite() && theta.is_finite() {
            return self.evaluate(&FromPolar, [&radius, &theta], precision);
        }
        let limit = limits::from_polar(radius.stand_in(), limits::angle_stand_in(&theta)?);
        Ok(self.complex_limit(limit, exact, precision))
    }

    /// The distance from zero. It is exact where it can be, and otherwise correctly rounded.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.magnitude(&"3+4i".parse()?)?.to_string(), "5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn magnitude(&self, z: &Number) -> Result<Number> {
        match *z.repr() {
            Repr::ComplexDouble(re, im) => Ok(Number::from_f64(f_hypot(re, im))),
            _ => self.magnitude_of_any_number(z),
        }
    }

    #[inline(never)]
    fn magnitude_of_any_number(&self, z: &Number) -> Result<Number> {
        let (re, im) = z.parts();
        let precision = self.result_precision(&[z]);
        if im.is_zero() {
            return Ok(self.settle(re.abs()));
        }
        if !z.is_finite() {
            let limit = limits::infinity_or_nan(re.stand_in(), im.stand_in());
            return Ok(self.real_limit(limit, z.is_exact(), precision));
        }
        if let (Some(x), Some(y)) = (re.as_rational(), im.as_rational()) {
            return self.admit(self.sqrt(&exact_root::norm(x, y).into())?);
        }
        let length = quick::evaluate([&re, &im], precision, |[x, y]| f_hypot(x, y), |_| None)
            .map_or_else(|| multiprecision::hypot(&to_exact(&re), &to_exact(&im), precision), Ok)?;
        Ok(length.into())
    }

    /// The angle from the positive real axis, from -pi to pi.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.angle(&"5".parse()?)?.to_string(), "0");
    /// assert_eq!(context.angle(&"+i".parse()?)?.to_string(), "1.5707963267948966");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn angle(&self, z: &Number) -> Result<Number> {
        if let Repr::ComplexDouble(re, im) = *z.repr()
            && let Some(angle) = angle_of_doubles(im, re)
        {
            return Ok(angle);
        }
        let (re, im) = z.parts();
        self.angle_of_point(&im, &re)
    }

    /// The angle of the point (`x`, `y`): Scheme's `(atan y x)`.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.atan2(&"1".parse()?, &"-1".parse()?)?.to_string(), "2.356194490192345");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn atan2(&self, y: &Number, x: &Number) -> Result<Number> {
        match y.as_f64().zip(x.as_f64()).and_then(|(y, x)| angle_of_doubles(y, x)) {
            Some(angle) => Ok(angle),
            None => self.atan2_of_any_numbers(y, x),
        }
    }

    #[inline(never)]
    fn atan2_of_any_numbers(&self, y: &Number, x: &Number) -> Result<Number> {
        match self.ordinary_pairs(y, x).and_then(angle_of_pairs) {
            Some(angle) => Ok(Number::from_f64(angle)),
            None => self.angle_of_point(&*self.real(y)?, &*self.real(x)?),
        }
    }

    fn angle_of_point(&self, y: &Real, x: &Real) -> Result<Number> {
        let precision = y.precision().max(x.precision()).unwrap_or(self.precision());
        if !is_regular(y) || !is_regular(x) {
            let limit = f_atan2(y.stand_in(), x.stand_in());
            return Ok(self.real_limit(limit, y.is_exact() && x.is_exact(), precision));
        }

        let angle = quick::evaluate([y, x], precision, |[y, x]| f_atan2(y, x), angle_of_pairs)
            .map_or_else(|| multiprecision::atan2(&to_exact(y), &to_exact(x), precision), Ok)?;
        Ok(self.settle(angle.into()))
    }
}

/// `None` where the dialect has a say in the sign, or the context in the precision.
#[inline]
fn angle_of_doubles(y: f64, x: f64) -> Option<Number> {
    let angle = f_atan2(y, x);
    (is_final(angle) && y.is_finite()).then(|| Number::from_f64(angle))
}

#[inline]
fn angle_of_pairs([y, x]: [Pair; 2]) -> Option<f64> {
    quick::corrected(f_atan2(y.hi, x.hi), angle_correction(y, x))
}

struct FromPolar;

impl Formula<2> for FromPolar {
    fn apply<S: Scalar>(&self, [magnitude, angle]: [S; 2]) -> Result<Point<S>> {
        Point::from_polar(&magnitude, &angle)
    }

    fn is_well_conditioned(&self, [_, angle]: [Pair; 2]) -> bool {
        angle.is_safe_angle()
    }
}
