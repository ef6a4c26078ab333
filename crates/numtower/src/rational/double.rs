//! Short cuts from a rational to a double, on its leading bits. What they cannot settle is left to `float`.

use std::cmp::Ordering;

use super::Rational;
use crate::integer::Integer;

impl Rational {
    /// The nearest double, where hardware can find it with a single rounding.
    #[inline(always)]
    pub(crate) fn quick_f64(&self) -> Option<f64> {
        let is_double = |word: i64| word.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS;
        match self.word_parts()? {
            (n, 1) => Some(n as f64),
            (n, d) => (is_double(n) && is_double(d)).then(|| n as f64 / d as f64),
        }
    }

    /// The nearest double, unless the number is very near a tie or the ends of the normal range.
    #[inline(always)]
    pub(crate) fn nearest_f64(&self) -> Option<f64> {
        self.quick_f64().or_else(|| match self {
            Self::Integer(integer) => integer_to_f64(integer),
            Self::Small(n, d) => ratio_to_f64(&Integer::Small(*n), &Integer::Small(*d)),
            Self::Big(parts) => ratio_to_f64(&parts.0, &parts.1),
        })
    }

    /// The order beside `x`, unless that is a NaN or very near.
    #[inline]
    pub(crate) fn quick_cmp(&self, x: f64) -> Option<Ordering> {
        // Rounding keeps order, so doubles that differ settle the matter.
        let differ = |rounded: f64| rounded.partial_cmp(&x).filter(|order| order.is_ne());
        match self.quick_f64() {
            Some(rounded) => differ(rounded),
            None => self.cmp_by_size(x).or_else(|| differ(self.nearest_f64()?)),
        }
    }

    /// The order of a number that is not zero, if signs and lengths show it.
    fn cmp_by_size(&self, x: f64) -> Option<Ordering> {
        let sign = self.sign();
        if !x.is_normal() || (x < 0.0) != sign.is_lt() {
            return (x.is_normal() || x == 0.0).then_some(sign);
        }
        let bits = match self {
            Self::Integer(integer) => integer.bit_len() as i64 - 1,
            Self::Small(..) => return None,
            Self::Big(parts) => parts.0.bit_len() as i64 - parts.1.bit_len() as i64,
        };
        // The magnitude is within a factor of two of 2^bits, and that of `x` from 2^exponent up to twice that.
        let exponent = (x.to_bits() >> 52 & 0x7ff) as i64 - 1023;
        match bits - exponent {
            2.. => Some(sign),
            ..0 => Some(sign.reverse()),
            _ => None,
        }
    }
}

/// The integer must be longer than a word.
fn integer_to_f64(integer: &Integer) -> Option<f64> {
    let (bits, exponent) = integer.leading_bits();
    let (top, exponent) = ((bits >> 65) as i64, exponent + 65);
    let is_inexact = bits << 63 != 0 || (integer.trailing_zeros() as i64) < exponent;
    scaled((top | i64::from(is_inexact)) as f64, exponent, integer.is_negative())
}

fn ratio_to_f64(numerator: &Integer, denominator: &Integer) -> Option<f64> {
    let ((n, n_exponent), (d, d_exponent)) = (numerator.leading_bits(), denominator.leading_bits());
    // This is below 2^62, so cutting the operands and the quotient moves it by less than 1 either way.
    let quotient = ((n >> 3) / (d >> 64)) as i64;
    let (low, high) = ((quotient - 1) as f64, (quotient + 2) as f64);
    scaled(low, n_exponent + 3 - d_exponent - 64, numerator.is_negative()).filter(|_| low == high)
}

/// `magnitude * 2^exponent` with a sign, if that is surely normal. The magnitude is from 1 to 2^63.
#[inline]
fn scaled(magnitude: f64, exponent: i64, negative: bool) -> Option<f64> {
    let scale = || f64::from_bits(u64::from(negative) << 63 | ((exponent + 1023) as u64) << 52);
    (-1022..=960).contains(&exponent).then(|| magnitude * scale())
}
