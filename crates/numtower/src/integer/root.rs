//! Roots, rounded down. No radicand may be negative.

use super::buffer::Buffer;
use super::{Integer, backend, words};

/// Past this length of the radicand, the backend's recursive method wins.
pub(super) const SCHOOLBOOK_WORDS: usize = 160;
/// A root of up to this many bits comes from hardware, to within 2.
const HARDWARE_BITS: u64 = 44;

impl Integer {
    /// The square root, and what is left over.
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
        if let Some((_, magnitude)) = self.to_sign_magnitude() {
            let root = u128::from(words::sqrt_two_words(magnitude));
            return (root.into(), (magnitude - root * root).into());
        }
        let mut room = 0;
        let radicand = self.magnitude(&mut room);
        if radicand.len() > SCHOOLBOOK_WORDS {
            return backend::sqrt_rem(radicand).into();
        }
        // An even shift, to an even length, moves the root by half as much.
        let (n, padding) = (radicand.len().div_ceil(2), radicand.len() % 2);
        let shift = radicand[radicand.len() - 1].leading_zeros() & !1;
        let half_shift = shift / 2 + 32 * padding as u32;
        let mut buffer = Buffer::new(3 * n + 2);
        let (square, doubled) = buffer.words()[..3 * n + 2].split_at_mut(2 * n + 1);
        (square[0], square[2 * n]) = (0, 0);
        words::shifted_left(&mut square[padding..2 * n], radicand, shift);
        words::sqrt_rem(&mut square[..2 * n], doubled);
        // The bits that the root loses go back to the remainder.
        let lost = doubled[0] >> 1 & ((1 << half_shift) - 1);
        square[n + 1] = words::add_scaled(&mut square[..=n], doubled, lost);
        let shifted = |words: &[u64], count: u32| {
            let kept = &words[count as usize / 64..];
            Self::build(false, kept.len(), |result| words::shifted_right(result, kept, count % 64))
        };
        let answer = (shifted(doubled, half_shift + 1), shifted(&square[..n + 2], 2 * half_shift));
        buffer.recycle();
        answer
    }

    /// The root of a positive degree.
    pub(crate) fn nth_root(&self, degree: u64) -> Self {
        const GUARD_BITS: u64 = 16;
        match degree {
            1 => return self.clone(),
            2 => return self.sqrt_rem().0,
            _ if self.bit_len() <= degree => return Self::Small((!self.is_zero()).into()),
            _ => {}
        }
        let rough = self.leading_root(degree, self.bit_len().div_ceil(degree) + GUARD_BITS);
        let [low, high] = [-2, 2].map(|error| (&rough + &Self::Small(error)) >> GUARD_BITS);
        if low == high || high.pow(degree) <= *self { high } else { low }
    }

    /// The root, scaled by a power of two to `bits` bits, to within 2.
    fn leading_root(&self, degree: u64, bits: u64) -> Self {
        let root_bits = self.bit_len().div_ceil(degree);
        // The radicand times 2^-unit is at most 1, and so is its root.
        let unit = (root_bits * degree) as i64;
        if bits <= HARDWARE_BITS {
            let (leading, exponent) = self.leading_bits();
            let log2 =
                ((leading >> 75) as f64 / 2_f64.powi(53)).log2() + (exponent + 128 - unit) as f64;
            return Self::Small(((log2 / degree as f64).exp2() * (1_u64 << bits) as f64) as i64);
        }
        // A Newton step squares the relative error and multiplies it by half the degree, which leaves 1/8 of
        // a unit. The cuts below cost far less than that, and the quotient's rounding 1.
        let known = ((bits + u64::from(degree.ilog2())).div_ceil(2) + 4).min(bits - 1);
        let (root, width) = (self.leading_root(degree, known), bits + 10);
        let (power, dropped) = root.leading_power(degree - 1, width);
        // `power * root` and `radicand` count units of 2^scale.
        let scale = unit + dropped as i64 - (known * degree) as i64;
        let radicand =
            if scale < 0 { self << scale.unsigned_abs() } else { self >> scale.unsigned_abs() };
        let (shortfall, gained) = (radicand - &power * &root, bits - known);
        let slope = power * Self::from(degree);
        let cut = slope.bit_len().saturating_sub(gained + 16);
        let shortfall =
            if cut < gained { shortfall << (gained - cut) } else { shortfall >> (cut - gained) };
        (root << gained) + shortfall.div(&(slope >> cut))
    }

    /// The first `width` bits of a positive power, and how many were dropped. Each step cuts to that width.
    fn leading_power(&self, exponent: u64, width: u64) -> (Self, u64) {
        let (mut power, mut dropped) = (self.clone(), 0);
        for bit in (0..exponent.ilog2()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
            let excess = power.bit_len().saturating_sub(width);
            (power, dropped) = (power >> excess, 2 * dropped + excess);
        }
        (power, dropped)
    }
}
