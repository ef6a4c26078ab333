//! Whole products of slices, for lengths at which the backend's copying and loops lose.

use super::product::{PAD, SQUARE_WORDS, square_rows};
use super::with_room;
use crate::cancel;
use crate::integer::{backend, words};

/// The lengths from which a product, and a square, are faster as three of half the length.
const KARATSUBA_WORDS: [usize; 2] = [40, 88];
/// From this length of the shorter factor, the backend's Toom and transform methods win.
const BACKEND_WORDS: usize = 1500;

/// `product = a * b`, where the product is as long as both together.
pub(in crate::integer) fn mul(product: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() >= words::schoolbook_limit(BACKEND_WORDS) {
        let whole = backend::mul(false, long, short);
        return super::shift_integer(product, whole.magnitude(&mut 0), 0);
    }
    cancel::announce(|| backend::steps(1, long.len(), short.len()));
    let room = if short.len() < SQUARE_WORDS { 0 } else { 4 * long.len() + 128 };
    with_room(room, |room| split(product, long, short, room));
}

fn split(product: &mut [u64], a: &[u64], b: &[u64], room: &mut [u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let is_square = std::ptr::eq(a, b);
    if short.len() < KARATSUBA_WORDS[usize::from(is_square)] {
        if !is_square || a.len() < SQUARE_WORDS {
            return words::mul(product, long, short);
        }
        let padded = &mut room[..PAD + product.len()];
        padded.fill(0);
        square_rows(padded, a, 0);
        return product.copy_from_slice(&padded[PAD..]);
    }
    let half = long.len().div_ceil(2);
    let (a_low, a_high) = long.split_at(half);
    if short.len() <= half {
        let (upper, room) = room.split_at_mut(a_high.len() + short.len());
        split(&mut product[..half + short.len()], a_low, short, room);
        split(upper, a_high, short, room);
        product[half + short.len()..].fill(0);
        words::add(&mut product[half..], upper);
        return;
    }
    let (b_low, b_high) = short.split_at(half);
    // The cross products add up to the two others, less the product of the halves' differences.
    let (middle, room) = room.split_at_mut(2 * half + 1);
    let (a_gap, b_gap) = product[..2 * half].split_at_mut(half);
    let a_flipped = distance(a_gap, a_low, a_high);
    let same_signs = is_square || a_flipped == distance(b_gap, b_low, b_high);
    split(&mut middle[..2 * half], a_gap, if is_square { a_gap } else { b_gap }, room);
    middle[2 * half] = 0;
    if same_signs {
        super::negate(middle);
    }
    let (low, high) = product.split_at_mut(2 * half);
    split(low, a_low, b_low, room);
    split(high, a_high, b_high, room);
    words::add(middle, low);
    words::add(middle, high);
    let upper = &mut product[half..];
    words::add(upper, &middle[..middle.len().min(upper.len())]);
}

/// `out = |low - high|`. Returns whether `high` is the greater.
fn distance(out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    out.copy_from_slice(low);
    let flipped = words::sub(out, high);
    if flipped {
        super::negate(out);
    }
    flipped
}
