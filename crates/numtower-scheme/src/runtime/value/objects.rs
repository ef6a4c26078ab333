//! The kinds of object that live in the heap.

use std::rc::Rc;

use super::Value;
use crate::machine::bytecode::{Code, Entry};
use crate::runtime::heap::{Handle, Heap};
use crate::syntax::error::Error;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

#[derive(Default)]
pub(crate) struct Pair {
    pub(crate) car: Value,
    pub(crate) cdr: Value,
}

/// A string's characters. Storing them whole makes `string-ref` and `string-set!` constant-time.
pub(crate) type Text = Vec<char>;

#[derive(Default)]
pub(crate) struct Closure {
    /// A copy of the code's usual entry, which saves each call a load.
    pub(crate) entry: Entry,
    pub(crate) code: Handle<Code>,
    pub(crate) captured: Vec<Value>,
}

#[derive(Default)]
pub(crate) struct Continuation {
    /// The [`Frame`] to return to, or `#f` to finish the top-level form.
    pub(crate) frame: Value,
    pub(crate) dynamic_state: Value,
}

/// A suspended call that `call/cc` moved off the stack. It never changes.
#[derive(Default)]
pub(crate) struct Frame {
    /// The registers below the call it waits for. The link says where this frame itself resumes.
    pub(crate) registers: Vec<Value>,
    /// The next frame out, or `#f`.
    pub(crate) caller: Value,
}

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
#[derive(Default)]
pub(crate) struct RecordProcedure {
    pub(crate) name: Option<Symbol>,
    pub(crate) record_type: Handle<Vec<Value>>,
    pub(crate) operation: RecordOperation,
}

/// Slots count from 1, since a record's type comes before its fields.
#[derive(Default)]
pub(crate) enum RecordOperation {
    Construct {
        size: usize,
        /// The slot for each argument.
        slots: Rc<[usize]>,
    },
    #[default]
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
