//! The circular functions and their inverses.

use super::unary::{Cut, Function, Part, Rules};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::elementary::formulas::Complex;
use crate::elementary::limits;
use crate::error::Result;
use crate::{Context, Number, multiprecision};

impl Context {
    /// Pi, at the default precision.
    ///
    /// ```
    /// assert_eq!(numtower::Context::default().pi().to_string(), "3.141592653589793");
    /// ```
    pub fn pi(&self) -> Number {
        multiprecision::pi(self.precision()).into()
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
        self.unary::<Sin>(z)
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
        self.unary::<Cos>(z)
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
        self.unary::<Tan>(z)
    }

    /// The arcsine. For a real above 1 its imaginary part is negative, and below -1 it is positive.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.asin(&"2".parse()?)?.to_string(), "1.5707963267948966-1.3169578969248168i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn asin(&self, z: &Number) -> Result<Number> {
        self.unary::<Asin>(z)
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
        self.unary::<Acos>(z)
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
        self.unary::<Atan>(z)
    }
}

struct Sin;

impl Function for Sin {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Real),
        real_limit: f64::sin,
        complex_limit: limits::sin,
        long: Some(multiprecision::sin),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.sin_cos()?.0)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.sin()
    }
}

struct Cos;

impl Function for Cos {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Real),
        real_limit: f64::cos,
        complex_limit: limits::cos,
        long: Some(multiprecision::cos),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.sin_cos()?.1)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.cos()
    }
}

struct Tan;

impl Function for Tan {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Real),
        real_limit: f64::tan,
        complex_limit: limits::tan,
        long: Some(multiprecision::tan),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        let (sin, cos) = x.sin_cos()?;
        sin.div(&cos)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.tan()
    }
}

struct Asin;

impl Function for Asin {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::Outward(Part::Real),
        has_poles: false,
        angle: None,
        real_limit: f64::asin,
        complex_limit: limits::asin,
        long: Some(multiprecision::asin),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.asin_acos()?.0)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.asin()
    }
}

struct Acos;

impl Function for Acos {
    const RULES: Rules = Rules {
        exact_at: 1,
        cut: Cut::Outward(Part::Real),
        has_poles: false,
        angle: None,
        real_limit: f64::acos,
        complex_limit: limits::acos,
        long: Some(multiprecision::acos),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.asin_acos()?.1)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.acos()
    }
}

struct Atan;

impl Function for Atan {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::Outward(Part::Imaginary),
        has_poles: true,
        angle: None,
        real_limit: f64::atan,
        complex_limit: limits::atan,
        long: Some(multiprecision::atan),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        x.atan()
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.atan()
    }
}
