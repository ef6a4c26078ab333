//! Syntax that wraps its operands in procedures for a run-time primitive.

use super::binding::LetParts;
use super::keywords::Form;
use super::{Expander, build};
use crate::syntax::core_form::Expr;
use crate::syntax::error::Result;
use crate::syntax::source::Span;

impl Expander {
    pub(super) fn delay(&mut self, form: &Form) -> Result<Expr> {
        self.call_with_thunk("%delay", form)
    }

    pub(super) fn delay_force(&mut self, form: &Form) -> Result<Expr> {
        self.call_with_thunk("%delay-force", form)
    }

    pub(super) fn time(&mut self, form: &Form) -> Result<Expr> {
        self.call_with_thunk("%time", form)
    }

    fn call_with_thunk(&mut self, primitive: &str, form: &Form) -> Result<Expr> {
        let [delayed] = form.operands() else {
            return Err(form.malformed());
        };
        let thunk = build::thunk(self.expression(delayed)?, &form.span);
        Ok(build::call_builtin(primitive, vec![thunk], &form.span))
    }

    pub(super) fn parameterize(&mut self, form: &Form) -> Result<Expr> {
        let span = &form.span;
        let parts = LetParts::of(form)?;
        let mut operands = vec![build::thunk(self.body(parts.body, span)?, span)];
        for (parameter, value) in parts.names.iter().zip(&parts.values) {
            operands.extend([self.expression(parameter)?, self.expression(value)?]);
        }
        Ok(build::call_builtin("%parameterize", operands, span))
    }

    pub(super) fn guard(&mut self, form: &Form) -> Result<Expr> {
        let span = &form.span;
        let [header, body @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let [name, clauses @ ..] = form.list(header)? else {
            return Err(form.malformed_at(header));
        };
        let handler = self.scoped(|this| {
            let (condition, reraise) = (this.bind_variable(name)?, build::temporary());
            let decline = |span: &Span| build::call(reraise.reference(span), Vec::new(), span);
            let choice = this.cond_clauses(clauses, decline, form)?;
            Ok(build::procedure(vec![condition, reraise], choice, span))
        })?;
        let thunk = build::thunk(self.body(body, span)?, span);
        Ok(build::call_builtin("%guard", vec![thunk, handler], span))
    }
}
