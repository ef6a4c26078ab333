//! Shifts and bitwise operations, on two's complement of unbounded width.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use dashu_int::Word;

use super::Integer;

impl Integer {
    /// The number of bits in the magnitude; 0 for zero.
    #[inline]
    pub(crate) fn bit_len(&self) -> u64 {
        match self {
            Self::Small(word) => (u64::BITS - word.unsigned_abs().leading_zeros()).into(),
            Self::WidePositive(wide) | Self::WideNegative(wide) => {
                (u128::BITS - wide.get().leading_zeros()).into()
            }
            Self::Big(big) => {
                let words = big.as_sign_words().1;
                let unused = words.last().map_or(0, |top| top.leading_zeros());
                words.len() as u64 * u64::from(Word::BITS) - u64::from(unused)
            }
        }
    }

    /// How many times 2 divides the integer; 0 for zero.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        self.as_ibig().trailing_zeros().unwrap_or(0) as u64
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        match self {
            Self::Small(word) => word & 1 == 1,
            Self::WidePositive(wide) | Self::WideNegative(wide) => wide.low & 1 == 1,
            Self::Big(big) => big.as_sign_words().1[0] & 1 == 1,
        }
    }

    /// The number of one bits in the magnitude.
    pub(crate) fn count_ones(&self) -> u64 {
        self.as_ibig().as_sign_words().1.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    /// `self / 2^count`, rounded to nearest with ties to even.
    pub(crate) fn shr_nearest(&self, count: u64) -> Self {
        if count == 0 {
            return self.clone();
        }
        let halves = self >> (count - 1);
        let reaches_half = halves.is_odd();
        let floor = halves >> 1;
        let round_up = reaches_half && (floor.is_odd() || self.trailing_zeros() < count - 1);
        if round_up { floor + Self::ONE } else { floor }
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;

    fn shl(self, count: u64) -> Integer {
        match self.to_sign_magnitude() {
            Some((_, 0)) => Integer::ZERO,
            Some((negative, magnitude)) if count <= u64::from(magnitude.leading_zeros()) => {
                Integer::from_sign_magnitude(negative, magnitude << count)
            }
            _ => (&*self.as_ibig() << count as usize).into(),
        }
    }
}

/// Rounds toward negative infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, count: u64) -> Integer {
        match self {
            Integer::Small(word) => Integer::Small(word >> count.min(63)),
            Integer::WidePositive(wide) if count < 128 => (wide.get() >> count).into(),
            _ => (&*self.as_ibig() >> count.min(self.bit_len()) as usize).into(),
        }
    }
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                match (self, other) {
                    (Integer::Small(a), Integer::Small(b)) => Integer::Small(a.$method(b)),
                    _ => (&*self.as_ibig()).$method(&*other.as_ibig()).into(),
                }
            }
        }
    )*};
}

bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for &Integer {
    type Output = Integer;

    fn not(self) -> Integer {
        &Integer::Small(-1) - self
    }
}
