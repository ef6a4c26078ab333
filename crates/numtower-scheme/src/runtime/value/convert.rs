//! Between data, which the reader and expander work on, and values.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Value;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Heap, Identity};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::meter;
use crate::syntax::source::Span;
use crate::syntax::stack::{MAX_NESTING, with_room};

/// The most items that `eval` takes. Shared structure counts each time it is reached.
const MAX_ITEMS: usize = if cfg!(test) { 10_000 } else { 10_000_000 };

/// What one takes of the interpreter's memory, and of its steps.
const ITEM_BYTES: usize = 96;
const ITEM_STEPS: usize = 16;

impl Value {
    /// Builds the value that `datum` denotes.
    pub(crate) fn from_datum(datum: &Datum, heap: &mut Heap) -> Outcome {
        Builder { heap, labels: HashMap::new() }.build(datum, &[])
    }

    /// The value as source for `eval`, with every part located at `span`.
    pub(crate) fn to_datum(self, span: &Span, heap: &mut Heap) -> Outcome<Datum> {
        let mut quoter = Quoter {
            heap,
            span,
            enclosing: HashSet::new(),
            opaque: Vec::new(),
            items: 0,
            max_items: meter::room_for(ITEM_BYTES, MAX_ITEMS),
            cycles: 0,
        };
        let datum = quoter.quote(&self, 0);
        meter::afford(quoter.items * ITEM_STEPS)?;
        for value in &quoter.opaque {
            heap.pin(value);
        }
        datum
    }
}

struct Builder<'a> {
    heap: &'a mut Heap,
    labels: HashMap<u32, Value>,
}

impl Builder<'_> {
    /// A list or vector gets its `labels` before its items are built, as they may refer to it.
    fn build(&mut self, datum: &Datum, labels: &[u32]) -> Outcome {
        let value = match &datum.kind {
            DatumKind::Boolean(truth) => Value::from(*truth),
            DatumKind::Number(number) => self.heap.number(number.clone()),
            DatumKind::Character(character) => Value::from(*character),
            DatumKind::String(text) => {
                self.heap.ensure_room::<char>(text.len())?;
                self.heap.string_from(text)
            }
            DatumKind::Bytevector(bytes) => self.heap.bytevector(bytes)?,
            DatumKind::Symbol(symbol) => Value::Symbol(*symbol),
            DatumKind::Alias(alias) => Value::Symbol(alias.symbol()),
            DatumKind::List(items) => self.build_list(items, None, labels)?,
            DatumKind::Dotted(items) => {
                self.build_list(&items[..items.len() - 1], items.last(), labels)?
            }
            DatumKind::Vector(items) => self.build_vector(items, labels)?,
            DatumKind::Labelled(..) => {
                let (mut labels, mut inner) = (Vec::new(), datum);
                while let DatumKind::Labelled(label, items) = &inner.kind {
                    labels.push(*label);
                    inner = &items[0];
                }
                self.build(inner, &labels)?
            }
            DatumKind::Reference(label) => self.labels.get(label).cloned().ok_or_else(|| {
                Fault::new(format!("#{label}# refers to a label outside its literal"))
            })?,
            DatumKind::Opaque(value) => value.downcast_ref().cloned().unwrap_or_default(),
        };
        self.label(&value, labels);
        Ok(value)
    }

    fn label(&mut self, value: &Value, labels: &[u32]) {
        for &label in labels {
            self.labels.insert(label, *value);
        }
    }

    fn build_list(&mut self, items: &[Datum], tail: Option<&Datum>, labels: &[u32]) -> Outcome {
        self.heap.ensure_room::<super::Pair>(items.len())?;
        let list = self.heap.list(items.iter().map(|_| Value::Unspecified));
        self.label(&list, labels);
        let mut rest = list;
        for item in items {
            let pair = rest.pair()?;
            self.heap[pair].car = with_room(|| self.build(item, &[]))?;
            rest = self.heap[pair].cdr;
            if let (Value::Null, Some(tail)) = (&rest, tail) {
                self.heap[pair].cdr = with_room(|| self.build(tail, &[]))?;
            }
        }
        Ok(list)
    }

    fn build_vector(&mut self, items: &[Datum], labels: &[u32]) -> Outcome {
        self.heap.ensure_room::<Value>(items.len())?;
        let vector = self.heap.slots_from(items.len(), |_| Value::Unspecified);
        self.label(&Value::Vector(vector), labels);
        for (index, item) in items.iter().enumerate() {
            self.heap[vector][index] = with_room(|| self.build(item, &[]))?;
        }
        Ok(Value::Vector(vector))
    }
}

