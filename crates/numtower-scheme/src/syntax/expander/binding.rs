//! `let` and its kin.

use super::keywords::Form;
use super::loops::bind_recursively;
use super::procedure::Formals;
use super::scope::Meaning;
use super::{Expander, build, identifier};
use crate::syntax::core_form::{Binding, Expr, ExprKind, Variable};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::identifier::Identifier;

/// Operands of the shape `((name value) ...) body ...`.
pub(super) struct LetParts<'a> {
    pub(super) names: Vec<Datum>,
    pub(super) values: Vec<Datum>,
    pub(super) body: &'a [Datum],
}

impl<'a> LetParts<'a> {
    pub(super) fn of(form: &'a Form) -> Result<LetParts<'a>> {
        LetParts::parse(form, form.operands())
    }

    fn parse(form: &Form, operands: &'a [Datum]) -> Result<LetParts<'a>> {
        let [specs, body @ ..] = operands else {
            return Err(form.malformed());
        };
        let pairs = form.list(specs)?.iter().map(|spec| match form.list(spec)? {
            [name, value] => Ok((name.clone(), value.clone())),
            _ => Err(form.malformed_at(spec)),
        });
        let (names, values) = pairs.collect::<Result<_>>()?;
        Ok(LetParts { names, values, body })
    }
}

impl Expander {
    pub(super) fn parallel_let(&mut self, form: &Form) -> Result<Expr> {
        if let [name, operands @ ..] = form.operands()
            && Identifier::of(name).is_some()
        {
            return self.named_let(name, &LetParts::parse(form, operands)?, form);
        }
        let parts = LetParts::of(form)?;
        let values = self.expressions(&parts.values)?;
        self.scoped(|this| {
            let bindings = build::bindings(this.bind_variables(&parts.names)?, values);
            let body = this.body(parts.body, &form.span)?;
            Ok(build::bind_together(bindings, body, &form.span))
        })
    }

    fn named_let(&mut self, name: &Datum, parts: &LetParts, form: &Form) -> Result<Expr> {
        let span = &form.span;
        let values = self.expressions(&parts.values)?;
        self.scoped(|this| {
            let variable = this.bind_variable(name)?;
            let formals = Formals { required: &parts.names, rest: None };
            let procedure = build::lambda(vec![this.clause(formals, parts.body, span)?], span);
            let entry = build::call(variable.reference(span), values, span);
            let bindings = vec![build::binding(variable, procedure)];
            Ok(bind_recursively(bindings, entry, span))
        })
    }

    pub(super) fn sequential_let(&mut self, form: &Form) -> Result<Expr> {
        let parts = LetParts::of(form)?;
        self.scoped(|this| {
            let mut bindings = Vec::new();
            for (name, value) in parts.names.iter().zip(&parts.values) {
                let value = this.expression(value)?;
                bindings.push(build::binding(this.rebind_variable(name)?, value));
            }
            let body = this.body(parts.body, &form.span)?;
            Ok(build::bind_in_turn(bindings, body, &form.span))
        })
    }

    /// Binds a new variable, hiding any of that name in the innermost scope.
    fn rebind_variable(&mut self, name: &Datum) -> Result<Variable> {
        let name = identifier(name)?;
        let variable = Variable::new(name.symbol());
        self.scopes.bind(name, Meaning::Local(variable.clone()));
        Ok(variable)
    }

    pub(super) fn sequential_letrec(&mut self, form: &Form) -> Result<Expr> {
        let (bindings, body) = self.recursive_parts(form)?;
        Ok(bind_recursively(bindings, body, &form.span))
    }

    /// `letrec` computes all its values and only then assigns them. A continuation that re-enters
    /// one of them can tell, so those that run any code go through temporaries.
    pub(super) fn parallel_letrec(&mut self, form: &Form) -> Result<Expr> {
        let (bindings, body) = self.recursive_parts(form)?;
        let (mut ordered, mut computed): (Vec<_>, Vec<_>) =
            bindings.into_iter().partition(|binding| {
                matches!(binding.value.kind, ExprKind::Lambda(_) | ExprKind::Constant(_))
            });
        for binding in &mut computed {
            binding.variable.mark_assigned();
            ordered.push(build::hoist_value(binding));
        }
        ordered.append(&mut computed);
        Ok(bind_recursively(ordered, body, &form.span))
    }

    fn recursive_parts(&mut self, form: &Form) -> Result<(Vec<Binding>, Expr)> {
        let parts = LetParts::of(form)?;
        self.scoped(|this| {
            let variables = this.bind_variables(&parts.names)?;
            let bindings = build::bindings(variables, this.expressions(&parts.values)?);
            Ok((bindings, this.body(parts.body, &form.span)?))
        })
    }

    pub(super) fn parallel_let_values(&mut self, form: &Form) -> Result<Expr> {
        let parts = LetParts::of(form)?;
        let producers = self.expressions(&parts.values)?;
        self.scoped(|this| {
            let mut stages = Vec::new();
            for (formals, producer) in parts.names.iter().map(Formals::of).zip(producers) {
                stages.push((producer, formals, this.bind_variables(formals.names())?));
            }
            Ok(receive_all(stages, this.body(parts.body, &form.span)?))
        })
    }

    pub(super) fn sequential_let_values(&mut self, form: &Form) -> Result<Expr> {
        let parts = LetParts::of(form)?;
        self.scoped(|this| {
            let mut stages = Vec::new();
            for (formals, value) in parts.names.iter().map(Formals::of).zip(&parts.values) {
                let producer = this.expression(value)?;
                let variables = formals.names().map(|name| this.rebind_variable(name));
                stages.push((producer, formals, variables.collect::<Result<_>>()?));
            }
            Ok(receive_all(stages, this.body(parts.body, &form.span)?))
        })
    }
}

/// Runs `body` once each producer's values are bound to the variables beside it.
fn receive_all(stages: Vec<(Expr, Formals, Vec<Variable>)>, body: Expr) -> Expr {
    let receive = |inner, (producer, formals, variables): (Expr, Formals, _)| {
        let span = producer.span.clone();
        build::receive(producer, formals.clause(variables, inner), &span)
    };
    stages.into_iter().rfold(body, receive)
}
