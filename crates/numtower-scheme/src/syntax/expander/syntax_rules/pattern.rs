//! The left side of a rule.

use std::collections::HashMap;
use std::mem;

use super::Notation;
use crate::syntax::datum::{Datum, DatumKind, Items};
use crate::syntax::error::Result;
use crate::syntax::expander::scope::Scopes;
use crate::syntax::expander::syntax_error;
use crate::syntax::identifier::{Identifier, Site};
use crate::syntax::stack::with_room;

/// More ellipses than this around one pattern variable are refused.
const MAX_ELLIPSIS_DEPTH: usize = 64;

pub(super) enum Pattern {
    Anything,
    Variable,
    Literal(Identifier),
    Constant(DatumKind),
    List(Box<Sequence>),
    Vector(Box<Sequence>),
}

pub(super) struct Sequence {
    items: Vec<Pattern>,
    repetition: Option<Repetition>,
    tail: Option<Pattern>,
}

/// Which item an ellipsis follows, and how many variables that item has.
#[derive(Clone, Copy)]
struct Repetition {
    position: usize,
    variables: usize,
}

impl Drop for Sequence {
    fn drop(&mut self) {
        with_room(|| drop((mem::take(&mut self.items), self.tail.take())));
    }
}

/// A rule's pattern variables. They are numbered from left to right, as a match captures them.
pub(super) type PatternVariables = HashMap<Identifier, PatternVariable>;

#[derive(Clone, Copy)]
pub(super) struct PatternVariable {
    pub(super) index: usize,
    pub(super) ellipses: usize,
}

/// What a pattern variable matched: one level of `Many` for each ellipsis around it.
pub(super) enum Capture {
    One(Datum),
    Many(Vec<Capture>),
    /// The end of a list, shared rather than taken apart. It stands for `Many` of `One`.
    Run(Items),
}

impl Pattern {
    /// Compiles the whole pattern of a rule, in which the keyword's place matches anything.
    pub(super) fn of_rule(
        datum: &Datum,
        notation: &Notation,
        variables: &mut PatternVariables,
    ) -> Result<Pattern> {
        let (items, tail) = datum.items_and_tail();
        let mut compiler = Compiler { notation, variables };
        let mut sequence = compiler.sequence(&items[1..], tail, 0)?;
        sequence.items.insert(0, Pattern::Anything);
        if let Some(repetition) = &mut sequence.repetition {
            repetition.position += 1;
        }
        Ok(Pattern::List(sequence))
    }
}

struct Compiler<'a> {
    notation: &'a Notation<'a>,
    variables: &'a mut PatternVariables,
}

impl Compiler<'_> {
    fn pattern(&mut self, datum: &Datum, ellipses: usize) -> Result<Pattern> {
        if let Some(name) = Identifier::of(datum) {
            return self.identifier(name, datum, ellipses);
        }
        with_room(|| match &datum.kind {
            DatumKind::List(_) | DatumKind::Dotted(_) => {
                let (items, tail) = datum.items_and_tail();
                self.sequence(items, tail, ellipses).map(Pattern::List)
            }
            DatumKind::Vector(items) => self.sequence(items, None, ellipses).map(Pattern::Vector),
            constant => Ok(Pattern::Constant(constant.clone())),
        })
    }

    fn identifier(&mut self, name: Identifier, datum: &Datum, ellipses: usize) -> Result<Pattern> {
        let index = self.variables.len();
        let fault = if self.notation.literals.contains(&name) {
            return Ok(Pattern::Literal(name));
        } else if self.notation.is_ellipsis(datum) {
            "must follow a pattern, and only once in a list"
        } else if self.notation.scopes.denotes(datum, "_") {
            return Ok(Pattern::Anything);
        } else if (self.variables.insert(name, PatternVariable { index, ellipses })).is_some() {
            "appears twice in one pattern"
        } else {
            return Ok(Pattern::Variable);
        };
        Err(syntax_error(format!("`{datum}` {fault}"), &datum.span))
    }

    fn sequence(
        &mut self,
        data: &[Datum],
        tail: Option<&Datum>,
        ellipses: usize,
    ) -> Result<Box<Sequence>> {
        let (mut items, mut repetition) = (Vec::new(), None);
        let mut data = data.iter().peekable();
        while let Some(datum) = data.next() {
            let repeats = |next: &&Datum| repetition.is_none() && self.notation.is_ellipsis(next);
            if data.next_if(repeats).is_none() {
                items.push(self.pattern(datum, ellipses)?);
                continue;
            }
            if ellipses == MAX_ELLIPSIS_DEPTH {
                return Err(syntax_error("ellipses are nested too deeply", &datum.span));
            }
            let (position, known) = (items.len(), self.variables.len());
            items.push(self.pattern(datum, ellipses + 1)?);
            let variables = self.variables.len() - known;
            repetition = Some(Repetition { position, variables });
        }
        let tail = tail.map(|tail| self.pattern(tail, ellipses)).transpose()?;
        Ok(Box::new(Sequence { items, repetition, tail }))
    }
}

