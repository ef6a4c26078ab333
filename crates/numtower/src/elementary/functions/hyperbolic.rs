//! The hyperbolic functions and their inverses.

use super::unary::{Cut, Function, Part, Rules};
use crate::elementary::arithmetic::{Attempt, Scalar};
use crate::elementary::formulas::Complex;
use crate::elementary::limits;
use crate::error::Result;
use crate::{Context, Number, multiprecision};

impl Context {
    /// The hyperbolic sine.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the imaginary part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.sinh(&"1".parse()?)?.to_string(), "1.1752011936438014");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn sinh(&self, z: &Number) -> Result<Number> {
        self.unary::<Sinh>(z)
    }

    /// The hyperbolic cosine.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the imaginary part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.cosh(&"0".parse()?)?.to_string(), "1");
    /// assert_eq!(context.cosh(&"1".parse()?)?.to_string(), "1.5430806348152437");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn cosh(&self, z: &Number) -> Result<Number> {
        self.unary::<Cosh>(z)
    }

    /// The hyperbolic tangent.
    ///
    /// # Errors
    ///
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if the imaginary part is too large to reduce modulo pi.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.tanh(&"1".parse()?)?.to_string(), "0.7615941559557649");
    /// assert_eq!(context.tanh(&"1/0".parse()?)?.to_string(), "1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn tanh(&self, z: &Number) -> Result<Number> {
        self.unary::<Tanh>(z)
    }

    /// The inverse hyperbolic sine. Its cuts run outward from `+i` and `-i`.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.asinh(&"1".parse()?)?.to_string(), "0.881373587019543");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn asinh(&self, z: &Number) -> Result<Number> {
        self.unary::<Asinh>(z)
    }

    /// The inverse hyperbolic cosine. For a real below 1 its imaginary part is positive.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.acosh(&"2".parse()?)?.to_string(), "1.3169578969248168");
    /// assert_eq!(context.acosh(&"0".parse()?)?.to_string(), "0.0+1.5707963267948966i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn acosh(&self, z: &Number) -> Result<Number> {
        self.unary::<Acosh>(z)
    }

    /// The inverse hyperbolic tangent. For a real above 1 its imaginary part is negative, and below -1 it
    /// is positive.
    ///
    /// # Errors
    ///
    /// None at present.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.atanh(&"1/2".parse()?)?.to_string(), "0.5493061443340549");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn atanh(&self, z: &Number) -> Result<Number> {
        self.unary::<Atanh>(z)
    }
}

struct Sinh;

impl Function for Sinh {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Imaginary),
        real_limit: f64::sinh,
        complex_limit: |x, y| limits::swapped(limits::sin, x, y),
        long: Some(multiprecision::sinh),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.sinh_cosh()?.0)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        Ok(z.swap().sin()?.swap())
    }
}

struct Cosh;

impl Function for Cosh {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Imaginary),
        real_limit: f64::cosh,
        complex_limit: |x, y| limits::cos(y, -x),
        long: None,
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        Ok(x.sinh_cosh()?.1)
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.swap().conjugate().cos()
    }
}

struct Tanh;

impl Function for Tanh {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Imaginary),
        real_limit: f64::tanh,
        complex_limit: |x, y| limits::swapped(limits::tan, x, y),
        long: None,
    };

    /// With `m = e^(-2|x|) - 1`, the size is `-m / (m + 2)`.
    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        let excess = x.abs().scale(1).neg().expm1()?;
        Ok(excess.div(&excess.plus(2.0))?.negate_if(!x.is_negative()?))
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        Ok(z.swap().tan()?.swap())
    }
}

struct Asinh;

impl Function for Asinh {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::Outward(Part::Imaginary),
        has_poles: false,
        angle: None,
        real_limit: f64::asinh,
        complex_limit: |x, y| limits::swapped(limits::asin, x, y),
        long: Some(multiprecision::asinh),
    };

    /// `log(|x| + sqrt(x^2 + 1))`; near zero, the 1 is taken out of the root first.
    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        let size = x.abs();
        let root = x.norm(&S::constant(1.0)).sqrt()?;
        let value = match size.rough_exponent() {
            ..-16 => size.add(&x.square().div(&root.plus(1.0))?).log1p()?,
            _ => size.add_alike(&root).final_log()?,
        };
        Ok(value.negate_if(x.is_negative()?))
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        Ok(z.swap().asin()?.swap())
    }
}

struct Acosh;

impl Function for Acosh {
    const RULES: Rules = Rules {
        exact_at: 1,
        cut: Cut::Below(1),
        has_poles: false,
        angle: None,
        real_limit: f64::acosh,
        complex_limit: limits::acosh,
        long: None,
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        let radicand = x.square().plus(-1.0);
        match radicand.rough_exponent() {
            -7.. if !x.is_negative()? => x.add_alike(&radicand.sqrt()?).final_log(),
            _ => x.plus(-1.0).acosh_of_one_plus(),
        }
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        let is_below = z.im.is_negative()?;
        let Complex { re: angle, im: size } = z.acos()?;
        Ok(Complex::new(size.abs(), angle.negate_if(is_below)))
    }
}

struct Atanh;

impl Function for Atanh {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::Outward(Part::Real),
        has_poles: true,
        angle: None,
        real_limit: f64::atanh,
        complex_limit: |x, y| limits::swapped(limits::atan, x, y),
        long: None,
    };

    /// Half of `log((1 + |x|) / (1 - |x|))`; near zero, the 1 is taken out of the quotient first.
    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        let size = x.abs();
        let gap = size.neg().plus(1.0);
        let twice = match size.rough_exponent() {
            ..-16 => size.scale(1).div(&gap)?.log1p()?,
            _ => size.plus(1.0).div(&gap)?.final_log()?,
        };
        Ok(twice.scale(-1).negate_if(x.is_negative()?))
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        Ok(z.swap().atan()?.swap())
    }
}
