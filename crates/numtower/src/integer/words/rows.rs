//! Several rows of schoolbook multiplication at once.

use super::add_scaled;

/// As many as x86-64 has registers for.
pub(in crate::integer) const ROWS: usize = 6;

/// `sum += words * factors`. The last [`ROWS`] words of `sum` are beyond the length of `words`, and count as zeros.
#[inline(always)]
pub(in crate::integer) fn add_rows(sum: &mut [u64], words: &[u64], factors: &[u64; ROWS]) {
    // The very short slices also keep the portable loop under test on every machine.
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    if words.len() > 2
        && let Some(adx) = super::adx::Adx::detect()
    {
        let (low, high) = sum.split_at_mut(words.len());
        return high.copy_from_slice(&adx.add_rows(low, words, factors));
    }
    for (row, &factor) in factors.iter().enumerate() {
        sum[row + words.len()] = add_scaled(&mut sum[row..row + words.len()], words, factor);
    }
}
