//! The kinds of object that live in the heap.

use std::rc::Rc;

use super::Value;
use crate::runtime::heap::{Handle, Heap, Slots};
use crate::syntax::error::Error;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Pair {
    pub(crate) car: Value,
    pub(crate) cdr: Value,
}

/// A string's characters. Storing them whole makes `string-ref` and `string-set!` constant-time.
pub(crate) type Text = Vec<char>;

/// An error object.
#[derive(Default)]
pub(crate) struct Condition {
    pub(crate) message: Value,
    pub(crate) irritants: Value,
    /// Where it was first raised.
    pub(crate) span: Option<Span>,
    /// Set when reading, expanding or a file failed, rather than the running program.
    pub(crate) cause: Option<Error>,
}

/// A procedure made by `define-record-type`.
pub(crate) struct RecordProcedure {
    pub(crate) name: Option<Symbol>,
    pub(crate) record_type: Handle<Slots>,
    pub(crate) operation: RecordOperation,
}

/// Slots count from 1, since a record's type comes before its fields.
pub(crate) enum RecordOperation {
    Construct {
        size: usize,
        /// The slot for each argument.
        slots: Rc<[usize]>,
    },
    Test,
    Get(usize),
    Set(usize),
}

impl Value {
    /// The name of a record type, without the customary angle brackets.
    pub(crate) fn record_type_name(&self, heap: &Heap) -> &'static str {
        if let Value::RecordType(slots) = self
            && let Value::Symbol(name) = heap[*slots][0]
        {
            return name.name().trim_start_matches('<').trim_end_matches('>');
        }
        "record"
    }
}
