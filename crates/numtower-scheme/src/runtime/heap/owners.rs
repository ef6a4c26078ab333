//! The objects that own something outside the heap, and so must be dropped when they die.
#![allow(unsafe_code)]

use std::mem::{self, ManuallyDrop, MaybeUninit};
use std::ptr;

use numtower::Number;

use super::space::{Class, LARGEST_OBJECT, Spot};
use super::{Handle, Heap, Object};
use crate::runtime::Answer;
use crate::runtime::value::Value;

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

    /// The value that stands for `number`.
    #[inline(always)]
    pub(crate) fn number(&mut self, number: Number) -> Value {
        // SAFETY: it is never dropped here.
        unsafe { self.take_number(&ManuallyDrop::new(number)) }
    }

    /// Like `work().map(number)`, whose move of a fresh number would stall the processor.
    #[inline(always)]
    pub(crate) fn answer(&mut self, work: impl FnOnce() -> Answer) -> Answer<Value> {
        let answer = work();
        let Ok(number) = &answer else { return answer.map(|_| Value::Unspecified) };
        // SAFETY: it is forgotten.
        let value = unsafe { self.take_number(number) };
        mem::forget(answer);
        Ok(value)
    }

    /// The same for two numbers, which are packed as one value.
    #[inline(always)]
    pub(crate) fn answers(
        &mut self,
        work: impl FnOnce() -> Answer<(Number, Number)>,
    ) -> Answer<Value> {
        let answer = work();
        let Ok((first, second)) = &answer else { return answer.map(|_| Value::Unspecified) };
        // SAFETY: they are forgotten.
        let both = unsafe { [self.take_number(first), self.take_number(second)] };
        mem::forget(answer);
        Ok(Value::Values(self.slots_from(2, |index| both[index])))
    }

    /// # Safety
    ///
    /// The number moves to the heap, so the caller must neither use nor drop it again.
    #[inline(always)]
    unsafe fn take_number(&mut self, number: &Number) -> Value {
        if let Some(n) = number.as_i64() {
            return Value::Fixnum(n);
        } else if let Some(x) = number.as_f64() {
            return x.into();
        } else if let Some(parts) = number.as_complex_f64() {
            return self.complex(parts);
        }
        type Word = MaybeUninit<usize>;
        let spot = self.claim(Class::of(size_of::<Number>()));
        let (from, to) = (ptr::from_ref(number).cast::<Word>(), spot.0.cast::<Word>());
        for index in 0..size_of::<Number>() / size_of::<Word>() {
            // SAFETY: both have room for a number. It was written by words, so is quickest read so.
            unsafe { to.add(index).write(from.add(index).read_volatile()) };
        }
        // Most numbers have nothing to drop, although their type has.
        if let bytes @ 1.. = number.heap_bytes() {
            // Arithmetic is quickest while its dead results are reused from the nearest caches.
            self.count_young(bytes);
            self.allowance = self.allowance.saturating_sub(2 * bytes);
            self.owners.young.push((spot, drop_as::<Number>));
        }
        Value::Boxed(Handle(spot.0.cast()))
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
