//! What the reader produces and the expander consumes.

use std::any::Any;
use std::mem;
use std::rc::Rc;

use numtower::Number;

use crate::expander::Alias;
use crate::source::Span;
use crate::stack::with_room;
use crate::symbol::Symbol;

/// An immutable S-expression that knows where it was written. Cloning is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Datum {
    pub(crate) kind: DatumKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum DatumKind {
    Boolean(bool),
    Number(Number),
    Character(char),
    String(Rc<str>),
    Symbol(Symbol),
    /// A symbol that a macro inserted. As data it stands for `alias.symbol()`.
    Alias(Rc<Alias>),
    /// A proper list, perhaps empty.
    List(Items),
    /// Two or more items, of which the last is the final cdr and is not a list.
    Dotted(Items),
    Vector(Items),
    /// `#n=datum`, with the datum as the only item.
    Labelled(u32, Items),
    /// `#n#`, which stands for the datum so labelled: an earlier or an enclosing one.
    Reference(u32),
    /// A run-time value without a written form, such as a procedure, in code given to `eval`.
    Opaque(Rc<dyn Any>),
}

/// The children of a datum, as a shared slice.
#[derive(Clone, Debug)]
pub(crate) struct Items(Rc<[Datum]>);

impl Datum {
    pub(crate) fn new(kind: DatumKind, span: Span) -> Datum {
        Datum { kind, span }
    }

    pub(crate) fn list(items: Vec<Datum>, span: Span) -> Datum {
        Datum::new(DatumKind::List(items.into()), span)
    }

    /// The list of `items` whose final cdr is `tail`, which may itself be a list.
    pub(crate) fn dotted(mut items: Vec<Datum>, tail: Datum, span: Span) -> Datum {
        match &tail.kind {
            _ if items.is_empty() => return tail,
            DatumKind::List(rest) => {
                items.extend_from_slice(rest);
                return Datum::list(items, span);
            }
            DatumKind::Dotted(rest) => items.extend_from_slice(rest),
            _ => items.push(tail),
        }
        Datum::new(DatumKind::Dotted(items.into()), span)
    }
}

impl From<Vec<Datum>> for Items {
    fn from(items: Vec<Datum>) -> Items {
        Items(items.into())
    }
}

impl std::ops::Deref for Items {
    type Target = [Datum];

    fn deref(&self) -> &[Datum] {
        &self.0
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        if let Some(items) = Rc::get_mut(&mut self.0) {
            with_room(|| {
                for item in items {
                    drop(mem::replace(&mut item.kind, DatumKind::Boolean(false)));
                }
            });
        }
    }
}
