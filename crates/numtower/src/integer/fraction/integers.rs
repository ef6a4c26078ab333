//! Integers to and from fractions, and the approximate operations on integers that fractions make cheap.

use super::{div, mul, mul_error, shift_integer, sqrt, with_room};
use crate::integer::Integer;

impl Integer {
    /// `out = |self| * 2^count`, as a fraction, without the bits that fall outside it.
    #[inline]
    pub(crate) fn write_fraction(&self, out: &mut [u64], count: i64) {
        shift_integer(out, self.magnitude(&mut 0), count + 64 * out.len() as i64);
    }

    /// `fraction * 2^count` rounded down, then given the sign.
    #[inline]
    pub(crate) fn from_fraction(negative: bool, fraction: &[u64], count: i64) -> Self {
        Self::from_shifted_words(negative, fraction, count - 64 * fraction.len() as i64)
    }

    pub(super) fn from_shifted_words(negative: bool, words: &[u64], count: i64) -> Self {
        let zeros = words.last().map_or(0, |word| word.leading_zeros());
        let len = ((64 * words.len() as i64 - i64::from(zeros) + count + 63) >> 6).max(0) as usize;
        if len <= 2 {
            let mut wide = [0; 2];
            shift_integer(&mut wide, words, count);
            return Self::from_words(negative, &wide);
        }
        Self::build(negative, len, |shifted| shift_integer(shifted, words, count))
    }

    /// `self * other / 2^dropped`, to within 2.
    pub(crate) fn mul_roughly(&self, other: &Self, dropped: i64) -> Self {
        let (mut a_room, mut b_room) = (0, 0);
        let (a, b) = (self.magnitude(&mut a_room), other.magnitude(&mut b_room));
        let whole = a.len() + b.len();
        let skip = ((dropped - i64::from(mul_error(whole).ilog2()) - 1) >> 6).max(0);
        with_room((whole as i64 - skip).max(1) as usize, |product| {
            mul(product, a, b);
            let negative = self.is_negative() != other.is_negative();
            Self::from_fraction(negative, product, 64 * whole as i64 - dropped)
        })
    }

    /// `self * 2^count / divisor`, to within 2.
    pub(crate) fn div_roughly(&self, count: i64, divisor: &Self) -> Self {
        let (length, divisor_length) = (self.bit_len() as i64, divisor.bit_len() as i64);
        let bits = length + count - divisor_length + 1;
        let len = words_for(bits + 1);
        let divisor_len = divisor.len().min(len + 1);
        with_room(len + divisor_len, |room| {
            let (quotient, normalized) = room.split_at_mut(len);
            divisor.write_fraction(normalized, -divisor_length);
            let zeros = 64 * self.len() as i64 - length;
            div(quotient, self.magnitude(&mut 0), zeros - 1, normalized);
            Self::from_fraction(self.is_negative() != divisor.is_negative(), quotient, bits)
        })
    }

    /// The square root of `|self| * 2^count`, to within 2. The integer is not zero.
    pub(crate) fn sqrt_roughly(&self, count: i64) -> Self {
        let bits = (self.bit_len() as i64 + count + 1) >> 1;
        with_room(words_for(bits + 1), |root| {
            sqrt(root, self.magnitude(&mut 0), 64 * self.len() as i64 + count - 2 * bits);
            Self::from_fraction(false, root, bits)
        })
    }
}

fn words_for(bits: i64) -> usize {
    ((bits + 63) >> 6).max(1) as usize
}
