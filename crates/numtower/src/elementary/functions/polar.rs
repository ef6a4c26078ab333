//! The polar form of a complex number.

use super::{double_parts, final_double, round_real};
use crate::elementary::arithmetic::{Attempt, Formula, Scalar, ziv};
use crate::elementary::exact::root;
use crate::elementary::formulas::Complex;
use crate::elementary::{is_regular, limits, to_exact};
use crate::error::Result;
use crate::float::two_to;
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
        if let Some(doubles) = self.plain_doubles([magnitude, angle])
            && let Some(z) = self.of_double_parts(FromPolar, doubles)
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
            return Ok(self.complex_floats(ziv::round(FromPolar, [&radius, &theta], precision)?));
        }
        let limit = limits::from_polar(radius.stand_in(), limits::angle_stand_in(&theta)?);
        Ok(self.complex_limit(limit, exact, precision))
    }

    /// The distance from zero. It is exact where it can be.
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
        match double_parts(z).and_then(|parts| ziv::of_doubles(Magnitude, parts)) {
            Some(length) => Ok(Number::from_f64(length)),
            None => self.magnitude_of_any_number(z),
        }
    }

    #[inline(never)]
    fn magnitude_of_any_number(&self, z: &Number) -> Result<Number> {
        // An exact magnitude of a Gaussian integer is whole.
        if let Some(length) =
            self.gaussian_parts(z).and_then(|parts| ziv::of_doubles(Magnitude, parts))
            && length != length as i64 as f64
        {
            return Ok(Number::from_f64(length));
        }
        if let Some(length) = double_parts(z).and_then(magnitude_of_far_doubles) {
            return Ok(Number::from_f64(length));
        }
        if let Some(length) = Self::magnitude_of_longs(z) {
            return Ok(length);
        }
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
            return self.admit(self.sqrt(&root::norm(x, y).into())?);
        }
        let length = round_real(Magnitude, [&re, &im], precision, || {
            multiprecision::hypot(&to_exact(&re), &to_exact(&im), precision)
        })?;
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
        if let Some([re, im]) = double_parts(z).or_else(|| self.gaussian_parts(z))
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
        match self.of_ordinary_reals(Angle, [y, x]) {
            Some(angle) => Ok(Number::from_f64(angle)),
            None => self.angle_of_point(&*self.real(y)?, &*self.real(x)?),
        }
    }

    fn angle_of_point(&self, y: &Real, x: &Real) -> Result<Number> {
        let precision = y.precision().max(x.precision()).unwrap_or(self.precision());
        if !is_regular(y) || !is_regular(x) {
            let is_upright = x.is_ordinary_zero() && !y.is_exact() && y.is_zero();
            let limit = match is_upright && self.dialect().inexact_zero_leaves_the_axis() {
                true => std::f64::consts::FRAC_PI_2.copysign(y.stand_in()),
                false => y.stand_in().atan2(x.stand_in()),
            };
            return Ok(self.real_limit(limit, y.is_exact() && x.is_exact(), precision));
        }

        let angle = round_real(Angle, [y, x], precision, || {
            multiprecision::atan2(&to_exact(y), &to_exact(x), precision)
        })?;
        Ok(self.settle(angle.into()))
    }
}

/// For parts whose squares overflow or underflow. A part that the scaling rounds is too small to count.
fn magnitude_of_far_doubles([x, y]: [f64; 2]) -> Option<f64> {
    let scale = match x.abs().max(y.abs()) {
        ..1e-100 => two_to(600),
        1e100.. => two_to(-600),
        _ => return None,
    };
    let length = ziv::of_doubles(Magnitude, [x * scale, y * scale])? / scale;
    (length > f64::MIN_POSITIVE).then_some(length)
}

#[inline(always)]
fn angle_of_doubles(y: f64, x: f64) -> Option<Number> {
    final_double(ziv::of_doubles(Angle, [y, x])?)
}

struct Angle;

impl Formula<2, 1> for Angle {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [y, x]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([y.atan2(x)?])
    }
}

struct Magnitude;

impl Formula<2, 1> for Magnitude {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x, y]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([x.norm(y).sqrt()?])
    }
}

struct FromPolar;

impl Formula<2, 2> for FromPolar {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [magnitude, angle]: &[S; 2]) -> Attempt<[S; 2]> {
        Ok(Complex::from_polar(magnitude, angle)?.into_parts())
    }
}
