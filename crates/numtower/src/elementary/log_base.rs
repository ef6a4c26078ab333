//! Logarithms to any base.

use pxfm::{f_log2, f_log10};

use super::pair::Pair;
use super::scalar::Scalar;
use super::{quick, to_exact};
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::real::Real;
use crate::{Context, Number, Precision, multiprecision};

impl Context {
    /// Scheme's `(log z base)`: `log z / log base`. It is exact if `z` is an integer power of `base`, and
    /// both are exact.
    ///
    /// # Errors
    ///
    /// [`DivisionByZero`](crate::ErrorKind::DivisionByZero) if `base` is exact 1, in the `r7rs` dialect.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.log_base(&"1/1000".parse()?, &"10".parse()?)?.to_string(), "-3");
    /// assert_eq!(context.log_base(&"10".parse()?, &"2".parse()?)?.to_string(), "3.321928094887362");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn log_base(&self, z: &Number, base: &Number) -> Result<Number> {
        let precision = self.result_precision(&[z, base]);
        if !z.is_exact() || !base.is_exact() {
            return self.log_quotient(z, base, precision);
        }
        let estimate = self.log_quotient(z, base, Precision::DOUBLE)?;
        match exact_logarithm(z, base, &estimate) {
            Some(exponent) => Ok(exponent),
            None if precision == Precision::DOUBLE => Ok(estimate),
            None => self.log_quotient(z, base, precision),
        }
    }

    fn log_quotient(&self, z: &Number, base: &Number, precision: Precision) -> Result<Number> {
        if let (Some(x), Some(b)) = (z.as_real(), base.as_real())
            && x.stand_in() == 1.0
            && b.stand_in() == 1.0
            && *z != Number::ONE
            && *base != Number::ONE
        {
            let quotient = in_hardware(&x, &b, precision).map_or_else(
                || multiprecision::log_base(&to_exact(&x), &to_exact(&b), precision),
                Ok,
            )?;
            return Ok(self.settle(quotient.into()));
        }
        let context = self.with_precision(precision);
        let log = |z| context.log(&context.widen(z, precision)?);
        let quotient = context.div(&log(z)?, &log(base)?)?;
        if z.is_exact() && base.is_exact() { Ok(quotient) } else { context.inexact(&quotient) }
    }
}

/// The integer nearest to `estimate`, if that is the logarithm.
fn exact_logarithm(z: &Number, base: &Number, estimate: &Number) -> Option<Number> {
    let (re, im) = estimate.parts();
    let [re, im] = [re, im].map(|part| part.to_float(Precision::DOUBLE).to_f64());
    let nearest = re.round_ties_even();
    if (re - nearest).abs() + im.abs() > 1e-5 || estimate.is_nan() || !base.is_finite() {
        return None;
    }
    // The limit stops a power far longer than `z`, which a base close to 1 would give.
    let context = Context::default().with_max_bits(z.exact_bits());
    let exponent = Number::from_i64(nearest as i64);
    (estimate.is_finite() && context.expt(base, &exponent).ok()? == *z).then_some(exponent)
}

/// Correctly rounded, for positive numbers other than 1.
fn in_hardware(x: &Real, base: &Real, precision: Precision) -> Option<Float> {
    if precision.is_long() {
        return None;
    }
    let as_double = |x| Pair::from_real(x).filter(|pair| pair.is_double()).map(|pair| pair.hi);
    let value = match (as_double(x), as_double(base)) {
        (Some(x), Some(2.0)) => f_log2(x),
        (Some(x), Some(10.0)) => f_log10(x),
        _ => {
            let quotient = precise_log(x)?.div(&precise_log(base)?);
            quotient.round_within(quotient.hi.abs() * two_to(-72))?
        }
    };
    quick::narrow(value, precision)
}

fn precise_log(x: &Real) -> Option<Pair> {
    let (significand, twos) = match Pair::from_real(x) {
        Some(pair) => (pair, 0),
        None => Pair::significand(x.as_rational()?),
    };
    (significand.is_moderate() && (twos != 0 || significand.is_clear_of_one()))
        .then(|| significand.precise_log(twos))
}
