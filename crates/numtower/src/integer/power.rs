//! Powers and logarithms.

use super::Integer;

impl Integer {
    pub(crate) fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 || self.is_one() {
            return Self::ONE;
        }
        if let (Some(word), Ok(exponent)) = (self.to_i64(), u32::try_from(exponent))
            && let Some(power) = i128::from(word).checked_pow(exponent)
        {
            return power.into();
        }
        // Factors of two are worth setting aside once they would fill some words.
        let twos = self.trailing_zeros();
        if twos.saturating_mul(exponent) >= 256 {
            return (self >> twos).pow(exponent) << (twos * exponent);
        }
        let mut power: Option<Self> = None;
        for bit in (0..exponent.ilog2()).rev() {
            let root = power.as_ref().unwrap_or(self);
            let square = root * root;
            power = Some(if exponent >> bit & 1 == 1 { square * self } else { square });
        }
        power.unwrap_or_else(|| self.clone())
    }

    /// The binary logarithm of the magnitude, roughly.
    pub(crate) fn log2(&self) -> f64 {
        let dropped = self.bit_len().saturating_sub(53);
        let leading = (self >> dropped).to_i64().map_or(0, i64::unsigned_abs);
        (leading as f64).log2() + dropped as f64
    }
}
