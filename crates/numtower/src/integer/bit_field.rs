//! Single bits and runs of bits, in two's complement of unbounded width.

use super::Integer;

impl Integer {
    pub(crate) fn bit(&self, index: u64) -> bool {
        let mut room = 0;
        let word =
            usize::try_from(index / 64).ok().and_then(|index| self.magnitude(&mut room).get(index));
        let in_magnitude = word.is_some_and(|word| word >> (index % 64) & 1 == 1);
        // Negation keeps the bits up to the lowest one, and flips the rest.
        in_magnitude != (self.is_negative() && index > self.trailing_zeros())
    }

    /// The integer modulo `2^count`. If it is negative, that takes `count` bits of memory.
    pub(crate) fn low_bits(&self, count: u64) -> Self {
        if !self.is_negative() && self.bit_len() <= count {
            return self.clone();
        }
        self & &((Self::ONE << count) - Self::ONE)
    }

    /// The bits of the magnitude, up to its leading one, in the opposite order.
    pub(crate) fn reversed_bits(&self) -> Self {
        let mut room = 0;
        let words = self.magnitude(&mut room);
        let whole_words = Self::build(false, words.len(), |reversed| {
            reversed
                .iter_mut()
                .zip(words.iter().rev())
                .for_each(|(new, old)| *new = old.reverse_bits());
        });
        whole_words >> (words.len() as u64 * 64 - self.bit_len())
    }
}
