//! What machine code must know to allocate, read and write objects as the rest of the heap does.
//!
//! To allocate, take the lowest bit of the class's [`Cursor`], and fill the whole object before
//! anything else can see it. After storing an object in an older one, follow `barrier`.

use std::mem::offset_of;

pub(crate) use super::barrier::{JOURNAL_LENGTH, Journal};
pub(crate) use super::slots::{HEADER_BYTES, LONGEST_INLINE};
pub(crate) use super::space::{BLOCK, Cursor, GRANULE, STRIP};
use super::{Class, Closure, Heap, Slots};
use crate::runtime::value::Value;

pub(crate) const SLOTS_LENGTH: usize = offset_of!(Slots, length);
pub(crate) const SLOTS_ITEMS: usize = offset_of!(Slots, items);
pub(crate) const CLOSURE_CODE: usize = offset_of!(Closure, code);
pub(crate) const CLOSURE_CAPTURED: usize = offset_of!(Closure, captured);

/// Where a `Vec<T>` keeps the address of its items, and their number. Rust does not say, so this looks.
#[allow(unsafe_code)]
pub(crate) fn vector_fields<T>() -> (usize, usize) {
    let sample = Vec::<T>::with_capacity(1);
    // SAFETY: a vector is an address, a length and a capacity, with no padding.
    let words: [usize; 3] = unsafe { std::mem::transmute_copy(&sample) };
    let find = |wanted| words.iter().position(|&word| word == wanted).expect("it is one of them");
    (find(sample.as_ptr().addr()) * size_of::<usize>(), find(0) * size_of::<usize>())
}

impl Heap {
    pub(crate) fn cursor(&mut self, class: Class) -> *mut Cursor {
        self.space.cursor(class)
    }

    pub(crate) fn journal(&mut self) -> *mut Journal {
        &raw mut self.remembered.journal
    }

    /// Sets one of the values in a closure, or in an object made of slots or of a pair.
    pub(crate) fn set_part(&mut self, object: Value, index: usize, value: Value) {
        match object {
            Value::Closure(closure) => self[closure].captured_mut()[index] = value,
            Value::Vector(slots) | Value::Record(slots) | Value::Values(slots) => {
                self.set_item(slots, index, value);
            }
            Value::Pair(pair)
            | Value::Promise(pair)
            | Value::Continuation(pair)
            | Value::Cell(pair) => {
                [Heap::set_car, Heap::set_cdr][index](self, pair, value);
            }
            _ => unreachable!("it has no such parts"),
        }
    }
}
