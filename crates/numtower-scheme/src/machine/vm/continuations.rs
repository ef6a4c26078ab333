//! First-class continuations.
//!
//! Capturing moves the stack's frames to the heap, where any number of continuations can share
//! them, and returning copies them back one at a time. So a frame is moved once however often it
//! is captured, and neither step costs more in a deep recursion.
//!
//! `guard` captures nothing until it must. Its frame holds an *escape*, a continuation with no
//! frame yet, which is given that frame when it moves to the heap.

use std::mem;

use super::calls::{Call, Position};
use super::{BOTTOM_CALL, BOTTOM_LINK, Machine};
use crate::machine::bytecode::Register;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap, Slots};
use crate::runtime::value::{Pair, Value};

const LINK: usize = Register::LINK.index();

impl Machine {
    pub(super) fn call_with_continuation(&mut self, receiver: Value, call: Call) -> Outcome<Call> {
        if !receiver.is_procedure() {
            return Err(Fault::expected("a procedure", &receiver));
        }
        self.push_frame(call);
        self.suspend_callers();
        self.clear_stack();
        let continuation = self.runtime.heap.pair(self.suspended, self.runtime.dynamic_state);
        self.stack[BOTTOM_CALL.index()] = receiver;
        self.stack[BOTTOM_CALL.argument(0).index()] = Value::Continuation(continuation);
        Ok(Call { frame: BOTTOM_CALL, count: 1, position: Position::Tail })
    }

    /// Moves every frame below the running one to the heap.
    pub(super) fn suspend_callers(&mut self) {
        self.runtime.captures += 1;
        let (outer, heap) = (self.suspended, &mut self.runtime.heap);
        let mut resume = self.stack[self.base + LINK].as_link();
        let (mut end, mut callee) = (self.base, None::<Handle<Slots>>);
        let mut escapes = Vec::new();
        while end > 0 {
            let (callee_frame, live) = resume.resumption();
            let start = end - callee_frame.index();
            let registers = &mut self.stack[start..end];
            live.clear_others(registers);
            // In the heap, a link says where its own frame resumes.
            resume = mem::replace(&mut registers[LINK], Value::Link(resume)).as_link();
            let length = registers.len();
            let frame = heap.slots_from(length + 1, |it| *registers.get(it).unwrap_or(&outer));
            for escape in escapes_in(registers, heap) {
                escapes.push((escape, frame));
            }
            match callee {
                Some(callee) => heap.set_item(callee, heap[callee].len() - 1, Value::Frame(frame)),
                None => self.suspended = Value::Frame(frame),
            }
            (end, callee) = (start, Some(frame));
        }
        // An escape passes only inwards, so the last frame to claim it is the one that made it.
        for (escape, frame) in escapes {
            heap.set_car(escape, Value::Frame(frame));
        }
    }

    /// Before the stack is abandoned, saves the frames that a `guard` could still return to.
    pub(super) fn save_escapes(&mut self) {
        while self.base > 0 {
            let start = self.base - self.stack[self.base + LINK].as_link().resumption().0.index();
            if escapes_in(&self.stack[start..self.base], &self.runtime.heap).next().is_some() {
                return self.suspend_callers();
            }
            self.base = start;
        }
    }

    pub(super) fn throw(&mut self, continuation: Handle<Pair>, call: Call) -> Outcome<()> {
        let arguments = self.argument_slots(call);
        let result = self.runtime.heap.values(&self.stack[arguments]);
        let Pair { car: frame, cdr: dynamic_state } = self.runtime.heap[continuation];
        if dynamic_state != self.runtime.dynamic_state {
            // A thunk of `dynamic-wind` may raise an error on the way out.
            self.save_escapes();
            self.suspended = frame;
            let arguments = [Value::Continuation(continuation), dynamic_state, result];
            return self.start_prelude("%throw", &arguments);
        }
        self.clear_stack();
        self.suspended = frame;
        if frame.is_true() {
            self.resume_suspended(result);
        } else {
            self.stack[BOTTOM_CALL.index()] = result;
        }
        Ok(())
    }

    /// Brings the next frame back from the heap, and gives it the result of its call.
    #[inline(never)]
    pub(crate) fn resume_suspended(&mut self, result: Value) {
        let frame = &self.runtime.heap[self.suspended.as_frame()];
        let (&caller, registers) = frame.split_last().expect("a frame ends with its caller");
        self.suspended = caller;
        // The stack is never cut shorter than a frame that it has held.
        self.stack[..registers.len()].copy_from_slice(registers);
        self.stack[registers.len()] = result;
        let link = Value::Link(self.bottom.address(BOTTOM_LINK));
        self.next = mem::replace(&mut self.stack[LINK], link).as_link().following();
    }
}

/// The escapes among these registers that have no frame yet.
#[inline(always)]
pub(crate) fn escapes_in<'a>(
    registers: &'a [Value],
    heap: &'a Heap,
) -> impl Iterator<Item = Handle<Pair>> {
    registers.iter().filter_map(|register| match *register {
        Value::Continuation(it) if heap[it].car == Value::Unassigned => Some(it),
        _ => None,
    })
}
