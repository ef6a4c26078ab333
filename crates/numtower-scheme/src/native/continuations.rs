//! Captures and invokes continuations without handing back to the machine.
//!
//! For a capture, the units on the processor's stack leave it as they would for an exit, but write
//! their frames straight to the heap. For a throw they write nothing. Either way, `run` then starts
//! the next unit on an empty stack. A unit that is alone on the stack need not leave it, and
//! `translate::control` has its capture.

use super::exchange::{Exchange, Words};
use super::exits::{Exit, Objects, Source};
use crate::machine::bytecode::{Instruction, Register};
use crate::machine::vm::escapes_in;
use crate::runtime::heap::{Closure, Handle, Heap, Slots};
use crate::runtime::value::{Pair, Value};

const LINK: usize = Register::LINK.index();

/// Why the units are leaving the processor's stack.
#[derive(Clone, Copy)]
pub(super) enum Departure {
    Exit,
    /// This will be called with the continuation.
    Capture(Handle<Closure>),
    /// The frame will be given the first argument in the exchange.
    Throw(Handle<Slots>),
}

/// The frames that a capture has moved to the heap so far, innermost first.
#[derive(Default)]
pub(super) struct Chain {
    ends: Option<[Handle<Slots>; 2]>,
    objects: Objects,
    /// The continuations that return to the next frame out, and the escapes, with the frames that hold them.
    waiting: Vec<Handle<Pair>>,
    escapes: Vec<(Handle<Pair>, Handle<Slots>)>,
}

impl Exchange {
    /// Begins the call of `call/cc` in the exchange, if its receiver has a unit.
    #[inline(always)]
    pub(super) fn begin_capture(&mut self) -> Option<Words> {
        let (1, Value::Closure(receiver)) = (self.count, self.arguments[0]) else { return None };
        let is_ready = receiver.get().code().native_entry.get().argument_count == 1
            && !self.machine().runtime.heap.wants_collection();
        self.departure = is_ready.then_some(Departure::Capture(receiver))?;
        Some(Words::UNWIND)
    }

    /// Begins to give a continuation one value, if there is no `dynamic-wind` or handler to cross.
    #[inline(always)]
    pub(super) fn begin_throw(
        &mut self,
        continuation: Handle<Pair>,
        is_outermost: bool,
    ) -> Option<Words> {
        let machine = self.machine();
        let Pair { car: Value::Frame(frame), cdr: Value::Pair(state) } =
            machine.runtime.heap[continuation]
        else {
            return None;
        };
        if self.count != 1
            || !matches!(machine.runtime.dynamic_state, Value::Pair(it) if it == state)
        {
            return None;
        }
        if is_outermost && let Some(caller) = self.aim_at(frame, &machine.runtime.heap) {
            *machine.suspended_mut() = caller;
            return Some(Words::READY);
        }
        self.departure = Departure::Throw(frame);
        Some(Words::UNWIND)
    }

    /// Gets ready the unit that goes on with a frame in the heap, if it has one, and gives its caller.
    #[inline(always)]
    pub(super) fn aim_at(&mut self, frame: Handle<Slots>, heap: &Heap) -> Option<Value> {
        let registers @ &[closure, Value::Link(link), .., caller] = &*heap[frame] else {
            return None;
        };
        let Instruction::Resume(.., head) = link.instruction() else { return None };
        self.target = Some(head.get()?.native_address.get()).filter(|&address| address != 0)?;
        (self.callee, self.frame) = (closure, registers.as_ptr());
        Some(caller)
    }
}

impl Chain {
    /// Adds the frames of a unit that is waiting for a call.
    #[inline(always)]
    pub(super) fn push(&mut self, exit: &Exit, spilled: &[u64], heap: &mut Heap) {
        self.objects.make(exit, spilled, heap);
        let (mut base, mut link) = (exit.resumption.base, exit.resumption.next);
        let mut length = link.resumption().0.index();
        loop {
            self.add_waiting(base + length);
            let sources = &exit.slots[base..exit.slots.len().min(base + length)];
            // In the heap, a link says where its own frame resumes.
            let frame = heap.slots_from(length + 1, |index| match sources.get(index) {
                _ if index == LINK => Value::Link(link),
                Some(&source) => self.objects.fetch(source, spilled),
                None => Value::Unspecified,
            });
            self.escapes.extend(escapes_in(&heap[frame], heap).map(|escape| (escape, frame)));
            self.join(Value::Frame(frame), heap);
            self.ends = Some([self.ends.map_or(frame, |[innermost, _]| innermost), frame]);
            let (1.., Source::Constant(Value::Link(outer))) = (base, sources[LINK]) else { break };
            (link, length) = (outer, outer.resumption().0.index());
            base -= length;
        }
        self.add_waiting(0);
    }

    /// Takes on the continuations that the unit had put off, of its frames from this slot up.
    #[inline(always)]
    fn add_waiting(&mut self, slot: usize) {
        if !self.objects.continuations.is_empty() {
            let ready = self.objects.continuations.extract_if(.., |&mut (base, _)| base >= slot);
            self.waiting.extend(ready.map(|(_, continuation)| continuation));
        }
    }

    #[inline(always)]
    fn join(&mut self, outer: Value, heap: &mut Heap) {
        if let Some([_, outermost]) = self.ends {
            heap.set_item(outermost, heap[outermost].len() - 1, outer);
        }
        while let Some(continuation) = self.waiting.pop() {
            heap.set_car(continuation, outer);
        }
    }

    /// Puts the chain on top of the frames that were in the heap already, and gives them all.
    #[inline(always)]
    pub(super) fn finish(&mut self, outer: Value, heap: &mut Heap) -> Value {
        self.join(outer, heap);
        // An escape belongs to the outermost frame that holds it.
        while let Some((escape, frame)) = self.escapes.pop() {
            if heap[escape].car == Value::Unassigned {
                heap.set_car(escape, Value::Frame(frame));
            }
        }
        self.ends.take().map_or(outer, |[innermost, _]| Value::Frame(innermost))
    }
}
