//! Integers of any size, the bottom layer of the tower. No size limit applies here.
//!
//! Linear and schoolbook work is done in place by the loops of `words`. Everything that needs a
//! cleverer algorithm goes to `backend`.

mod add;
mod backend;
mod big;
mod bits;
mod digits;
mod div;
mod gcd;
mod mul;
mod operators;
mod power;
#[cfg(test)]
mod tests;
mod words;

use std::cmp::Ordering;

use big::{Big, Signed};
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

    /// The magnitude's words, without leading zeros. A `Small` is spelt out in `room`.
    #[inline(always)]
    fn magnitude<'a>(&'a self, room: &'a mut u64) -> &'a [u64] {
        match self {
            Self::Small(word) => {
                *room = word.unsigned_abs();
                &std::slice::from_ref(room)[..usize::from(*word != 0)]
            }
            Self::WidePositive(wide) | Self::WideNegative(wide) => {
                &wide[..1 + usize::from(wide[1] != 0)]
            }
            Self::Big(big) => &big.words,
        }
    }

    /// The integer that `fill` writes, given its sign, no words yet, and room for `len`.
    #[inline(always)]
    fn build(negative: bool, len: usize, fill: impl FnOnce(&mut Signed)) -> Self {
        let mut draft = Big::draft(len);
        draft.negative = negative;
        fill(&mut draft);
        match Self::demote(&mut draft) {
            None => Self::Big(Big::new(draft)),
            Some(inline) => {
                Big::discard(draft);
                inline
            }
        }
    }

    fn from_words(negative: bool, words: &[u64]) -> Self {
        match *words {
            [low] => Self::from_sign_magnitude(negative, low.into()),
            [low, high] | [low, high, 0] | [low, high, 0, 0] => {
                Self::from_sign_magnitude(negative, words::join(high, low))
            }
            _ => Self::build(negative, words.len(), |copy| copy.words.extend_from_slice(words)),
        }
    }

    /// A copy, after a `change` that makes it at most `len` words long.
    #[inline(always)]
    fn changed(&self, len: usize, change: impl FnOnce(&mut Signed)) -> Self {
        Self::build(self.is_negative(), len, |copy| {
            copy.words.extend_from_slice(self.magnitude(&mut 0));
            change(copy);
        })
    }

    /// Applies `change` in place, if this is a big integer that nothing else shares.
    #[inline(always)]
    fn try_update(&mut self, change: impl FnOnce(&mut Signed)) -> bool {
        let Self::Big(shared) = self else { return false };
        let Some(value) = shared.get_mut() else { return false };
        change(value);
        if let Some(inline) = Self::demote(value) {
            *self = inline;
        }
        true
    }

    /// Trims a changed value, and gives its inline form if it has one.
    #[inline(always)]
    fn demote(value: &mut Signed) -> Option<Self> {
        value.trim();
        let word = |index: usize| value.words.get(index).copied().unwrap_or(0);
        (value.words.len() <= 2)
            .then(|| Self::from_sign_magnitude(value.negative, words::join(word(1), word(0))))
    }

    /// The number of words in the magnitude.
    #[inline]
    fn len(&self) -> usize {
        self.magnitude(&mut 0).len()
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
            Self::Big(big) => big.negative,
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

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        match self {
            Self::Big(big) => size_of::<Signed>() + big.words.capacity() * size_of::<u64>(),
            _ => 0,
        }
    }
}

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
