//! The exponential and the natural logarithm.

use super::unary::{Cut, Function, Part, Rules};
use crate::elementary::arithmetic::{Argument, Attempt, Formula, Scalar, ziv};
use crate::elementary::formulas::Complex;
use crate::elementary::limits;
use crate::error::Result;
use crate::rational::Rational;
use crate::{Context, Number, multiprecision};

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
        self.unary::<Exp>(z)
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
        self.unary::<Log>(z)
    }

    /// `e^x - 1`, which keeps the digits that subtracting from [`exp`](Self::exp) would lose near zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the argument is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.expm1(&"1e-10".parse()?)?.to_string(), "1.00000000005e-10");
    /// assert_eq!(context.expm1(&"-1/0".parse()?)?.to_string(), "-1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn expm1(&self, x: &Number) -> Result<Number> {
        self.unary_of_real::<Expm1>(x)
    }

    /// `log(1 + x)`, which keeps the digits that adding 1 would lose near zero. Below -1 it is complex.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the argument is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log1p(&"1e-10".parse()?)?.to_string(), "9.999999999500001e-11");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log1p(&self, x: &Number) -> Result<Number> {
        self.unary_of_real::<Log1p>(x)
    }
}

struct Exp;

impl Function for Exp {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: Some(Part::Imaginary),
        real_limit: f64::exp,
        complex_limit: limits::exp,
        long: Some(multiprecision::exp),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        x.final_exp()
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.final_exp()
    }
}

struct Log;

impl Function for Log {
    const RULES: Rules = Rules {
        exact_at: 1,
        cut: Cut::Below(0),
        has_poles: true,
        angle: None,
        real_limit: f64::ln,
        complex_limit: limits::log,
        long: Some(multiprecision::log),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        x.final_log()
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        z.log()
    }

    fn of_far_rational(x: &Rational) -> Option<f64> {
        let (significand, twos) = Argument::significand(x)?;
        ziv::of_arguments(&ScaledLog, [significand, (twos as f64).into()]).map(|[value]| value)
    }
}

/// The logarithm of `significand * 2^twos`.
struct ScaledLog;

impl Formula<2, 1> for ScaledLog {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [significand, twos]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([significand.scaled_log(twos)?])
    }
}

struct Expm1;

impl Function for Expm1 {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::None,
        has_poles: false,
        angle: None,
        real_limit: f64::exp_m1,
        complex_limit: limits::exp,
        long: None,
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        x.expm1()
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        let Complex { re, im } = Complex::from_polar(&z.re.exp()?, &z.im)?;
        Ok(Complex::new(re.plus(-1.0), im))
    }
}

struct Log1p;

impl Function for Log1p {
    const RULES: Rules = Rules {
        exact_at: 0,
        cut: Cut::Below(-1),
        has_poles: true,
        angle: None,
        real_limit: f64::ln_1p,
        complex_limit: limits::log,
        long: Some(multiprecision::log1p),
    };

    #[inline(always)]
    fn real<S: Scalar>(x: &S) -> Attempt<S> {
        x.log1p()
    }

    #[inline(always)]
    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>> {
        Complex::new(z.re.plus(1.0), z.im).log()
    }
}
