//! The right side of a rule.

use std::collections::HashMap;
use std::mem;

use super::Notation;
use super::pattern::{Capture, PatternVariables};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::error::Result;
use crate::syntax::expander::budget::{Budget, FORM_COST};
use crate::syntax::expander::scope::Identifier;
use crate::syntax::expander::syntax_error;
use crate::syntax::source::Span;
use crate::syntax::stack::with_room;

/// How often one identifier may be renamed, by macros that macros defined. Each time adds a step
/// to looking it up.
const MAX_GENERATIONS: usize = 1000;

/// Captures are held in numbered slots. The first slots are the pattern variables; each ellipsis
/// has further ones for the items that it is stepping through.
pub(super) struct Template {
    root: Node,
    slots: usize,
    /// The identifiers that are not pattern variables, each of which a use renames once.
    inserted: Vec<Identifier>,
}

enum Node {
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

struct Nodes(Vec<Node>);

impl Drop for Nodes {
    fn drop(&mut self) {
        with_room(|| drop(mem::take(&mut self.0)));
    }
}

/// An ellipsis puts each item of the slot `sequence` in turn into the slot `item`.
struct Stepper {
    sequence: usize,
    item: usize,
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

    /// Builds the expansion. Its new parts take the `span` of the macro use.
    pub(super) fn instantiate(
        &self,
        captures: &[Capture],
        macro_depth: usize,
        span: &Span,
        budget: &mut Budget,
    ) -> Result<Datum> {
        budget.spend(self.slots + self.inserted.len(), span)?;
        let mut slots: Vec<_> = captures.iter().map(Some).collect();
        slots.resize(self.slots, None);
        let aliases = self.inserted.iter().map(|name| name.renamed(macro_depth));
        let mut builder = Builder { slots, aliases: aliases.collect(), span, budget };
        let mut result = Vec::with_capacity(1);
        builder.emit(&self.root, &mut result)?;
        Ok(result.swap_remove(0))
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

struct Builder<'a> {
    slots: Vec<Option<&'a Capture>>,
    aliases: Vec<Identifier>,
    span: &'a Span,
    budget: &'a mut Budget,
}

impl<'a> Builder<'a> {
    /// Appends what `node` stands for: one datum, or any number for a `Repeat`.
    fn emit(&mut self, node: &Node, output: &mut Vec<Datum>) -> Result<()> {
        self.budget.spend(1, self.span)?;
        let span = self.span;
        let datum = match node {
            Node::Slot(slot) => match self.slots[*slot] {
                Some(Capture::One(datum)) => datum.clone(),
                _ => unreachable!("the template has as many ellipses as the pattern"),
            },
            Node::Inserted(position) => self.aliases[*position].to_datum(span),
            Node::Constant(kind) => Datum::new(kind.clone(), span.clone()),
            Node::List(nodes) => Datum::list(self.items(nodes)?, span.clone()),
            Node::Vector(nodes) => {
                Datum::new(DatumKind::Vector(self.items(nodes)?.into()), span.clone())
            }
            Node::Dotted(nodes) => {
                let mut items = self.items(nodes)?;
                let tail = items.swap_remove(items.len() - 1);
                self.budget.spend(tail.children().len(), span)?;
                Datum::dotted(items, tail, span.clone())
            }
            Node::Repeat(nodes, steppers) => return self.repeat(nodes, steppers, output),
        };
        output.push(datum);
        Ok(())
    }

    fn emit_all(&mut self, nodes: &Nodes, output: &mut Vec<Datum>) -> Result<()> {
        with_room(|| nodes.0.iter().try_for_each(|node| self.emit(node, output)))
    }

    fn items(&mut self, nodes: &Nodes) -> Result<Vec<Datum>> {
        self.budget.spend(FORM_COST, self.span)?;
        let mut items = Vec::with_capacity(nodes.0.len());
        self.emit_all(nodes, &mut items)?;
        Ok(items)
    }

    fn repeat(
        &mut self,
        nodes: &Nodes,
        steppers: &[Stepper],
        output: &mut Vec<Datum>,
    ) -> Result<()> {
        let length = self.sequence(&steppers[0]).len();
        if (steppers.iter()).any(|stepper| self.sequence(stepper).len() != length) {
            let message = "pattern variables under one ellipsis matched different numbers of forms";
            return Err(syntax_error(message, self.span));
        }
        for index in 0..length {
            for stepper in steppers {
                self.slots[stepper.item] = Some(&self.sequence(stepper)[index]);
            }
            self.emit_all(nodes, output)?;
        }
        Ok(())
    }

    fn sequence(&self, stepper: &Stepper) -> &'a [Capture] {
        match self.slots[stepper.sequence] {
            Some(Capture::Many(items)) => items,
            _ => unreachable!("the template has as many ellipses as the pattern"),
        }
    }
}
