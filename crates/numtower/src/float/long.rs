//! Finite software floats, and rounding to them.

use std::cmp::Ordering;

use triomphe::{Arc, HeaderWithLength, ThinArc};

use super::{Dyadic, Float};
use crate::integer::Integer;
use crate::integer::fraction::{self, HALF, with_room, word_at};

/// A finite float of any width, in one allocation. Zero has a sign; there are no subnormals.
// The words are a fraction from 1/2 to 1 with no zero word at the bottom, so `1.0` is short at every precision.
#[derive(Clone, Debug)]
pub(crate) struct Long(ThinArc<Header, u64>);

#[derive(Debug)]
struct Header {
    exponent: i64,
    bits: u32,
    negative: bool,
}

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

    pub(super) fn zero(negative: bool, bits: u32) -> Self {
        Self(ThinArc::from_header_and_slice(Header { exponent: 0, bits, negative }, &[]))
    }

    #[inline(always)]
    pub(crate) fn bits(&self) -> u32 {
        self.0.header.header.bits
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> Parts<'_> {
        let Header { exponent, negative, .. } = self.0.header.header;
        Parts { negative, exponent, fraction: &self.0.slice }
    }

    #[inline(always)]
    pub(super) fn is_zero(&self) -> bool {
        self.0.slice.is_empty()
    }

    #[inline(always)]
    pub(super) fn is_sign_negative(&self) -> bool {
        self.0.header.header.negative
    }

    pub(super) fn neg(&self) -> Self {
        let header = Header { negative: !self.is_sign_negative(), ..self.0.header.header };
        Self(ThinArc::from_header_and_slice(header, &self.0.slice))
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
        size_of::<(usize, HeaderWithLength<Header>)>() + size_of_val(&self.0.slice)
    }
}

impl Float {
    /// The nearest long of `bits` bits, for a value that is not zero.
    pub(super) fn nearest_long(value: &Dyadic, bits: u32) -> Self {
        with_parts(&value.mantissa, value.exponent, |parts| parts.round(bits))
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
    pub(super) fn round_within(self, error: u64, spare: i64, bits: u32) -> Option<Float> {
        let reach = (u128::from(error) << 64 >> spare.min(127)) + 1;
        // Just below a power of two, the tie is only a quarter of a place away.
        (reach < u128::from(self.tail(bits).abs_diff(HALF).min(HALF / 2))).then(|| self.round(bits))
    }

    /// The nearest long of `bits` bits, ties to even, for a value that is not zero. Out of range, it is an
    /// infinity or a zero.
    #[inline(always)]
    pub(super) fn round(self, bits: u32) -> Float {
        let len = bits.div_ceil(64) as usize;
        let mut kept = fraction::top(self.fraction, len);
        let unit = if kept.len() == len { 1 << (bits.wrapping_neg() % 64) } else { 1 };
        let tail = self.tail(bits);
        let up = tail > HALF || tail == HALF && (kept[0] & unit != 0 || self.has_bits_past(bits));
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
            return self.out_of_range(bits);
        }
        let header = Header { exponent, bits, negative: self.negative };
        if let [_, high] = *kept {
            // A constant length spares a call to copy.
            return Float::Long(Long(ThinArc::from_header_and_iter(
                header,
                [low, high].into_iter(),
            )));
        }
        let mut long = Arc::from_header_and_slice(HeaderWithLength::new(header, kept.len()), kept);
        Arc::get_mut(&mut long).expect("nothing shares a new long").slice[0] = low;
        Float::Long(Long(Arc::into_thin(long)))
    }

    /// Whether anything is set in the words that reach past the tail.
    #[cold]
    fn has_bits_past(self, bits: u32) -> bool {
        let depth = bits as usize / 64 + 1;
        word_at(self.fraction, depth) << (bits % 64) != 0
            || self.fraction.iter().rev().skip(depth + 1).any(|&word| word != 0)
    }

    #[cold]
    fn out_of_range(self, bits: u32) -> Float {
        match (self.exponent > 0, self.negative) {
            (true, false) => Float::Double(f64::INFINITY),
            (true, true) => Float::Double(f64::NEG_INFINITY),
            (false, negative) => Float::Long(Long::zero(negative, bits)),
        }
    }
}
