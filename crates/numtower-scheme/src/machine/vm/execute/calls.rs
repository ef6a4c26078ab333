//! The instructions that call and return, for closures with fixed parameters and for built-ins.

use super::unchecked::Registers;
use super::{Cursor, Flow};
use crate::machine::bytecode::{Callees, Offset, Register, Seen};
use crate::machine::globals::Slot;
use crate::machine::vm::calls::Position;
use crate::runtime::builtin::Body;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::{Closure, Handle};
use crate::runtime::value::{Address, Code, Value};
use crate::runtime::{Runtime, records};

/// Where a call finds its procedure: in a global, or at the start of the callee's frame.
pub(super) trait Operator: Copy {
    fn callee(self, cursor: &Cursor, frame: Register) -> Value;

    /// Whether there is nothing to [`note`](Self::note) about a closure of this code.
    fn is_familiar(self, _: Handle<Code>) -> bool {
        true
    }

    fn note(self, _callee: Value, _: &mut Cursor) {}
}

impl Operator for Slot {
    #[inline(always)]
    fn callee(self, cursor: &Cursor, _: Register) -> Value {
        cursor.machine.top_levels.globals[self].value
    }
}

impl Operator for &Callees {
    #[inline(always)]
    fn callee(self, cursor: &Cursor, frame: Register) -> Value {
        *cursor.get(frame)
    }

    #[inline(always)]
    fn is_familiar(self, code: Handle<Code>) -> bool {
        !matches!(self.get(), Value::Code(known) if known != code)
            && matches!(self.get(), Value::False | Value::Code(_))
    }

    #[inline(always)]
    fn note(self, callee: Value, cursor: &mut Cursor) {
        let callee = match callee {
            Value::Closure(closure) => Value::Code(closure.get().code_handle()),
            Value::Builtin(_) | Value::RecordProcedure(_) => callee,
            _ => Value::False,
        };
        if self.get() == Value::Unassigned {
            self.set(callee);
            let own = cursor.registers.closure().get().code_handle();
            cursor.heap_mut().remember(own);
        } else if self.get() != callee {
            self.set(Value::False);
        }
    }
}

impl Cursor<'_> {
    /// The callee and its start, if it is a closure that can be entered at `base` with no more ado.
    #[inline(always)]
    fn plain_closure(
        &self,
        operator: impl Operator,
        frame: Register,
        count: u32,
        base: &Registers,
    ) -> Option<(Handle<Closure>, Address)> {
        let Value::Closure(closure) = operator.callee(self, frame) else { return None };
        let code = self.heap()[closure].code();
        let is_plain = code.entry.argument_count == count
            && base.fits(code.frame_end(), &self.machine.stack)
            && operator.is_familiar(self.heap()[closure].code_handle());
        is_plain.then_some((closure, code.entry.address))
    }

    #[inline(always)]
    pub(super) fn call(mut self, operator: impl Operator, frame: Register, count: u32) -> Flow {
        let registers = self.registers.callee(frame);
        let Some((closure, start)) = self.plain_closure(operator, frame, count, &registers) else {
            return self.fall_back();
        };
        self.enter(registers, closure);
        self.go_to(start)
    }

    #[inline(always)]
    pub(super) fn call_self(mut self, frame: Register, end: Register, start: Offset) -> Flow {
        let registers = self.registers.callee(frame);
        if !registers.fits(end, &self.machine.stack) {
            return self.fall_back();
        }
        self.enter(registers, self.registers.closure());
        self.jump(start)
    }

    #[inline(always)]
    fn enter(&mut self, registers: Registers, closure: Handle<Closure>) {
        self.registers = registers;
        *self.registers.get_mut(Register::CLOSURE) = Value::Closure(closure);
        *self.registers.get_mut(Register::LINK) = Value::Link(self.at.following());
    }

    #[inline(always)]
    pub(super) fn tail_call(
        mut self,
        operator: impl Operator,
        frame: Register,
        count: u32,
    ) -> Flow {
        let Some((closure, start)) = self.plain_closure(operator, frame, count, &self.registers)
        else {
            return self.fall_back();
        };
        let (mut from, mut to) = (frame.following().following(), Register::FIRST_ARGUMENT);
        for _ in 0..count {
            *self.registers.get_mut(to) = std::mem::take(self.registers.get_mut(from));
            (from, to) = (from.following(), to.following());
        }
        *self.registers.get_mut(Register::CLOSURE) = Value::Closure(closure);
        self.go_to(start)
    }

    #[inline(always)]
    pub(super) fn call_generally(
        mut self,
        operator: impl Operator,
        frame: Register,
        count: u32,
        position: Position,
    ) -> Flow {
        let callee = operator.callee(&self, frame);
        operator.note(callee, &mut self);
        let mut registers = self.registers.callee(frame);
        self.at.note(Seen::operands(registers.arguments(count)));
        match callee {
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
            _ => {
                *self.registers.get_mut(frame) = callee;
                return self.with_machine(|machine| machine.call(frame, count as usize, position));
            }
        }
        // Only a tail call has anything to do in the instruction after it.
        let next = self.at.following();
        self.poll_and_go_to(if position == Position::Tail { next } else { next.following() })
    }

    #[inline(always)]
    pub(super) fn call_self_generally(mut self, frame: Register, count: u16) -> Flow {
        *self.registers.get_mut(frame) = *self.get(Register::CLOSURE);
        self.with_machine(|machine| machine.call(frame, count.into(), Position::Inner))
    }

    #[inline(always)]
    pub(super) fn leave(mut self, from: Register) -> Flow {
        let (link, caller) = self.registers.caller();
        *self.registers.get_mut(Register::CLOSURE) = *self.get(from);
        self.registers = caller;
        self.go_to(link.following())
    }

    #[inline(always)]
    pub(super) fn underflow(self) -> Flow {
        let result = *self.get(Register::CLOSURE);
        if !self.machine.suspended.is_true() {
            self.machine.result = Some(result);
            return Ok(());
        }
        self.with_machine(|machine| {
            machine.resume_suspended(result);
            Ok(())
        })
    }
}

/// Calls a procedure that needs no frame.
#[inline(never)]
fn call_in_place(
    runtime: &mut Runtime,
    mut registers: Registers,
    count: u32,
    procedure: impl FnOnce(&mut Runtime, &[Value]) -> Outcome,
) -> Outcome<()> {
    *registers.get_mut(Register::CLOSURE) = procedure(runtime, registers.arguments(count))?;
    Ok(())
}
