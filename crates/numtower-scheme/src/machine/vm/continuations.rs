//! First-class continuations.
//!
//! Capturing moves the stack's frames to the heap, where any number of continuations can share
//! them, and returning copies them back one at a time. So a frame is moved once however often it
//! is captured, and neither step costs more in a deep recursion.

use std::mem;

use super::calls::{Call, Position};
use super::{BOTTOM_CALL, BOTTOM_LINK, Machine};
use crate::machine::bytecode::Register;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::Handle;
use crate::runtime::value::{Continuation, Frame, Value};

const LINK: usize = Register::LINK.index();

impl Machine {
    pub(super) fn call_with_continuation(&mut self, receiver: Value, call: Call) -> Outcome<Call> {
        if !receiver.is_procedure() {
            return Err(Fault::expected("a procedure", &receiver));
        }
        self.push_frame(call);
        self.suspend_callers();
        self.clear_stack();
        let continuation = self.runtime.heap.allocate(Continuation {
            frame: self.suspended.clone(),
            dynamic_state: self.runtime.dynamic_state.clone(),
        });
        self.stack[BOTTOM_CALL.index()] = receiver;
        self.stack[BOTTOM_CALL.argument(0).index()] = Value::Continuation(continuation);
        Ok(Call { frame: BOTTOM_CALL, count: 1, position: Position::Tail })
    }

    /// Moves every frame below the running one to the heap.
    fn suspend_callers(&mut self) {
        let outer = mem::replace(&mut self.suspended, Value::False);
        let heap = &mut self.runtime.heap;
        let mut resume = self.stack[self.base + LINK].as_link();
        let (mut end, mut callee) = (self.base, None);
        while end > 0 {
            let (callee_frame, live) = resume.resumption();
            let start = end - callee_frame.index();
            let registers = &mut self.stack[start..end];
            live.clear_others(registers);
            resume = mem::replace(&mut registers[LINK], Value::Link(resume)).as_link();
            let frame = heap.allocate_with(|frame: &mut Frame| {
                frame.registers.extend(registers.iter_mut().map(mem::take));
            });
            *callee.map_or(&mut self.suspended, |it: Handle<Frame>| &mut heap[it].caller) =
                Value::Frame(frame);
            (end, callee) = (start, Some(frame));
        }
        *callee.map_or(&mut self.suspended, |it| &mut heap[it].caller) = outer;
    }

    pub(super) fn throw(&mut self, continuation: Handle<Continuation>, call: Call) -> Outcome<()> {
        let arguments = self.argument_slots(call);
        let result = self.runtime.heap.values(&self.stack[arguments]);
        let Continuation { frame, dynamic_state } = &self.runtime.heap[continuation];
        self.suspended = frame.clone();
        if *dynamic_state != self.runtime.dynamic_state {
            let arguments = [Value::Continuation(continuation), dynamic_state.clone(), result];
            return self.start_prelude("%throw", &arguments);
        }
        self.clear_stack();
        self.stack[BOTTOM_CALL.index()] = result;
        Ok(())
    }

    /// Takes the result of the outermost frame as that of the top-level form.
    pub(super) fn finish(&mut self) {
        self.result = Some(mem::take(&mut self.stack[Register::CLOSURE.index()]));
    }

    /// Passes the result of the outermost frame on the stack to the next one in the heap.
    #[inline(never)]
    pub(super) fn resume_suspended(&mut self) {
        let result = mem::take(&mut self.stack[Register::CLOSURE.index()]);
        let Frame { registers, caller } = &self.runtime.heap[self.suspended.as_frame()];
        self.suspended = caller.clone();
        // The stack is never cut shorter than a frame that it has held.
        self.stack[..registers.len()].clone_from_slice(registers);
        self.stack[registers.len()] = result;
        let link = Value::Link(self.bottom.address(BOTTOM_LINK));
        self.next = mem::replace(&mut self.stack[LINK], link).as_link().following();
    }
}
