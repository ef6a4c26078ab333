//! From source text to core forms. It knows nothing of values or the heap.

pub(crate) mod core_form;
pub(crate) mod datum;
pub(crate) mod environment;
pub(crate) mod error;
pub(crate) mod expander;
pub(crate) mod identifier;
pub(crate) mod meter;
pub(crate) mod reader;
pub(crate) mod source;
pub(crate) mod stack;
pub(crate) mod symbol;
