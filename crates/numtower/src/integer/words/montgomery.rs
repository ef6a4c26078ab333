//! Montgomery's reduction, which divides by a power of the word size modulo an odd number.

use super::mul::add_scaled;
use super::{compare, sub, sum};

/// The word whose product with `odd` is -1 modulo the word size.
pub(in crate::integer) fn negated_inverse(odd: u64) -> u64 {
    // An odd number is its own inverse to three bits, and each Newton step doubles that.
    let step = |inverse: u64| inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
    (0..5).fold(odd, |inverse, _| step(inverse)).wrapping_neg()
}

/// `residue = product / 2^(64 n)` modulo `modulus`, of `n` words. The product has twice as many, is below
/// the square of the modulus, and is spoilt. `factor` is the [`negated_inverse`] of the modulus's first word.
#[inline]
pub(in crate::integer) fn reduce(
    residue: &mut [u64],
    product: &mut [u64],
    modulus: &[u64],
    factor: u64,
) {
    let n = modulus.len();
    for row in 0..n {
        // Each row clears a word, whose place then keeps the row's carry.
        let multiple = product[row].wrapping_mul(factor);
        product[row] = add_scaled(&mut product[row..row + n], modulus, multiple);
    }
    let (carries, high) = product.split_at(n);
    if sum(residue, high, carries) || compare(residue, modulus).is_ge() {
        sub(residue, modulus);
    }
}

/// The reduced product of two residues of `N` words, formed and reduced a row at a time in registers.
#[inline(never)]
pub(in crate::integer) fn short_product<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    modulus: &[u64; N],
    factor: u64,
) -> [u64; N] {
    let (mut sum, mut overflow) = ([0; N], false);
    for &word in b {
        let (low, mut carry) = a[0].carrying_mul(word, sum[0]);
        let multiple = low.wrapping_mul(factor);
        let mut reduction_carry = modulus[0].carrying_mul(multiple, low).1;
        for index in 1..N {
            let next;
            (next, carry) = a[index].carrying_mul_add(word, sum[index], carry);
            (sum[index - 1], reduction_carry) =
                modulus[index].carrying_mul_add(multiple, next, reduction_carry);
        }
        (sum[N - 1], overflow) = carry.carrying_add(reduction_carry, overflow);
    }
    if overflow || compare(&sum, modulus).is_ge() {
        sub(&mut sum, modulus);
    }
    sum
}
