//! Pointers to objects.
//!
//! A handle is good while its object is alive. The machine collects only between instructions,
//! when every value that will be used again is in a root. So code that does not run the machine
//! may hold handles freely, and nothing else may keep one without [`Heap::pin`].
#![allow(unsafe_code)]

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Index, IndexMut};
use std::ptr::NonNull;

use super::space::Spot;
use super::{Heap, Object};

/// Names an object in the [`Heap`], which it indexes. Objects never move.
#[repr(transparent)]
pub(crate) struct Handle<T>(pub(super) NonNull<T>);

impl<T> Handle<T> {
    /// It stands for no object, and may only be compared.
    pub(crate) const NONE: Handle<T> = Handle(NonNull::dangling());

    /// Unique among live objects, and the same for as long as this one lives.
    #[inline(always)]
    pub(crate) fn address(self) -> usize {
        self.0.expose_provenance().get()
    }

    #[inline(always)]
    pub(super) fn spot(self) -> Spot {
        Spot(self.0.cast())
    }

    /// The object, if it is of a type that never changes once a program can see it.
    #[inline(always)]
    pub(crate) fn get(&self) -> &T
    where
        T: Shared,
    {
        self.peek()
    }

    /// The object, for the collector, which runs while nothing else is borrowed.
    #[inline(always)]
    pub(super) fn peek(&self) -> &T {
        // SAFETY: the object is alive, as the module explains.
        unsafe { self.0.as_ref() }
    }
}

/// A type of object that is read through [`Handle::get`], and written only while it is made.
pub(crate) trait Shared {}

impl<T: Object> Index<Handle<T>> for Heap {
    type Output = T;

    #[inline(always)]
    fn index(&self, handle: Handle<T>) -> &T {
        // SAFETY: the object is alive, and borrowing the heap excludes writers and the collector.
        unsafe { handle.0.as_ref() }
    }
}

/// The next collection traces the whole object again. See [`Heap::set_item`] for long ones.
impl<T: Object> IndexMut<Handle<T>> for Heap {
    #[inline(always)]
    fn index_mut(&mut self, handle: Handle<T>) -> &mut T {
        if T::HOLDS_VALUES {
            self.remember(handle);
        }
        self.unrecorded(handle)
    }
}

impl Heap {
    /// The object, for a writer that sees to the barrier itself.
    #[inline(always)]
    pub(super) fn unrecorded<T>(&mut self, mut handle: Handle<T>) -> &mut T {
        // SAFETY: the object is alive, and borrowing the heap excludes every other reference.
        unsafe { handle.0.as_mut() }
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

impl<T> PartialEq for Handle<T> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Handle<T> {}

impl<T> Hash for Handle<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{:x}", self.address())
    }
}
