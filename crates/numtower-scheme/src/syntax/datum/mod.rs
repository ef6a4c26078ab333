//! What the reader produces and the expander consumes.

mod items;

use std::any::Any;
use std::fmt;
use std::rc::Rc;

use numtower::{Context, Number};

use crate::syntax::error::excerpt;
use crate::syntax::identifier::{Alias, Identifier};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

pub(crate) use self::items::Items;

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
    Bytevector(Rc<[u8]>),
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

    /// The items of a proper list.
    pub(crate) fn as_list(&self) -> Option<&[Datum]> {
        match &self.kind {
            DatumKind::List(items) => Some(items),
            _ => None,
        }
    }

    /// The cars of a chain of pairs, and its final cdr unless that is `()`.
    /// Anything but a list is a chain of no pairs.
    pub(crate) fn items_and_tail(&self) -> (&[Datum], Option<&Datum>) {
        match &self.kind {
            DatumKind::List(items) => (items, None),
            DatumKind::Dotted(items) => (&items[..items.len() - 1], items.last()),
            _ => (&[], Some(self)),
        }
    }

    /// The data directly inside this one.
    pub(crate) fn children(&self) -> &[Datum] {
        match &self.kind {
            DatumKind::List(items)
            | DatumKind::Dotted(items)
            | DatumKind::Vector(items)
            | DatumKind::Labelled(_, items) => items,
            _ => &[],
        }
    }

    /// The spelling of a symbol or an alias.
    pub(crate) fn name(&self) -> Option<&'static str> {
        match &self.kind {
            DatumKind::Symbol(symbol) => Some(symbol.name()),
            DatumKind::Alias(alias) => Some(alias.symbol().name()),
            _ => None,
        }
    }

    /// Writes as much as `room` allows, counting it down by one for each datum.
    fn sketch(&self, f: &mut fmt::Formatter<'_>, room: &mut usize) -> fmt::Result {
        let (opening, closing) = match &self.kind {
            DatumKind::Boolean(value) => return f.write_str(if *value { "#t" } else { "#f" }),
            DatumKind::Number(number) => {
                return f.write_str(&Context::default().abbreviate(number, 40));
            }
            DatumKind::Character(c) => return write!(f, "#\\{}", c.escape_debug()),
            DatumKind::String(text) => return write!(f, "{:?}", excerpt(text)),
            DatumKind::Bytevector(_) => return f.write_str("#u8(...)"),
            DatumKind::Symbol(_) | DatumKind::Alias(_) => {
                return f.write_str(&excerpt(self.name().unwrap_or_default()));
            }
            DatumKind::Reference(label) => return write!(f, "#{label}#"),
            DatumKind::Opaque(_) => return f.write_str("#<object>"),
            DatumKind::Labelled(label, _) => (format!("#{label}="), ""),
            DatumKind::List(_) | DatumKind::Dotted(_) => ("(".to_owned(), ")"),
            DatumKind::Vector(_) => ("#(".to_owned(), ")"),
        };
        f.write_str(&opening)?;
        let children = self.children();
        for (index, child) in children.iter().enumerate() {
            let is_tail = matches!(self.kind, DatumKind::Dotted(_)) && index + 1 == children.len();
            if index > 0 {
                f.write_str(if is_tail { " . " } else { " " })?;
            }
            if *room == 0 {
                f.write_str("...")?;
                break;
            }
            *room -= 1;
            child.sketch(f, room)?;
        }
        f.write_str(closing)
    }
}

/// A short form for messages, however large the datum is.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sketch(f, &mut 16)
    }
}

impl Identifier {
    pub(crate) fn of(datum: &Datum) -> Option<Identifier> {
        match &datum.kind {
            DatumKind::Symbol(symbol) => Some(Identifier::Symbol(*symbol)),
            DatumKind::Alias(alias) => Some(Identifier::Alias(Rc::clone(alias))),
            _ => None,
        }
    }

    pub(crate) fn to_datum(&self, span: &Span) -> Datum {
        let kind = match self {
            Identifier::Symbol(symbol) => DatumKind::Symbol(*symbol),
            Identifier::Alias(alias) => DatumKind::Alias(Rc::clone(alias)),
        };
        Datum::new(kind, span.clone())
    }
}
