//! Integers of any size, the bottom layer of the tower. No size limit applies here.
//!
//! Linear and schoolbook work is done by the loops of `words`. Everything that needs a
//! cleverer algorithm goes to `backend`.

mod add;
mod backend;
mod big;
mod bit_field;
mod bits;
mod buffer;
mod digits;
mod div;
pub(crate) mod fraction;
mod gcd;
mod half_gcd;
mod mul;
mod number_theory;
mod operators;
mod power;
mod root;
#[cfg(test)]
mod tests;
mod words;

use std::cmp::Ordering;

use big::Big;
pub(crate) use gcd::gcd_u64;

/// An integer in the smallest variant that holds it, so equal values have equal variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
// A word-sized tag, which every enum above this one shares, is stored and loaded whole.
#[repr(u64)]
pub(crate) enum Integer {
    Small(i64),
    WidePositive(Wide),
    WideNegative(Wide),
    /// A magnitude of more than 128 bits.
    Big(Big),
}

/// A magnitude of up to 128 bits, in words because `u128` would raise the alignment, and so the size, of a number.
type Wide = [u64; 2];

impl Integer {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    #[inline]
    pub(crate) fn from_sign_magnitude(negative: bool, magnitude: u128) -> Self {
        let wide = [magnitude as u64, (magnitude >> 64) as u64];
        if magnitude <= i64::MAX as u128 + u128::from(negative) {
            let word = magnitude as i64;
            Self::Small(if negative { word.wrapping_neg() } else { word })
        } else if negative {
            Self::WideNegative(wide)
        } else {
            Self::WidePositive(wide)
        }
    }

    /// Whether the integer is negative, and its magnitude, if that fits 128 bits.
    #[inline]
    pub(crate) fn to_sign_magnitude(&self) -> Option<(bool, u128)> {
        match self {
            Self::Small(word) => Some((*word < 0, word.unsigned_abs().into())),
            Self::WidePositive([low, high]) | Self::WideNegative([low, high]) => {
                Some((matches!(self, Self::WideNegative(_)), words::join(*high, *low)))
            }
            Self::Big(_) => None,
        }
    }

    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(word) => Some(*word),
            _ => None,
        }
    }

    /// The magnitude of a word, and `u64::MAX` for anything longer: as a count, neither could be reached.
    #[inline]
    pub(crate) fn saturated_size(&self) -> u64 {
        self.to_i64().map_or(u64::MAX, i64::unsigned_abs)
    }

    /// The magnitude's words, without leading zeros. A `Small` is spelt out in `room`.
    #[inline(always)]
    pub(crate) fn magnitude<'a>(&'a self, room: &'a mut u64) -> &'a [u64] {
        match self {
            Self::Small(word) => {
                *room = word.unsigned_abs();
                &std::slice::from_ref(room)[..usize::from(*word != 0)]
            }
            Self::WidePositive(wide) | Self::WideNegative(wide) => {
                &wide[..1 + usize::from(wide[1] != 0)]
            }
            Self::Big(big) => big.words(),
        }
    }

    /// The number of words in the magnitude.
    #[inline]
    fn len(&self) -> usize {
        if let Self::Big(big) = self { big.len() } else { self.magnitude(&mut 0).len() }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Small(word) => *word < 0,
            Self::WidePositive(_) => false,
            Self::WideNegative(_) => true,
            Self::Big(big) => big.is_negative(),
        }
    }

    /// How the integer compares with zero.
    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match self {
            Self::Small(word) => word.cmp(&0),
            _ if self.is_negative() => Ordering::Less,
            _ => Ordering::Greater,
        }
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Big(big) => big.heap_bytes(),
            _ => 0,
        }
    }
}

crate::boxed_pair::part!(Integer);

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => other.is_negative().cmp(&self.is_negative()).then_with(|| {
                let by_magnitude = words::compare(self.magnitude(&mut 0), other.magnitude(&mut 0));
                if self.is_negative() { by_magnitude.reverse() } else { by_magnitude }
            }),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(word: i64) -> Self {
        Self::Small(word)
    }
}

impl From<u64> for Integer {
    #[inline]
    fn from(word: u64) -> Self {
        Self::from_sign_magnitude(false, word.into())
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(wide: i128) -> Self {
        match i64::try_from(wide) {
            Ok(word) => Self::Small(word),
            Err(_) => Self::from_sign_magnitude(wide < 0, wide.unsigned_abs()),
        }
    }
}

impl From<u128> for Integer {
    #[inline]
    fn from(wide: u128) -> Self {
        Self::from_sign_magnitude(false, wide)
    }
}
