//! Short formulas on longs, with a few guard bits, a bound on the error, and no allocation.
//!
//! An estimate nearly always settles the rounding. Where it does not, the caller works exactly.

use std::cell::Cell;

use super::Long;
use super::long::Parts;
use crate::integer::fraction::{self, ERROR, HALF, mul_error, with_room, word_at};

/// A value that is not zero, and a bound on its error in units of a [`Workspace`]'s last word.
///
/// A workspace has two words at least, so an error that fits one is slight beside the value, and a unit
/// covers every product of two errors. An error that does not fit stays at `u64::MAX`, and settles nothing.
#[derive(Clone, Copy)]
pub(crate) struct Estimate<'a> {
    parts: Parts<'a>,
    error: u64,
}

impl<'a> Estimate<'a> {
    /// `None` for zero.
    #[inline(always)]
    pub(crate) fn of(long: &'a Long) -> Option<Self> {
        long.regular_parts().map(Self::from)
    }

    #[inline(always)]
    pub(crate) fn is_negative(self) -> bool {
        self.parts.negative
    }

    #[inline(always)]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { parts: self.parts.negated_if(negate), ..self }
    }

    #[inline(always)]
    pub(crate) fn times_power_of_two(self, exponent: i64) -> Self {
        Self { parts: Parts { exponent: self.parts.exponent + exponent, ..self.parts }, ..self }
    }
}

impl<'a> From<Parts<'a>> for Estimate<'a> {
    #[inline(always)]
    fn from(parts: Parts<'a>) -> Self {
        Self { parts, error: 0 }
    }
}

const MOST_STEPS: usize = 11;

/// Memory for the steps of one formula, all of one length.
pub(crate) struct Workspace<'a> {
    room: Cell<&'a mut [u64]>,
    len: usize,
    bits: u32,
}

impl<'a> Workspace<'a> {
    /// Runs a formula of at most `steps` operations, whose results are to be rounded to `bits`.
    #[inline(always)]
    pub(crate) fn run<T>(bits: u32, steps: usize, formula: impl FnOnce(&Workspace) -> T) -> T {
        let guard_bits = 8 + 2 * (bits / 64 + 4).ilog2();
        let len = (bits + guard_bits).div_ceil(64).max(2) as usize;
        // The usual precisions get a copy of the formula in which every loop is unrolled.
        if len == 2 {
            return formula(&Workspace { room: Cell::new(&mut [0; 2 * MOST_STEPS]), len: 2, bits });
        }
        with_room(steps * len, |room| formula(&Workspace { room: Cell::new(room), len, bits }))
    }

    /// The nearest long to the true value, if it is in range and the estimate settles which it is.
    #[inline(always)]
    pub(crate) fn round(&self, x: Estimate) -> Option<Long> {
        let spare = 64 * self.len as i64 - i64::from(self.bits);
        if x.error == u64::MAX { None } else { x.parts.round_within(x.error, spare, self.bits) }
    }

    #[inline(always)]
    fn take(&self) -> &'a mut [u64] {
        let (taken, rest) = self.room.take().split_at_mut(self.len);
        self.room.set(rest);
        taken
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: Estimate, b: Estimate) -> Estimate<'a> {
        let out = self.take();
        fraction::mul(out, a.parts.fraction, b.parts.fraction);
        let error = a.error.saturating_add(b.error).saturating_add(mul_error(self.len) + 1);
        let (a, b) = (a.parts, b.parts);
        normalized(a.negative != b.negative, a.exponent + b.exponent, out, error)
    }

    #[inline(always)]
    pub(crate) fn div(&self, a: Estimate, b: Estimate) -> Estimate<'a> {
        let error = a.error.saturating_add(b.error).saturating_mul(2).saturating_add(ERROR + 1);
        let (out, a, b) = (self.take(), a.parts, b.parts);
        let halved = i64::from(word_at(a.fraction, 0) >= word_at(b.fraction, 0));
        fraction::div(out, a.fraction, -halved, b.fraction);
        normalized(a.negative != b.negative, a.exponent - b.exponent + halved, out, error)
    }

    /// The square root of the magnitude.
    #[inline(always)]
    pub(crate) fn sqrt(&self, x: Estimate) -> Estimate<'a> {
        let (out, halved) = (self.take(), x.parts.exponent & 1);
        fraction::sqrt(out, x.parts.fraction, -halved);
        let exponent = (x.parts.exponent + halved) >> 1;
        let parts = Parts { negative: false, exponent, fraction: out };
        Estimate { parts, error: x.error.saturating_add(ERROR + 1) }
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: Estimate, b: Estimate) -> Estimate<'a> {
        let error = a.error.saturating_add(b.error).saturating_add(3);
        let out = self.take();
        let (a, b) = (a.parts, b.parts);
        let (large, small) = if a.exponent >= b.exponent { (a, b) } else { (b, a) };
        let (negative, exponent) = add_into(out, large, small);
        normalized(negative, exponent, out, error)
    }
}

/// Adds two values that are not zero, the one with the greater exponent first, and gives the sum's sign and
/// exponent. It loses less than three units, and none if there is a word to spare below both.
#[inline(always)]
pub(super) fn add_into(out: &mut [u64], large: Parts, small: Parts) -> (bool, i64) {
    fraction::shift(out, small.fraction, small.exponent - large.exponent);
    let term = fraction::top(large.fraction, out.len());
    if large.negative == small.negative {
        let carry = fraction::add(out, term);
        if carry {
            fraction::halve(out, true);
        }
        (large.negative, large.exponent + i64::from(carry))
    } else if fraction::sub(out, term) {
        fraction::negate(out);
        (large.negative, large.exponent)
    } else {
        (small.negative, large.exponent)
    }
}

#[inline(always)]
fn normalized(negative: bool, exponent: i64, fraction: &mut [u64], error: u64) -> Estimate<'_> {
    let zeros = fraction::normalize(fraction).unwrap_or_else(|| {
        fraction[fraction.len() - 1] = HALF;
        64
    });
    let error = if zeros < i64::from(error.leading_zeros()) { error << zeros } else { u64::MAX };
    Estimate { parts: Parts { negative, exponent: exponent - zeros, fraction }, error }
}
