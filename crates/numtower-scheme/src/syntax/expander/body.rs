//! Places where definitions may stand: bodies and the top level.
//!
//! The forms are first scanned for the names that they define, and their expressions are expanded
//! afterwards, so that a definition can refer to a later one.

use super::keywords::{Form, Rule};
use super::loops::bind_recursively;
use super::{Expanded, Expander, FORM_COST, build, syntax_error};
use crate::syntax::core_form::{Expr, ExprKind, Variable};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::identifier::Identifier;
use crate::syntax::reader::notation::check_neighbours;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// A variable that a definition initialises.
#[derive(Clone)]
pub(super) enum Target {
    Local(Variable),
    Global(Symbol),
}

impl Target {
    pub(super) fn reference(&self, span: &Span) -> Expr {
        match self {
            Target::Local(variable) => variable.reference(span),
            Target::Global(symbol) => Expr::new(ExprKind::Global(*symbol), span),
        }
    }
}

type Deferred = Box<dyn FnOnce(&mut Expander) -> Result<Expr>>;

/// An expression waiting to be expanded, and the variable that takes its value, if any.
pub(super) struct Step {
    target: Option<Target>,
    value: Deferred,
}

impl Step {
    pub(super) fn define(
        target: Target,
        value: impl FnOnce(&mut Expander) -> Result<Expr> + 'static,
    ) -> Step {
        Step { target: Some(target), value: Box::new(value) }
    }

    pub(super) fn run(effect: Expr) -> Step {
        Step { target: None, value: Box::new(|_| Ok(effect)) }
    }

    fn evaluate(expanded: Expanded) -> Step {
        Step {
            target: None,
            value: Box::new(move |expander| expander.expanded_expression(&expanded)),
        }
    }
}

impl Expander {
    pub(super) fn top_level(&mut self, forms: &[Datum], span: &Span) -> Result<Expr> {
        let steps = self.definitions_and_expressions(forms)?;
        let steps = steps.into_iter().map(|(target, value)| match target {
            Some(Target::Global(name)) => {
                let span = value.span.clone();
                let value = Box::new(build::named(name, value));
                Expr::new(ExprKind::DefineGlobal(name, value), &span)
            }
            _ => value,
        });
        Ok(build::sequence(steps.collect(), span))
    }

    pub(super) fn body(&mut self, forms: &[Datum], span: &Span) -> Result<Expr> {
        self.check_notation(forms, span)?;
        let steps = self.scoped(|this| this.definitions_and_expressions(forms))?;
        let (mut bindings, mut pending) = (Vec::new(), Vec::new());
        for (target, value) in steps {
            if let Some(Target::Local(variable)) = target {
                // Expressions among the definitions run in their turn.
                if let Some(effects) = build::joined(ExprKind::Sequence, pending, span) {
                    let effects = vec![effects, build::unspecified(span)];
                    let effects = build::sequence(effects, span);
                    bindings.push(build::binding(build::temporary(), effects));
                }
                pending = Vec::new();
                bindings.push(build::binding(variable, value));
            } else {
                pending.push(value);
            }
        }
        let result = build::joined(ExprKind::Sequence, pending, span)
            .ok_or_else(|| syntax_error("a body must end with an expression", span))?;
        Ok(bind_recursively(bindings, result, span))
    }

    /// Expressions in a row, with no definitions among them.
    pub(super) fn sequence(&mut self, forms: &[Datum], span: &Span) -> Result<Expr> {
        self.check_notation(forms, span)?;
        Ok(build::sequence(self.expressions(forms)?, span))
    }

    pub(super) fn begin(&mut self, form: &Form) -> Result<Vec<Datum>> {
        self.check_notation(form.operands(), &form.span)?;
        Ok(form.operands().to_vec())
    }

    /// A body such as `x + 1` would quietly have the value 1. Only forms that someone wrote in a
    /// row are checked, not those that a macro or a caller of `eval` put together.
    fn check_notation(&self, forms: &[Datum], span: &Span) -> Result<()> {
        if self.macro_uses.contains(span) {
            return Ok(());
        }
        let pairs = forms.iter().zip(forms.iter().skip(1)).enumerate();
        pairs
            .filter(|(_, (form, _))| form.span != *span)
            .try_for_each(|(index, (form, next))| check_neighbours(form, next, index == 0))
    }

    fn definitions_and_expressions(
        &mut self,
        forms: &[Datum],
    ) -> Result<Vec<(Option<Target>, Expr)>> {
        let mut unscanned: Vec<Datum> = forms.iter().rev().cloned().collect();
        let (mut waiting, mut finished) = (Vec::new(), Vec::new());
        while let Some(datum) = unscanned.pop() {
            self.budget.spend(FORM_COST, &datum.span)?;
            let form = match self.expand_macros(&datum)? {
                Expanded::Form(form) => form,
                other => {
                    waiting.push(Step::evaluate(other));
                    continue;
                }
            };
            match form.keyword.rule {
                Rule::Splice(splice) => {
                    let forms = splice(self, &form)?;
                    self.budget.spend(forms.len(), &form.span)?;
                    unscanned.extend(forms.into_iter().rev());
                }
                Rule::Definition(define) => {
                    if self.redefines_syntax(&form) {
                        self.finish(&mut waiting, &mut finished)?;
                    }
                    waiting.extend(define(self, &form)?);
                }
                Rule::Expression(_) => match self.splice_macro_scope(&form)? {
                    Some(forms) => unscanned.extend(forms.into_iter().rev()),
                    None => waiting.push(Step::evaluate(Expanded::Form(form))),
                },
            }
        }
        self.finish(&mut waiting, &mut finished)?;
        Ok(finished)
    }

    fn finish(
        &mut self,
        waiting: &mut Vec<Step>,
        finished: &mut Vec<(Option<Target>, Expr)>,
    ) -> Result<()> {
        for Step { target, value } in waiting.drain(..) {
            finished.push((target, value(self)?));
        }
        Ok(())
    }

    /// Whether a definition replaces top-level syntax, which the forms before it must still see.
    fn redefines_syntax(&self, definition: &Form) -> bool {
        let name = (definition.operands().first())
            .map(|header| header.children().first().unwrap_or(header))
            .and_then(Identifier::of);
        self.scopes.depth() == 0 && name.is_some_and(|name| self.scopes.resolve(&name).is_syntax())
    }
}
