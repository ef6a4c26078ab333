//! `do`, and the recognition of local procedures that are really loops.

use std::collections::VecDeque;
use std::mem;

use super::keywords::Form;
use super::{Expander, build};
use crate::syntax::core_form::{Binding, Expr, ExprKind, Variable};
use crate::syntax::error::Result;
use crate::syntax::source::Span;

impl Expander {
    pub(super) fn do_loop(&mut self, form: &Form) -> Result<Expr> {
        let span = &form.span;
        let [specs, exit, commands @ ..] = form.operands() else {
            return Err(form.malformed());
        };
        let [test, results @ ..] = form.list(exit)? else {
            return Err(form.malformed_at(exit));
        };
        let (mut names, mut starts, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for spec in form.list(specs)? {
            let ([name @ step, start] | [name, start, step]) = form.list(spec)? else {
                return Err(form.malformed_at(spec));
            };
            names.push(name);
            starts.push(self.expression(start)?);
            steps.push(step.clone());
        }
        self.scoped(|this| {
            let variables = this.bind_variables(names)?;
            let label = build::temporary();
            let test = this.expression(test)?;
            let result = this.sequence(results, span)?;
            let mut round = this.expressions(commands)?;
            let again = ExprKind::Continue(label.clone(), this.expressions(&steps)?);
            round.push(Expr::new(again, span));
            let body = build::branch(test, result, build::sequence(round, span), span);
            Ok(repeat(label, build::bindings(variables, starts), body, span))
        })
    }
}

/// `letrec*`. The last binding becomes a loop if the body calls it and all its other uses are
/// tail calls to itself, as is usual for a named `let`.
pub(super) fn bind_recursively(mut bindings: Vec<Binding>, mut body: Expr, span: &Span) -> Expr {
    if let Some(last) = bindings.last_mut()
        && let Some(as_loop) = convert_to_loop(last, &mut body)
    {
        bindings.pop();
        body = as_loop;
    }
    if bindings.is_empty() {
        return body;
    }
    Expr::new(ExprKind::Letrec(bindings, Box::new(body)), span)
}

fn repeat(label: Variable, mut bindings: Vec<Binding>, body: Expr, span: &Span) -> Expr {
    let hoisted = build::hoist_values(&mut bindings);
    let repeat = Expr::new(ExprKind::Loop(label, bindings, Box::new(body)), span);
    build::bind_in_turn(hoisted, repeat, span)
}

/// Takes the procedure and its `entry` call apart to make a loop, or leaves both untouched.
fn convert_to_loop(procedure: &mut Binding, entry: &mut Expr) -> Option<Expr> {
    let label = &procedure.variable;
    let span = entry.span.clone();
    let starts = operands_of_call(entry, label).filter(|_| !label.is_assigned())?;
    let clause = build::sole_clause(&mut procedure.value, starts.len())?;
    let inner_uses = label.references() - 1;
    for call in tail_calls(&mut clause.body, label, starts.len(), inner_uses)? {
        let operands = operands_of_call(call, label).map(mem::take);
        call.kind = ExprKind::Continue(label.clone(), operands.unwrap_or_default());
    }
    let (bindings, body) = build::open_clause(clause, mem::take(starts));
    Some(repeat(label.clone(), bindings, body, &span))
}

fn operands_of_call<'a>(expr: &'a mut Expr, callee: &Variable) -> Option<&'a mut Vec<Expr>> {
    let ExprKind::Call(operator, operands) = &mut expr.kind else {
        return None;
    };
    matches!(&operator.kind, ExprKind::Local(variable) if variable == callee).then_some(operands)
}

/// Finds `wanted` calls of `callee`, each with `arity` operands, in tail position in `body`.
///
/// Going breadth first and stopping early keeps this from being quadratic in nested loops.
fn tail_calls<'a>(
    body: &'a mut Expr,
    callee: &Variable,
    arity: usize,
    wanted: usize,
) -> Option<Vec<&'a mut Expr>> {
    let mut calls = Vec::new();
    let mut tails = VecDeque::from([body]);
    while calls.len() < wanted {
        let tail = tails.pop_front()?;
        if operands_of_call(tail, callee).is_some_and(|operands| operands.len() == arity) {
            calls.push(tail);
            continue;
        }
        match &mut tail.kind {
            ExprKind::If(parts) => tails.extend(&mut parts[1..]),
            ExprKind::And(parts) | ExprKind::Or(parts) | ExprKind::Sequence(parts) => {
                tails.extend(parts.last_mut());
            }
            ExprKind::Let(_, body) | ExprKind::Letrec(_, body) | ExprKind::Loop(_, _, body) => {
                tails.push_back(body);
            }
            _ => {}
        }
    }
    Some(calls)
}
