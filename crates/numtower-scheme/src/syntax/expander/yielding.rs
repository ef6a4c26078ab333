//! Syntax that programs often define for themselves: `receive`, `cons-stream`, `fluid-let` and `time`.
//!
//! A program may use its own procedure of such a name before the form that defines it has been
//! read. So until the name is defined or imported, a use is expanded both as syntax and as a call,
//! and chooses when it runs, by whether the global still holds the built-in of that name.

use super::binding::LetParts;
use super::keywords::{Form, Keyword, Rule, YIELDING};
use super::procedure::Formals;
use super::scope::Meaning;
use super::{Expander, build};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::DatumKind;
use crate::syntax::environment::Environment;
use crate::syntax::error::{Error, Result};
use crate::syntax::symbol::Symbol;

/// How a use is being expanded. The uses inside it follow, so nesting does not multiply the work.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Syntax,
    Call,
}

/// The keyword that a name with this meaning may yet be.
pub(super) fn yielding_keyword(meaning: &Meaning) -> Option<&'static Keyword> {
    match meaning {
        Meaning::Free(environment, name)
            if environment.inherits_builtins() || *environment == Environment::SYSTEM =>
        {
            YIELDING.iter().find(|keyword| keyword.name == name.name())
        }
        _ => None,
    }
}

impl Expander {
    pub(super) fn syntax_or_call(&mut self, form: &Form) -> Result<Expr> {
        let (name, span) = (form.keyword.name, &form.span);
        if self.scopes.environment == Environment::SYSTEM {
            return self.read_as(Reading::Syntax, form);
        }
        if let Some(&(_, reading)) = self.readings.iter().find(|(known, _)| *known == name) {
            return self.read_as(reading, form);
        }
        let (syntax, call) =
            match (self.read_as(Reading::Syntax, form), self.read_as(Reading::Call, form)) {
                (syntax, Err(_)) => return syntax,
                (Ok(syntax), Ok(call)) => (syntax, call),
                (Err(error), Ok(call)) => (failure(&error, form), call),
            };
        let both = [ExprKind::Global, ExprKind::Builtin].map(|kind| kind(Symbol::new(name)));
        let both = both.map(|kind| Expr::new(kind, span));
        Ok(build::branch(build::call_builtin("eq?", both.into(), span), syntax, call, span))
    }

    fn read_as(&mut self, reading: Reading, form: &Form) -> Result<Expr> {
        self.readings.push((form.keyword.name, reading));
        let expanded = match (reading, form.keyword.rule) {
            (Reading::Syntax, Rule::Expression(expand)) => expand(self, form),
            _ => self.call(&form.items[0], form.operands(), &form.span),
        };
        self.readings.pop();
        expanded
    }

    pub(super) fn receive(&mut self, form: &Form) -> Result<Expr> {
        let [formals, producer, body @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let producer = self.expression(producer)?;
        let consumer = self.clause(Formals::of(formals), body, &form.span)?;
        Ok(build::receive(producer, consumer, &form.span))
    }

    pub(super) fn cons_stream(&mut self, form: &Form) -> Result<Expr> {
        let ([first, rest], span) = (form.operands(), &form.span) else {
            return Err(form.malformed());
        };
        let first = self.expression(first)?;
        let rest = vec![build::thunk(self.expression(rest)?, span)];
        let promise = build::call_builtin("%delay", rest, span);
        Ok(build::call_builtin("cons", vec![first, promise], span))
    }

    /// Each variable trades values with a temporary whenever control enters or leaves the body.
    pub(super) fn fluid_let(&mut self, form: &Form) -> Result<Expr> {
        let (parts, span) = (LetParts::of(form)?, &form.span);
        let (mut bindings, mut trades) = (Vec::new(), Vec::new());
        for (name, value) in parts.names.iter().zip(&parts.values) {
            let (other, present) = (build::temporary(), build::temporary());
            let trade = vec![
                self.assign(name, other.reference(span), span)?,
                other.assignment(present.reference(span), span),
            ];
            let saved = vec![build::binding(present, self.expression(name)?)];
            trades.push(build::bind_in_turn(saved, build::sequence(trade, span), span));
            let value = build::named(super::identifier(name)?.symbol(), self.expression(value)?);
            bindings.push(build::binding(other, value));
        }
        let trade = build::temporary();
        let body = build::thunk(self.body(parts.body, span)?, span);
        let thunks = vec![trade.reference(span), body, trade.reference(span)];
        bindings.push(build::binding(trade, build::thunk(build::sequence(trades, span), span)));
        Ok(build::bind_in_turn(bindings, build::call_builtin("dynamic-wind", thunks, span), span))
    }
}

/// Code that raises the error which `form` met when it was read as syntax.
fn failure(error: &Error, form: &Form) -> Expr {
    let message = match error.hint() {
        Some(hint) => format!("{}: {hint}", error.message()),
        None => error.message().to_owned(),
    };
    let message = build::literal(DatumKind::String(message.into()), &form.span);
    build::call_builtin("error", vec![message], &form.span)
}
