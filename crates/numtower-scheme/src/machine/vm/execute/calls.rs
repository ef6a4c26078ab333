//! The instructions that call and return, for closures with fixed parameters and for built-ins.

use std::mem;

use super::unchecked::Registers;
use super::{Cursor, Flow};
use crate::machine::bytecode::{Entry, Offset, Register};
use crate::machine::globals::Slot;
use crate::machine::vm::calls::Position;
use crate::runtime::Runtime;
use crate::runtime::builtin::Body;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::records;
use crate::runtime::value::{Closure, Value};

impl Cursor<'_> {
    /// The value of `global`, or else what is at the start of the callee's frame.
    #[inline(always)]
    fn callee(&self, global: Option<Slot>, frame: Register) -> &Value {
        match global {
            Some(slot) => &self.machine.top_levels.globals[slot].value,
            None => self.get(frame),
        }
    }

    /// The callee, if it is a closure that can be entered at `base` with no more ado.
    #[inline(always)]
    fn plain_closure(
        &self,
        callee: &Value,
        count: u32,
        base: &Registers,
    ) -> Option<(Handle<Closure>, Entry)> {
        let Value::Closure(closure) = *callee else { return None };
        let entry = self.heap()[closure].entry;
        let is_plain =
            entry.argument_count == count && base.fits(entry.frame_end, &self.machine.stack);
        is_plain.then_some((closure, entry))
    }

    #[inline(always)]
    pub(super) fn call(mut self, global: Option<Slot>, frame: Register, count: u32) -> Flow {
        let registers = self.registers.callee(frame);
        match self.plain_closure(self.callee(global, frame), count, &registers) {
            Some((closure, entry)) if has_blank_header(&registers) => {
                self.enter(registers, closure);
                self.go_to(entry.address)
            }
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn call_self(mut self, frame: Register, end: Register, start: Offset) -> Flow {
        let registers = self.registers.callee(frame);
        if !(registers.fits(end, &self.machine.stack) && has_blank_header(&registers)) {
            return self.fall_back();
        }
        self.enter(registers, self.registers.closure());
        self.jump(start)
    }

    #[inline(always)]
    fn enter(&mut self, registers: Registers, closure: Handle<Closure>) {
        self.registers = registers;
        self.registers.get_mut(Register::CLOSURE).fill(Value::Closure(closure));
        self.registers.get_mut(Register::LINK).fill(Value::Link(self.at.following()));
    }

    #[inline(always)]
    pub(super) fn tail_call(mut self, global: Option<Slot>, frame: Register, count: u32) -> Flow {
        let Some((closure, entry)) =
            self.plain_closure(self.callee(global, frame), count, &self.registers)
        else {
            return self.fall_back();
        };
        let (mut from, mut to) = (frame.following().following(), Register::FIRST_ARGUMENT);
        for _ in 0..count {
            // Swapping leaves the old parameters to be released whenever their slots are reused.
            let argument = mem::take(self.registers.get_mut(from));
            let parameter = mem::replace(self.registers.get_mut(to), argument);
            self.registers.get_mut(from).fill(parameter);
            (from, to) = (from.following(), to.following());
        }
        self.registers.get_mut(Register::CLOSURE).fill(Value::Closure(closure));
        self.go_to(entry.address)
    }

    #[inline(always)]
    pub(super) fn call_generally(
        mut self,
        global: Option<Slot>,
        frame: Register,
        count: u32,
        position: Position,
    ) -> Flow {
        let registers = self.registers.callee(frame);
        match *self.callee(global, frame) {
            Value::Builtin(builtin) if !matches!(builtin.body, Body::Control(_)) => {
                let runtime = &mut self.machine.runtime;
                if let Err(fault) =
                    call_in_place(runtime, registers, count, move |it, args| builtin.call(it, args))
                {
                    return self.with_machine(|it| {
                        it.builtin_failed(builtin, fault, frame, count as usize)
                    });
                }
            }
            Value::RecordProcedure(procedure) => {
                let call = move |it: &mut Runtime, args: &[Value]| {
                    records::call(procedure, args, &mut it.heap)
                };
                if let Err(fault) = call_in_place(&mut self.machine.runtime, registers, count, call)
                {
                    return self.fail(|_| fault);
                }
            }
            ref callee => {
                let callee = callee.clone();
                self.registers.get_mut(frame).overwrite(callee);
                return self.with_machine(|machine| machine.call(frame, count as usize, position));
            }
        }
        // Only a tail call has anything to do in the instruction after it.
        let next = self.at.following();
        self.poll_and_go_to(if position == Position::Tail { next } else { next.following() })
    }

    #[inline(always)]
    pub(super) fn call_self_generally(mut self, frame: Register, count: u16) -> Flow {
        let closure = self.get(Register::CLOSURE).clone();
        self.registers.get_mut(frame).overwrite(closure);
        self.with_machine(|machine| machine.call(frame, count.into(), Position::Inner))
    }

    #[inline(always)]
    pub(super) fn leave(mut self, from: Register) -> Flow {
        let (link, caller) = self.registers.caller();
        let result = mem::take(self.registers.get_mut(from));
        self.registers.get_mut(Register::CLOSURE).fill(result);
        self.registers = caller;
        self.go_to(link.following())
    }

    #[inline(always)]
    pub(super) fn underflow(self) -> Flow {
        if !self.machine.suspended.is_true() {
            self.machine.finish();
            return Ok(());
        }
        self.with_machine(|machine| {
            machine.resume_suspended();
            Ok(())
        })
    }
}

/// Whether a new frame's closure and link can be stored without releasing what is there.
#[inline(always)]
fn has_blank_header(registers: &Registers) -> bool {
    !registers.get(Register::CLOSURE).is_boxed() && !registers.get(Register::LINK).is_boxed()
}

/// Calls a procedure that needs no frame, then lets go of the arguments' boxes.
#[inline(never)]
fn call_in_place(
    runtime: &mut Runtime,
    mut registers: Registers,
    count: u32,
    procedure: impl FnOnce(&mut Runtime, &[Value]) -> Outcome,
) -> Outcome<()> {
    let arguments = registers.arguments(count);
    let result = procedure(runtime, arguments)?;
    for argument in arguments.iter_mut().filter(|argument| argument.is_boxed()) {
        argument.overwrite(Value::Unspecified);
    }
    registers.get_mut(Register::CLOSURE).overwrite(result);
    Ok(())
}
