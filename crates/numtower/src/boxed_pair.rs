//! The two parts of a big ratio or a complex number, shared between clones. Each thread keeps some dropped
//! boxes to make its next ones from.

use std::cell::RefCell;
use std::ops::Deref;
use std::thread::LocalKey;

use triomphe::{Arc, UniqueArc};

/// Of each kind of part: a quarter of a megabyte.
const MOST_SPARES: usize = 4096;

pub(crate) type Spares<T> = RefCell<Vec<UniqueArc<(T, T)>>>;

pub(crate) trait Part: Sized + 'static {
    /// What a spare box holds. It owns no memory.
    const BLANK: Self;

    fn spares() -> &'static LocalKey<Spares<Self>>;
}

/// Lets a type be boxed in pairs, given its zero.
macro_rules! part {
    ($type:ty) => {
        impl $crate::boxed_pair::Part for $type {
            const BLANK: Self = Self::ZERO;

            #[inline(always)]
            fn spares() -> &'static std::thread::LocalKey<$crate::boxed_pair::Spares<Self>> {
                thread_local! {
                    static SPARES: $crate::boxed_pair::Spares<$type> =
                        const { std::cell::RefCell::new(Vec::new()) };
                }
                &SPARES
            }
        }
    };
}
pub(crate) use part;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BoxedPair<T: Part> {
    /// Empty only while the pair is being dropped.
    parts: Option<Arc<(T, T)>>,
}

impl<T: Part> BoxedPair<T> {
    /// The size of the box, without what the parts own.
    pub(crate) const BYTES: usize = size_of::<(usize, T, T)>();

    #[inline]
    pub(crate) fn new(first: T, second: T) -> Self {
        let spare = T::spares().try_with(|spares| spares.borrow_mut().pop()).ok().flatten();
        let mut parts = spare.unwrap_or_else(|| UniqueArc::new((T::BLANK, T::BLANK)));
        // Blanks have nothing to drop, which the compiler cannot know.
        std::mem::forget(std::mem::replace(&mut *parts, (first, second)));
        Self { parts: Some(parts.shareable()) }
    }
}

impl<T: Part> Deref for BoxedPair<T> {
    type Target = (T, T);

    #[inline(always)]
    fn deref(&self) -> &(T, T) {
        self.parts.as_ref().expect("only a dropped pair is empty")
    }
}

impl<T: Part> Drop for BoxedPair<T> {
    fn drop(&mut self) {
        if let Some(Ok(mut parts)) = self.parts.take().map(Arc::try_unique) {
            *parts = (T::BLANK, T::BLANK);
            // This fails only while the thread is ending, and the memory is then freed.
            let _ = T::spares().try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.len() < MOST_SPARES {
                    spares.push(parts);
                }
            });
        }
    }
}
