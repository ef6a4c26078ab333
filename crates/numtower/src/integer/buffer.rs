//! The memory of big integers: one allocation each, for the reference count and the words.
//!
//! At a few hundred bits an allocation costs more than the arithmetic, so each thread keeps dropped buffers,
//! by size, to build its next results in. It keeps enough for a collector that drops a megabyte at a time.

use std::cell::RefCell;
use std::iter;

use triomphe::{Arc, HeaderSlice, HeaderWithLength, ThinArc, UniqueArc};

use crate::cancel;

/// A thread's spare buffers take at most this much.
const MOST_SPARE_BYTES: usize = 3 << 19;
/// Beside the work on anything longer, an allocation is cheap.
const MOST_SPARE_WORDS: usize = 1 << 15;
const CLASSES: usize = size_class(MOST_SPARE_WORDS).0 + 1;
/// Every long computation keeps making integers of this length, so that is where it is cancelled.
const CANCELLATION_WORDS: usize = 128;

/// Words that several integers may share.
pub(super) type Shared = ThinArc<(), u64>;

/// Words that nothing else shares. They hold whatever the last owner left in them.
pub(super) struct Buffer(UniqueArc<HeaderSlice<HeaderWithLength<()>, [u64]>>);

struct Spares {
    by_class: [Vec<Buffer>; CLASSES],
    bytes: usize,
}

thread_local! {
    static SPARES: RefCell<Spares> = const { RefCell::new(Spares::NONE) };
}

impl Spares {
    const NONE: Self = Self { by_class: [const { Vec::new() }; CLASSES], bytes: 0 };

    /// Starting afresh gets rid of the sizes that a program has outgrown.
    #[cold]
    fn clear(&mut self) {
        *self = Self::NONE;
    }
}

/// The class of a length, and that class's capacity: even up to 16 words, then four to each doubling.
#[inline(always)]
const fn size_class(len: usize) -> (usize, usize) {
    let last = len.saturating_sub(1);
    let shift = (last | 8).ilog2() as usize - 2;
    (4 * (shift - 1) + (last >> shift), ((last >> shift) + 1) << shift)
}

/// What a buffer of that many words takes from the allocator.
#[inline(always)]
pub(super) const fn bytes(capacity: usize) -> usize {
    2 * size_of::<usize>() + capacity * size_of::<u64>()
}

impl Buffer {
    /// At least `len` words.
    #[inline]
    pub(super) fn new(len: usize) -> Self {
        cancel::announce(|| len);
        if len >= CANCELLATION_WORDS {
            cancel::poll();
            if len > MOST_SPARE_WORDS {
                // The slack lets a sum or a product grow in place.
                return Self::allocate(len + len / 32);
            }
        }
        let (class, capacity) = size_class(len);
        let spare = SPARES.try_with(|spares| {
            let mut spares = spares.borrow_mut();
            let spare = spares.by_class[class].pop()?;
            spares.bytes -= bytes(capacity);
            Some(spare)
        });
        spare.ok().flatten().unwrap_or_else(|| Self::allocate(capacity))
    }

    #[inline(never)]
    fn allocate(capacity: usize) -> Self {
        Self::reclaim(Shared::from_header_and_iter((), iter::repeat_n(0, capacity)))
            .expect("a new buffer has one owner")
    }

    /// The buffer, if this was the last share in it.
    #[inline]
    pub(super) fn reclaim(shared: Shared) -> Option<Self> {
        Arc::try_unique(Arc::from_thin(shared)).ok().map(Self)
    }

    #[inline]
    pub(super) fn words(&mut self) -> &mut [u64] {
        &mut self.0.slice
    }

    #[inline]
    pub(super) fn share(self) -> Shared {
        Arc::into_thin(self.0.shareable())
    }

    /// Keeps the memory for a later buffer.
    #[inline]
    pub(super) fn recycle(self) {
        let capacity = self.0.slice.len();
        if capacity <= MOST_SPARE_WORDS {
            // This fails only while the thread is ending, and the memory is then freed.
            let _ = SPARES.try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.bytes + bytes(capacity) > MOST_SPARE_BYTES {
                    spares.clear();
                }
                spares.bytes += bytes(capacity);
                spares.by_class[size_class(capacity).0].push(self);
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_length_fits_a_class_that_its_capacity_returns_to() {
        for len in 1..=MOST_SPARE_WORDS {
            let (class, capacity) = size_class(len);
            assert!(class < CLASSES && (len..=len + len / 4 + 1).contains(&capacity), "{len}");
            assert_eq!(size_class(capacity), (class, capacity));
        }
    }

    #[test]
    fn spares_stay_within_their_cap() {
        let buffers: Vec<_> = (0..3000).map(|index| Buffer::new(index % 700 + 3)).collect();
        for buffer in buffers {
            buffer.recycle();
            SPARES.with_borrow(|spares| assert!(spares.bytes <= MOST_SPARE_BYTES));
        }
        SPARES.with_borrow(|spares| {
            let held = spares.by_class.iter().flatten().map(|spare| bytes(spare.0.slice.len()));
            assert_eq!(held.sum::<usize>(), spares.bytes);
        });
    }
}
