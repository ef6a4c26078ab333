//! The gamma function and the error function, of real arguments.

use super::final_double;
use crate::elementary::arithmetic::{Argument, Special, ziv};
use crate::elementary::{is_regular, to_exact};
use crate::error::Result;
use crate::float::Float;
use crate::real::Real;
use crate::{Context, Number, multiprecision};

impl Context {
    /// The gamma function. Of an exact positive integer `n` it is exactly the factorial of `n - 1`. It is
    /// infinite at zero, and a NaN at a negative integer.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real. [`TooLarge`](crate::ErrorKind::TooLarge)
    /// for a factorial past the size limit, or a precision of more than 30,000 digits.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.gamma(&"5".parse()?)?.to_string(), "24");
    /// assert_eq!(context.gamma(&"1/2".parse()?)?.to_string(), "1.772453850905516");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn gamma(&self, x: &Number) -> Result<Number> {
        self.special(Special::Gamma, x)
    }

    /// The natural logarithm of the gamma function's absolute value. It is infinite at zero and the negative integers.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real. [`TooLarge`](crate::ErrorKind::TooLarge)
    /// for a precision of more than 30,000 digits.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log_gamma(&"1001".parse()?)?.to_string(), "5912.128178488163");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn log_gamma(&self, x: &Number) -> Result<Number> {
        self.special(Special::LogGamma, x)
    }

    /// The error function.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.erf(&"1".parse()?)?.to_string(), "0.8427007929497149");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn erf(&self, x: &Number) -> Result<Number> {
        self.special(Special::Erf, x)
    }

    /// `1 - erf x`, accurate also where that is tiny.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless the operand is real.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.erfc(&"10".parse()?)?.to_string(), "2.088487583762545e-45");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn erfc(&self, x: &Number) -> Result<Number> {
        self.special(Special::Erfc, x)
    }

    #[inline(always)]
    fn special(&self, function: Special, x: &Number) -> Result<Number> {
        if let Some(double) = x.as_f64().filter(|x| x.is_finite())
            && let Some(value) = function.in_hardware(double)
            && let Some(value) = final_double(value)
        {
            return Ok(value);
        }
        self.special_of_any_number(function, x)
    }

    #[inline(never)]
    fn special_of_any_number(&self, function: Special, number: &Number) -> Result<Number> {
        let (x, precision) = (self.real(number)?, self.result_precision(&[number]));
        match (function, number.as_integer()) {
            (Special::Gamma, Some(n)) if n.sign().is_gt() => return self.factorial(&(number - 1)),
            (Special::LogGamma, Some(n)) if matches!(n.to_i64(), Some(1 | 2)) => {
                return Ok(Number::ZERO);
            }
            _ => {}
        }
        if let Some(limit) = limit(function, &x) {
            // As with the logarithm, only the exact specials have exact infinities for values.
            let is_exact = x.is_exact() && (limit.is_finite() || !x.is_finite());
            return Ok(match limit {
                2.0 if is_exact => Number::from_i64(2),
                2.0 => Float::from_f64(2.0, precision).into(),
                _ => self.real_limit(limit, is_exact, precision),
            });
        }
        let in_software = match function {
            Special::Gamma => multiprecision::gamma,
            Special::LogGamma => multiprecision::log_gamma,
            Special::Erf => multiprecision::erf,
            Special::Erfc => multiprecision::erfc,
        };
        let value = Argument::from_real(&x)
            .filter(|_| !precision.is_long())
            .and_then(|x| ziv::narrowed([function.in_hardware(x)?], precision))
            .map_or_else(|| in_software(&to_exact(&x), precision), |[value]| Ok(value))?;
        Ok(self.settle(value.into()))
    }
}

/// The value that C gives a zero, an infinity, a NaN or a pole.
fn limit(function: Special, x: &Real) -> Option<f64> {
    let stand_in = x.stand_in();
    let is_pole = stand_in < 0.0 && (x.is_integer() || !x.is_finite());
    match function {
        Special::Gamma if is_pole => Some(f64::NAN),
        Special::LogGamma if is_pole => Some(f64::INFINITY),
        _ if is_regular(x) => None,
        Special::Gamma if stand_in == 0.0 => Some(stand_in.recip()),
        Special::LogGamma if stand_in == 0.0 => Some(f64::INFINITY),
        Special::Gamma | Special::LogGamma => Some(stand_in),
        Special::Erf => Some(stand_in.clamp(-1.0, 1.0)),
        Special::Erfc => Some(1.0 - stand_in.clamp(-1.0, 1.0)),
    }
}
