//! Loops over magnitudes, as slices of words with the least significant first.
//!
//! The main loops take words in small groups: within a group, the compiler keeps the carry in the
//! processor's flag.

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod adx;
mod div;
mod mul;

use std::cmp::Ordering;

pub(super) use div::{div_rem, div_rem_two_words, div_rem_word, rem_word};
pub(super) use mul::{mul, scale, schoolbook_limit, square};

#[inline]
pub(super) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Neither slice may have a leading zero.
#[inline]
pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// `sum += term`, where `term` is no longer. Returns the carry.
#[inline]
pub(super) fn add(sum: &mut [u64], term: &[u64]) -> bool {
    ripple(sum, term, u64::carrying_add)
}

/// `difference -= term`, where `term` is no longer. Returns the borrow.
#[inline]
pub(super) fn sub(difference: &mut [u64], term: &[u64]) -> bool {
    ripple(difference, term, u64::borrowing_sub)
}

#[inline(always)]
fn ripple(words: &mut [u64], term: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = words.split_at_mut(term.len());
    let ((groups, rest), (term_groups, term_rest)) =
        (low.as_chunks_mut::<8>(), term.as_chunks::<8>());
    let mut carry = false;
    let mut run = |words: &mut [u64], term: &[u64]| {
        for (word, &operand) in words.iter_mut().zip(term) {
            (*word, carry) = step(*word, operand, carry);
        }
    };
    groups.iter_mut().zip(term_groups).for_each(|(group, term_group)| run(group, term_group));
    run(rest, term_rest);
    for word in high {
        if !carry {
            break;
        }
        (*word, carry) = step(*word, 0, carry);
    }
    carry
}

/// Flips every bit.
#[inline]
pub(super) fn complement(words: &mut [u64]) {
    words.iter_mut().for_each(|word| *word = !*word);
}

/// Shifts by less than a word. Returns the bits shifted out.
#[inline]
pub(super) fn shift_left(words: &mut [u64], count: u32) -> u64 {
    let shifted = |word: u64, below: u64| (join(word, below) << (count % 64) >> 64) as u64;
    let mut below = 0;
    if count > 0 {
        for word in words {
            (*word, below) = (shifted(*word, below), *word);
        }
    }
    shifted(0, below)
}

/// Shifts by less than a word.
#[inline]
pub(super) fn shift_right(words: &mut [u64], count: u32) {
    let mut above = 0;
    if count > 0 {
        for word in words.iter_mut().rev() {
            (*word, above) = ((join(above, *word) >> (count % 64)) as u64, *word);
        }
    }
}
