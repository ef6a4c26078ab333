//! Powers that have an exact value.

use super::exact_root::{self, common_denominator};
use crate::error::Result;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::{Context, Error, Number};

impl Context {
    /// The power of two exact numbers that are not zero, if it has finite, rational parts.
    pub(super) fn exact_power(&self, base: &Number, exponent: &Number) -> Result<Option<Number>> {
        if base.eqv(&Number::ONE) && exponent.is_finite() {
            return Ok(Some(Number::ONE));
        }
        let (exponent_re, exponent_im) = exponent.parts();
        let Some(exponent) = exponent_re.as_rational() else {
            return Ok(None);
        };
        if !exponent_im.is_zero() || !base.is_finite() {
            return Ok(None);
        }
        // In lowest terms, `base^(p/q)` is rational only if `base^(1/q)` is.
        let (count, degree) = exponent.parts();
        exact_root::principal_root(base, &degree)
            .map(|root| self.integer_power(&root, &count))
            .transpose()
    }

    /// `base` is exact, finite and not zero.
    fn integer_power(&self, base: &Number, count: &Integer) -> Result<Number> {
        let bits_per_factor = growth(base);
        let count = if bits_per_factor == 0.0 {
            // The powers of a unit repeat.
            count.modulo(&Integer::Small(4)).to_i64()
        } else {
            count.to_i64()
        };
        let count = count.ok_or_else(|| {
            let refusal = self.check_bits(u64::MAX).err();
            refusal.unwrap_or_else(|| Error::too_large("the result is too large for memory"))
        })?;
        // The estimate errs on the low side, so that `admit` has the last word close to the limit.
        let bits = count.unsigned_abs() as f64 * bits_per_factor * (1.0 - 1e-12);
        let power = match base.as_rational() {
            Some(x) => {
                self.check_bits(bits as u64)?;
                let (numerator, denominator) = x.parts();
                let [top, bottom] = [numerator, denominator].map(|n| n.pow(count.unsigned_abs()));
                let (top, bottom) = if count < 0 { (bottom, top) } else { (top, bottom) };
                Rational::from_coprime(top, bottom).into()
            }
            None if count < 0 => {
                let inverse = Self::UNLIMITED.recip(base)?;
                return self.integer_power(&inverse, &-Integer::Small(count));
            }
            None => {
                // One part may be short, but the other is then within a bit of the whole.
                self.check_unreduced_bits(bits as u64)?;
                self.with_max_bits(u64::MAX).power_by_squaring(base, count)?
            }
        };
        self.admit(power)
    }

    /// `base` multiplied by itself, under the rules of `mul`.
    pub(super) fn power_by_squaring(&self, base: &Number, count: i64) -> Result<Number> {
        let Some(top_bit) = count.unsigned_abs().checked_ilog2() else {
            return Ok(Number::ONE);
        };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = self.square(&power)?;
            if count.unsigned_abs() >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        if count < 0 { self.recip(&power) } else { Ok(power) }
    }
}

/// The bits that each factor of `z` adds to the longest numerator or denominator of a power.
fn growth(z: &Number) -> f64 {
    if let Some(x) = z.as_rational() {
        let (numerator, denominator) = x.parts();
        return log2(&numerator).max(log2(&denominator));
    }
    let (re, im) = z.parts();
    let (a, b, denominator) = common_denominator(&re.expand(), &im.expand());
    let (larger, smaller) = (log2(&a).max(log2(&b)), log2(&a).min(log2(&b)));
    let numerator_bits = larger + 0.5 * (1.0 + (2.0 * (smaller - larger)).exp2()).log2();
    // Then `a + bi` has the factor `1 + i`, whose square cancels a 2.
    let cancels = a.is_odd() && b.is_odd() && !denominator.is_odd();
    numerator_bits.max(log2(&denominator)) - if cancels { 0.5 } else { 0.0 }
}

/// The binary logarithm of `|n|`, roughly.
fn log2(n: &Integer) -> f64 {
    let dropped = n.bit_len().saturating_sub(53);
    let leading = (n >> dropped).to_i64().map_or(0, i64::unsigned_abs);
    (leading as f64).log2() + dropped as f64
}