/// One attempt to match a form.
pub(super) struct Matcher<'a> {
    scopes: &'a Scopes,
    macro_site: Site,
    pub(super) captures: Vec<Capture>,
    /// How many data it has looked at or copied. It gives up once this passes `max_work`.
    pub(super) work: usize,
    max_work: usize,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(scopes: &'a Scopes, macro_site: Site, max_work: usize) -> Matcher<'a> {
        Matcher { scopes, macro_site, captures: Vec::new(), work: 0, max_work }
    }

    pub(super) fn matches(&mut self, pattern: &Pattern, datum: &Datum) -> bool {
        self.work += 1;
        if self.work > self.max_work {
            return false;
        }
        match (pattern, &datum.kind) {
            (Pattern::Anything, _) => true,
            (Pattern::Variable, _) => {
                self.captures.push(Capture::One(datum.clone()));
                true
            }
            (Pattern::Literal(literal), _) => Identifier::of(datum).is_some_and(|name| {
                self.scopes.resolve(&name) == self.scopes.resolve_at(literal, self.macro_site)
            }),
            (Pattern::Constant(constant), kind) => same_atom(constant, kind),
            (Pattern::List(sequence), DatumKind::List(items) | DatumKind::Dotted(items))
            | (Pattern::Vector(sequence), DatumKind::Vector(items)) => {
                let is_dotted = matches!(datum.kind, DatumKind::Dotted(_));
                with_room(|| self.sequence(sequence, items.clone(), is_dotted, datum))
            }
            (Pattern::List(sequence), _) => {
                with_room(|| self.sequence(sequence, vec![datum.clone()].into(), true, datum))
            }
            (Pattern::Vector(_), _) => false,
        }
    }

    /// If `is_dotted`, the last of `rest` is the final cdr.
    fn sequence(
        &mut self,
        sequence: &Sequence,
        mut rest: Items,
        is_dotted: bool,
        whole: &Datum,
    ) -> bool {
        let fixed = sequence.items.len() - usize::from(sequence.repetition.is_some());
        let Some(spare) = rest.len().checked_sub(fixed + usize::from(is_dotted)) else {
            return false;
        };
        let leftover = if sequence.repetition.is_some() { 0 } else { spare };
        if sequence.tail.is_none() && (leftover > 0 || is_dotted) {
            return false;
        }
        for (position, pattern) in sequence.items.iter().enumerate() {
            let repetition = (sequence.repetition).filter(|repeated| repeated.position == position);
            let matches = match repetition {
                Some(_) if matches!(pattern, Pattern::Variable) && spare == rest.len() => {
                    self.captures.push(Capture::Run(mem::take(&mut rest)));
                    true
                }
                Some(Repetition { variables, .. }) => {
                    self.work += rest.cost_as_slice();
                    let (taken, after) = rest.split_at(spare);
                    let matches = self.repeated(pattern, variables, taken);
                    rest = after.to_vec().into();
                    matches
                }
                None => {
                    rest.pop_front(&mut self.work).is_some_and(|item| self.matches(pattern, &item))
                }
            };
            if !matches {
                return false;
            }
        }
        sequence.tail.as_ref().is_none_or(|pattern| {
            let remainder = match (is_dotted, rest.len()) {
                (true, 1) => rest[0].clone(),
                (true, _) => Datum::new(DatumKind::Dotted(rest), whole.span.clone()),
                (false, _) => Datum::new(DatumKind::List(rest), whole.span.clone()),
            };
            self.matches(pattern, &remainder)
        })
    }

    fn repeated(&mut self, pattern: &Pattern, variables: usize, items: &[Datum]) -> bool {
        let first = self.captures.len();
        self.work += variables;
        let mut columns: Vec<Vec<Capture>> = (0..variables).map(|_| Vec::new()).collect();
        for item in items {
            if !self.matches(pattern, item) {
                return false;
            }
            for (column, capture) in columns.iter_mut().zip(self.captures.drain(first..)) {
                column.push(capture);
            }
        }
        self.captures.extend(columns.into_iter().map(Capture::Many));
        true
    }
}

fn same_atom(a: &DatumKind, b: &DatumKind) -> bool {
    match (a, b) {
        (DatumKind::Boolean(a), DatumKind::Boolean(b)) => a == b,
        (DatumKind::Number(a), DatumKind::Number(b)) => a.eqv(b),
        (DatumKind::Character(a), DatumKind::Character(b)) => a == b,
        (DatumKind::String(a), DatumKind::String(b)) => a == b,
        (DatumKind::Bytevector(a), DatumKind::Bytevector(b)) => a == b,
        _ => false,
    }
}
