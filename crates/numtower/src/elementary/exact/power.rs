//! Powers that have an exact value.

use super::root;
use crate::complex::Gaussian;
use crate::error::Result;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Error, Number};

impl Context {
    /// The power, if both operands are exact, finite and not zero, and its parts are rational.
    #[inline]
    pub(in crate::elementary) fn exact_power(
        &self,
        base: &Number,
        exponent: &Number,
    ) -> Result<Option<Number>> {
        let is_ordinary = |z: &Number| match z.as_rational() {
            Some(x) => !x.is_zero(),
            None => z.is_exact() && z.is_finite() && !z.is_zero(),
        };
        if !is_ordinary(base) || !is_ordinary(exponent) {
            return Ok(None);
        }
        if base.as_i64() == Some(1) {
            return Ok(Some(Number::ONE));
        }
        let (re, im) = exponent.parts();
        let Some(exponent) = re.as_rational().filter(|_| im.is_zero()) else {
            return Ok(None);
        };
        // In lowest terms, `base^(p/q)` is rational only if `base^(1/q)` is.
        let (count, degree) = exponent.parts();
        root::principal_root(base, &degree)
            .map(|root| self.integer_power(&root, &count))
            .transpose()
    }

    /// `base` is exact, finite and not zero.
    fn integer_power(&self, base: &Number, count: &Integer) -> Result<Number> {
        let is_unit = base.exact_bits() == 1 && base.any_part(Real::is_zero);
        let count = if is_unit { &count.modulo(&Integer::Small(4)) } else { count };
        let Some(count) = count.to_i64() else {
            self.check_bits(u64::MAX)?;
            return Err(Error::too_large("the result is too large for memory"));
        };
        if let Some(x) = base.as_rational() {
            return self.rational_power(x, count);
        }
        // The size check below stands in for those of the steps, which allow for no cancelling.
        let unlimited = self.with_max_bits(u64::MAX);
        let factor = if count < 0 { unlimited.recip(base)? } else { base.clone() };
        self.check_unreduced_bits(estimate_bits(complex_growth(&factor), count))?;
        self.admit(unlimited.power_by_squaring(&factor, count.unsigned_abs())?)
    }

    /// `x` must not be zero.
    pub(in crate::elementary) fn rational_power(&self, x: &Rational, count: i64) -> Result<Number> {
        if let (Some((word, 1)), Ok(count)) = (x.word_parts(), u32::try_from(count))
            && let Some(power) = word.checked_pow(count)
        {
            return Ok(Number::from_i64(power));
        }
        let (numerator, denominator) = x.parts();
        if x.bit_len().saturating_mul(count.unsigned_abs()) > self.max_bits() {
            self.check_bits(estimate_bits(numerator.log2().max(denominator.log2()), count))?;
        }
        let top = numerator.pow(count.unsigned_abs());
        let bottom = denominator.pow(count.unsigned_abs());
        let (top, bottom) = if count < 0 { (bottom, top) } else { (top, bottom) };
        self.admit(Rational::from_coprime(top, bottom).into())
    }

    /// `base` multiplied by itself, under the rules of `mul`.
    pub(in crate::elementary) fn power_by_squaring(
        &self,
        base: &Number,
        count: u64,
    ) -> Result<Number> {
        let Some(top_bit) = count.checked_ilog2() else {
            return Ok(Number::ONE);
        };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = self.square(&power)?;
            if count >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }
}

/// The size of a power. It errs on the low side, so that the result itself decides close to the limit.
fn estimate_bits(bits_per_factor: f64, count: i64) -> u64 {
    (count.unsigned_abs() as f64 * bits_per_factor * (1.0 - 1e-12)) as u64
}

/// The bits that each factor of `z` adds to the longest numerator or denominator of a power.
fn complex_growth(z: &Number) -> f64 {
    let (re, im) = z.parts();
    let Gaussian { re: a, im: b, denominator } = Gaussian::new(&re.expand(), &im.expand());
    let (larger, smaller) = (a.log2().max(b.log2()), a.log2().min(b.log2()));
    let numerator_bits = larger + 0.5 * (1.0 + (2.0 * (smaller - larger)).exp2()).log2();
    // Then `a + bi` has the factor `1 + i`, whose square cancels a 2.
    let cancels = a.is_odd() && b.is_odd() && !denominator.is_odd();
    numerator_bits.max(denominator.log2()) - if cancels { 0.5 } else { 0.0 }
}
