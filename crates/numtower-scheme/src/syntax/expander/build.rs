//! Shorthand for putting core forms together.

use numtower::Number;

use crate::syntax::core_form::{Binding, Clause, Expr, ExprKind, Lambda, Variable};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

pub(super) fn unspecified(span: &Span) -> Expr {
    Expr::new(ExprKind::Unspecified, span)
}

pub(super) fn literal(kind: DatumKind, span: &Span) -> Expr {
    Expr::new(ExprKind::Constant(Datum::new(kind, span.clone())), span)
}

pub(super) fn index(index: usize) -> DatumKind {
    DatumKind::Number(Number::from_i64(index as i64))
}

/// A variable that no identifier refers to.
pub(super) fn temporary() -> Variable {
    Variable::new(Symbol::new("temporary"))
}

pub(super) fn branch(test: Expr, consequent: Expr, alternative: Expr, span: &Span) -> Expr {
    let parts = Box::new([test, consequent, alternative]);
    Expr::new(ExprKind::If(parts), span)
}

/// Combines `operands` with `join` if there are several. `None` if there are none.
pub(super) fn joined(
    join: fn(Vec<Expr>) -> ExprKind,
    mut operands: Vec<Expr>,
    span: &Span,
) -> Option<Expr> {
    match operands.len() {
        0 | 1 => operands.pop(),
        _ => Some(Expr::new(join(operands), span)),
    }
}

pub(super) fn sequence(steps: Vec<Expr>, span: &Span) -> Expr {
    joined(ExprKind::Sequence, steps, span).unwrap_or_else(|| unspecified(span))
}

/// Gives a procedure the name of the variable that it is about to be bound to.
pub(super) fn named(name: Symbol, mut value: Expr) -> Expr {
    if let ExprKind::Lambda(lambda) = &mut value.kind {
        lambda.name.get_or_insert(name);
    }
    value
}

pub(super) fn binding(variable: Variable, value: Expr) -> Binding {
    let value = named(variable.name(), value);
    Binding { variable, value }
}

pub(super) fn bindings(variables: Vec<Variable>, values: Vec<Expr>) -> Vec<Binding> {
    std::iter::zip(variables, values).map(|(variable, value)| binding(variable, value)).collect()
}

/// Binds each variable as soon as its value is known.
pub(super) fn bind_in_turn(bindings: Vec<Binding>, body: Expr, span: &Span) -> Expr {
    if bindings.is_empty() {
        return body;
    }
    Expr::new(ExprKind::Let(bindings, Box::new(body)), span)
}

/// Binds the variables once all the values are known.
pub(super) fn bind_together(mut bindings: Vec<Binding>, body: Expr, span: &Span) -> Expr {
    let mut all = hoist_values(&mut bindings);
    all.append(&mut bindings);
    bind_in_turn(all, body, span)
}

/// Moves the values into temporaries, if binding in turn could be told from binding together.
/// It can when a continuation re-enters a later value, and an earlier variable is assigned.
pub(super) fn hoist_values(bindings: &mut [Binding]) -> Vec<Binding> {
    let could_tell = (bindings.iter())
        .skip_while(|binding| !binding.variable.is_assigned())
        .skip(1)
        .any(|binding| !is_inert(&binding.value));
    if could_tell { bindings.iter_mut().map(hoist_value).collect() } else { Vec::new() }
}

/// Gives a binding of a new temporary to the value, which `binding` then takes from there.
pub(super) fn hoist_value(binding: &mut Binding) -> Binding {
    let variable = temporary();
    let reference = variable.reference(&binding.value.span);
    let value = std::mem::replace(&mut binding.value, reference);
    Binding { variable, value }
}

/// Whether evaluating it is sure not to call anything.
pub(super) fn is_inert(expr: &Expr) -> bool {
    use ExprKind::{Builtin, Constant, Global, Lambda, Local, Unspecified};
    matches!(expr.kind, Unspecified | Constant(_) | Local(_) | Global(_) | Builtin(_) | Lambda(_))
}

pub(super) fn lambda(clauses: Vec<Clause>, span: &Span) -> Expr {
    Expr::new(ExprKind::Lambda(Box::new(Lambda { name: None, clauses })), span)
}

pub(super) fn procedure(required: Vec<Variable>, body: Expr, span: &Span) -> Expr {
    let clause = Clause { required, rest: None, body };
    lambda(vec![clause], span)
}

pub(super) fn thunk(body: Expr, span: &Span) -> Expr {
    procedure(Vec::new(), body, span)
}

/// The only clause of `expr`, if it is a `lambda` of exactly `count` parameters.
pub(super) fn sole_clause(expr: &mut Expr, count: usize) -> Option<&mut Clause> {
    let ExprKind::Lambda(lambda) = &mut expr.kind else {
        return None;
    };
    match &mut lambda.clauses[..] {
        [clause] if clause.rest.is_none() && clause.required.len() == count => Some(clause),
        _ => None,
    }
}

/// Moves the parameters, bound to `values`, and the body out of a clause.
pub(super) fn open_clause(clause: &mut Clause, values: Vec<Expr>) -> (Vec<Binding>, Expr) {
    let body = Expr::new(clause.body.take_kind(), &clause.body.span);
    (bindings(std::mem::take(&mut clause.required), values), body)
}

/// A call, or a `Let` if the operator is a `lambda` that fits the operands.
pub(super) fn call(mut operator: Expr, operands: Vec<Expr>, span: &Span) -> Expr {
    if let Some(clause) = sole_clause(&mut operator, operands.len()) {
        let (bindings, body) = open_clause(clause, operands);
        return bind_together(bindings, body, span);
    }
    Expr::new(ExprKind::Call(Box::new(operator), operands), span)
}

pub(super) fn call_builtin(name: &str, operands: Vec<Expr>, span: &Span) -> Expr {
    let operator = Expr::new(ExprKind::Builtin(Symbol::new(name)), span);
    call(operator, operands, span)
}

/// Passes the values of `producer` to the clause.
pub(super) fn receive(producer: Expr, consumer: Clause, span: &Span) -> Expr {
    let operands = vec![thunk(producer, span), lambda(vec![consumer], span)];
    call_builtin("call-with-values", operands, span)
}
