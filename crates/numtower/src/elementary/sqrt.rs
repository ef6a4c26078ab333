//! The principal square root.

use super::formula::Formula;
use super::pair::Pair;
use super::point::Point;
use super::scalar::Scalar;
use super::{exact_root, limits, quick};
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::number::Repr;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision, multiprecision};

impl Context {
    /// The principal square root. It is exact where it can be; that of a real is otherwise correctly rounded.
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

    #[inline(never)]
    fn sqrt_of_any_number(&self, z: &Number) -> Result<Number> {
        if let Some(x) = z.as_rational().filter(|x| !x.is_negative()) {
            return sqrt_of_rational(x, self.precision());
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
            Real::Rational(x) => sqrt_of_rational(x, self.precision())?.parts().0.into_owned(),
            Real::Special(_) => x.clone(),
            Real::Float(float) => float.sqrt().into(),
        })
    }

    fn sqrt_of_complex(&self, z: &Number) -> Result<Number> {
        if let Repr::ComplexDouble(re, im) = *z.repr()
            && let Some(root) = self.evaluate_doubles(&Sqrt, [re, im])
        {
            return Ok(root);
        }
        let (re, im) = z.parts();
        let precision = self.result_precision(&[z]);
        if !z.is_finite() {
            let limit = limits::sqrt(re.stand_in(), im.stand_in());
            return Ok(self.complex_limit(limit, z.is_exact(), precision));
        }
        if let (Some(x), Some(y)) = (re.as_rational(), im.as_rational())
            && let Some((root_re, root_im)) = exact_root::complex_sqrt(x, y)
        {
            // On the real axis, `-0/1` picks the lower side as `-0.0` would.
            let root_im = Real::from(root_im);
            let root_im = if y.is_zero() { root_im.neg() } else { root_im };
            return self.admit(self.complex(root_re.into(), root_im));
        }
        self.evaluate(&Sqrt, [&re, &im], precision)
    }
}

#[inline]
fn sqrt_of_rational(x: &Rational, precision: Precision) -> Result<Number> {
    if let Some(root) = exact_root::rational_root(x, 2) {
        return Ok(root.into());
    }
    let in_hardware = || {
        let pair = Pair::from_rational(x).filter(|_| !precision.is_long())?;
        if pair.is_double() {
            return quick::narrow(pair.hi.sqrt(), precision);
        }
        let root = pair.sqrt();
        quick::narrow(root.round_within(root.hi * two_to(-100))?, precision)
    };
    let in_software = || multiprecision::sqrt(&x.into(), precision);
    Ok(in_hardware().map_or_else(in_software, Ok)?.into())
}

struct Sqrt;

impl Formula<2> for Sqrt {
    fn apply<S: Scalar>(&self, [re, im]: [S; 2]) -> Result<Point<S>> {
        Ok(Point::new(re, im).sqrt())
    }
}
