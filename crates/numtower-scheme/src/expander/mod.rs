//! Turns data into core forms, expanding macros hygienically.

use numtower::{Context, Dialect};

use crate::core_form::Expr;
use crate::datum::Datum;
use crate::error::{Error, Result};
use crate::source::Span;
use crate::symbol::Symbol;

/// A symbol inserted by one use of a macro.
#[derive(Debug)]
pub(crate) struct Alias(Symbol);

impl Alias {
    pub(crate) fn symbol(&self) -> Symbol {
        self.0
    }
}

/// The syntactic side of a top-level environment: its keywords, macros and imported names.
pub(crate) struct Expander;

impl Expander {
    /// `fold_case` applies to the files that `include` reads.
    pub(crate) fn new(_fold_case: bool) -> Expander {
        todo!()
    }

    /// Expands one top-level form. `context` is for the numbers in included files.
    pub(crate) fn expand(&mut self, _form: &Datum, _context: &Context) -> Result<Expr> {
        todo!()
    }

    /// The names now bound to syntax.
    pub(crate) fn keywords(&self) -> Vec<Symbol> {
        todo!()
    }
}

/// Works out a program's dialect from the `import` forms it begins with.
#[derive(Default)]
pub(crate) struct DialectDetector;

impl DialectDetector {
    /// Takes each top-level form in turn, before the next is read. Gives the dialect to switch
    /// to when the form is a leading `import` that implies one.
    pub(crate) fn observe(&mut self, _form: &Datum) -> Option<Dialect> {
        todo!()
    }
}

/// The error for an unbound global, with a hint if it looks like a known slip: `SQRT`, `2^10`,
/// a misspelling of one of the `defined` names, a procedure that is left out.
pub(crate) fn unbound_variable(
    _name: Symbol,
    _span: &Span,
    _defined: impl Iterator<Item = Symbol>,
) -> Error {
    todo!()
}
