//! Finite software floats, and rounding to them.

use std::cmp::Ordering;

use super::{Dyadic, Float};
use crate::integer::Integer;
use crate::integer::fraction::{self, HALF, Stored, with_room, word_at};

/// A finite float of any width, in one allocation. Zero has a sign; there are no subnormals.
// The words are the exponent; the width, the fraction's length and the sign; and the fraction. That has no
// zero word at the bottom, so `1.0` is short at every precision.
#[derive(Clone, Debug)]
pub(crate) struct Long(Stored);

/// The value `±fraction * 2^exponent`, where the fraction has its top bit set. Zero has no words.
#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    pub(super) negative: bool,
    pub(super) exponent: i64,
    pub(super) fraction: &'a [u64],
}

impl Long {
    /// A magnitude that is not zero lies in `2^-MAX_EXPONENT..2^MAX_EXPONENT`.
    pub(crate) const MAX_EXPONENT: i64 = 1 << 40;

    /// The long with these parts, but `low` for the fraction's first word.
    #[inline(always)]
    fn new(Parts { negative, exponent, fraction }: Parts, low: u64, bits: u32) -> Self {
        let shape = u64::from(bits) << 32 | (fraction.len() as u64) << 1 | u64::from(negative);
        let header = [exponent as u64, shape, low];
        Self(match *fraction {
            // A constant length spares a call to copy.
            [] | [_] | [_, _] => {
                let words = [header[0], header[1], low, word_at(fraction, 0)];
                Stored::new(4, |room| room.copy_from_slice(&words))
            }
            [_, ref rest @ ..] => Stored::new(3 + rest.len(), |room| {
                room[..3].copy_from_slice(&header);
                room[3..].copy_from_slice(rest);
            }),
        })
    }

    pub(super) fn zero(negative: bool, bits: u32) -> Self {
        Self::new(Parts { negative, exponent: 0, fraction: &[] }, 0, bits)
    }

    /// The nearest long to a word. `None` for zero.
    pub(crate) fn of_word(word: i64, bits: u32) -> Option<Self> {
        let length = word.unsigned_abs().checked_ilog2()? + 1;
        let fraction = &[word.unsigned_abs() << (u64::BITS - length)];
        Parts { negative: word < 0, exponent: length.into(), fraction }.round(bits)
    }

    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        (self.0.words()[1] >> 32) as u32
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> Parts<'_> {
        let words = self.0.words();
        let fraction = &words[2..][..(words[1] as u32 >> 1) as usize];
        Parts { negative: words[1] & 1 == 1, exponent: words[0] as i64, fraction }
    }

    /// `None` for zero.
    #[inline(always)]
    pub(super) fn regular_parts(&self) -> Option<Parts<'_>> {
        if self.is_zero() { None } else { Some(self.parts()) }
    }

    #[inline(always)]
    pub(crate) fn is_zero(&self) -> bool {
        self.parts().fraction.is_empty()
    }

    #[inline(always)]
    pub(super) fn is_sign_negative(&self) -> bool {
        self.parts().negative
    }

    pub(super) fn neg(&self) -> Self {
        let parts = self.parts().negated_if(true);
        Self::new(parts, parts.fraction.first().copied().unwrap_or(0), self.bits())
    }

    pub(super) fn to_dyadic(&self) -> Dyadic {
        let (parts, exponent) = (self.parts(), self.parts().last_exponent());
        let length = parts.exponent - exponent;
        Dyadic {
            mantissa: Integer::from_fraction(parts.negative, parts.fraction, length),
            exponent,
        }
    }

    #[inline]
    pub(super) fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }
}

impl Float {
    /// The nearest long of `bits` bits, for a value that is not zero.
    pub(super) fn nearest_long(value: &Dyadic, bits: u32) -> Self {
        with_parts(&value.mantissa, value.exponent, |parts| parts.to_float(bits))
    }

    /// The long of `bits` bits that is nearest to all of `(center ± radius) * 2^exponent`, if that is plain to see.
    pub(crate) fn long_within(
        center: &Integer,
        radius: u64,
        exponent: i64,
        bits: u32,
    ) -> Option<Self> {
        let spare = center.bit_len() as i64 - i64::from(bits);
        if spare <= 0 {
            return None;
        }
        with_parts(center, exponent, |parts| parts.round_within(radius, spare, bits))
            .map(Self::Long)
    }
}

