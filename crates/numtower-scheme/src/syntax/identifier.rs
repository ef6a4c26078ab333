//! Names in code: symbols, and the aliases that macros put in their place.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::syntax::environment::Environment;
use crate::syntax::symbol::Symbol;

/// A scope. A local macro can only be used while the scope that defines it is open, so a depth in
/// the stack of open scopes is enough to name it. The top level has depth 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(super) environment: Environment,
    pub(super) depth: usize,
}

/// A symbol inserted by one use of a macro.
#[derive(Debug)]
pub(crate) struct Alias {
    pub(super) original: Identifier,
    /// Where the macro is defined.
    pub(super) site: Site,
    symbol: Symbol,
    generation: usize,
}

impl Alias {
    pub(crate) fn symbol(&self) -> Symbol {
        self.symbol
    }
}

/// Two identifiers are equal if binding one would bind the other.
#[derive(Clone, Debug)]
pub(crate) enum Identifier {
    Symbol(Symbol),
    Alias(Rc<Alias>),
}

impl Identifier {
    pub(crate) fn symbol(&self) -> Symbol {
        match self {
            Identifier::Symbol(symbol) => *symbol,
            Identifier::Alias(alias) => alias.symbol,
        }
    }

    /// How many times it has been renamed.
    pub(crate) fn generation(&self) -> usize {
        match self {
            Identifier::Symbol(_) => 0,
            Identifier::Alias(alias) => alias.generation,
        }
    }

    /// A new identifier which, until it is bound, means what this one does at `site`.
    pub(crate) fn renamed(&self, site: Site) -> Identifier {
        Identifier::Alias(Rc::new(Alias {
            original: self.clone(),
            site,
            symbol: self.symbol(),
            generation: self.generation() + 1,
        }))
    }
}

impl PartialEq for Identifier {
    fn eq(&self, other: &Identifier) -> bool {
        match (self, other) {
            (Identifier::Symbol(a), Identifier::Symbol(b)) => a == b,
            (Identifier::Alias(a), Identifier::Alias(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for Identifier {}

impl Hash for Identifier {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Identifier::Symbol(symbol) => symbol.hash(state),
            Identifier::Alias(alias) => Rc::as_ptr(alias).hash(state),
        }
    }
}
