//! Seeded operands, the same on every run.

/// A 64-bit congruential generator, of which only the high halves are used.
pub struct Random(u64);

impl Random {
    pub fn new() -> Self {
        Self(70)
    }

    fn half_word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.0 >> 32
    }

    pub fn word(&mut self) -> u64 {
        self.half_word() << 32 | self.half_word()
    }

    /// From 1 to `most`.
    pub fn up_to(&mut self, most: u64) -> i64 {
        (self.word() % most + 1) as i64
    }

    /// The words, least significant first, of an integer of exactly `bits` bits.
    pub fn words(&mut self, bits: usize) -> Vec<u64> {
        let mut words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        let unused = words.len() * 64 - bits;
        if let Some(top) = words.last_mut() {
            *top = (*top | 1 << 63) >> unused;
        }
        words
    }
}

/// The same pairs in a contestant's own type.
pub fn convert<T, U>(pairs: &[(T, T)], into: impl Fn(&T) -> U) -> Vec<(U, U)> {
    pairs.iter().map(|(a, b)| (into(a), into(b))).collect()
}
