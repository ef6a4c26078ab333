//! What the expander produces and the compiler consumes: a few forms, with variables resolved.
//!
//! Forms nest as deeply as the source does, so a pass over them recurses through
//! [`with_room`].
//!
//! Derived syntax calls these procedures as [`ExprKind::Builtin`], which a program's own
//! definitions cannot change. Those that begin with `%` have no global name.
//!
//! | Syntax | Calls |
//! |---|---|
//! | `quasiquote` | `cons`, `list`, `append`, `list->vector` |
//! | `case` | `eqv?`, `memv` |
//! | `let-values`, `define-values`, `receive` | `call-with-values`, `vector`, `vector-ref` |
//! | `delay`, `cons-stream` | `(%delay thunk)` |
//! | `delay-force` | `(%delay-force thunk)`, where the thunk returns a promise |
//! | `parameterize` | `(%parameterize thunk parameter value ...)` |
//! | `time` | `(%time thunk)` |
//! | `fluid-let` | `dynamic-wind` |
//! | `import` | `force`, on a library's `%delay` |
//! | `guard` | `(%guard thunk handler)` |
//! | `define-record-type` | `(%record-type 'name '(field ...))` |
//! | | `(%record-constructor type 'name '(field-index ...))` |
//! | | `(%record-predicate type 'name)` |
//! | | `(%record-accessor type 'name field-index)` |
//! | | `(%record-modifier type 'name field-index)` |
//!
//! When the thunk of `%guard` raises, `(handler condition reraise)` is called with the
//! continuation and dynamic environment of the `%guard` call. If no clause applies, the handler
//! tail-calls the thunk `reraise`, which goes back to the dynamic environment of the raise and
//! passes the condition to the outer handler with `raise-continuable`.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::mem;
use std::rc::Rc;

use crate::syntax::datum::Datum;
use crate::syntax::source::Span;
use crate::syntax::stack::with_room;
use crate::syntax::symbol::Symbol;

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Unspecified,
    Constant(Datum),
    Local(Variable),
    /// A top-level variable. The symbol is uninterned if a macro made the name up.
    Global(Symbol),
    /// The built-in procedure of this name, whatever the global of that name now holds.
    Builtin(Symbol),
    SetLocal(Variable, Box<Expr>),
    SetGlobal(Symbol, Box<Expr>),
    DefineGlobal(Symbol, Box<Expr>),
    /// Test, consequent and alternative.
    If(Box<[Expr; 3]>),
    /// Two or more operands.
    And(Vec<Expr>),
    /// Two or more operands.
    Or(Vec<Expr>),
    /// Two or more expressions.
    Sequence(Vec<Expr>),
    Lambda(Box<Lambda>),
    /// The operator and its operands.
    Call(Box<Expr>, Vec<Expr>),
    /// Each initialiser is evaluated and bound in turn. As variables are already resolved, this
    /// serves for both `let` and `let*`.
    Let(Vec<Binding>, Box<Expr>),
    /// `letrec*`: all the variables are in scope throughout, and are initialised in turn.
    Letrec(Vec<Binding>, Box<Expr>),
    /// A `Let` whose body can be started again by a `Continue` with the same label.
    /// The label is not a run-time variable.
    Loop(Variable, Vec<Binding>, Box<Expr>),
    /// Evaluates one operand for each variable of the labelled loop, binds the variables afresh
    /// and jumps to its body. It is always in tail position with respect to that body, which
    /// includes the bodies of inner loops, and never inside a `Lambda` within it.
    Continue(Variable, Vec<Expr>),
}

#[derive(Debug)]
pub(crate) struct Binding {
    pub(crate) variable: Variable,
    pub(crate) value: Expr,
}

/// A procedure. `lambda` gives one clause and `case-lambda` any number.
#[derive(Debug)]
pub(crate) struct Lambda {
    /// The name it was defined under, for messages.
    pub(crate) name: Option<Symbol>,
    pub(crate) clauses: Vec<Clause>,
}

#[derive(Debug)]
pub(crate) struct Clause {
    pub(crate) required: Vec<Variable>,
    pub(crate) rest: Option<Variable>,
    pub(crate) body: Expr,
}

/// A local variable. Equality and hashing go by identity: each binding makes a new one.
#[derive(Clone, Debug)]
pub(crate) struct Variable(Rc<Usage>);

#[derive(Debug)]
struct Usage {
    name: Symbol,
    references: Cell<usize>,
    assigned: Cell<bool>,
}

impl Variable {
    pub(crate) fn new(name: Symbol) -> Variable {
        Variable(Rc::new(Usage { name, references: Cell::new(0), assigned: Cell::new(false) }))
    }

    pub(crate) fn name(&self) -> Symbol {
        self.0.name
    }

    /// How many `Local` forms read it.
    pub(crate) fn references(&self) -> usize {
        self.0.references.get()
    }

    /// Whether its value can change: by a `SetLocal`, or by a continuation that re-enters the
    /// initialisers of a `letrec`.
    pub(crate) fn is_assigned(&self) -> bool {
        self.0.assigned.get()
    }

    /// An expression that reads the variable.
    pub(crate) fn reference(&self, span: &Span) -> Expr {
        self.0.references.update(|count| count + 1);
        Expr::new(ExprKind::Local(self.clone()), span)
    }

    pub(crate) fn mark_assigned(&self) {
        self.0.assigned.set(true);
    }

    /// An expression that writes the variable.
    pub(crate) fn assignment(&self, value: Expr, span: &Span) -> Expr {
        self.mark_assigned();
        Expr::new(ExprKind::SetLocal(self.clone(), Box::new(value)), span)
    }
}

impl PartialEq for Variable {
    fn eq(&self, other: &Variable) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Variable {}

impl Hash for Variable {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, span: &Span) -> Expr {
        Expr { kind, span: span.clone() }
    }

    /// The expressions directly inside this one.
    pub(crate) fn children(&self) -> impl Iterator<Item = &Expr> {
        use ExprKind::*;
        let (mut single, mut many) = (None, &[][..]);
        let (mut bindings, mut clauses) = (&[][..], &[][..]);
        match &self.kind {
            Unspecified | Constant(_) | Local(_) | Global(_) | Builtin(_) => {}
            SetLocal(_, value) | SetGlobal(_, value) | DefineGlobal(_, value) => {
                single = Some(value)
            }
            If(parts) => many = &parts[..],
            And(parts) | Or(parts) | Sequence(parts) | Continue(_, parts) => many = parts,
            Lambda(lambda) => clauses = &lambda.clauses,
            Call(operator, operands) => (single, many) = (Some(operator), operands),
            Let(all, body) | Letrec(all, body) | Loop(_, all, body) => {
                (bindings, single) = (all, Some(body))
            }
        }
        let values = bindings.iter().map(|binding: &Binding| &binding.value);
        let bodies = clauses.iter().map(|clause: &Clause| &clause.body);
        values.chain(bodies).chain(single.map(Box::as_ref)).chain(many)
    }

    /// Moves the form out, leaving `Unspecified`.
    pub(crate) fn take_kind(&mut self) -> ExprKind {
        mem::replace(&mut self.kind, ExprKind::Unspecified)
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        with_room(|| drop(self.take_kind()));
    }
}
