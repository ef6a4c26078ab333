//! Factorials and binomial coefficients.

use std::f64::consts::{LN_2, LOG2_E, TAU};
use std::ops::Range;

use crate::complex::Gaussian;
use crate::error::Result;
use crate::integer::Integer;
use crate::multiprecision::{self, Exact};
use crate::operator::Rounding;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number, Precision};

/// Past this many bits, of a precision or an operand, the gamma function is too slow to be a short cut.
const MAX_GAMMA_BITS: u64 = 10_000;

impl Context {
    /// The product of the integers from 1 to `n`. An inexact `n` gives that product correctly rounded, and
    /// positive infinity gives itself.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is an integer that is not negative.
    /// [`TooLarge`](crate::ErrorKind::TooLarge), before the work, if an exact product would pass the size limit.
    /// A long of more than 10,000 bits is rounded from the exact product.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.factorial(&25.into())?.to_string(), "15511210043330985984000000");
    /// assert_eq!(context.factorial(&171.0.into())?.to_string(), "+inf.0");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn factorial(&self, n: &Number) -> Result<Number> {
        if let Some(x) = self.as_real(n).filter(|x| x.stand_in() == f64::INFINITY) {
            return Ok(self.settle(x.into_owned()));
        }
        if self.integer(n)?.stand_in() < 0.0 {
            return Err(Error::domain("expected an integer that is not negative", n));
        }
        let count = self.integer_value(n)?.saturated_size();
        let precision = self.inexactness(&[n]);
        if let Some(precision) = precision.filter(|&precision| suits_gamma(count, precision)) {
            let argument = Rational::from(Integer::from(count) + Integer::ONE);
            return Ok(multiprecision::gamma(&(&argument).into(), precision)?.into());
        }
        // Stirling's formula errs on the low side.
        let x = count.max(1) as f64;
        let bits = x * (x.log2() - LOG2_E) + 0.5 * (TAU * x).log2();
        self.unless_oversize(bits, false, precision, || Integer::factorial(count))
    }

    /// The number of ways to choose `k` things from `n`: `n (n - 1) ... (n - k + 1) / k!`, and zero for a negative
    /// `k`. Any finite number serves as `n`. An inexact operand gives the exact value correctly rounded.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is finite and `k` is an integer.
    /// [`TooLarge`](crate::ErrorKind::TooLarge), before the work, if the exact value is needed and would pass the
    /// size limit. An inexact result needs it only past 10,000 bits, of precision or of an operand.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.binomial(&52.into(), &5.into())?, 2_598_960);
    /// assert_eq!(context.binomial(&"1/2".parse()?, &3.into())?.to_string(), "1/16");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn binomial(&self, n: &Number, k: &Number) -> Result<Number> {
        if !n.is_finite() {
            return Err(Error::domain("expected a finite number", n));
        }
        let ((re, im), count) = (n.parts(), self.integer_value(k)?);
        let (re, im) = (self.exact_value(&re)?, self.exact_value(&im)?);
        let precision = self.contagion(n, k);
        match re.as_integer() {
            _ if count.is_negative() => self.settle_rational(Integer::ZERO.into(), precision),
            Some(n) if im.is_zero() => self.integer_binomial(n, &count, precision),
            None if im.is_zero()
                && let Some(precision) = binomial_precision(&re, &count, precision) =>
            {
                // Each factor past the whole part of `n` is negative.
                let positive = (re.round(Rounding::Floor) + Integer::ONE).max(Integer::ZERO);
                let negative = count > positive && (&count - &positive).is_odd();
                self.rounded_binomial(&re, &count, negative, precision)
            }
            _ => self.general_binomial(Gaussian::new(&re, &im), &count, precision),
        }
    }

    fn integer_binomial(
        &self,
        n: &Integer,
        k: &Integer,
        precision: Option<Precision>,
    ) -> Result<Number> {
        let negative = n.is_negative() && k.is_odd();
        let n = if n.is_negative() { k - n - Integer::ONE } else { n.clone() };
        let fewer = k.clone().min(&n - k);
        if fewer.is_negative() {
            return self.settle_rational(Integer::ZERO.into(), precision);
        }
        let top = Rational::from(n.clone());
        if let Some(precision) = binomial_precision(&top, &fewer, precision) {
            return self.rounded_binomial(&top, &fewer, negative, precision);
        }
        let count = fewer.saturated_size();
        // The entropy bound, from below.
        let (x, log_n) = (count.max(1) as f64, n.log2().max(1.0));
        let share = (x.log2() - log_n).exp2().clamp(1e-18, 0.5);
        let per_choice = log_n - x.log2() - (1.0 - share) / share * (-share).ln_1p() / LN_2;
        let bits = count as f64 * per_choice - 0.5 * (8.0 * x).log2();
        self.unless_oversize(bits, negative, precision, || n.choose(count))
    }

    fn rounded_binomial(
        &self,
        n: &Rational,
        k: &Integer,
        negative: bool,
        precision: Precision,
    ) -> Result<Number> {
        let k = Exact::new(k, &Integer::ONE, 0);
        let size = multiprecision::binomial_size(&n.into(), &k, precision)?;
        Ok(self.settle(if negative { size.neg() } else { size }.into()))
    }

    fn general_binomial(
        &self,
        n: Gaussian,
        k: &Integer,
        precision: Option<Precision>,
    ) -> Result<Number> {
        let count = k.saturated_size();
        let factor_bits =
            n.re.bit_len().max(n.im.bit_len()).max(n.denominator.bit_len() + k.bit_len()) + 1;
        self.check_unreduced_bits(count.saturating_mul(factor_bits))?;
        let divisor = n.denominator.pow(count) * Integer::factorial(count);
        let exact = falling_product(&n, 0..count) / Number::from(divisor);
        precision.map_or_else(
            || self.admit(exact.clone()),
            |precision| self.to_precision(&exact, precision),
        )
    }

    /// The integer with that `magnitude` and sign, which has about `bits` bits and no fewer.
    fn unless_oversize(
        &self,
        bits: f64,
        negative: bool,
        precision: Option<Precision>,
        magnitude: impl FnOnce() -> Integer,
    ) -> Result<Number> {
        let bits = bits * (1.0 - 1e-9);
        if bits > f64::from(f64::MAX_EXP) && precision.is_some_and(|precision| !precision.is_long())
        {
            let infinity = if negative { f64::NEG_INFINITY } else { f64::INFINITY };
            return Ok(Real::from_stand_in(infinity, precision).into());
        }
        // A context without a limit still has no room for more bits than it can count.
        let most = Self::UNLIMITED.with_max_bits(self.max_bits.min(1 << 60));
        match precision {
            None => most.check_bits(bits as u64)?,
            Some(_) => most.check_unreduced_bits(bits as u64)?,
        }
        self.settle_rational(if negative { -magnitude() } else { magnitude() }.into(), precision)
    }
}

/// Whether a rounded result of so many factors is best had from the gamma function. Its odd part is then far
/// too long for it to be a tie.
fn suits_gamma(factors: u64, precision: Precision) -> bool {
    let bits = u64::from(precision.bits());
    bits <= MAX_GAMMA_BITS && factors > 4 * bits + 64
}

/// The precision of a binomial coefficient, if it is inexact and [`suits_gamma`].
fn binomial_precision(
    n: &Rational,
    k: &Integer,
    precision: Option<Precision>,
) -> Option<Precision> {
    let is_short = n.bit_len().max(k.bit_len()) <= MAX_GAMMA_BITS;
    precision.filter(|&precision| is_short && suits_gamma(k.saturated_size(), precision))
}

/// The product of the numerators of `n - step`, for each of the steps.
fn falling_product(n: &Gaussian, steps: Range<u64>) -> Number {
    match steps.end - steps.start {
        0 => Number::ONE,
        1 => {
            let re = &n.re - &n.denominator * Integer::from(steps.start);
            Number::from_parts(re.into(), n.im.clone().into())
        }
        count => {
            let middle = steps.start + count / 2;
            falling_product(n, steps.start..middle) * falling_product(n, middle..steps.end)
        }
    }
}
