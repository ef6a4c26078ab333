//! What the machine is told of the standard library.

use crate::runtime::Runtime;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::Outcome;
use crate::syntax::expander::BuiltinLibrary;

/// The built-ins and their libraries. A name that begins with `%` is hidden from programs.
pub(crate) struct Catalogue {
    pub(crate) find: fn(&str) -> Option<Definition>,
    pub(crate) public_names: fn() -> Vec<&'static str>,
    /// Whether the language promises that the procedure passes its own tail position on.
    pub(crate) ends_in_tail_call: fn(&str) -> bool,
    pub(crate) libraries: &'static [BuiltinLibrary],
}

#[derive(Clone, Copy)]
pub(crate) enum Definition {
    Rust(&'static Builtin),
    /// The text of a `define`, whose value is a procedure, a literal or another built-in's name.
    Scheme(&'static str),
    Variable(&'static Variable),
}

/// A built-in whose value belongs to one interpreter. It is asked for when a program first names
/// it, and again if the context changes.
pub(crate) struct Variable {
    pub(crate) name: &'static str,
    pub(crate) value: fn(&mut Runtime) -> Outcome,
    /// What `,help` shows, as for a [`Builtin`]. Either may be empty.
    pub(crate) summary: &'static str,
    pub(crate) example: &'static str,
}

impl Variable {
    pub(crate) const fn new(name: &'static str, value: fn(&mut Runtime) -> Outcome) -> Variable {
        Variable { name, value, summary: "", example: "" }
    }
}
