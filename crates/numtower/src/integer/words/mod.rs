//! Loops over magnitudes, as slices of words with the least significant first.
//!
//! The main loops take words in small groups: within a group, the compiler keeps the carry in the
//! processor's flag.

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod adx;
mod div;
mod montgomery;
mod mul;
mod root;
mod rows;

use std::cmp::Ordering;

pub(super) use div::{WordDivisor, div_rem, div_rem_two_words, rem_word};
pub(super) use montgomery::{negated_inverse, reduce, short_product};
pub(super) use mul::{add_scaled, mul, mul_or_square, scale, scaled, schoolbook_limit, square};
pub(super) use root::{sqrt_rem, sqrt_two_words};
pub(super) use rows::{ROWS, add_rows};

#[inline]
pub(super) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The words without leading zeros.
#[inline(always)]
pub(super) fn trimmed(mut words: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = words {
        words = rest;
    }
    words
}

/// The slices must have one length, or no leading zeros.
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
    propagate(high, carry, step)
}

/// `sum = long + short`, where `sum` is as long as `long`. Returns the carry.
#[inline]
pub(super) fn sum(sum: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    ripple_into(sum, long, short, u64::carrying_add)
}

/// `difference = long - short`, where `difference` is as long as `long`. Returns the borrow.
#[inline]
pub(super) fn difference(difference: &mut [u64], long: &[u64], short: &[u64]) -> bool {
    ripple_into(difference, long, short, u64::borrowing_sub)
}

#[inline(always)]
fn ripple_into(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let ((low, high), (long, long_high)) =
        (result.split_at_mut(short.len()), long.split_at(short.len()));
    let ((groups, rest), (a_groups, a_rest), (b_groups, b_rest)) =
        (low.as_chunks_mut::<8>(), long.as_chunks::<8>(), short.as_chunks::<8>());
    let mut carry = false;
    for (group, (a, b)) in groups.iter_mut().zip(a_groups.iter().zip(b_groups)) {
        let mut words = *a;
        for (word, &operand) in words.iter_mut().zip(b) {
            (*word, carry) = step(*word, operand, carry);
        }
        *group = words;
    }
    for (word, (&a, &b)) in rest.iter_mut().zip(a_rest.iter().zip(b_rest)) {
        (*word, carry) = step(a, b, carry);
    }
    if high.is_empty() {
        return carry;
    }
    high.copy_from_slice(long_high);
    propagate(high, carry, step)
}

#[inline(always)]
fn propagate(
    words: &mut [u64],
    mut carry: bool,
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    for word in words {
        if !carry {
            break;
        }
        (*word, carry) = step(*word, 0, carry);
    }
    carry
}

/// Negates in two's complement.
#[inline]
pub(super) fn negate(words: &mut [u64]) {
    complement(words);
    propagate(words, true, u64::carrying_add);
}

/// Flips every bit.
#[inline]
pub(super) fn complement(words: &mut [u64]) {
    words.iter_mut().for_each(|word| *word = !*word);
}

/// `result = words << count`, on slices of one length, by less than a word. Returns the bits shifted out.
#[inline]
pub(super) fn shifted_left(result: &mut [u64], words: &[u64], count: u32) -> u64 {
    let ([lowest, rest @ ..], [first, .., last] | [first @ last]) = (result, words) else {
        return 0;
    };
    // Two shifts give zero when the count is, and let the loop use vector instructions.
    let spill = |word: u64| word >> 1 >> (63 - count % 64);
    *lowest = first << (count % 64);
    for (shifted, (&below, &word)) in rest.iter_mut().zip(words.iter().zip(&words[1..])) {
        *shifted = word << (count % 64) | spill(below);
    }
    spill(*last)
}

/// `result = words >> count`, on slices of one length, by less than a word.
#[inline]
pub(super) fn shifted_right(result: &mut [u64], words: &[u64], count: u32) {
    let ([rest @ .., highest], [.., last]) = (result, words) else { return };
    for (shifted, (&word, &above)) in rest.iter_mut().zip(words.iter().zip(&words[1..])) {
        *shifted = word >> (count % 64) | above << 1 << (63 - count % 64);
    }
    *highest = last >> (count % 64);
}
