//! The objects that own something outside the heap, and so must be dropped when they die.
#![allow(unsafe_code)]

use std::mem;

use numtower::Number;

use super::space::{Class, LARGEST_OBJECT, Spot};
use super::{Handle, Heap, Object};

/// An object, with the function that drops its type.
type Owner = (Spot, unsafe fn(Spot));

#[derive(Default)]
pub(super) struct Owners {
    young: Vec<Owner>,
    old: Vec<Owner>,
}

/// # Safety
///
/// The spot holds a `T` that will not be used again.
unsafe fn drop_as<T>(spot: Spot) {
    // SAFETY: the caller's promise.
    unsafe { spot.0.cast::<T>().drop_in_place() }
}

impl Heap {
    #[inline(always)]
    pub(crate) fn allocate<T: Object>(&mut self, object: T) -> Handle<T> {
        if !mem::needs_drop::<T>() {
            return self.place(object);
        }
        self.count_young(object.owned_bytes());
        self.place_owner(object)
    }

    /// Most numbers have nothing to drop, although their type has.
    #[inline(always)]
    pub(crate) fn allocate_number(&mut self, number: Number) -> Handle<Number> {
        match number.heap_bytes() {
            0 => self.place(number),
            bytes => {
                // Arithmetic is quickest while its dead results are reused from the nearest caches.
                self.count_young(bytes);
                self.allowance = self.allowance.saturating_sub(2 * bytes);
                self.place_owner(number)
            }
        }
    }

    #[inline(always)]
    fn place<T>(&mut self, object: T) -> Handle<T> {
        const { assert!(size_of::<T>() <= LARGEST_OBJECT && align_of::<T>() <= 16) };
        let spot = self.claim(Class::of(size_of::<T>())).0.cast();
        // SAFETY: the spot is vacant, and large and aligned enough.
        unsafe { spot.write(object) };
        Handle(spot)
    }

    #[inline(always)]
    pub(super) fn place_owner<T>(&mut self, object: T) -> Handle<T> {
        let handle = self.place(object);
        self.owners.young.push((handle.spot(), drop_as::<T>));
        handle
    }
}

impl Owners {
    /// Drops those that the marking just done did not reach.
    pub(super) fn drop_dead(&mut self, is_full: bool) {
        if is_full {
            self.young.append(&mut self.old);
        }
        // Last first, so that an allocator's free lists hand memory out in the same order again.
        for (spot, drop) in self.young.drain(..).rev() {
            if spot.is_old() {
                self.old.push((spot, drop));
            } else {
                // SAFETY: nothing reaches it, and it leaves the list.
                unsafe { drop(spot) };
            }
        }
    }
}

impl Drop for Owners {
    fn drop(&mut self) {
        for &(spot, drop) in self.young.iter().chain(&self.old) {
            // SAFETY: the heap is going, and its space has not gone yet.
            unsafe { drop(spot) };
        }
    }
}
