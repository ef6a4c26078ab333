//! The short cut for exact powers that stay within words.

use crate::Number;
use crate::complex;
use crate::operator::Operator;
use crate::rational::Rational;

/// The power of a word, or of a ratio or a complex number of words, to a positive count, if no word overflows.
#[inline]
pub(crate) fn small_exact_power(base: &Number, exponent: &Number) -> Option<Number> {
    let count = u32::try_from(exponent.as_i64()?).ok()?;
    let top_bit = count.checked_ilog2()?;
    if let Some(word) = base.as_i64() {
        return Some(Number::from_i64(word.checked_pow(count)?));
    }
    if let Some(Rational::Small(n, d)) = base.as_rational() {
        return Some(Rational::Small(n.checked_pow(count)?, d.checked_pow(count)?).into());
    }
    let base = base.as_word_parts()?;
    let mut power = base;
    for bit in (0..top_bit).rev() {
        power = complex::on_words(Operator::Mul, power, power)?;
        if count >> bit & 1 == 1 {
            power = complex::on_words(Operator::Mul, power, base)?;
        }
    }
    Some(Number::from_word_parts(power[0], power[1]))
}