struct Quoter<'a> {
    heap: &'a Heap,
    span: &'a Span,
    /// The pairs and vectors being converted. Meeting one again closes a cycle.
    enclosing: HashSet<Identity>,
    opaque: Vec<Rc<Value>>,
    items: usize,
    max_items: usize,
    cycles: usize,
}

impl Quoter<'_> {
    fn quote(&mut self, value: &Value, depth: usize) -> Outcome<Datum> {
        self.items += 1;
        meter::afford(1)?;
        if depth > MAX_NESTING {
            let message = format!("the expression is nested more than {MAX_NESTING} deep");
            return Err(Fault::new(message));
        }
        if self.items > self.max_items {
            let message = format!("the expression has more than {} parts", self.max_items);
            return Err(Fault::new(message));
        }
        let kind = match value {
            _ if self.closes_cycle(value) => {
                self.cycles += 1;
                self.hide(value)
            }
            Value::True | Value::False => DatumKind::Boolean(value.is_true()),
            Value::Character(character) => DatumKind::Character(character.get()),
            Value::Symbol(symbol) => DatumKind::Symbol(*symbol),
            Value::String(text) => {
                // Each copy of a shared string takes memory of its own.
                self.items += self.heap[*text].len() / size_of::<Datum>();
                DatumKind::String(String::from_iter(&self.heap[*text]).into())
            }
            Value::Bytevector(bytes) => {
                self.items += self.heap[*bytes].len() / size_of::<Datum>();
                DatumKind::Bytevector(self.heap[*bytes][..].into())
            }
            Value::Null | Value::Pair(_) => return with_room(|| self.quote_list(value, depth + 1)),
            Value::Vector(vector) => {
                self.enclosing.insert(Identity::Vector(*vector));
                let items = self.heap[*vector].iter();
                let items = items.map(|item| with_room(|| self.quote(item, depth + 1)));
                let items = items.collect::<Outcome<Vec<_>>>()?;
                self.enclosing.remove(&Identity::Vector(*vector));
                DatumKind::Vector(items.into())
            }
            _ => match value.as_number() {
                Some(number) => DatumKind::Number(number.into_owned()),
                None => self.hide(value),
            },
        };
        Ok(Datum::new(kind, self.span.clone()))
    }

    fn quote_list(&mut self, list: &Value, depth: usize) -> Outcome<Datum> {
        let heap = self.heap;
        let (mut items, mut spine, mut rest) = (Vec::new(), Vec::new(), list);
        while let Value::Pair(pair) = rest
            && self.enclosing.insert(Identity::Pair(*pair))
        {
            spine.push(Identity::Pair(*pair));
            let cycles_before = self.cycles;
            let mut item = self.quote(&heap[*pair].car, depth)?;
            if self.cycles > cycles_before
                && matches!(&items[..], [head] if Datum::name(head) == Some("quote"))
            {
                // A copy of a circular literal would have one extra turn.
                item = Datum::new(self.hide(&heap[*pair].car), self.span.clone());
            }
            items.push(item);
            rest = &heap[*pair].cdr;
        }
        let datum = match rest {
            Value::Null => Datum::list(items, self.span.clone()),
            _ => Datum::dotted(items, self.quote(rest, depth)?, self.span.clone()),
        };
        for pair in &spine {
            self.enclosing.remove(pair);
        }
        Ok(datum)
    }

    fn closes_cycle(&self, value: &Value) -> bool {
        value.identity().is_some_and(|identity| self.enclosing.contains(&identity))
    }

    /// Passes `value` through the expander untouched.
    fn hide(&mut self, value: &Value) -> DatumKind {
        let value = Rc::new(*value);
        self.opaque.push(value.clone());
        DatumKind::Opaque(value)
    }
}