#[inline(always)]
fn with_parts<T>(mantissa: &Integer, exponent: i64, work: impl FnOnce(Parts) -> T) -> T {
    let length = mantissa.bit_len() as i64;
    with_room(mantissa.bit_len().div_ceil(64) as usize, |fraction| {
        mantissa.write_fraction(fraction, -length);
        work(Parts { negative: mantissa.is_negative(), exponent: exponent + length, fraction })
    })
}

impl Parts<'_> {
    #[inline(always)]
    pub(super) fn negated_if(self, negate: bool) -> Self {
        Self { negative: self.negative != negate, ..self }
    }

    #[inline(always)]
    pub(super) fn compare_sizes(self, other: Self) -> Ordering {
        let rank = |x: Self| (!x.fraction.is_empty(), x.exponent);
        rank(self).cmp(&rank(other)).then_with(|| fraction::compare(self.fraction, other.fraction))
    }

    /// The exponent of a float's last bit that is set, or 0 for zero.
    pub(super) fn last_exponent(self) -> i64 {
        let zeros = self.fraction.first().map_or(0, |word| word.trailing_zeros());
        self.exponent - 64 * self.fraction.len() as i64 + i64::from(zeros)
    }

    /// The 64 bits that follow the first `bits`.
    #[inline(always)]
    fn tail(self, bits: u32) -> u64 {
        let depth = bits as usize / 64;
        word_at(self.fraction, depth) << (bits % 64)
            | word_at(self.fraction, depth + 1) >> 1 >> (!bits % 64)
    }

    /// [`Self::round`], unless a tie may lie within `error / 2^spare` of the result's last place.
    #[inline(always)]
    pub(super) fn round_within(self, error: u64, spare: i64, bits: u32) -> Option<Long> {
        let reach = (u128::from(error) << 64 >> spare.min(127)) + 1;
        // Just below a power of two, the tie is only a quarter of a place away.
        let is_clear = reach < u128::from(self.tail(bits).abs_diff(HALF).min(HALF / 2));
        if is_clear { self.round(bits) } else { None }
    }

    /// The nearest long of `bits` bits, ties to even, for a value that is not zero. `None` if it is out of range.
    #[inline(always)]
    pub(super) fn round(self, bits: u32) -> Option<Long> {
        let len = bits.div_ceil(64) as usize;
        let mut kept = fraction::top(self.fraction, len);
        let unit = if kept.len() == len { 1 << (bits.wrapping_neg() % 64) } else { 1 };
        let tail = self.tail(bits);
        let up = tail > HALF
            || tail == HALF && (kept[0] & unit != 0 || has_bits_past(self.fraction, bits));
        let mut low = (kept[0] & unit.wrapping_neg()).wrapping_add(if up { unit } else { 0 });
        let mut exponent = self.exponent;
        while low == 0 {
            kept = &kept[1..];
            if kept.is_empty() {
                (kept, low, exponent) = (&[HALF], HALF, exponent + 1);
            } else {
                low = kept[0].wrapping_add(up.into());
            }
        }
        if exponent <= -Long::MAX_EXPONENT || exponent > Long::MAX_EXPONENT {
            return None;
        }
        Some(Long::new(Parts { exponent, fraction: kept, ..self }, low, bits))
    }

    /// [`Self::round`], with an infinity or a zero out of range.
    pub(super) fn to_float(self, bits: u32) -> Float {
        match (self.round(bits), self.exponent > 0, self.negative) {
            (Some(long), ..) => Float::Long(long),
            (None, true, false) => Float::Double(f64::INFINITY),
            (None, true, true) => Float::Double(f64::NEG_INFINITY),
            (None, false, negative) => Float::Long(Long::zero(negative, bits)),
        }
    }
}

/// Whether anything is set past the first `bits + 64` bits.
#[cold]
fn has_bits_past(fraction: &[u64], bits: u32) -> bool {
    let depth = bits as usize / 64 + 1;
    word_at(fraction, depth) << (bits % 64) != 0
        || fraction.iter().rev().skip(depth + 1).any(|&word| word != 0)
}
