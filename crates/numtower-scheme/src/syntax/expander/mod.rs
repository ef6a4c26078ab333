//! Turns data into core forms, expanding macros hygienically.

mod binding;
mod body;
mod budget;
mod build;
mod conditional;
mod control;
mod definition;
mod inclusion;
mod keywords;
mod library;
mod loops;
mod macro_binding;
mod procedure;
mod quotation;
mod scope;
mod syntax_rules;
mod unbound;
mod yielding;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use numtower::Context;

use self::budget::{Budget, FORM_COST, MACRO_USE_COST};
use self::keywords::{Form, Rule};
use self::library::Libraries;
use self::scope::{Meaning, Scopes};
use self::yielding::{Reading, yielding_keyword};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::environment::Environment;
use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::identifier::{Identifier, Site};
use crate::syntax::source::{Files, Span};
use crate::syntax::stack::{MAX_NESTING, with_room};
use crate::syntax::symbol::Symbol;

pub(crate) use self::inclusion::features;
pub(crate) use self::library::{BuiltinLibrary, DialectDetector};

/// The syntactic side of every top level: its keywords, macros and imported names.
pub(crate) struct Expander {
    scopes: Scopes,
    libraries: Libraries,
    files: Rc<dyn Files>,
    has_met_negative_zero: bool,
    // The rest belongs to the top-level form being expanded.
    context: Context,
    fold_case: bool,
    budget: Budget,
    nesting: usize,
    times_included: HashMap<PathBuf, usize>,
    /// Where macros were used. The lists that they build have these spans.
    macro_uses: HashSet<Span>,
    /// The yielding keywords whose uses enclose the form in hand.
    readings: Vec<(&'static str, Reading)>,
}

/// A datum that is not a macro use.
enum Expanded {
    Form(Form),
    /// A variable, a literal or a call.
    Other(Datum),
}

impl Expander {
    pub(crate) fn new(builtin: &'static [BuiltinLibrary], files: Rc<dyn Files>) -> Expander {
        Expander {
            scopes: Scopes::new(),
            libraries: Libraries::new(builtin),
            files,
            has_met_negative_zero: false,
            context: Context::default(),
            fold_case: false,
            budget: Budget::new(),
            nesting: 0,
            times_included: HashMap::new(),
            macro_uses: HashSet::new(),
            readings: Vec::new(),
        }
    }

    /// Sets how included files and libraries are read.
    pub(crate) fn read_with(&mut self, context: Context, fold_case: bool) -> &mut Expander {
        (self.context, self.fold_case) = (context, fold_case);
        self
    }

    /// Expands one top-level form.
    pub(crate) fn expand(&mut self, form: &Datum, environment: Environment) -> Result<Expr> {
        self.start_form(form, environment);
        let expr = self.top_level(std::slice::from_ref(form), &form.span)?;
        Ok(if environment == Environment::SYSTEM { expr } else { self.after_new_libraries(expr) })
    }

    /// The names that are syntax in `environment`, or that it has imported.
    pub(crate) fn names(&self, environment: Environment) -> impl Iterator<Item = Symbol> {
        self.scopes.names(environment)
    }

    /// Makes `name` a variable where programs run, whatever it meant before.
    pub(crate) fn declare_variable(&mut self, name: Symbol) {
        self.scopes.environment = Environment::INTERACTION;
        self.scopes.bind(Identifier::Symbol(name), Meaning::Global(name));
    }

    /// The global that `name` stands for where programs run.
    pub(crate) fn resolve_variable(&mut self, name: Symbol) -> Result<Expr> {
        self.scopes.environment = Environment::INTERACTION;
        self.variable(&Identifier::Symbol(name), &Span::default())
    }

    /// Whether a program has defined `name`.
    pub(crate) fn has_defined(&self, environment: Environment, name: Symbol) -> bool {
        self.scopes.binding(&Identifier::Symbol(name), Site { environment, depth: 0 }).is_some()
    }

    /// Whether any literal so far has had `-0/1` in it.
    pub(crate) fn has_met_negative_zero(&self) -> bool {
        self.has_met_negative_zero
    }

    fn start_form(&mut self, form: &Datum, environment: Environment) {
        self.scopes.environment = environment;
        self.budget = Budget::new();
        self.budget.allow_for(form);
        self.times_included.clear();
        self.macro_uses = HashSet::new();
    }

    fn expression(&mut self, datum: &Datum) -> Result<Expr> {
        let expanded = self.expand_macros(datum)?;
        self.expanded_expression(&expanded)
    }

    fn expressions(&mut self, data: &[Datum]) -> Result<Vec<Expr>> {
        data.iter().map(|datum| self.expression(datum)).collect()
    }

    /// Rewrites `datum` for as long as it is a macro use.
    fn expand_macros(&mut self, datum: &Datum) -> Result<Expanded> {
        let mut datum = datum.clone();
        loop {
            let (DatumKind::List(items) | DatumKind::Dotted(items)) = &datum.kind else {
                return Ok(Expanded::Other(datum));
            };
            let mut work = 0;
            let head = items.front(&mut work).and_then(Identifier::of);
            let meaning = head.map(|head| self.scopes.resolve(&head));
            if !matches!(meaning, Some(Meaning::Macro(_))) {
                work += items.cost_as_slice();
            }
            self.budget.spend(work, &datum.span)?;
            match meaning {
                Some(Meaning::Macro(transformer)) => {
                    self.budget.spend(MACRO_USE_COST, &datum.span)?;
                    self.macro_uses.insert(datum.span.clone());
                    datum = transformer.rewrite(&datum, &self.scopes, &mut self.budget)?;
                }
                Some(Meaning::Keyword(keyword)) if datum.as_list().is_none() => {
                    return Err(keyword.malformed(items, &datum.span));
                }
                Some(Meaning::Keyword(keyword)) => {
                    return Ok(Expanded::Form(Form {
                        keyword,
                        items: items.clone(),
                        span: datum.span,
                    }));
                }
                _ => return Ok(Expanded::Other(datum)),
            }
        }
    }

