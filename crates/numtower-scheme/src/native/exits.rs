//! The tables that rebuild the machine's frames from what machine code had in hand.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use super::exchange::Words;
use crate::machine::bytecode::{Head, Register};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::{Address, Code, Pair, Tag, Value};

/// What a unit's machine code needs beside it.
#[derive(Default)]
pub(super) struct Tables {
    pub(super) exits: Vec<Exit>,
    pub(super) sites: Vec<Site>,
    /// The frames of tail calls that may fail. Machine code holds their addresses.
    #[allow(clippy::vec_box, reason = "they must not move")]
    pub(super) tail_callers: Vec<Box<Exit>>,
    /// The objects whose addresses are in the code.
    pub(super) constants: Vec<Value>,
    /// Whether it has a loop that makes no calls, and so does not count its turns.
    pub(super) has_tight_loop: bool,
    /// Whether the machine would run its instructions in less time than it takes to enter it.
    pub(super) is_slight: bool,
    /// How many more failed guesses it takes to have the head compiled again.
    pub(super) patience: Cell<u32>,
    pub(super) head: RefCell<Weak<Head>>,
}

/// One branch to an exit. Many share one, and the machine repeats the work done since its state.
pub(super) struct Site {
    pub(super) exit: usize,
    /// Whether the innermost frame is in the middle of a call.
    pub(super) is_waiting: bool,
    /// The instruction about which a guess has failed, and its impression when that was made.
    pub(super) blame: Option<(Address, u64)>,
    pub(super) count: Cell<u32>,
}

/// A state of the machine: a unit's frame, and those of the calls inlined in it.
pub(super) struct Exit {
    pub(super) slots: Box<[Source]>,
    /// The objects that machine code had put off making.
    pub(super) objects: Box<[(Shape, Box<[Source]>)]>,
    /// The spilled parts of the complex numbers that have no box.
    pub(super) complexes: Box<[[u16; 2]]>,
    pub(super) resumption: Resumption,
}

/// Where the innermost frame goes on.
#[derive(Clone, Copy)]
pub(super) struct Resumption {
    /// Its index among the slots.
    pub(super) base: usize,
    pub(super) next: Address,
    /// The register for the result of the instruction before, if that may be yet to come.
    pub(super) awaited: Option<Register>,
}

/// Where a value is. A number is the index of a spilled word, a complex number or an object.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Constant(Value),
    Payload(Tag, u16),
    Both(u16, u16),
    Complex(u16),
    Object(u16),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Pair(Tag),
    Slots(Tag),
    Closure(Handle<Code>),
    /// The continuation of the frame at this slot. It is a pair, whose car the machine fills.
    Continuation(usize),
}

/// The frames of the units that have exited so far, innermost first.
#[derive(Default)]
pub(super) struct Unwound {
    pub(super) slots: Vec<Value>,
    /// For each unit, where its slots and its continuations start.
    pub(super) units: Vec<(usize, usize, Resumption)>,
    pub(super) continuations: Vec<(usize, Handle<Pair>)>,
    objects: Objects,
}

/// What has been made for one exit.
#[derive(Default)]
pub(super) struct Objects {
    objects: Vec<Value>,
    complexes: Vec<Value>,
    /// Those that still lack their frames, with the slot that each returns from.
    pub(super) continuations: Vec<(usize, Handle<Pair>)>,
}

impl Tables {
    pub(super) fn footprint(&self) -> usize {
        let exits = self.exits.iter().map(|exit| size_of::<Exit>() + size_of_val(&*exit.slots));
        exits.sum::<usize>() + size_of_val(&*self.sites) + size_of_val(&*self.constants)
    }
}

impl Unwound {
    pub(super) fn push(&mut self, exit: &Exit, is_waiting: bool, spilled: &[u64], heap: &mut Heap) {
        let mut resumption = exit.resumption;
        resumption.awaited.take_if(|_| !is_waiting);
        self.units.push((self.slots.len(), self.continuations.len(), resumption));
        self.objects.make(exit, spilled, heap);
        while let Some(continuation) = self.objects.continuations.pop() {
            self.continuations.push(continuation);
        }
        // The place for an awaited result holds a signal.
        let awaited = resumption.awaited.map(|register| resumption.base + register.index());
        for (index, &source) in exit.slots.iter().enumerate() {
            let is_value = Some(index) != awaited;
            self.slots.push(if is_value {
                self.objects.fetch(source, spilled)
            } else {
                Value::Unspecified
            });
        }
    }
}

impl Objects {
    #[inline(always)]
    pub(super) fn make(&mut self, exit: &Exit, spilled: &[u64], heap: &mut Heap) {
        if !exit.objects.is_empty() || !exit.complexes.is_empty() {
            self.make_some(exit, spilled, heap);
        }
    }

    fn make_some(&mut self, exit: &Exit, spilled: &[u64], heap: &mut Heap) {
        let part = |index: u16| f64::from_bits(spilled[usize::from(index)]);
        self.complexes.clear();
        self.complexes.extend(exit.complexes.iter().map(|parts| heap.complex(parts.map(part))));

        // Closures may hold each other, so all are made before any is filled.
        self.objects.clear();
        for (shape, fields) in &exit.objects {
            let blank = |_| Value::Unspecified;
            let made =
                |tag: Tag, address: usize| Words { tag: tag.0.into(), payload: address as u64 };
            self.objects.push(match *shape {
                Shape::Pair(tag) => made(tag, heap.pair(blank(0), blank(1)).address()).value(),
                Shape::Slots(tag) => {
                    made(tag, heap.slots_from(fields.len(), blank).address()).value()
                }
                Shape::Closure(code) => Value::Closure(heap.closure(code, blank)),
                Shape::Continuation(base) => {
                    let continuation = heap.pair(blank(0), blank(1));
                    self.continuations.push((base, continuation));
                    Value::Continuation(continuation)
                }
            });
        }
        for (object, (_, fields)) in self.objects.iter().zip(&exit.objects) {
            for (index, &field) in fields.iter().enumerate() {
                heap.set_part(*object, index, self.fetch(field, spilled));
            }
        }
    }

    #[inline(always)]
    pub(super) fn fetch(&self, source: Source, spilled: &[u64]) -> Value {
        let word = |index: u16| spilled[usize::from(index)];
        match source {
            Source::Constant(value) => value,
            Source::Payload(tag, at) => Words { tag: tag.0.into(), payload: word(at) }.value(),
            Source::Both(tag, at) => Words { tag: word(tag), payload: word(at) }.value(),
            Source::Complex(index) => self.complexes[usize::from(index)],
            Source::Object(index) => self.objects[usize::from(index)],
        }
    }
}
