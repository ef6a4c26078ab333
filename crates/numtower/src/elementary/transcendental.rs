//! The transcendental functions of one argument.

use std::f64::consts::PI;

use super::function::Function;
use super::pair::Pair;
use super::{exceeds_one, is_final, is_regular, limits, quick, signed_zero};
use crate::error::Result;
use crate::float::Float;
use crate::number::Repr;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision};

impl Context {
    /// The exponential, `e^z`.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the imaginary part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.exp(&"1".parse()?)?.to_string(), "2.718281828459045");
    /// assert_eq!(context.exp(&"-1/0".parse()?)?.to_string(), "0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn exp(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Exp, z)
    }

    /// The natural logarithm, with an imaginary part from -pi to pi. An exact argument is taken at its
    /// exact value, as in every function here.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log(&"#e1e400".parse()?)?.to_string(), "921.0340371976183");
    /// assert_eq!(context.log(&"-1".parse()?)?.to_string(), "0.0+3.141592653589793i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Log, z)
    }

    /// The sine of an angle in radians.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the real part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.sin(&"355/113".parse()?)?.to_string(), "-2.6676418906241917e-7");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn sin(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Sin, z)
    }

    /// The cosine of an angle in radians.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the real part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.cos(&"0".parse()?)?.to_string(), "1");
    /// assert_eq!(context.cos(&"1".parse()?)?.to_string(), "0.5403023058681398");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn cos(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Cos, z)
    }

    /// The tangent of an angle in radians.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the real part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.tan(&"1".parse()?)?.to_string(), "1.5574077246549023");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn tan(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Tan, z)
    }

    /// The arcsine. For a real above 1 its imaginary part is negative, and below -1 it is positive.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.asin(&"2".parse()?)?.to_string(), "1.5707963267948966-1.3169578969248166i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn asin(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Asin, z)
    }

    /// The arccosine, `pi/2 - asin z`.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.acos(&"-1".parse()?)?.to_string(), "3.141592653589793");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn acos(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Acos, z)
    }

    /// The arctangent. [`atan2`](Self::atan2) is the form with two arguments.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.atan(&"1/0".parse()?)?.to_string(), "1.5707963267948966");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn atan(&self, z: &Number) -> Result<Number> {
        self.transcendental(Function::Atan, z)
    }

    #[inline(always)]
    fn transcendental(&self, function: Function, z: &Number) -> Result<Number> {
        if let Some(x) = z.as_f64() {
            let value = function.on_double(x);
            if is_final(value) && x.is_finite() {
                return Ok(Number::from_f64(value));
            }
        }
        self.of_any_number(function, z)
    }

    #[inline(never)]
    fn of_any_number(&self, function: Function, z: &Number) -> Result<Number> {
        if self.precision() == Precision::DOUBLE
            && let Some(value) = z.as_rational().and_then(|x| of_rational(function, x))
        {
            return Ok(Number::from_f64(value));
        }
        if let Repr::ComplexDouble(re, im) = *z.repr()
            && (function != Function::Atan || re != 0.0)
            && let Some(value) = self.evaluate_doubles(&function, [re, im])
        {
            return Ok(value);
        }
        if z.is_exact() && *z == function.exact_point() {
            return self.exact_twin(&self.approximate(function, z, Precision::DOUBLE)?);
        }
        self.approximate(function, z, self.result_precision(&[z]))
    }

    fn approximate(&self, function: Function, z: &Number, precision: Precision) -> Result<Number> {
        let exact_limit = z.is_exact() && !z.is_finite();
        let (re, im) = z.parts();
        match function {
            Function::Sin | Function::Cos | Function::Tan => self.check_angle(&re)?,
            Function::Exp => self.check_angle(&im)?,
            _ => {}
        }
        let complex = |re: &Real, im: &Real| {
            if re.is_finite() && im.is_finite() && !function.has_pole_at(re, im) {
                self.evaluate(&function, [re, im], precision)
            } else {
                Ok(self.complex_limit(function.limit(re, im)?, exact_limit, precision))
            }
        };
        if !im.is_ordinary_zero() {
            // A zero with no sign takes the side of the cut that SRFI 70's formula gives.
            let unsigned_zero =
                re.is_ordinary_zero() || re.is_zero() && !self.dialect().has_negative_zero();
            let on_cut = function == Function::Atan && unsigned_zero && exceeds_one(&im);
            return complex(
                &if on_cut { signed_zero(im.is_sign_negative()) } else { re.into_owned() },
                &im,
            );
        }
        if function == Function::Log && re.stand_in() == -1.0 {
            // The real function gives a correctly rounded real part.
            let size = of_regular_real(function, &re.neg(), precision)?;
            Ok(self.complex(size.into(), limits::realize(PI, false, precision)))
        } else if self.leaves_real_line(function, &re) {
            // By SRFI 70's formulas, the cut past 1 belongs to the lower half plane.
            complex(&re, &signed_zero(!re.is_sign_negative()))
        } else if is_regular(&re) {
            Ok(self.settle(of_regular_real(function, &re, precision)?.into()))
        } else {
            Ok(self.real_limit(function.on_double(re.stand_in()), exact_limit, precision))
        }
    }

    /// Whether the value at the real `x` is a complex number.
    fn leaves_real_line(&self, function: Function, x: &Real) -> bool {
        let follows_c = self.dialect().follows_c_at_infinity();
        match x.stand_in() {
            // R7RS puts -0.0 on the logarithm's cut.
            0.0 => function == Function::Log && follows_c && x.is_sign_negative(),
            f64::NEG_INFINITY if function == Function::Log => follows_c || x.is_exact(),
            f64::INFINITY | f64::NEG_INFINITY => follows_c && function.is_on_cut(x),
            _ => function.is_on_cut(x),
        }
    }
}

/// The usual case of an exact argument: a double result, found in hardware.
#[inline]
fn of_rational(function: Function, x: &Rational) -> Option<f64> {
    match Pair::from_rational(x) {
        Some(pair) if !pair.is_double() => function.on_pair(pair),
        Some(pair) => {
            Some(function.on_double(pair.hi)).filter(|value| value.is_normal() && pair.hi != 0.0)
        }
        None if function == Function::Log && !x.is_negative() => {
            let (significand, twos) = Pair::significand(x);
            Some(significand.precise_log(twos).hi)
        }
        None => None,
    }
}

fn of_regular_real(function: Function, x: &Real, precision: Precision) -> Result<Float> {
    quick::evaluate([x], precision, |[x]| function.on_double(x), |[x]| function.on_pair(x))
        .map_or_else(|| function.on_any_real(x, precision), Ok)
}
