//! Integers of three words or more, and the ways to make one.

use std::fmt;
use std::hash::{Hash, Hasher};

use triomphe::Arc;

use super::buffer::{self, Buffer, Shared};
use super::{Integer, words};

/// A magnitude of three words or more, without leading zeros. The sign is outside the shared
/// words, so that negation copies nothing.
#[derive(Clone)]
pub(crate) struct Big {
    /// Empty only while the value is being dropped.
    buffer: Option<Shared>,
    /// The count of words, negated for a negative integer.
    signed_len: isize,
}

impl Big {
    #[inline(always)]
    fn room(&self) -> &[u64] {
        &self.buffer.as_ref().expect("only a dropped integer is empty").slice
    }

    /// The magnitude, with the least significant word first.
    #[inline(always)]
    pub(super) fn words(&self) -> &[u64] {
        &self.room()[..self.len()]
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.signed_len.unsigned_abs()
    }

    #[inline(always)]
    pub(super) fn is_negative(&self) -> bool {
        self.signed_len < 0
    }

    #[inline(always)]
    pub(super) fn negated(mut self) -> Self {
        self.signed_len = -self.signed_len;
        self
    }

    #[inline(always)]
    pub(super) fn heap_bytes(&self) -> usize {
        buffer::bytes(self.room().len())
    }
}

impl Integer {
    /// The integer whose `len` words `fill` writes. It must write them all; leading zeros are allowed.
    #[inline(always)]
    pub(crate) fn build(negative: bool, len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut buffer = Buffer::new(len);
        let room = buffer.words();
        fill(&mut room[..len]);
        let used = words::trimmed(&room[..len]);
        if deserves(used.len(), room.len()) {
            let signed_len = signed(negative, used.len());
            return Self::Big(Big { buffer: Some(buffer.share()), signed_len });
        }
        let smaller = Self::from_words(negative, used);
        buffer.recycle();
        smaller
    }

    /// The integer with a copy of these words, which may have leading zeros.
    pub(crate) fn from_words(negative: bool, words: &[u64]) -> Self {
        match *words::trimmed(words) {
            [] => Self::ZERO,
            [low] => Self::from_sign_magnitude(negative, low.into()),
            [low, high] => Self::from_sign_magnitude(negative, words::join(high, low)),
            ref words => {
                let mut buffer = Buffer::new(words.len());
                buffer.words()[..words.len()].copy_from_slice(words);
                let signed_len = signed(negative, words.len());
                Self::Big(Big { buffer: Some(buffer.share()), signed_len })
            }
        }
    }

    /// Changes a big integer in place, if nothing else shares it and it has room for `len` words, which is
    /// at least its length. `change` is given that many words, and tells whether the sign flips.
    #[inline(always)]
    pub(super) fn try_update(
        &mut self,
        len: usize,
        change: impl FnOnce(&mut [u64]) -> bool,
    ) -> bool {
        let Self::Big(big) = self else { return false };
        let (old_len, negative) = (big.len(), big.is_negative());
        let updated = big.buffer.as_mut().and_then(|shared| {
            shared.with_arc_mut(|shared| {
                let words = Arc::get_mut(shared)?.slice_mut().get_mut(..len)?;
                match &mut words[old_len..] {
                    [top] => *top = 0,
                    added => added.fill(0),
                }
                Some(signed(change(words) != negative, words::trimmed(words).len()))
            })
        });
        let Some(signed_len) = updated else { return false };
        big.signed_len = signed_len;
        if !deserves(big.len(), big.room().len()) {
            *self = Self::from_words(big.is_negative(), big.words());
        }
        true
    }
}

#[inline(always)]
fn signed(negative: bool, len: usize) -> isize {
    if negative { -(len as isize) } else { len as isize }
}

/// Whether a magnitude is too long to be held inline, and long enough not to waste its buffer.
#[inline(always)]
fn deserves(len: usize, capacity: usize) -> bool {
    len > 2 && capacity <= 3 * len + 8
}

impl Drop for Big {
    #[inline]
    fn drop(&mut self) {
        if let Some(buffer) = self.buffer.take().and_then(Buffer::reclaim) {
            buffer.recycle();
        }
    }
}

impl PartialEq for Big {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.signed_len == other.signed_len && self.words() == other.words()
    }
}

impl Eq for Big {}

impl Hash for Big {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.is_negative(), self.words()).hash(state);
    }
}

impl fmt::Debug for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:x?}", if self.is_negative() { "-" } else { "" }, self.words())
    }
}
