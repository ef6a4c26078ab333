//! The leading words of a product.

use super::{karatsuba, top, with_room, word_at};
use crate::cancel;
use crate::integer::backend;
use crate::integer::words::{self, ROWS};

/// From this length, Mulders' method beats rows of schoolbook multiplication.
const MULDERS_WORDS: usize = 160;
/// From this length, forming each cross product once makes a square cheaper than a product.
pub(super) const SQUARE_WORDS: usize = 20;
/// From this length, fast multiplication has left nothing for a short product to save.
const WHOLE_WORDS: usize = 2400;
/// A group of rows starts where its top row must, so the others reach this far below.
pub(super) const PAD: usize = ROWS - 1;

/// The bound, in units, on the error of a product of `len` words. Each row leaves out less than one, and
/// the rest is for cutting the factors and the result.
#[inline(always)]
pub(crate) fn mul_error(len: usize) -> u64 {
    len as u64 + 4
}

/// `out = a * b`, from below. It is exact if `out` is as long as both factors together.
#[inline(always)]
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    match out.len() {
        2 => unrolled::<2>(out, a, b),
        3 => unrolled::<3>(out, a, b),
        4 => unrolled::<4>(out, a, b),
        _ => mul_any(out, a, b),
    }
}

fn mul_any(out: &mut [u64], a: &[u64], b: &[u64]) {
    match out.len() {
        1 => unrolled::<1>(out, a, b),
        5 => unrolled::<5>(out, a, b),
        6 => unrolled::<6>(out, a, b),
        7 => unrolled::<7>(out, a, b),
        8 => unrolled::<8>(out, a, b),
        9 => unrolled::<9>(out, a, b),
        10 => unrolled::<10>(out, a, b),
        _ => mul_long(out, a, b),
    }
}

#[inline(always)]
fn unrolled<const N: usize>(out: &mut [u64], a: &[u64], b: &[u64]) {
    let padded = |x: &[u64]| match x.last_chunk::<N>() {
        Some(words) => *words,
        None => std::array::from_fn(|index| word_at(x, N - 1 - index)),
    };
    let (a, b) = (padded(a), padded(b));
    let (mut sum, mut guard) = ([0; N], 0);
    for row in 0..N {
        let mut carry;
        (guard, carry) = a[row].carrying_mul(b[N - 1 - row], guard);
        for column in 0..row {
            (sum[column], carry) = a[row].carrying_mul_add(b[N - row + column], sum[column], carry);
        }
        sum[row] = carry;
    }
    out.copy_from_slice(&sum);
}

#[inline(never)]
fn mul_long(out: &mut [u64], a: &[u64], b: &[u64]) {
    cancel::announce(|| backend::steps(1, out.len(), out.len()));
    // Leading zeros of a factor are leading zeros of the product.
    let zeros = |x: &[u64]| x.iter().rev().take_while(|&&word| word == 0).count();
    let (a_zeros, b_zeros) = (zeros(a), zeros(b));
    let len = out.len().saturating_sub(a_zeros + b_zeros);
    let (a, b) = (top(&a[..a.len() - a_zeros], len), top(&b[..b.len() - b_zeros], len));
    let (a, b) = (without_trailing_zeros(a), without_trailing_zeros(b));
    out[len..].fill(0);
    let out = &mut out[..len];
    match (a.len() + b.len()).checked_sub(len + 1) {
        _ if a.is_empty() || b.is_empty() => out.fill(0),
        None => {
            let (below, product) = out.split_at_mut(len - a.len() - b.len());
            below.fill(0);
            karatsuba::mul(product, a, b);
        }
        Some(skip) => with_room(PAD + len + 1, |guarded| {
            product_above(guarded, a, b, skip);
            out.copy_from_slice(&guarded[PAD + 1..]);
        }),
    }
}

fn without_trailing_zeros(x: &[u64]) -> &[u64] {
    &x[x.iter().take_while(|&&word| word == 0).count()..]
}

/// Into zeros, the sum of at least every `a[i] * b[j]` with `i + j >= skip`, moved down by `skip` words.
/// `out` has [`PAD`] more words below that, which are left with nothing of use.
fn product_above(out: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
    let is_square = std::ptr::eq(a, b);
    // Words that meet no word of the other factor high enough.
    let (a_idle, b_idle) = ((skip + 1).saturating_sub(b.len()), (skip + 1).saturating_sub(a.len()));
    let (a, b, skip) = (&a[a_idle..], &b[b_idle..], skip - a_idle - b_idle);
    let shorter = a.len().min(b.len());
    if shorter < MULDERS_WORDS << usize::from(is_square) {
        return match is_square && shorter >= SQUARE_WORDS {
            true => square_rows(out, a, skip),
            false if a.len() < b.len() => rows(out, b, a, skip),
            false => rows(out, a, b, skip),
        };
    }
    // A whole product of the top three quarters, and short products of the two corners that it misses.
    let low = if shorter < WHOLE_WORDS { skip / 4 } else { 0 };
    with_room(a.len() + b.len() - 2 * low, |room| {
        karatsuba::mul(room, &a[low..], &b[low..]);
        out[PAD..].copy_from_slice(&room[skip - 2 * low..]);
        if low == 0 {
            return;
        }
        for (index, (x, y)) in [(a, b), (b, a)].into_iter().enumerate() {
            let corner = &mut room[..PAD + y.len() + low - skip];
            if index == 0 || !is_square {
                corner.fill(0);
                product_above(corner, &x[..low], &y[low..], skip - low);
            }
            words::add(&mut out[PAD..], &corner[PAD..]);
        }
    });
}

fn rows(out: &mut [u64], long: &[u64], short: &[u64], skip: usize) {
    let (singles, groups) = short.as_rchunks::<ROWS>();
    for (row, &factor) in singles.iter().enumerate() {
        let part = &long[skip.saturating_sub(row)..];
        let end = PAD + row + long.len() - skip;
        out[end] = words::add_scaled(&mut out[end - part.len()..end], part, factor);
    }
    for (row, factors) in (singles.len()..).step_by(ROWS).zip(groups) {
        let part = &long[skip.saturating_sub(row + PAD)..];
        let end = PAD + row + long.len() - skip;
        words::add_rows(&mut out[end - part.len()..end + ROWS], part, factors);
    }
}

/// The products of different groups are formed once and doubled, and each group's own square is added.
pub(super) fn square_rows(out: &mut [u64], a: &[u64], skip: usize) {
    let (groups, singles) = a.as_chunks::<ROWS>();
    with_room(2 * a.len(), |squares| {
        for (row, factors) in (0..).step_by(ROWS).zip(groups) {
            let part = &a[skip.saturating_sub(row + PAD).max(row + ROWS)..];
            let end = PAD + row + a.len() - skip;
            words::add_rows(&mut out[end - part.len()..end + ROWS], part, factors);
            if 2 * (row + PAD) >= skip {
                words::add_rows(&mut squares[2 * row..2 * (row + ROWS)], factors, factors);
            }
        }
        words::square(&mut squares[2 * ROWS * groups.len()..], singles);
        words::add_scaled(&mut squares[skip..], &out[PAD..], 2);
        out[PAD..].copy_from_slice(&squares[skip..]);
    });
}
