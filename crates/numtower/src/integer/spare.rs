//! A few dropped big integers, kept for each thread to build its next results in. That saves one or
//! both of a result's two allocations, which at 256 bits cost more than the arithmetic.

use std::cell::RefCell;

use dashu_int::IBig;
use triomphe::{Arc, UniqueArc};

const MOST_KEPT: usize = 8;
/// Beside the work on anything longer, an allocation is cheap.
const MOST_WORDS: usize = 512;

thread_local! {
    static SPARES: RefCell<Vec<UniqueArc<IBig>>> = const { RefCell::new(Vec::new()) };
}

/// A box that holds some old value.
#[inline]
pub(super) fn take() -> UniqueArc<IBig> {
    let spare = SPARES.try_with(|spares| spares.borrow_mut().pop());
    spare.ok().flatten().unwrap_or_else(|| UniqueArc::new(IBig::ZERO))
}

/// Drops a reference, and keeps the box if it was the last.
#[inline]
pub(super) fn give(big: Arc<IBig>) {
    if let Ok(unique) = Arc::try_unique(big)
        && unique.as_sign_words().1.len() <= MOST_WORDS
    {
        // This fails only while the thread is ending, and the box is then freed.
        let _ = SPARES.try_with(|spares| {
            let mut spares = spares.borrow_mut();
            if spares.len() < MOST_KEPT {
                spares.push(unique);
            }
        });
    }
}
