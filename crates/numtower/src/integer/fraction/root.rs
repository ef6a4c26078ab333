//! The leading words of a square root.

use num_modular::Normalized3by2Divisor;

use super::{halve, shift, shift_integer, top, with_room, word_at};
use crate::integer::Integer;
use crate::integer::words::{self, join};

/// From this length, the backend's exact root wins.
const BACKEND_WORDS: usize = 2400;

/// `out = sqrt(square * 2^count)`, to within [`ERROR`](super::ERROR) and with its top bit set. The
/// shifted square lies from 1/4 to 1.
#[inline(always)]
pub(crate) fn sqrt(out: &mut [u64], square: &[u64], count: i64) {
    if let [low, high] = out {
        let mut shifted = [0; 3];
        shift(&mut shifted, square, count);
        [*low, *high] = two_words(&shifted);
    } else {
        sqrt_any(out, square, count);
    }
}

fn sqrt_any(out: &mut [u64], square: &[u64], count: i64) {
    let found = out.len() < words::schoolbook_limit(BACKEND_WORDS)
        && with_room(out.len().max(2) + 2, |rest| {
            shift(rest, square, count);
            by_digits(out, rest)
        });
    if !found {
        let words = 2 * out.len() as i64 - square.len() as i64;
        let root = Integer::from_shifted_words(false, square, 64 * words + count).sqrt_rem().0;
        shift_integer(out, root.magnitude(&mut 0), 0);
    }
}

/// The schoolbook method, on a remainder that is cut two words below the root. Each cut moves the root by
/// less than `2^-63` of a unit. It gives up where a digit is misjudged, which takes a long run of ones.
#[inline(always)]
fn by_digits(out: &mut [u64], rest: &mut [u64]) -> bool {
    let (len, end) = (out.len(), rest.len());
    let [low, high] = two_words(rest);
    let mut leading = join(high, low);
    let (squared_low, squared_high) = leading.carrying_mul(leading, 0);
    let (mut low, borrow) = join(rest[end - 3], rest[end - 4]).overflowing_sub(squared_low);
    let (mut high, overshot) =
        join(rest[end - 1], rest[end - 2]).borrowing_sub(squared_high, borrow);
    if overshot {
        leading -= 1;
        let carry;
        (low, carry) = low.overflowing_add(leading << 1 | 1);
        high = high.wrapping_add(1 + u128::from(carry));
    }
    rest[end - 4..].copy_from_slice(&[low as u64, (low >> 64) as u64, high as u64, 0]);
    // Half of the remainder is kept, as its complement, to which adding subtracts.
    halve(rest, false);
    words::complement(rest);
    let start = [leading as u64, (leading >> 64) as u64];
    out[len.saturating_sub(2)..].copy_from_slice(top(&start, len));
    let reciprocal = Normalized3by2Divisor::<u64, u128>::new(leading);
    for known in 2..len {
        let head = end - 1 - known;
        let high = join(!rest[head], !rest[head - 1]);
        if high >= leading {
            return false;
        }
        let digit = reciprocal.div_rem_3by2(!rest[head - 2], high).0;
        let root = top(out, known.min(head));
        let carry = words::add_scaled(&mut rest[head - root.len()..head], root, digit);
        rest[head] = rest[head].wrapping_add(carry);
        if let Some(place) = head.checked_sub(known) {
            let squared = u128::from(digit) * u128::from(digit);
            let half = [(squared as u64) << 63, (squared >> 1) as u64, (squared >> 65) as u64];
            let half = top(&half, place + 1);
            words::add(&mut rest[place + 1 - half.len()..=head], half);
        }
        if rest[head] != u64::MAX {
            return false;
        }
        out[len - 1 - known] = digit;
    }
    true
}

/// The exact root of the top two words, and Newton's step from it. That overshoots by at most a unit.
#[inline(always)]
fn two_words(square: &[u64]) -> [u64; 2] {
    let leading = join(word_at(square, 0), word_at(square, 1));
    let squared = |root: u64| u128::from(root) * u128::from(root);
    // A double gives 52 bits, and a step in doubles the rest, give or take one.
    let rough = ((word_at(square, 0) >> 2) as i64 as f64).sqrt();
    let start = (((rough * 2_147_483_648.0) as i64).min((1 << 62) - 1) as u64) << 2;
    let excess = (leading.wrapping_sub(squared(start)) as i128 >> 34) as i64;
    let mut root =
        start.saturating_add_signed((excess as f64 * rough.recip() + 65_536.0) as i64 - 65_536);
    while squared(root) > leading {
        root -= 1;
    }
    while leading - squared(root) > 2 * u128::from(root) {
        root += 1;
    }
    let half_rest = (leading - squared(root)) << 63 | u128::from(word_at(square, 2) >> 1);
    [u64::try_from(half_rest / u128::from(root)).unwrap_or(u64::MAX), root]
}
