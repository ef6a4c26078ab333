//! Schoolbook square roots: a word of the root at a time, as in long division.

use super::mul::add_scaled;
use super::{add, complement, join, sub};

/// The square root, rounded down, of a number that is not zero.
#[inline]
pub(in crate::integer) fn sqrt_two_words(n: u128) -> u64 {
    // A Newton step from 52 good bits lands on the root or just above it.
    let rough = ((n >> 64) as u64 as f64 * 2_f64.powi(64) + n as u64 as f64).sqrt() as u64;
    let root = u64::try_from((n / u128::from(rough) + u128::from(rough)) / 2).unwrap_or(u64::MAX);
    root - u64::from(u128::from(root).pow(2) > n)
}

/// Replaces `square`, of `2n` words and with one of its top two bits set, by what is left over from its root.
/// `doubled`, of `n + 1` words, gets twice the root.
pub(in crate::integer) fn sqrt_rem(square: &mut [u64], doubled: &mut [u64]) {
    let n = doubled.len() - 1;
    let leading = join(square[2 * n - 1], square[2 * n - 2]);
    let first = sqrt_two_words(leading);
    let rest = leading - u128::from(first).pow(2);
    (square[2 * n - 1], square[2 * n - 2]) = ((rest >> 64) as u64, rest as u64);
    (doubled[n], doubled[n - 1]) = (1, first << 1);
    for place in (0..n - 1).rev() {
        let (window, doubled) = (&mut square[2 * place..place + n + 2], &mut doubled[place..]);
        let len = doubled.len();
        let half_top =
            (join(window[len - 1], window[len - 2]) >> 1) | u128::from(window[len]) << 127;
        // The estimate is never too small, and seldom more than one too large.
        let digit = u64::try_from(half_top / u128::from(first)).unwrap_or(u64::MAX);
        doubled[0] = digit;
        // Adding to the complement subtracts from the number.
        complement(window);
        let carry = add_scaled(&mut window[..len], doubled, digit);
        let mut negative = add(&mut window[len..], &[carry]);
        add(doubled, &[digit]);
        while negative {
            sub(doubled, &[1]);
            negative = !sub(window, doubled);
            sub(doubled, &[1]);
        }
        complement(window);
    }
}
