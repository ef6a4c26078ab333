//! Identifiers and what they mean.
//!
//! Hygiene works by renaming. Each use of a macro replaces the identifiers in its template with
//! fresh aliases. An alias that the expansion binds is distinct from every other identifier; one
//! that it leaves free means what the original meant where the macro was defined.
//!
//! A macro can only be used while the scope that defines it is open, so the place of definition
//! is just a depth in the stack of open scopes.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::keywords::Keyword;
use super::syntax_rules::Macro;
use crate::syntax::core_form::Variable;
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// A symbol inserted by one use of a macro.
#[derive(Debug)]
pub(crate) struct Alias {
    original: Identifier,
    /// The depth of the scope that defines the macro.
    depth: usize,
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
pub(super) enum Identifier {
    Symbol(Symbol),
    Alias(Rc<Alias>),
}

impl Identifier {
    pub(super) fn of(datum: &Datum) -> Option<Identifier> {
        match &datum.kind {
            DatumKind::Symbol(symbol) => Some(Identifier::Symbol(*symbol)),
            DatumKind::Alias(alias) => Some(Identifier::Alias(Rc::clone(alias))),
            _ => None,
        }
    }

    pub(super) fn to_datum(&self, span: &Span) -> Datum {
        let kind = match self {
            Identifier::Symbol(symbol) => DatumKind::Symbol(*symbol),
            Identifier::Alias(alias) => DatumKind::Alias(Rc::clone(alias)),
        };
        Datum::new(kind, span.clone())
    }

    pub(super) fn symbol(&self) -> Symbol {
        match self {
            Identifier::Symbol(symbol) => *symbol,
            Identifier::Alias(alias) => alias.symbol,
        }
    }

    /// How many times it has been renamed.
    pub(super) fn generation(&self) -> usize {
        match self {
            Identifier::Symbol(_) => 0,
            Identifier::Alias(alias) => alias.generation,
        }
    }

    /// A new identifier which, until it is bound, means what this one does at `depth`.
    pub(super) fn renamed(&self, depth: usize) -> Identifier {
        Identifier::Alias(Rc::new(Alias {
            original: self.clone(),
            depth,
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

#[derive(Clone)]
pub(super) enum Meaning {
    Local(Variable),
    Global(Symbol),
    /// A standard name, imported under another.
    Imported(Symbol),
    Keyword(&'static Keyword),
    Macro(Rc<Macro>),
}

impl Meaning {
    pub(super) fn is_syntax(&self) -> bool {
        matches!(self, Meaning::Keyword(_) | Meaning::Macro(_))
    }
}

impl PartialEq for Meaning {
    fn eq(&self, other: &Meaning) -> bool {
        use Meaning::{Global, Imported, Keyword, Local, Macro};
        match (self, other) {
            (Local(a), Local(b)) => a == b,
            (Global(a) | Imported(a), Global(b) | Imported(b)) => a == b,
            (Keyword(a), Keyword(b)) => a.name == b.name,
            (Macro(a), Macro(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// The bindings of all open scopes. The top level has depth 0.
///
/// They are filed by identifier, not by scope, so that a look-up does not slow with nesting.
#[derive(Default)]
pub(super) struct Scopes {
    /// Each identifier's meanings with their depths, the innermost last.
    bindings: HashMap<Identifier, Vec<(usize, Meaning)>>,
    /// The identifiers that each open local scope binds.
    open: Vec<Vec<Identifier>>,
}

impl Scopes {
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub(super) fn leave(&mut self) {
        for identifier in self.open.pop().unwrap_or_default() {
            if let Some(meanings) = self.bindings.get_mut(&identifier) {
                meanings.pop();
                if meanings.is_empty() {
                    self.bindings.remove(&identifier);
                }
            }
        }
    }

    /// Binds in the innermost scope, and gives the meaning that this replaces there, if any.
    pub(super) fn bind(&mut self, identifier: Identifier, meaning: Meaning) -> Option<Meaning> {
        let depth = self.depth();
        let meanings = self.bindings.entry(identifier.clone()).or_default();
        if let Some((_, old)) = meanings.last_mut().filter(|(at, _)| *at == depth) {
            return Some(std::mem::replace(old, meaning));
        }
        meanings.push((depth, meaning));
        if let Some(scope) = self.open.last_mut() {
            scope.push(identifier);
        }
        None
    }

    /// The meaning given to this very identifier by the scopes down to `depth`.
    pub(super) fn binding(&self, identifier: &Identifier, depth: usize) -> Option<&Meaning> {
        let meanings = self.bindings.get(identifier)?;
        let visible = meanings.partition_point(|(at, _)| *at <= depth);
        meanings[..visible].last().map(|(_, meaning)| meaning)
    }

    pub(super) fn resolve(&self, identifier: &Identifier) -> Meaning {
        self.resolve_at(identifier, self.depth())
    }

    pub(super) fn resolve_at(&self, mut identifier: &Identifier, mut depth: usize) -> Meaning {
        loop {
            if let Some(meaning) = self.binding(identifier, depth) {
                return meaning.clone();
            }
            match identifier {
                Identifier::Symbol(symbol) => return Meaning::Global(*symbol),
                Identifier::Alias(alias) => {
                    identifier = &alias.original;
                    depth = depth.min(alias.depth);
                }
            }
        }
    }

    /// Whether `datum` is the standard `name`, such as `else` or `unquote`, and not shadowed.
    pub(super) fn denotes(&self, datum: &Datum, name: &str) -> bool {
        match Identifier::of(datum).map(|identifier| self.resolve(&identifier)) {
            Some(Meaning::Global(symbol) | Meaning::Imported(symbol)) => symbol.name() == name,
            Some(Meaning::Keyword(keyword)) => keyword.name == name,
            _ => false,
        }
    }

    /// The symbols that are bound to syntax.
    pub(super) fn keywords(&self) -> impl Iterator<Item = Symbol> {
        self.bindings.keys().filter_map(|identifier| {
            let is_keyword = identifier.generation() == 0 && self.resolve(identifier).is_syntax();
            is_keyword.then(|| identifier.symbol())
        })
    }
}
