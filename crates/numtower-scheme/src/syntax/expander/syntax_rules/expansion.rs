//! Fills a template with what a pattern captured.

use std::mem;

use super::pattern::Capture;
use super::template::{Node, Nodes, Stepper, Template};
use crate::syntax::datum::{Datum, DatumKind, Items};
use crate::syntax::error::Result;
use crate::syntax::expander::budget::{Budget, FORM_COST};
use crate::syntax::expander::syntax_error;
use crate::syntax::identifier::{Identifier, Site};
use crate::syntax::source::Span;
use crate::syntax::stack::with_room;

impl Template {
    /// Builds the expansion. Its new parts take the `span` of the macro use.
    pub(super) fn instantiate(
        &self,
        captures: &[Capture],
        macro_site: Site,
        span: &Span,
        budget: &mut Budget,
    ) -> Result<Datum> {
        budget.spend(self.slots + self.inserted.len(), span)?;
        let mut slots: Vec<_> = captures.iter().map(Slot::of).collect();
        slots.resize(self.slots, Slot::Many(&[]));
        let aliases = self.inserted.iter().map(|name| name.renamed(macro_site));
        Builder { slots, aliases: aliases.collect(), span, budget }.datum(&self.root)
    }
}

/// A borrowed [`Capture`].
#[derive(Clone, Copy)]
enum Slot<'a> {
    One(&'a Datum),
    Many(&'a [Capture]),
    Run(&'a Items),
}

impl<'a> Slot<'a> {
    fn of(capture: &'a Capture) -> Slot<'a> {
        match capture {
            Capture::One(datum) => Slot::One(datum),
            Capture::Many(captures) => Slot::Many(captures),
            Capture::Run(items) => Slot::Run(items),
        }
    }

    fn len(self) -> usize {
        match self {
            Slot::One(_) => 1,
            Slot::Many(captures) => captures.len(),
            Slot::Run(items) => items.len(),
        }
    }

    fn item(self, index: usize) -> Slot<'a> {
        match self {
            Slot::One(_) => self,
            Slot::Many(captures) => Slot::of(&captures[index]),
            Slot::Run(items) => Slot::One(&items[index]),
        }
    }
}

/// The items of a list being built: some parts, and then those that came one at a time since.
#[derive(Default)]
struct Row {
    parts: Vec<Items>,
    singles: Vec<Datum>,
}

impl Row {
    fn share(&mut self, items: &Items) {
        self.parts.extend([mem::take(&mut self.singles).into(), items.clone()]);
    }
}

struct Builder<'a> {
    slots: Vec<Slot<'a>>,
    aliases: Vec<Identifier>,
    span: &'a Span,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn datum(&mut self, node: &Node) -> Result<Datum> {
        self.budget.spend(1, self.span)?;
        let kind = match node {
            Node::Slot(slot) if let Slot::One(datum) = self.slots[*slot] => {
                return Ok(datum.clone());
            }
            Node::Slot(_) | Node::Repeat(..) => {
                unreachable!("the template has as many ellipses as the pattern")
            }
            Node::Inserted(position) => return Ok(self.aliases[*position].to_datum(self.span)),
            Node::Constant(kind) => kind.clone(),
            Node::List(nodes) => DatumKind::List(self.items(nodes)?),
            Node::Vector(nodes) => DatumKind::Vector(self.items(nodes)?),
            Node::Dotted(nodes) => return self.dotted(nodes),
        };
        Ok(Datum::new(kind, self.span.clone()))
    }

    fn items(&mut self, nodes: &Nodes) -> Result<Items> {
        let mut row = Row::default();
        self.emit(&nodes.0, &mut row)?;
        self.join(row)
    }

    fn dotted(&mut self, nodes: &Nodes) -> Result<Datum> {
        let (tail, leading) = nodes.0.split_last().expect("the last node is the tail");
        let mut row = Row::default();
        self.emit(leading, &mut row)?;
        let tail = with_room(|| self.datum(tail))?;
        if row.singles.is_empty() && row.parts.iter().all(Items::is_empty) {
            return Ok(tail);
        }
        let is_proper = matches!(tail.kind, DatumKind::List(_));
        match &tail.kind {
            DatumKind::List(rest) | DatumKind::Dotted(rest) => row.share(rest),
            _ => row.singles.push(tail),
        }
        let shape = if is_proper { DatumKind::List } else { DatumKind::Dotted };
        Ok(Datum::new(shape(self.join(row)?), self.span.clone()))
    }

    /// Each joint costs the shorter of its parts, so a list cannot outgrow what has been spent.
    fn join(&mut self, row: Row) -> Result<Items> {
        self.budget.spend(FORM_COST, self.span)?;
        row.parts.into_iter().try_rfold(row.singles.into(), |back: Items, front| {
            self.budget.spend(front.len().min(back.len()), self.span)?;
            Ok(front.join(back))
        })
    }

    fn emit(&mut self, nodes: &[Node], row: &mut Row) -> Result<()> {
        with_room(|| {
            for node in nodes {
                match node {
                    Node::Repeat(nodes, steppers) => self.repeat(&nodes.0, steppers, row)?,
                    _ => row.singles.push(self.datum(node)?),
                }
            }
            Ok(())
        })
    }

    fn repeat(&mut self, nodes: &[Node], steppers: &[Stepper], row: &mut Row) -> Result<()> {
        self.budget.spend(1, self.span)?;
        let first = self.slots[steppers[0].sequence];
        if let ([Node::Slot(_)], Slot::Run(items)) = (nodes, first) {
            row.share(items);
            return Ok(());
        }
        if steppers.iter().any(|stepper| self.slots[stepper.sequence].len() != first.len()) {
            let message = "pattern variables under one ellipsis matched different numbers of forms";
            return Err(syntax_error(message, self.span));
        }
        for index in 0..first.len() {
            for stepper in steppers {
                self.slots[stepper.item] = self.slots[stepper.sequence].item(index);
            }
            self.emit(nodes, row)?;
        }
        Ok(())
    }
}
