//! Fixed-point arithmetic on fractions, the work of long floats.
//!
//! A fraction is a slice of words, least significant first, with the point above the last. So slices
//! of different lengths line up at the top. A result has the length of the slice that it is written
//! to, and its error is counted in *units* of that slice's first word. Not forming the words below
//! that saves about half of the work.

mod integers;
pub(super) mod karatsuba;
mod product;
mod quotient;
mod root;
mod stored;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub(crate) use product::{mul, mul_error};
pub(crate) use quotient::{div, div_word};
pub(crate) use root::sqrt;
pub(crate) use stored::Stored;

use super::words;
use crate::cancel;

/// The bound, in units, on the error of [`div`] and [`sqrt`].
pub(crate) const ERROR: u64 = 2;
/// The top word of one half.
pub(crate) const HALF: u64 = 1 << 63;
/// Up to this length, a plain loop beats one that is arranged for speed, and unrolls if the length is constant.
const FEW_WORDS: usize = 7;

/// Lends `len` zeros, from the stack if they are few. Long work comes here at each step, and can be cancelled.
#[inline(always)]
pub(crate) fn with_room<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut small, mut medium, mut large, mut heap);
    work(match len {
        ..=24 => {
            small = [0; 24];
            &mut small[..len]
        }
        25..=64 => {
            medium = [0; 64];
            &mut medium[..len]
        }
        65..=160 => {
            large = [0; 160];
            &mut large[..len]
        }
        _ => {
            cancel::poll();
            heap = vec![0; len];
            &mut heap
        }
    })
}

/// The top `len` words, or as many as there are.
#[inline(always)]
pub(crate) fn top(fraction: &[u64], len: usize) -> &[u64] {
    &fraction[fraction.len().saturating_sub(len)..]
}

/// The word that is `depth` below the top one.
#[inline(always)]
pub(crate) fn word_at(fraction: &[u64], depth: usize) -> u64 {
    fraction.get(fraction.len().wrapping_sub(depth + 1)).copied().unwrap_or(0)
}

#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    (0..a.len().max(b.len()))
        .map(|depth| word_at(a, depth).cmp(&word_at(b, depth)))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// `out = fraction * 2^count`, without the bits that fall outside it at either end.
#[inline(always)]
pub(crate) fn shift(out: &mut [u64], fraction: &[u64], count: i64) {
    shift_integer(out, fraction, count + 64 * (out.len() as i64 - fraction.len() as i64));
}

/// [`shift`], for slices that line up at the bottom.
#[inline(always)]
fn shift_integer(out: &mut [u64], words: &[u64], count: i64) {
    if out.len() > FEW_WORDS {
        return shift_many(out, words, count);
    }
    let at = |index: i64| words.get(usize::try_from(index).ok()?).copied();
    let mut below = at(-(count >> 6) - 1).unwrap_or(0);
    for (index, out) in (-(count >> 6)..).zip(out) {
        let word = at(index).unwrap_or(0);
        (*out, below) = (straddle(word, below, count), word);
    }
}

fn shift_many(out: &mut [u64], words: &[u64], count: i64) {
    let (offset, len) = (count >> 6, out.len() as i64);
    let start = (offset + 1).clamp(0, len);
    let end = (offset + words.len() as i64).clamp(start, len);
    out[..start as usize].fill(0);
    out[end as usize..].fill(0);
    if start < end {
        let source = &words[(start - offset - 1) as usize..];
        for ((out, &below), &word) in
            out[start as usize..end as usize].iter_mut().zip(source).zip(&source[1..])
        {
            *out = straddle(word, below, count);
        }
    }
    if let (Some(&first), Some(&last)) = (words.first(), words.last()) {
        for (index, word, below) in [(offset, first, 0), (offset + words.len() as i64, 0, last)] {
            if (0..len).contains(&index) {
                out[index as usize] = straddle(word, below, count);
            }
        }
    }
}

/// The upper of two words after a shift by `count` modulo 64.
#[inline(always)]
fn straddle(word: u64, below: u64, count: i64) -> u64 {
    word << (count & 63) | below >> 1 >> (!count & 63)
}

/// Shifts the top bit into place, and returns by how much. `None` for zero.
#[inline(always)]
pub(crate) fn normalize(fraction: &mut [u64]) -> Option<i64> {
    if word_at(fraction, 0) >= HALF {
        return Some(0);
    }
    let zeros = fraction.iter().rev().position(|&word| word != 0)?;
    if zeros > 0 {
        for index in (0..fraction.len()).rev() {
            fraction[index] = index.checked_sub(zeros).map_or(0, |source| fraction[source]);
        }
    }
    let count = word_at(fraction, 0).leading_zeros();
    let mut below = 0;
    for word in fraction {
        (*word, below) = (straddle(*word, below, count.into()), *word);
    }
    Some(64 * zeros as i64 + i64::from(count))
}

/// `sum += term`, where `term` is no longer. Returns the carry.
#[inline(always)]
pub(crate) fn add(sum: &mut [u64], term: &[u64]) -> bool {
    match sum.len().checked_sub(term.len()) {
        Some(start) if sum.len() > FEW_WORDS => words::add(&mut sum[start..], term),
        _ => ripple(sum, term, u64::carrying_add),
    }
}

/// `difference -= term`, where `term` is no longer. Returns the borrow.
#[inline(always)]
pub(crate) fn sub(difference: &mut [u64], term: &[u64]) -> bool {
    match difference.len().checked_sub(term.len()) {
        Some(start) if difference.len() > FEW_WORDS => words::sub(&mut difference[start..], term),
        _ => ripple(difference, term, u64::borrowing_sub),
    }
}

#[inline(always)]
fn ripple(fraction: &mut [u64], term: &[u64], step: fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (depth, word) in fraction.iter_mut().rev().enumerate().rev() {
        (*word, carry) = step(*word, word_at(term, depth), carry);
    }
    carry
}

/// `fraction = 1 - fraction`, which leaves zero as it is.
#[inline(always)]
pub(crate) fn negate(fraction: &mut [u64]) {
    let mut words = fraction.iter_mut().skip_while(|word| **word == 0);
    if let Some(lowest) = words.next() {
        *lowest = lowest.wrapping_neg();
        words.for_each(|word| *word = !*word);
    }
}

/// `fraction = (carry + fraction) / 2`
#[inline(always)]
pub(crate) fn halve(fraction: &mut [u64], carry: bool) {
    let Some(last) = fraction.len().checked_sub(1) else { return };
    for index in 0..last {
        fraction[index] = fraction[index] >> 1 | fraction[index + 1] << 63;
    }
    fraction[last] = fraction[last] >> 1 | u64::from(carry) << 63;
}

/// `sum += term * factor`, where `term` is no longer. Returns the whole part.
#[inline(always)]
pub(crate) fn add_scaled(sum: &mut [u64], term: &[u64], factor: u64) -> u64 {
    let start = sum.len() - term.len();
    if term.len() > 4 {
        return words::add_scaled(&mut sum[start..], term, factor);
    }
    let mut carry = 0;
    for (sum, word) in sum[start..].iter_mut().zip(term) {
        (*sum, carry) = word.carrying_mul_add(factor, *sum, carry);
    }
    carry
}

/// `fraction *= factor`. Returns the whole part.
#[inline(always)]
pub(crate) fn scale(fraction: &mut [u64], factor: u64) -> u64 {
    words::scale(fraction, factor)
}
