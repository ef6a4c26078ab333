//! The algorithms on malachite. Each declines, with `None`, below the size at which it beats dashu.

use malachite_base::num::arithmetic::traits::{DivRem, Gcd, SqrtRem, Square};
use malachite_base::num::conversion::traits::{FromStringBase, ToStringBase};
use malachite_nz::natural::Natural;

use crate::integer::Integer;

// Crossovers in words of the shortest operand, as the benchmarks' `crossovers` group measures them.
const MUL_WORDS: usize = 384;
const DIV_WORDS: usize = 1536;
const GCD_WORDS: usize = 192;
const SQRT_WORDS: usize = 1536;
const PRINT_WORDS: usize = 8;
const PARSE_WORDS: usize = 16;

#[cfg(test)]
pub(super) const CROSSOVERS: [usize; 6] =
    [MUL_WORDS, DIV_WORDS, GCD_WORDS, SQRT_WORDS, PRINT_WORDS, PARSE_WORDS];

fn across(words: &[u64]) -> Natural {
    Natural::from_limbs_asc(words)
}

fn back(n: Natural) -> Integer {
    Integer::from_words(false, n.as_limbs_asc())
}

pub(super) fn mul(negative: bool, long: &[u64], short: &[u64]) -> Option<Integer> {
    (short.len() >= MUL_WORDS).then(|| {
        let product = if std::ptr::eq(long, short) {
            across(long).square()
        } else {
            across(long) * across(short)
        };
        Integer::from_words(negative, product.as_limbs_asc())
    })
}

pub(super) fn div(negative: bool, a: &[u64], b: &[u64]) -> Option<Integer> {
    (b.len() >= DIV_WORDS)
        .then(|| Integer::from_words(negative, (across(a) / across(b)).as_limbs_asc()))
}

pub(super) fn div_rem(a: &[u64], b: &[u64]) -> Option<[Integer; 2]> {
    (b.len() >= DIV_WORDS).then(|| <[Natural; 2]>::from(across(a).div_rem(across(b))).map(back))
}

pub(super) fn gcd(a: &[u64], b: &[u64]) -> Option<Integer> {
    (a.len().min(b.len()) >= GCD_WORDS).then(|| back(across(a).gcd(across(b))))
}

pub(super) fn sqrt_rem(n: &[u64]) -> Option<[Integer; 2]> {
    (n.len() >= SQRT_WORDS).then(|| <[Natural; 2]>::from(across(n).sqrt_rem()).map(back))
}

pub(super) fn to_digits(n: &[u64], radix: u32) -> Option<String> {
    (n.len() >= PRINT_WORDS && !radix.is_power_of_two())
        .then(|| across(n).to_string_base(radix as u8))
}

pub(super) fn from_digits(digits: &str, radix: u32) -> Option<Integer> {
    let words = digits.len() / u64::MAX.ilog(radix.into()) as usize;
    if words < PARSE_WORDS || radix.is_power_of_two() {
        return None;
    }
    Natural::from_string_base(radix as u8, digits).map(back)
}
