//! `if`, `cond`, `case` and the other conditionals.

use super::keywords::Form;
use super::{Expander, build, syntax_error};
use crate::syntax::core_form::{Expr, ExprKind, Variable};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::source::Span;

/// Up to this many data in a `case` clause are compared one by one, and more with `memv`.
const MAX_INLINE_COMPARISONS: usize = 4;

/// One clause of `cond`, `case` or `guard`, lacking what to do if its test fails.
enum Arm {
    Always(Expr),
    /// The value of the test is the result.
    Test(Expr),
    Branch(Expr, Expr),
    /// The value of the test goes to a procedure.
    Arrow(Expr, Expr),
}

impl Expander {
    pub(super) fn conditional(&mut self, form: &Form) -> Result<Expr> {
        let (test, consequent, alternative) = match form.operands() {
            [test, consequent] => (test, consequent, None),
            [test, consequent, alternative] => (test, consequent, Some(alternative)),
            _ => return Err(form.malformed()),
        };
        let (test, consequent) = (self.expression(test)?, self.expression(consequent)?);
        let alternative = match alternative {
            Some(alternative) => self.expression(alternative)?,
            None => build::unspecified(&form.span),
        };
        Ok(build::branch(test, consequent, alternative, &form.span))
    }

    pub(super) fn when(&mut self, form: &Form) -> Result<Expr> {
        let (test, body) = self.test_and_body(form)?;
        let span = &form.span;
        Ok(build::branch(test, body, build::unspecified(span), span))
    }

    pub(super) fn unless(&mut self, form: &Form) -> Result<Expr> {
        let (test, body) = self.test_and_body(form)?;
        let span = &form.span;
        Ok(build::branch(test, build::unspecified(span), body, span))
    }

    fn test_and_body(&mut self, form: &Form) -> Result<(Expr, Expr)> {
        let [test, body @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        Ok((self.expression(test)?, self.sequence(body, &form.span)?))
    }

    pub(super) fn and(&mut self, form: &Form) -> Result<Expr> {
        let tests = self.expressions(form.operands())?;
        Ok(build::joined(ExprKind::And, tests, &form.span)
            .unwrap_or_else(|| build::literal(DatumKind::Boolean(true), &form.span)))
    }

    pub(super) fn or(&mut self, form: &Form) -> Result<Expr> {
        Ok(any(self.expressions(form.operands())?, &form.span))
    }

    pub(super) fn cond(&mut self, form: &Form) -> Result<Expr> {
        self.cond_clauses(form.operands(), build::unspecified, form)
    }

    /// `otherwise` gives what to evaluate if no clause applies.
    pub(super) fn cond_clauses(
        &mut self,
        clauses: &[Datum],
        otherwise: impl FnOnce(&Span) -> Expr,
        form: &Form,
    ) -> Result<Expr> {
        let arms = self.arms(clauses, form, |this, test, body, span| {
            let Some(test) = test else {
                return Ok(Arm::Always(this.sequence(body, span)?));
            };
            let test = this.expression(test)?;
            Ok(match this.arrow_receiver(body, form)? {
                Some(receiver) => Arm::Arrow(test, receiver),
                None if body.is_empty() => Arm::Test(test),
                None => Arm::Branch(test, this.sequence(body, span)?),
            })
        })?;
        Ok(chain(arms, otherwise, &form.span))
    }

    pub(super) fn case(&mut self, form: &Form) -> Result<Expr> {
        let [key_form, clauses @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let key = build::temporary();
        let binding = build::binding(key.clone(), self.expression(key_form)?);
        let arms = self.arms(clauses, form, |this, data, body, span| {
            let result = match this.arrow_receiver(body, form)? {
                Some(receiver) => build::call(receiver, vec![key.reference(span)], span),
                None => this.sequence(body, span)?,
            };
            Ok(match data {
                Some(data) => Arm::Branch(this.membership(&key, data, form)?, result),
                None => Arm::Always(result),
            })
        })?;
        let choice = chain(arms, build::unspecified, &form.span);
        Ok(build::bind_in_turn(vec![binding], choice, &form.span))
    }

    fn membership(&mut self, key: &Variable, data: &Datum, form: &Form) -> Result<Expr> {
        let span = &data.span;
        let mut test = |procedure, datum| {
            let operands = vec![key.reference(span), self.constant(datum)?];
            Ok(build::call_builtin(procedure, operands, span))
        };
        let items = form.list(data)?;
        if items.len() > MAX_INLINE_COMPARISONS {
            return test("memv", data);
        }
        let tests = items.iter().map(|item| test("eqv?", item));
        Ok(any(tests.collect::<Result<_>>()?, span))
    }

    /// Expands each clause with `arm`, which gets the clause's head unless that is `else`.
    fn arms(
        &mut self,
        clauses: &[Datum],
        form: &Form,
        mut arm: impl FnMut(&mut Self, Option<&Datum>, &[Datum], &Span) -> Result<Arm>,
    ) -> Result<Vec<Arm>> {
        let mut arms = Vec::new();
        for clause in clauses {
            if matches!(arms.last(), Some(Arm::Always(_))) {
                return Err(syntax_error("no clause may follow `else`", &clause.span));
            }
            let [head, body @ ..] = form.list(clause)? else {
                return Err(form.malformed_at(clause));
            };
            let head = Some(head).filter(|head| !self.scopes.denotes(head, "else"));
            arms.push(arm(self, head, body, &clause.span)?);
        }
        Ok(arms)
    }

    /// The procedure, if `body` is `=> procedure`.
    fn arrow_receiver(&mut self, body: &[Datum], form: &Form) -> Result<Option<Expr>> {
        match body {
            [arrow, rest @ ..] if self.scopes.denotes(arrow, "=>") => match rest {
                [receiver] => self.expression(receiver).map(Some),
                _ => Err(form.malformed_at(arrow)),
            },
            _ => Ok(None),
        }
    }
}

fn any(tests: Vec<Expr>, span: &Span) -> Expr {
    build::joined(ExprKind::Or, tests, span)
        .unwrap_or_else(|| build::literal(DatumKind::Boolean(false), span))
}

fn chain(mut arms: Vec<Arm>, otherwise: impl FnOnce(&Span) -> Expr, span: &Span) -> Expr {
    let last = match arms.pop_if(|arm| matches!(arm, Arm::Always(_))) {
        Some(Arm::Always(result)) => result,
        _ => otherwise(span),
    };
    arms.into_iter().rfold(last, |rest, arm| match arm {
        Arm::Always(result) => result,
        Arm::Test(test) => any(vec![test, rest], span),
        Arm::Branch(test, result) => build::branch(test, result, rest, span),
        Arm::Arrow(test, receiver) => {
            let span = &receiver.span.clone();
            let value = build::temporary();
            let result = build::call(receiver, vec![value.reference(span)], span);
            let choice = build::branch(value.reference(span), result, rest, span);
            build::bind_in_turn(vec![build::binding(value, test)], choice, span)
        }
    })
}
