//! The leading words of a square root.

use super::{HALF, div, karatsuba, mul, negate, shift, top, with_room, word_at};
use crate::integer::words::{self, join};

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
    let len = out.len() + 2;
    with_room(2 * len, |room| {
        let (shifted, room) = room.split_at_mut(len);
        shift(shifted, square, count);
        refine(out, shifted, room);
    });
}

/// Newton's step from a root of just over half the length, which leaves less than `2^-60` of a unit
/// beside the division's error.
fn refine(out: &mut [u64], square: &[u64], room: &mut [u64]) {
    let len = out.len();
    if len <= 2 {
        return out.copy_from_slice(top(&two_words(square), len));
    }
    let known = len / 2 + 1;
    refine(&mut out[len - known..], square, room);
    let (rough, residual) = (&out[len - known..], &mut room[..2 * known]);
    if known <= 3 {
        mul(residual, rough, rough);
    } else {
        karatsuba::mul(residual, rough, rough);
    }
    let too_small = words::sub(residual, top(square, 2 * known));
    // The rest of the difference is only its sign.
    let residual = &mut residual[..=known];
    if too_small {
        negate(residual);
    }
    with_room(len - known + 1, |step| {
        div(step, residual, -1, &out[len - known..]);
        out[..len - known].fill(0);
        if too_small {
            if words::add(out, step) {
                out.fill(u64::MAX);
            }
        } else {
            words::sub(out, step);
            if out[len - 1] < HALF {
                out.fill(0);
                out[len - 1] = HALF;
            }
        }
    });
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
    let mut root = start.saturating_add_signed((excess as f64 * rough.recip() + 65_536.0) as i64 - 65_536);
    while squared(root) > leading {
        root -= 1;
    }
    while leading - squared(root) > 2 * u128::from(root) {
        root += 1;
    }
    let half_rest = (leading - squared(root)) << 63 | u128::from(word_at(square, 2) >> 1);
    [u64::try_from(half_rest / u128::from(root)).unwrap_or(u64::MAX), root]
}
