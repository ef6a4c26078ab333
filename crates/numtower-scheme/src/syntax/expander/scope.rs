//! What identifiers mean.
//!
//! Hygiene works by renaming. Each use of a macro replaces the identifiers in its template with
//! fresh aliases. An alias that the expansion binds is distinct from every other identifier; one
//! that it leaves free means what the original meant where the macro was defined.

use std::collections::HashMap;
use std::rc::Rc;

use super::keywords::{KEYWORDS, Keyword};
use super::syntax_rules::Macro;
use crate::syntax::core_form::Variable;
use crate::syntax::datum::Datum;
use crate::syntax::environment::Environment;
use crate::syntax::identifier::{Identifier, Site};
use crate::syntax::symbol::Symbol;

#[derive(Clone)]
pub(super) enum Meaning {
    Local(Variable),
    /// A variable that this top level defines.
    Global(Symbol),
    /// A name that this top level has not defined or imported, so far.
    Free(Environment, Symbol),
    /// A built-in, imported.
    Builtin(Symbol),
    /// A library's variable, imported.
    Imported(Symbol),
    Keyword(&'static Keyword),
    Macro(Rc<Macro>),
}

impl Meaning {
    pub(super) fn is_syntax(&self) -> bool {
        matches!(self, Meaning::Keyword(_) | Meaning::Macro(_))
    }

    fn top_level_name(&self) -> Option<Symbol> {
        match *self {
            Meaning::Global(symbol)
            | Meaning::Free(_, symbol)
            | Meaning::Builtin(symbol)
            | Meaning::Imported(symbol) => Some(symbol),
            _ => None,
        }
    }
}

impl PartialEq for Meaning {
    fn eq(&self, other: &Meaning) -> bool {
        use Meaning::{Keyword, Local, Macro};
        match (self, other) {
            (Local(a), Local(b)) => a == b,
            (Keyword(a), Keyword(b)) => a.name == b.name,
            (Macro(a), Macro(b)) => Rc::ptr_eq(a, b),
            _ => self.top_level_name().is_some_and(|name| other.top_level_name() == Some(name)),
        }
    }
}

/// The bindings of all top levels, and of the open local scopes.
pub(super) struct Scopes {
    /// The top level that code is being expanded in.
    pub(super) environment: Environment,
    /// What every top level but a library's starts with.
    keywords: HashMap<Symbol, &'static Keyword>,
    top_levels: HashMap<(Environment, Identifier), Meaning>,
    /// The uninterned symbol that stands for each variable of a library.
    library_variables: HashMap<(Environment, Symbol), Symbol>,
    /// Each identifier's meanings with their depths, the innermost last. They are filed by
    /// identifier, not by scope, so that a look-up does not slow with nesting.
    locals: HashMap<Identifier, Vec<(usize, Meaning)>>,
    /// The identifiers that each open local scope binds.
    open: Vec<Vec<Identifier>>,
}

impl Scopes {
    pub(super) fn new() -> Scopes {
        Scopes {
            environment: Environment::INTERACTION,
            keywords: KEYWORDS.iter().map(|keyword| (Symbol::new(keyword.name), keyword)).collect(),
            top_levels: HashMap::new(),
            library_variables: HashMap::new(),
            locals: HashMap::new(),
            open: Vec::new(),
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// The innermost scope.
    pub(super) fn here(&self) -> Site {
        Site { environment: self.environment, depth: self.depth() }
    }

    pub(super) fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub(super) fn leave(&mut self) {
        for identifier in self.open.pop().unwrap_or_default() {
            if let Some(meanings) = self.locals.get_mut(&identifier) {
                meanings.pop();
                if meanings.is_empty() {
                    self.locals.remove(&identifier);
                }
            }
        }
    }

    /// Binds in the innermost scope, and gives the meaning that this replaces there, if any.
    pub(super) fn bind(&mut self, identifier: Identifier, meaning: Meaning) -> Option<Meaning> {
        let depth = self.depth();
        let Some(scope) = self.open.last_mut() else {
            return self.top_levels.insert((self.environment, identifier), meaning);
        };
        let meanings = self.locals.entry(identifier.clone()).or_default();
        if let Some((_, old)) = meanings.last_mut().filter(|(at, _)| *at == depth) {
            return Some(std::mem::replace(old, meaning));
        }
        meanings.push((depth, meaning));
        scope.push(identifier);
        None
    }

    /// The meaning that a definition or an import gave to this very identifier, as seen at `site`.
    pub(super) fn binding(&self, identifier: &Identifier, site: Site) -> Option<&Meaning> {
        let local = self.locals.get(identifier).and_then(|meanings| {
            let visible = meanings.partition_point(|(at, _)| *at <= site.depth);
            meanings[..visible].last().map(|(_, meaning)| meaning)
        });
        local.or_else(|| self.top_levels.get(&(site.environment, identifier.clone())))
    }

    pub(super) fn resolve(&self, identifier: &Identifier) -> Meaning {
        self.resolve_at(identifier, self.here())
    }

    pub(super) fn resolve_at(&self, mut identifier: &Identifier, mut site: Site) -> Meaning {
        loop {
            if let Some(meaning) = self.binding(identifier, site) {
                return meaning.clone();
            }
            match identifier {
                Identifier::Symbol(symbol) => {
                    return match self.keywords.get(symbol) {
                        Some(keyword) if !site.environment.is_library() => {
                            Meaning::Keyword(keyword)
                        }
                        _ => Meaning::Free(site.environment, *symbol),
                    };
                }
                Identifier::Alias(alias) => {
                    identifier = &alias.original;
                    site = Site { depth: site.depth.min(alias.site.depth), ..alias.site };
                }
            }
        }
    }

    /// The global that `name` is in `environment`, or will be once it is defined there.
    pub(super) fn global(&mut self, environment: Environment, name: Symbol) -> Symbol {
        if !environment.is_library() {
            return name;
        }
        *self.library_variables.entry((environment, name)).or_insert_with(|| name.uninterned_twin())
    }

    /// Whether `datum` is the standard `name`, such as `else` or `unquote`, and not shadowed.
    pub(super) fn denotes(&self, datum: &Datum, name: &str) -> bool {
        match Identifier::of(datum).map(|identifier| self.resolve(&identifier)) {
            Some(Meaning::Keyword(keyword)) => keyword.name == name,
            meaning => {
                meaning.and_then(|it| it.top_level_name()).is_some_and(|it| it.name() == name)
            }
        }
    }

    /// The names that are syntax in `environment`, or that it has imported. Some repeat.
    pub(super) fn names(&self, environment: Environment) -> impl Iterator<Item = Symbol> {
        let bound = self.top_levels.iter().filter(move |((owner, identifier), meaning)| {
            *owner == environment
                && identifier.generation() == 0
                && !matches!(meaning, Meaning::Global(_))
        });
        bound.map(|((_, identifier), _)| identifier.symbol()).chain(self.keywords.keys().copied())
    }
}
