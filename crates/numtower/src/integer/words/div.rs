//! Schoolbook division. Each quotient word comes from a reciprocal, not from the processor's divider.

use num_modular::{Normalized2by1Divisor, Normalized3by2Divisor};

use super::mul::add_scaled;
use super::{complement, join, sub};

/// A divisor of one word, with its reciprocal.
#[derive(Clone, Copy)]
pub(in crate::integer) struct WordDivisor {
    reciprocal: Normalized2by1Divisor<u64>,
    shift: u32,
}

impl WordDivisor {
    #[inline]
    pub(in crate::integer) const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        Self { reciprocal: Normalized2by1Divisor::<u64>::new(divisor << shift), shift }
    }

    /// `quotient = words / self` on slices of one length, which is not zero. Returns the remainder.
    #[inline]
    pub(in crate::integer) fn divide(self, quotient: &mut [u64], words: &[u64]) -> u64 {
        let mut shifted = ShiftedWords::new(words, self.shift);
        let mut remainder = shifted.next();
        for digit in quotient.iter_mut().rev() {
            (*digit, remainder) = self.reciprocal.div_rem_2by1(join(remainder, shifted.next()));
        }
        remainder >> self.shift
    }
}

/// The words of a magnitude shifted left by less than a word, from the bits shifted out downward.
struct ShiftedWords<'a> {
    rest: &'a [u64],
    above: u64,
    shift: u32,
}

impl<'a> ShiftedWords<'a> {
    #[inline(always)]
    fn new(words: &'a [u64], shift: u32) -> Self {
        Self { rest: words, above: 0, shift }
    }

    #[inline(always)]
    fn next(&mut self) -> u64 {
        let word = self.rest.split_off_last().copied().unwrap_or(0);
        (join(std::mem::replace(&mut self.above, word), word) << (self.shift % 64) >> 64) as u64
    }
}

/// `quotient = words / divisor` on slices of one length, for a divisor of two words. Returns the remainder.
#[inline]
pub(in crate::integer) fn div_rem_two_words(
    quotient: &mut [u64],
    words: &[u64],
    divisor: u128,
) -> u128 {
    let shift = divisor.leading_zeros();
    let reciprocal = Normalized3by2Divisor::<u64, u128>::new(divisor << shift);
    let mut shifted = ShiftedWords::new(words, shift);
    let mut remainder = u128::from(shifted.next());
    for digit in quotient.iter_mut().rev() {
        let word = shifted.next();
        // The leading digits are zeros, and need no division.
        (*digit, remainder) = match u64::try_from(remainder) {
            Ok(low) if join(low, word) < divisor << shift => (0, join(low, word)),
            _ => reciprocal.div_rem_3by2(word, remainder),
        };
    }
    remainder >> shift
}

/// The remainder alone.
pub(in crate::integer) fn rem_word(words: &[u64], divisor: u64) -> u64 {
    /// Below this, finding five powers costs more than it saves.
    const GROUPED_WORDS: usize = 24;
    let reduce = |high: u64, low: u64| (join(high, low) % u128::from(divisor)) as u64;
    if divisor.is_power_of_two() {
        return words[0] & (divisor - 1);
    }
    if words.len() < 4 || divisor >= 1 << 61 {
        return words.iter().rev().fold(0, |remainder, &word| reduce(remainder, word));
    }
    if words.len() < GROUPED_WORDS {
        // As below, a word at a time.
        let first = divisor.wrapping_neg() % divisor;
        let second =
            first.checked_mul(first).map_or_else(|| reduce(first, 0), |square| square % divisor);
        let times = |word: u64, power: u64| u128::from(word) * u128::from(power);
        let folded = words.iter().rev().fold(0, |folded: u128, &word| {
            u128::from(word) + times(folded as u64, first) + times((folded >> 64) as u64, second)
        });
        // A high word below the divisor leaves one division to do.
        return ((u128::from(folded as u64) + times((folded >> 64) as u64, first))
            % u128::from(divisor)) as u64;
    }
    // Four words at a time fold into two that are congruent to them, by multiplication alone:
    // `powers[k]` is 2^(64 (k + 1)) modulo the divisor, and six terms below 2^125 cannot overflow.
    let mut power = 1;
    let powers = [(); 5].map(|()| {
        power = reduce(power, 0);
        u128::from(power)
    });
    let (top, groups) = (&words[words.len() / 4 * 4..], words.as_chunks::<4>().0);
    let start = top.iter().rev().fold(0, |remainder, &word| reduce(remainder, word));
    let folded = groups.iter().rev().fold(u128::from(start), |folded, &[a, b, c, d]| {
        let terms = [b, c, d, folded as u64, (folded >> 64) as u64];
        terms
            .iter()
            .zip(powers)
            .fold(u128::from(a), |sum, (&word, power)| sum + u128::from(word) * power)
    });
    (folded % u128::from(divisor)) as u64
}

/// Knuth's algorithm D (TAOCP 4.3.1). The divisor has two words or more and its top bit set, and
/// exceeds the dividend's top word. The remainder is left in the dividend's low words, and the quotient above it.
pub(in crate::integer) fn div_rem(dividend: &mut [u64], divisor: &[u64]) {
    let n = divisor.len();
    let leading = join(divisor[n - 1], divisor[n - 2]);
    let reciprocal = Normalized3by2Divisor::<u64, u128>::new(leading);
    // Adding to the complement subtracts from the number, so the multiplication loop serves here too.
    complement(dividend);
    for start in (0..dividend.len() - n).rev() {
        let (window, top) = dividend[start..=start + n].split_at_mut(n);
        let high = join(!top[0], !window[n - 1]);
        let mut digit =
            if high < leading { reciprocal.div_rem_3by2(!window[n - 2], high).0 } else { u64::MAX };
        if digit != 0 && add_scaled(window, divisor, digit) > !top[0] {
            // The estimate was one too large, which is rare: give the divisor back.
            digit -= 1;
            sub(window, divisor);
        }
        top[0] = digit;
    }
    complement(&mut dividend[..n]);
}
