//! The right side of a rule.

use std::collections::HashMap;
use std::mem;

use super::Notation;
use super::pattern::PatternVariables;
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::expander::syntax_error;
use crate::syntax::identifier::Identifier;
use crate::syntax::stack::with_room;

/// How often one identifier may be renamed, by macros that macros defined. Each time adds a step
/// to looking it up.
const MAX_GENERATIONS: usize = 1000;

/// Captures are held in numbered slots. The first slots are the pattern variables; each ellipsis
/// has further ones for the items that it is stepping through.
pub(super) struct Template {
    pub(super) root: Node,
    pub(super) slots: usize,
    /// The identifiers that are not pattern variables, each of which a use renames once.
    pub(super) inserted: Vec<Identifier>,
}

pub(super) enum Node {
    Slot(usize),
    Inserted(usize),
    Constant(DatumKind),
    List(Nodes),
    /// The last node is the tail.
    Dotted(Nodes),
    Vector(Nodes),
    /// A node followed by an ellipsis.
    Repeat(Nodes, Vec<Stepper>),
}

pub(super) struct Nodes(pub(super) Vec<Node>);

impl Drop for Nodes {
    fn drop(&mut self) {
        with_room(|| drop(mem::take(&mut self.0)));
    }
}

/// An ellipsis puts each item of the slot `sequence` in turn into the slot `item`.
pub(super) struct Stepper {
    pub(super) sequence: usize,
    pub(super) item: usize,
}

impl Template {
    pub(super) fn new(
        datum: &Datum,
        notation: &Notation,
        variables: &PatternVariables,
    ) -> Result<Template> {
        let mut compiler = Compiler {
            notation,
            variables,
            slots: variables.len(),
            inserted: Vec::new(),
            positions: HashMap::new(),
            ellipses: Vec::new(),
        };
        Ok(Template {
            root: compiler.node(datum, false)?,
            slots: compiler.slots,
            inserted: compiler.inserted,
        })
    }
}

struct Compiler<'a> {
    notation: &'a Notation<'a>,
    variables: &'a PatternVariables,
    slots: usize,
    inserted: Vec<Identifier>,
    positions: HashMap<Identifier, usize>,
    /// The steppers of each ellipsis around the current node, the innermost last.
    ellipses: Vec<Vec<Stepper>>,
}

impl Compiler<'_> {
    /// Within `(... template)`, which is `escaped`, an ellipsis is an ordinary identifier.
    fn node(&mut self, datum: &Datum, escaped: bool) -> Result<Node> {
        if !escaped && self.notation.is_ellipsis(datum) {
            let message = format!("`{datum}` must follow a template");
            return Err(syntax_error(message, &datum.span));
        }
        if let Some(name) = Identifier::of(datum) {
            return self.identifier(name, datum);
        }
        with_room(|| match &datum.kind {
            DatumKind::List(items) => match &items[..] {
                [escape, inner] if !escaped && self.notation.is_ellipsis(escape) => {
                    self.node(inner, true)
                }
                _ => self.nodes(items, escaped).map(Node::List),
            },
            DatumKind::Dotted(_) => {
                let (items, tail) = datum.items_and_tail();
                let mut nodes = self.nodes(items, escaped)?;
                let tail = tail.map(|tail| self.node(tail, escaped));
                nodes.0.extend(tail.transpose()?);
                Ok(Node::Dotted(nodes))
            }
            DatumKind::Vector(items) => self.nodes(items, escaped).map(Node::Vector),
            constant => Ok(Node::Constant(constant.clone())),
        })
    }

    fn nodes(&mut self, mut data: &[Datum], escaped: bool) -> Result<Nodes> {
        let mut nodes = Vec::new();
        while let [datum, rest @ ..] = data {
            let is_ellipsis = |next: &&Datum| !escaped && self.notation.is_ellipsis(next);
            let count = rest.iter().take_while(is_ellipsis).count();
            data = &rest[count..];
            let outer = self.ellipses.len();
            self.ellipses.resize_with(outer + count, Vec::new);
            let mut node = self.node(datum, escaped)?;
            for steppers in self.ellipses.drain(outer..).rev() {
                if steppers.is_empty() {
                    let message = format!("`{datum}` has no pattern variable for `...` to repeat");
                    return Err(syntax_error(message, &datum.span));
                }
                node = Node::Repeat(Nodes(vec![node]), steppers);
            }
            nodes.push(node);
        }
        Ok(Nodes(nodes))
    }

    fn identifier(&mut self, name: Identifier, datum: &Datum) -> Result<Node> {
        let Some(variable) = self.variables.get(&name) else {
            if name.generation() >= MAX_GENERATIONS {
                let message = "macro expansion is endless: macros keep defining macros";
                return Err(syntax_error(message, &datum.span));
            }
            let position = self.positions.entry(name.clone()).or_insert_with(|| {
                self.inserted.push(name);
                self.inserted.len() - 1
            });
            return Ok(Node::Inserted(*position));
        };
        // The innermost ellipses take the variable apart; any further out repeat it whole.
        let Some(first) = self.ellipses.len().checked_sub(variable.ellipses) else {
            let message = format!("`{datum}` needs as many ellipses here as in the pattern");
            return Err(syntax_error(message, &datum.span));
        };
        let mut sequence = variable.index;
        for steppers in &mut self.ellipses[first..] {
            let item = self.slots;
            self.slots += 1;
            steppers.push(Stepper { sequence, item });
            sequence = item;
        }
        Ok(Node::Slot(sequence))
    }
}
