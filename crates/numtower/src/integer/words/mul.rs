//! Schoolbook multiplication.

use super::{ROWS, add_rows, join};

/// The length up to which a schoolbook method beats the backend, given that figure for the ADX loop.
#[inline]
pub(in crate::integer) fn schoolbook_limit(with_adx: usize) -> usize {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    if super::adx::Adx::detect().is_some() {
        return with_adx;
    }
    with_adx / 16
}

/// `words *= factor`. Returns the word carried out.
#[inline]
pub(in crate::integer) fn scale(words: &mut [u64], factor: u64) -> u64 {
    let (groups, rest) = words.as_chunks_mut::<4>();
    let mut carry = 0;
    for group in groups {
        *group = scaled_group(*group, factor, &mut carry);
    }
    for word in rest {
        (*word, carry) = word.carrying_mul(factor, carry);
    }
    carry
}

/// `product = words * factor` on slices of one length. Returns the word carried out.
#[inline]
pub(in crate::integer) fn scaled(product: &mut [u64], words: &[u64], factor: u64) -> u64 {
    let (done, mut carry) = scaled_in_assembly(product, words, factor).unwrap_or_default();
    let ((product_groups, product_rest), (groups, rest)) =
        (product[done..].as_chunks_mut::<4>(), words[done..].as_chunks::<4>());
    for (product, group) in product_groups.iter_mut().zip(groups) {
        *product = scaled_group(*group, factor, &mut carry);
    }
    for (product, word) in product_rest.iter_mut().zip(rest) {
        (*product, carry) = word.carrying_mul(factor, carry);
    }
    carry
}

/// Does most of a long [`scaled`], where the processor can. Returns how many words, and their carry.
#[inline(always)]
#[allow(unused_variables, reason = "only some targets use them")]
fn scaled_in_assembly(product: &mut [u64], words: &[u64], factor: u64) -> Option<(usize, u64)> {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    if words.len() >= 16 {
        let (product, words) = (product.as_chunks_mut().0, words.as_chunks().0);
        let carry = super::adx::Adx::detect()?.scaled(product, words, factor);
        return Some((words.as_flattened().len(), carry));
    }
    None
}

#[inline(always)]
fn scaled_group(mut group: [u64; 4], factor: u64, carry: &mut u64) -> [u64; 4] {
    let times = |index: usize| group[index].carrying_mul(factor, 0);
    let products = [times(0), times(1), times(2), times(3)];
    let mut flag = false;
    for (word, (low, high)) in group.iter_mut().zip(&products) {
        ((*word, flag), *carry) = (low.carrying_add(*carry, flag), *high);
    }
    *carry += u64::from(flag);
    group
}

/// `sum += words * factor` on slices of one length. Returns the word carried out.
#[inline(always)]
pub(in crate::integer) fn add_scaled(sum: &mut [u64], words: &[u64], factor: u64) -> u64 {
    // The very short slices also keep the portable loop under test on every machine.
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    if words.len() > 2
        && let Some(adx) = super::adx::Adx::detect()
    {
        return adx.add_scaled(sum, words, factor);
    }
    let mut carry = 0;
    for (sum, word) in sum.iter_mut().zip(words) {
        (*sum, carry) = word.carrying_mul_add(factor, *sum, carry);
    }
    carry
}

/// [`mul`], for factors in either order, or [`square`] where that is quicker.
#[inline]
pub(in crate::integer) fn mul_or_square(product: &mut [u64], a: &[u64], b: &[u64]) {
    /// From this length, forming each cross product once makes a square cheaper than a product.
    const SQUARE_WORDS: usize = 12;
    if std::ptr::eq(a, b) && a.len() >= SQUARE_WORDS {
        square(product, a);
    } else if a.len() < b.len() {
        mul(product, b, a);
    } else {
        mul(product, a, b);
    }
}

/// A product with a factor so short that the running sum stays in registers.
#[inline(always)]
fn mul_short<const N: usize>(product: &mut [u64], long: &[u64], short: [u64; N]) {
    let (low, high) = product.split_at_mut(long.len());
    let mut sum = [0; N];
    for (finished, &factor) in low.iter_mut().zip(long) {
        let mut carry;
        (*finished, carry) = short[0].carrying_mul(factor, sum[0]);
        for index in 1..N {
            (sum[index - 1], carry) = short[index].carrying_mul_add(factor, sum[index], carry);
        }
        sum[N - 1] = carry;
    }
    high[..N].copy_from_slice(&sum);
}

/// The schoolbook product, into as many words as both factors have together. Neither is empty.
pub(in crate::integer) fn mul(product: &mut [u64], long: &[u64], short: &[u64]) {
    /// Past this length, the loop over a row is worth setting up.
    const SHORT_ROW_WORDS: usize = 16;
    if long.len() <= SHORT_ROW_WORDS {
        match *short {
            [a, b] => return mul_short(product, long, [a, b]),
            [a, b, c] => return mul_short(product, long, [a, b, c]),
            [a, b, c, d] => return mul_short(product, long, [a, b, c, d]),
            [a, b, c, d, e] => return mul_short(product, long, [a, b, c, d, e]),
            [a, b, c, d, e, f] => return mul_short(product, long, [a, b, c, d, e, f]),
            _ => {}
        }
    }
    let singles = short.len() % ROWS;
    if singles == 0 {
        product[..long.len()].fill(0);
    } else {
        product[long.len()] = scaled(&mut product[..long.len()], long, short[0]);
    }
    for (row, &factor) in short[..singles].iter().enumerate().skip(1) {
        product[row + long.len()] = add_scaled(&mut product[row..row + long.len()], long, factor);
    }
    for (group, factors) in short[singles..].as_chunks::<ROWS>().0.iter().enumerate() {
        add_rows(&mut product[singles + group * ROWS..][..long.len() + ROWS], long, factors);
    }
}

/// The schoolbook square, into twice as many words. Each cross product is formed once, then doubled.
pub(in crate::integer) fn square(product: &mut [u64], words: &[u64]) {
    let n = words.len();
    product[..n].fill(0);
    for (row, &factor) in words.iter().enumerate() {
        product[row + n] =
            add_scaled(&mut product[2 * row + 1..row + n], &words[row + 1..], factor);
    }
    let (mut below, mut carry) = (0, false);
    for (pair, &word) in product.as_chunks_mut::<2>().0.iter_mut().zip(words) {
        let cross = join(pair[1], pair[0]);
        let sum;
        (sum, carry) =
            (cross << 1 | below).carrying_add(u128::from(word) * u128::from(word), carry);
        (*pair, below) = ([sum as u64, (sum >> 64) as u64], cross >> 127);
    }
}
