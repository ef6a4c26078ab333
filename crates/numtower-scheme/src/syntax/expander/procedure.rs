//! `lambda`, `case-lambda` and `set!`, and the binding of local variables.

use super::keywords::Form;
use super::scope::Meaning;
use super::{Expander, build, identifier, syntax_error};
use crate::syntax::core_form::{Clause, Expr, ExprKind, Variable};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::source::Span;

/// The names in a parameter list.
#[derive(Clone, Copy)]
pub(super) struct Formals<'a> {
    pub(super) required: &'a [Datum],
    pub(super) rest: Option<&'a Datum>,
}

impl<'a> Formals<'a> {
    pub(super) fn of(datum: &'a Datum) -> Formals<'a> {
        let (required, rest) = datum.items_and_tail();
        Formals { required, rest }
    }

    pub(super) fn names(self) -> impl Iterator<Item = &'a Datum> {
        self.required.iter().chain(self.rest)
    }

    /// A clause of this shape, given one variable for each name.
    pub(super) fn clause(self, mut variables: Vec<Variable>, body: Expr) -> Clause {
        Clause { rest: self.rest.and_then(|_| variables.pop()), required: variables, body }
    }
}

impl Expander {
    pub(super) fn lambda(&mut self, form: &Form) -> Result<Expr> {
        let [formals, body @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let clause = self.clause(Formals::of(formals), body, &form.span)?;
        Ok(build::lambda(vec![clause], &form.span))
    }

    pub(super) fn case_lambda(&mut self, form: &Form) -> Result<Expr> {
        let clauses = form.operands().iter().map(|clause| {
            let [formals, body @ ..] = form.list(clause)? else {
                return Err(form.malformed_at(clause));
            };
            self.clause(Formals::of(formals), body, &clause.span)
        });
        Ok(build::lambda(clauses.collect::<Result<_>>()?, &form.span))
    }

    pub(super) fn clause(
        &mut self,
        formals: Formals,
        body: &[Datum],
        span: &Span,
    ) -> Result<Clause> {
        self.scoped(|this| {
            let variables = this.bind_variables(formals.names())?;
            Ok(formals.clause(variables, this.body(body, span)?))
        })
    }

    pub(super) fn assignment(&mut self, form: &Form) -> Result<Expr> {
        let [target, value] = form.operands() else {
            return Err(form.malformed());
        };
        let name = identifier(target)?.symbol();
        let value = build::named(name, self.expression(value)?);
        self.assign(target, value, &form.span)
    }

    pub(super) fn assign(&mut self, target: &Datum, value: Expr, span: &Span) -> Result<Expr> {
        let set_global = |symbol, value| {
            Ok(Expr::new(ExprKind::SetGlobal(symbol, Box::new(value)), &target.span))
        };
        let reason = match self.scopes.resolve(&identifier(target)?) {
            Meaning::Local(variable) => return Ok(variable.assignment(value, span)),
            Meaning::Global(symbol) => return set_global(symbol, value),
            Meaning::Free(environment, name) => {
                return set_global(self.scopes.global(environment, name), value);
            }
            Meaning::Builtin(_) | Meaning::Imported(_) => "imported",
            Meaning::Keyword(_) | Meaning::Macro(_) => "syntax",
        };
        let message = format!("cannot assign to `{target}`, which is {reason}");
        Err(syntax_error(message, &target.span))
    }

    /// Makes each name a new variable of the innermost scope.
    pub(super) fn bind_variables<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a Datum>,
    ) -> Result<Vec<Variable>> {
        (names.into_iter()).map(|name| self.bind_variable(name)).collect()
    }

    pub(super) fn bind_variable(&mut self, name: &Datum) -> Result<Variable> {
        let variable = Variable::new(identifier(name)?.symbol());
        self.bind_once(name, Meaning::Local(variable.clone()))?;
        Ok(variable)
    }

    /// Binds `name` in the innermost scope. Only the top level may bind a name again.
    pub(super) fn bind_once(&mut self, name: &Datum, meaning: Meaning) -> Result<()> {
        self.budget.spend(super::FORM_COST, &name.span)?;
        if self.scopes.bind(identifier(name)?, meaning).is_some() && self.scopes.depth() > 0 {
            let message = format!("`{name}` is bound twice in one scope");
            return Err(syntax_error(message, &name.span));
        }
        Ok(())
    }
}
