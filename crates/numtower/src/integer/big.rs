//! The memory of a big integer. Each thread keeps a few dropped buffers to build its next results in,
//! since at a few hundred bits an allocation costs more than the arithmetic.

use std::cell::RefCell;
use std::ops::Deref;

use triomphe::{Arc, UniqueArc};

const MOST_SPARES: usize = 12;
/// Beside the work on anything longer, an allocation is cheap.
const MOST_SPARE_WORDS: usize = 4096;

thread_local! {
    static SPARES: RefCell<Vec<UniqueArc<Signed>>> = const { RefCell::new(Vec::new()) };
}

/// A sign and a magnitude, whose least significant word is first.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signed {
    pub(super) negative: bool,
    pub(super) words: Vec<u64>,
}

impl Signed {
    /// Removes leading zeros, and gives back memory that the value has no use for.
    #[inline]
    pub(super) fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
        if is_wasteful(self.words.capacity(), self.words.len()) {
            self.words.shrink_to(self.words.len() + 1);
        }
    }
}

#[inline]
fn is_wasteful(capacity: usize, len: usize) -> bool {
    capacity > 3 * len + 8
}

/// A shared [`Signed`] of three words or more, without leading zeros.
// The `Option` is empty only while the value is being dropped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Big(Option<Arc<Signed>>);

impl Big {
    /// A value with no words yet, and room for `len`.
    #[inline]
    pub(super) fn draft(len: usize) -> UniqueArc<Signed> {
        let spare = SPARES.try_with(|spares| spares.borrow_mut().pop()).ok().flatten();
        let mut draft = spare.unwrap_or_else(|| UniqueArc::new(Signed::default()));
        draft.words.clear();
        if draft.words.capacity() < len || is_wasteful(draft.words.capacity(), len) {
            draft.words = Vec::with_capacity(len + len / 16 + 1);
        }
        draft
    }

    #[inline]
    pub(super) fn new(draft: UniqueArc<Signed>) -> Self {
        Self(Some(draft.shareable()))
    }

    /// Keeps a draft's memory for the next one.
    #[inline]
    pub(super) fn discard(draft: UniqueArc<Signed>) {
        if draft.words.capacity() <= MOST_SPARE_WORDS {
            // This fails only while the thread is ending, and the memory is then freed.
            let _ = SPARES.try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.len() < MOST_SPARES {
                    spares.push(draft);
                }
            });
        }
    }

    /// The value, if nothing else shares it.
    #[inline]
    pub(super) fn get_mut(&mut self) -> Option<&mut Signed> {
        self.0.as_mut().and_then(Arc::get_mut)
    }
}

impl Deref for Big {
    type Target = Signed;

    #[inline]
    fn deref(&self) -> &Signed {
        self.0.as_ref().expect("only a dropped integer is empty")
    }
}

impl Drop for Big {
    #[inline]
    fn drop(&mut self) {
        if let Some(Ok(last)) = self.0.take().map(Arc::try_unique) {
            Self::discard(last);
        }
    }
}
