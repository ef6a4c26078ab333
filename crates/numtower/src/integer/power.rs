//! Powers and roots.

use super::{Integer, backend};

impl Integer {
    pub(crate) fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        if let (Some(word), Ok(exponent)) = (self.to_i64(), u32::try_from(exponent))
            && let Some(power) = i128::from(word).checked_pow(exponent)
        {
            return power.into();
        }
        // Factors of two are worth setting aside once they would fill some words.
        let twos = Some(self.trailing_zeros())
            .filter(|twos| twos.saturating_mul(exponent) >= 256)
            .unwrap_or(0);
        let odd = self >> twos;
        let mut power = odd.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &odd;
            }
        }
        power << (twos * exponent)
    }

    /// The square root rounded down, and what is left over. The integer must not be negative.
    #[inline]
    pub(crate) fn sqrt_rem(&self) -> (Self, Self) {
        if let Self::Small(word) = *self {
            // The rounded root of the rounded word is never too small, and at most one too large.
            let root = (word as f64).sqrt() as i64;
            let root = root - i64::from(root * root > word);
            return (Self::Small(root), Self::Small(word - root * root));
        }
        self.long_sqrt_rem()
    }

    fn long_sqrt_rem(&self) -> (Self, Self) {
        match self.to_sign_magnitude() {
            Some((_, magnitude)) => {
                let root = magnitude.isqrt();
                (root.into(), (magnitude - root * root).into())
            }
            None => backend::sqrt_rem(self.magnitude(&mut 0)).into(),
        }
    }

    /// The root of the given positive degree, rounded down. The integer must not be negative.
    pub(crate) fn nth_root(&self, degree: u64) -> Self {
        match degree {
            1 => return self.clone(),
            2 => return self.sqrt_rem().0,
            _ if self.bit_len() <= degree => {
                return if self.is_zero() { Self::ZERO } else { Self::ONE };
            }
            _ => {}
        }
        // Newton's iteration falls to the root from any start above it.
        let (degree_less_one, divisor) = (Self::from(degree - 1), Self::from(degree));
        let mut root = self.root_from_above(degree);
        loop {
            let next = (&root * &degree_less_one + self.div(&root.pow(degree - 1))).div(&divisor);
            if next >= root {
                return root;
            }
            root = next;
        }
    }

    /// The binary logarithm of the magnitude, roughly.
    pub(crate) fn log2(&self) -> f64 {
        let dropped = self.bit_len().saturating_sub(53);
        let leading = (self >> dropped).to_i64().map_or(0, i64::unsigned_abs);
        (leading as f64).log2() + dropped as f64
    }

    /// An upper bound on the root, right to about half its bits or to 40.
    fn root_from_above(&self, degree: u64) -> Self {
        let root_bits = self.bit_len().div_ceil(degree);
        if root_bits > 40 {
            let low_bits = root_bits / 2;
            return ((self >> (low_bits * degree)).nth_root(degree) + Self::ONE) << low_bits;
        }
        let estimate = (self.log2() / degree as f64).exp2();
        Self::from((estimate * (1.0 + 1e-12)) as u64 + 1)
    }
}
