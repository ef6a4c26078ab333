//! The principal square root, and the real cube root.

use super::{double_parts, final_double, is_short, round_real};
use crate::elementary::arithmetic::{Attempt, Formula, Scalar, ziv};
use crate::elementary::exact::root;
use crate::elementary::formulas::Complex;
use crate::elementary::{is_regular, limits, to_exact};
use crate::error::Result;
use crate::float::Float;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision, multiprecision};

impl Context {
    /// The principal square root. It is exact where it can be.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.sqrt(&"-3+4i".parse()?)?.to_string(), "1+2i");
    /// assert_eq!(context.sqrt(&"2".parse()?)?.to_string(), "1.4142135623730951");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn sqrt(&self, z: &Number) -> Result<Number> {
        match z.as_f64() {
            Some(x) if x.is_sign_positive() => Ok(Number::from_f64(x.sqrt())),
            _ => self.sqrt_of_any_number(z),
        }
    }

    /// The real cube root. It is exact where it can be.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the argument is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.cbrt(&"-27/8".parse()?)?.to_string(), "-3/2");
    /// assert_eq!(context.cbrt(&"2".parse()?)?.to_string(), "1.2599210498948732");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn cbrt(&self, x: &Number) -> Result<Number> {
        match x.as_f64().and_then(|x| ziv::of_doubles(CubeRoot, [x])).and_then(final_double) {
            Some(root) => Ok(root),
            None => self.cbrt_of_any_number(x),
        }
    }

    #[inline(never)]
    fn cbrt_of_any_number(&self, number: &Number) -> Result<Number> {
        let (x, precision) = (self.real(number)?, self.result_precision(&[number]));
        if !is_regular(&x) {
            return Ok(self.settle(x.into_owned()));
        }
        if let Some(size) = x.abs().as_rational().and_then(|size| root::rational_root(size, 3)) {
            return Ok(if x.is_sign_negative() { -&size } else { size }.into());
        }
        let root = round_real(CubeRoot, [&x], precision, || {
            multiprecision::cbrt(&to_exact(&x), precision)
        })?;
        Ok(self.settle(root.into()))
    }

    #[inline(never)]
    fn sqrt_of_any_number(&self, z: &Number) -> Result<Number> {
        if let Some(x) = z.as_rational().filter(|x| !x.is_negative()) {
            return self.sqrt_of_rational(x, z);
        }
        if let Some(x @ f64::MIN..0.0) = z.as_f64() {
            return Ok(self.complex_double(0.0, (-x).sqrt()));
        }
        if let Some(root) = double_parts(z).and_then(|parts| self.of_double_parts(Sqrt, parts)) {
            return Ok(root);
        }
        // An exact root of a Gaussian integer has whole parts.
        if let Some(parts) = self.gaussian_parts(z)
            && let Some([re, im]) = ziv::of_arguments(&Sqrt, parts.map(Into::into))
            && re != re as i64 as f64
        {
            return Ok(self.complex_double(re, im));
        }
        if let Some(root) = Self::sqrt_of_longs(z) {
            return Ok(root);
        }
        let Some(x) = z.as_real() else {
            return self.sqrt_of_complex(z);
        };
        match x.stand_in() {
            f64::NEG_INFINITY if !x.is_exact() && !self.dialect().follows_c_at_infinity() => {
                Ok(Float::NAN.into())
            }
            ..0.0 => Ok(self.complex(Real::ZERO, self.sqrt_of_non_negative(&x.neg())?)),
            _ => Ok(self.settle(self.sqrt_of_non_negative(&x)?)),
        }
    }

    fn sqrt_of_non_negative(&self, x: &Real) -> Result<Real> {
        Ok(match x {
            Real::Rational(rational) => {
                self.sqrt_of_rational(rational, &x.clone().into())?.parts().0.into_owned()
            }
            Real::Special(_) => x.clone(),
            Real::Float(float) => float.sqrt().into(),
        })
    }

    fn sqrt_of_complex(&self, z: &Number) -> Result<Number> {
        let (re, im) = z.parts();
        let precision = self.result_precision(&[z]);
        if !z.is_finite() {
            let limit = limits::sqrt(re.stand_in(), im.stand_in());
            return Ok(self.complex_limit(limit, z.is_exact(), precision));
        }
        if let (Some(x), Some(y)) = (re.as_rational(), im.as_rational())
            && let Some((root_re, root_im)) = root::complex_sqrt(x, y)
        {
            // On the real axis, `-0/1` picks the lower side as `-0.0` would.
            let root_im = Real::from(root_im);
            let root_im = if y.is_zero() { root_im.neg() } else { root_im };
            return self.admit(self.complex(root_re.into(), root_im));
        }
        // With one rational part the root would have two, and a float is too short to be the square of a tie.
        Ok(self.complex_floats(ziv::round(Sqrt, [&re, &im], precision)?))
    }

    /// `number` is `x`, which is not negative.
    #[inline]
    fn sqrt_of_rational(&self, x: &Rational, number: &Number) -> Result<Number> {
        if let Some(root) = root::rational_root(x, 2) {
            return Ok(root.into());
        }
        let root = match number.as_i64() {
            Some(word) if is_short(word) && self.precision() == Precision::DOUBLE => {
                Some((word as f64).sqrt())
            }
            _ => self.of_ordinary_reals(Sqrt, [number]),
        };
        match root {
            Some(root) => Ok(Number::from_f64(root)),
            None => Ok(multiprecision::sqrt(&x.into(), self.precision())?.into()),
        }
    }
}

struct Sqrt;

impl Formula<1, 1> for Sqrt {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x]: &[S; 1]) -> Attempt<[S; 1]> {
        Ok([x.sqrt()?])
    }
}

impl Formula<2, 2> for Sqrt {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [re, im]: &[S; 2]) -> Attempt<[S; 2]> {
        Ok(Complex::new(re.clone(), im.clone()).sqrt()?.into_parts())
    }
}

struct CubeRoot;

impl Formula<1, 1> for CubeRoot {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x]: &[S; 1]) -> Attempt<[S; 1]> {
        let size = x.abs().log()?.div(&S::constant(3.0))?.exp()?;
        Ok([size.negate_if(x.is_negative()?)])
    }
}
