//! Objects that end in a run of values: vectors, records, frames and closures.
//!
//! A short run follows its object's header. A long one is in a buffer that the object owns.
#![allow(unsafe_code)]

use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::slice;

use super::handle::Shared;
use super::space::{Class, LARGEST_OBJECT};
use super::{Handle, Heap, Marker, Object};
use crate::runtime::value::{Code, Value};

/// Where a short run begins in its object.
pub(crate) const HEADER_BYTES: usize = size_of::<Value>();
pub(crate) const LONGEST_INLINE: usize = (LARGEST_OBJECT - HEADER_BYTES) / size_of::<Value>();

/// A fixed number of values.
#[repr(C)]
pub(crate) struct Slots {
    pub(super) length: usize,
    pub(super) items: NonNull<Value>,
}

/// Code, with the variables that it has captured.
#[repr(C)]
pub(crate) struct Closure {
    pub(super) code: Handle<Code>,
    pub(super) captured: NonNull<Value>,
}

/// A header with its long run, which a handle to the header points at.
#[repr(C)]
struct Spilled<H> {
    header: H,
    buffer: Vec<Value>,
}

impl Heap {
    #[inline(always)]
    fn with_run<H>(
        &mut self,
        length: usize,
        mut item: impl FnMut(usize) -> Value,
        header: impl FnOnce(NonNull<Value>) -> H,
    ) -> Handle<H> {
        if length > LONGEST_INLINE {
            return self.spill((0..length).map(item).collect(), header);
        }
        let spot = self.claim(class_of_run(length)).0;
        // SAFETY: the spot is vacant, and has room for the header and the run.
        unsafe {
            let items = spot.add(HEADER_BYTES).cast::<Value>();
            (0..length).for_each(|index| items.add(index).write(item(index)));
            spot.cast().write(header(items));
        }
        Handle(spot.cast())
    }

    fn spill<H>(
        &mut self,
        mut buffer: Vec<Value>,
        header: impl FnOnce(NonNull<Value>) -> H,
    ) -> Handle<H> {
        buffer.shrink_to_fit();
        self.count_young(size_of_val(&*buffer));
        let header = header(NonNull::new(buffer.as_mut_ptr()).expect("a vector's is not null"));
        Handle(self.place_owner(Spilled { header, buffer }).0.cast())
    }

    /// Slots that hold `item(0)`, `item(1)` and so on.
    #[inline(always)]
    pub(crate) fn slots_from(
        &mut self,
        length: usize,
        item: impl FnMut(usize) -> Value,
    ) -> Handle<Slots> {
        self.with_run(length, item, |items| Slots { length, items })
    }

    #[inline]
    pub(crate) fn slots(&mut self, items: &[Value]) -> Handle<Slots> {
        self.slots_from(items.len(), |index| items[index])
    }

    pub(crate) fn vector(&mut self, items: Vec<Value>) -> Value {
        Value::Vector(match items.len() {
            ..=LONGEST_INLINE => self.slots(&items),
            length => self.spill(items, |items| Slots { length, items }),
        })
    }

    /// A closure that captures `captured(0)`, `captured(1)` and so on.
    #[inline(always)]
    pub(crate) fn closure(
        &mut self,
        code: Handle<Code>,
        captured: impl FnMut(usize) -> Value,
    ) -> Handle<Closure> {
        self.with_run(code.get().captured_count, captured, |captured| Closure { code, captured })
    }
}

#[inline(always)]
const fn class_of_run(length: usize) -> Class {
    Class::of(HEADER_BYTES + length * size_of::<Value>())
}

/// What an object with this run takes beyond one granule.
#[inline(always)]
fn extra_bytes(run: &[Value]) -> usize {
    match run.len() {
        ..=LONGEST_INLINE => class_of_run(run.len()).bytes() - class_of_run(0).bytes(),
        _ => size_of_val(run),
    }
}

impl Deref for Slots {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        // SAFETY: the run was made with this length, and lives as long as its header.
        unsafe { slice::from_raw_parts(self.items.as_ptr(), self.length) }
    }
}

impl DerefMut for Slots {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Value] {
        // SAFETY: as for `deref`, and only the header leads to the run.
        unsafe { slice::from_raw_parts_mut(self.items.as_ptr(), self.length) }
    }
}

impl Closure {
    #[inline(always)]
    pub(crate) fn code(&self) -> &Code {
        self.code.get()
    }

    #[inline(always)]
    pub(crate) fn code_handle(&self) -> Handle<Code> {
        self.code
    }

    #[inline(always)]
    pub(crate) fn captured(&self) -> &[Value] {
        // SAFETY: the run was made with this length, and lives as long as its header.
        unsafe { slice::from_raw_parts(self.captured.as_ptr(), self.code().captured_count) }
    }

    pub(crate) fn captured_mut(&mut self) -> &mut [Value] {
        // SAFETY: as for `captured`, and only the header leads to the run.
        unsafe { slice::from_raw_parts_mut(self.captured.as_ptr(), self.code().captured_count) }
    }
}

impl Object for Slots {
    const HOLDS_VALUES: bool = true;

    #[inline(always)]
    fn owned_bytes(&self) -> usize {
        extra_bytes(self)
    }

    #[inline(always)]
    fn trace(&self, marker: &mut Marker) {
        marker.visit_all(self);
    }
}

impl Shared for Closure {}

impl Object for Closure {
    const HOLDS_VALUES: bool = true;

    #[inline(always)]
    fn owned_bytes(&self) -> usize {
        extra_bytes(self.captured())
    }

    #[inline(always)]
    fn trace(&self, marker: &mut Marker) {
        marker.visit(Value::Code(self.code));
        marker.visit_all(self.captured());
    }
}
