//! Integers of any size, the bottom layer of the tower. No size limit applies here.

mod add;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod adx;
mod backend;
mod bits;
mod digits;
mod div;
mod gcd;
#[cfg(all(feature = "malachite", target_pointer_width = "64"))]
mod malachite;
mod mul;
mod ops;
mod power;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod schoolbook;
mod spare;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_base::Sign;
use dashu_int::{IBig, UBig, Word};
use triomphe::Arc;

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
    Big(Arc<IBig>),
}

/// A 128-bit magnitude, in halves because `u128` would raise the alignment, and so the size, of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wide {
    low: u64,
    high: u64,
}

impl Wide {
    #[inline]
    fn new(magnitude: u128) -> Self {
        Self { low: magnitude as u64, high: (magnitude >> 64) as u64 }
    }

    #[inline]
    fn get(self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }
}

impl Integer {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    #[inline]
    pub(crate) fn from_sign_magnitude(negative: bool, magnitude: u128) -> Self {
        if magnitude <= i64::MAX as u128 + u128::from(negative) {
            let word = magnitude as i64;
            Self::Small(if negative { word.wrapping_neg() } else { word })
        } else if negative {
            Self::WideNegative(Wide::new(magnitude))
        } else {
            Self::WidePositive(Wide::new(magnitude))
        }
    }

    /// Whether the integer is negative, and its magnitude, if that fits 128 bits.
    #[inline]
    pub(crate) fn to_sign_magnitude(&self) -> Option<(bool, u128)> {
        match self {
            Self::Small(word) => Some((*word < 0, word.unsigned_abs().into())),
            Self::WidePositive(wide) => Some((false, wide.get())),
            Self::WideNegative(wide) => Some((true, wide.get())),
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

    /// The backend's form. The backend holds two words inline too, so this does not allocate.
    #[inline]
    pub(crate) fn as_ibig(&self) -> Cow<'_, IBig> {
        match self {
            Self::Small(word) => Cow::Owned(IBig::from(*word)),
            Self::WidePositive(wide) => Cow::Owned(IBig::from(wide.get())),
            Self::WideNegative(wide) => Cow::Owned(-IBig::from(wide.get())),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    /// Applies `change` in place if this is a big integer that nothing else shares.
    #[inline]
    fn try_update(&mut self, change: impl FnOnce(&mut IBig)) -> bool {
        let Self::Big(shared) = self else {
            return false;
        };
        let Some(big) = Arc::get_mut(shared) else {
            return false;
        };
        change(big);
        if let Some(inline) = Self::inline(big) {
            *self = inline;
        }
        true
    }

    /// A copy of `big`, after `change`.
    #[inline]
    fn from_changed(big: &IBig, change: impl FnOnce(&mut IBig)) -> Self {
        let mut copy = spare::take();
        IBig::clone_from(&mut copy, big);
        change(&mut copy);
        Self::inline(&copy).unwrap_or_else(|| Self::Big(copy.shareable()))
    }

    /// Drops the integer, leaving its memory for a later result.
    #[inline]
    pub(crate) fn recycle(self) {
        if let Self::Big(big) = self {
            spare::give(big);
        }
    }

    #[inline]
    fn inline(big: &IBig) -> Option<Self> {
        let (sign, words) = big.as_sign_words();
        (words.len() <= (u128::BITS / Word::BITS) as usize).then(|| {
            let join = |high: u128, word: &Word| high << Word::BITS | u128::from(*word);
            Self::from_sign_magnitude(sign == Sign::Negative, words.iter().rev().fold(0, join))
        })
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
            Self::Big(big) => big.sign() == Sign::Negative,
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

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Big(big) => size_of::<IBig>() + size_of_val(big.as_sign_words().1),
            _ => 0,
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.as_ibig().cmp(&other.as_ibig()),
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

impl From<IBig> for Integer {
    #[inline]
    fn from(big: IBig) -> Self {
        Self::inline(&big).unwrap_or_else(|| {
            let mut boxed = spare::take();
            *boxed = big;
            Self::Big(boxed.shareable())
        })
    }
}

impl From<UBig> for Integer {
    #[inline]
    fn from(big: UBig) -> Self {
        IBig::from(big).into()
    }
}
