//! The one link from values up to the machine: a closure holds code, and a frame an address in it.

use std::any::Any;
use std::cell::Cell;

use crate::runtime::heap::Marker;
use crate::syntax::symbol::Symbol;

/// A place in some code, which only the machine can interpret.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(transparent)]
pub(crate) struct Address(pub(crate) *const ());

/// All that a call needs to enter a procedure with a fixed number of parameters.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) address: Address,
    /// No call matches it if the procedure's first clause takes a rest list.
    pub(crate) argument_count: u32,
    pub(crate) frame_bytes: u32,
}

impl Entry {
    /// No call matches it.
    pub(crate) const NONE: Entry =
        Entry { address: Address(std::ptr::null()), argument_count: u32::MAX, frame_bytes: 0 };
}

/// What the closures of one `lambda` share.
pub(crate) struct Code {
    pub(crate) entry: Entry,
    /// The way into its machine code, while there is any.
    pub(crate) native_entry: Cell<Entry>,
    pub(crate) captured_count: usize,
    pub(crate) name: Option<Symbol>,
    pub(crate) body: Box<dyn Instructions>,
}

/// Whatever a machine runs.
pub(crate) trait Instructions: Any {
    fn trace(&self, marker: &mut Marker);

    /// The memory it owns.
    fn footprint(&self) -> usize;
}