    fn expanded_expression(&mut self, expanded: &Expanded) -> Result<Expr> {
        match expanded {
            Expanded::Form(form) => self.nested(&form.span, |this| this.special_form(form)),
            Expanded::Other(datum) => {
                self.nested(&datum.span, |this| this.ordinary_expression(datum))
            }
        }
    }

    fn special_form(&mut self, form: &Form) -> Result<Expr> {
        match form.keyword.rule {
            Rule::Expression(expand) => expand(self, form),
            Rule::Splice(splice) => {
                let forms = splice(self, form)?;
                self.sequence(&forms, &form.span)
            }
            Rule::Definition(_) => {
                let message = format!("`{}` is not an expression", form.keyword.name);
                Err(syntax_error(message, &form.span)
                    .with_hint("a definition goes at the top level or directly in a body"))
            }
        }
    }

    fn ordinary_expression(&mut self, datum: &Datum) -> Result<Expr> {
        let span = &datum.span;
        if let Some(name) = Identifier::of(datum) {
            return self.variable(&name, span);
        }
        match &datum.kind {
            DatumKind::List(items) => match items.split_first() {
                Some((operator, operands)) => {
                    let meaning = Identifier::of(operator).map(|name| self.scopes.resolve(&name));
                    let Some(keyword) = meaning.as_ref().and_then(yielding_keyword) else {
                        return self.call(operator, operands, span);
                    };
                    self.syntax_or_call(&Form { keyword, items: items.clone(), span: span.clone() })
                }
                None => Err(syntax_error("`()` is not an expression", span)
                    .with_hint("the empty list is written `'()`")),
            },
            DatumKind::Dotted(_) => Err(syntax_error("a call cannot have a dot in it", span)
                .with_hint("quote a pair, as in `'(1 . 2)`, or pass a list with `apply`")),
            DatumKind::Labelled(_, items) if items[0].as_list().is_some() => {
                self.expression(&items[0])
            }
            DatumKind::Reference(_) => {
                Err(syntax_error("a datum label can be referred to only within one literal", span))
            }
            _ => self.constant(datum),
        }
    }

    fn call(&mut self, operator: &Datum, operands: &[Datum], span: &Span) -> Result<Expr> {
        let operator = self.expression(operator)?;
        let operands = self.expressions(operands);
        if let ExprKind::Global(name) = operator.kind
            && let Some(hint) = unbound::meant_as_syntax(name.name())
        {
            // In `(DEFINE X 1)` the fault to report is the unbound `DEFINE`, not the unbound `X`.
            let operands = operands.map_err(|error| error.with_hint(hint))?;
            let check = Expr::new(ExprKind::Global(name), &operator.span);
            let call = build::call(operator, operands, span);
            return Ok(build::sequence(vec![check, call], span));
        }
        Ok(build::call(operator, operands?, span))
    }

    fn variable(&mut self, name: &Identifier, span: &Span) -> Result<Expr> {
        match self.scopes.resolve(name) {
            Meaning::Local(variable) => Ok(variable.reference(span)),
            Meaning::Global(symbol) | Meaning::Imported(symbol) => {
                Ok(Expr::new(ExprKind::Global(symbol), span))
            }
            Meaning::Free(environment, name) => {
                Ok(Expr::new(ExprKind::Global(self.scopes.global(environment, name)), span))
            }
            Meaning::Builtin(symbol) => Ok(Expr::new(ExprKind::Builtin(symbol), span)),
            Meaning::Keyword(_) | Meaning::Macro(_) => {
                let message = format!("`{}` is syntax, not a variable", name.symbol());
                Err(syntax_error(message, span))
            }
        }
    }

    /// Runs `step` one level deeper in the source, within the limits on depth and work.
    fn nested<T>(&mut self, span: &Span, step: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            let message = format!("the code is nested more than {MAX_NESTING} deep");
            return Err(syntax_error(message, span)
                .with_hint("this is often a macro whose expansion is endless"));
        }
        self.budget.spend(FORM_COST, span)?;
        self.nesting += 1;
        let result = with_room(|| step(self));
        self.nesting -= 1;
        result
    }

    /// Runs `step` in a new scope.
    fn scoped<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scopes.enter();
        let result = step(self);
        self.scopes.leave();
        result
    }
}

#[cfg(test)]
pub(crate) fn is_keyword(name: &str) -> bool {
    keywords::Keyword::named(name).is_some()
}

fn syntax_error(message: impl Into<String>, span: &Span) -> Error {
    Error::new(ErrorKind::Syntax, message).at(span)
}

/// A `datum` that is about to be bound or assigned.
fn identifier(datum: &Datum) -> Result<Identifier> {
    Identifier::of(datum)
        .ok_or_else(|| syntax_error(format!("expected a name, not `{datum}`"), &datum.span))
}
