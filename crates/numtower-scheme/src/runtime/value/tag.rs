//! A value as its two words.
#![allow(unsafe_code)]

use super::Value;
use super::number::Complex;
use crate::runtime::heap::{Handle, Spot};

/// Which variant of [`Value`] something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tag(pub(crate) u8);

/// Where the payload is in a value.
pub(crate) const PAYLOAD_OFFSET: usize = 8;

impl Tag {
    pub(crate) const FALSE: Tag = Value::False.tag();
    /// It is the first whose payload is a handle, and all the later ones' are.
    pub(crate) const COMPLEX: Tag = Value::Complex(Complex(Handle::NONE)).tag();
}

impl Value {
    #[inline(always)]
    pub(crate) const fn tag(&self) -> Tag {
        // SAFETY: an enum with `repr(C, u8)` begins with its tag.
        Tag(unsafe { *std::ptr::from_ref(self).cast::<u8>() })
    }

    /// Where its object is, if it has one.
    #[inline(always)]
    pub(crate) fn spot(self) -> Option<Spot> {
        // SAFETY: each of those variants holds a handle, which is a pointer.
        let payload = || unsafe { *(&raw const self).byte_add(PAYLOAD_OFFSET).cast() };
        (self.tag() >= Tag::COMPLEX).then(|| Spot(payload()))
    }
}
