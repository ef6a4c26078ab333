//! Calls of every kind. The instructions have their own quicker code for the usual ones.

use super::Machine;
use crate::machine::bytecode::{ClauseEntry, Instruction, Register};
use crate::runtime::builtin::{Arity, Body, Builtin, Control};
use crate::runtime::fault::{Cause, Fault, Outcome};
use crate::runtime::heap::{Closure, Handle};
use crate::runtime::records;
use crate::runtime::value::{Code, Value};
use crate::syntax::meter;
use crate::syntax::symbol::Symbol;

pub(super) const UNCALLABLE: &str = "expected a procedure to call, got";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Inner,
    Tail,
}

/// A call about to be made: the callee is on the stack, with its arguments in place after it.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) frame: Register,
    pub(super) count: usize,
    pub(super) position: Position,
}

impl Machine {
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        frame: Register,
        count: usize,
        position: Position,
    ) -> Outcome<()> {
        let mut call = Call { frame, count, position };
        loop {
            let (callee, arguments) = (self.base + call.frame.index(), self.argument_slots(call));
            let arguments = &self.stack[arguments];
            self.stack[callee] = match self.stack[callee] {
                Value::Closure(closure) => break self.enter(closure, call)?,
                Value::Continuation(continuation) => break self.throw(continuation, call)?,
                Value::Builtin(builtin @ &Builtin { body: Body::Control(control), .. })
                    if builtin.arity.admits(call.count) =>
                {
                    call =
                        self.control(control, call).map_err(|fault| builtin.blame(fault, &[]))?;
                    self.runtime.check_interrupt()?;
                    continue;
                }
                Value::Builtin(builtin) => match builtin.call(&mut self.runtime, arguments) {
                    Ok(value) => value,
                    Err(fault) => {
                        return self.builtin_failed(builtin, fault, call.frame, call.count);
                    }
                },
                Value::RecordProcedure(procedure) => {
                    records::call(procedure, arguments, &mut self.runtime.heap)?
                }
                Value::Host(procedure) => self.runtime.call_host(procedure, arguments)?,
                Value::Parameter(parameter) if call.count == 0 => {
                    self.runtime.parameter_value(parameter)
                }
                _ => return Err(self.uncallable(callee, call.count)),
            };
            break;
        }
        self.poll()
    }

    pub(super) fn argument_slots(&self, call: Call) -> std::ops::Range<usize> {
        let first = self.base + call.frame.argument(0).index();
        first..first + call.count
    }

    /// Names the built-in in its fault, unless it only wanted a warning given or garbage collected.
    #[cold]
    #[inline(never)]
    pub(super) fn builtin_failed(
        &mut self,
        builtin: &Builtin,
        mut fault: Fault,
        frame: Register,
        count: usize,
    ) -> Outcome<()> {
        let arguments = self.argument_slots(Call { frame, count, position: Position::Inner });
        let mut has_collected = false;
        while fault.is_retried() {
            match *fault.0 {
                Cause::NegativeZero => self.warn_of_negative_zero(&fault)?,
                _ if std::mem::replace(&mut has_collected, true) => break,
                _ => {
                    meter::afford(meter::steps_for::<u8>(self.runtime.heap.total_bytes()))?;
                    self.collect_keeping(arguments.end, true);
                }
            }
            match builtin.call(&mut self.runtime, &self.stack[arguments.clone()]) {
                Ok(value) => {
                    self.stack[self.base + frame.index()] = value;
                    return Ok(());
                }
                Err(again) => fault = again,
            }
        }
        Err(builtin.blame(fault, &self.stack[arguments]))
    }

    #[cold]
    fn uncallable(&self, callee: usize, count: usize) -> Fault {
        match (&self.stack[callee], self.next.preceding().instruction()) {
            (Value::Parameter(_), _) => Arity::exactly(0).mismatch(count).within("parameter", &[]),
            (
                Value::Unassigned,
                Instruction::CallGlobal(.., slot) | Instruction::TailCallGlobal(.., slot),
            ) => self.unbound(*slot, self.next),
            (other, _) => Fault::with_irritants(UNCALLABLE, vec![*other]),
        }
    }

    fn enter(&mut self, closure: Handle<Closure>, mut call: Call) -> Outcome<()> {
        let code = self.runtime.heap[closure].code();
        let (arity, start) = if code.entry.argument_count as usize == call.count {
            (Arity::exactly(call.count), code.entry.address)
        } else {
            let ClauseEntry { arity, start } = matching_clause(code, call.count)?;
            (arity, code.bytecode().address(start))
        };
        self.reserve_stack(self.base + call.frame.index() + code.frame_end().index())?;
        if arity.min != arity.max {
            let arguments = self.argument_slots(call);
            let rest = arguments.start + arity.min;
            let items = self.stack[rest..arguments.end].iter().copied();
            self.stack[rest] = self.runtime.heap.list(items);
            call.count = arity.min + 1;
        }
        self.push_frame(call);
        self.next = start;
        Ok(())
    }

    /// Makes the callee's frame the running one. The caller must then set `next`.
    pub(super) fn push_frame(&mut self, call: Call) {
        let callee = self.base + call.frame.index();
        match call.position {
            Position::Inner => {
                self.base = callee;
                self.stack[callee + Register::LINK.index()] = Value::Link(self.next);
            }
            Position::Tail => {
                for slot in std::iter::once(callee).chain(self.argument_slots(call)) {
                    self.stack[slot - call.frame.index()] = self.stack[slot];
                }
            }
        }
    }

    /// Turns the call of a control procedure into the call that it asks for.
    fn control(&mut self, control: Control, call: Call) -> Outcome<Call> {
        let last = self.stack[self.argument_slots(call).end - 1];
        match control {
            Control::Apply => {
                let length = self.runtime.heap.length(&last)?;
                let (call, first) = self.make_room_to_spread(call, length)?;
                let heap = &self.runtime.heap;
                for (slot, pair) in self.stack[first..].iter_mut().zip(heap.pairs(&last).flatten())
                {
                    *slot = heap[pair].car;
                }
                Ok(call)
            }
            Control::ApplyValues => {
                let length = self.runtime.heap.unpack_values(&last).len();
                let (call, first) = self.make_room_to_spread(call, length)?;
                let values = self.runtime.heap.unpack_values(&last);
                self.stack[first..][..length].copy_from_slice(values);
                Ok(call)
            }
            Control::CallWithContinuation => self.call_with_continuation(last, call),
            Control::Eval => {
                let thunk = self.compile_for_eval(call)?;
                Ok(self.redirect(call, thunk))
            }
            Control::LoadNext => {
                let thunk = self.compile_for_load(call)?;
                Ok(self.redirect(call, thunk))
            }
            Control::Environment => {
                let thunk = self.compile_for_environment(call)?;
                Ok(self.redirect(call, thunk))
            }
        }
    }

    fn redirect(&mut self, call: Call, thunk: Value) -> Call {
        self.stack[self.base + call.frame.index()] = thunk;
        Call { count: 0, ..call }
    }

    /// Gives a call of the first argument on those in the middle and `length` more, with the slot
    /// where those are to go.
    fn make_room_to_spread(&mut self, call: Call, length: usize) -> Outcome<(Call, usize)> {
        let first = self.argument_slots(call).start;
        let kept = call.count - 2;
        meter::spend(kept + length);
        self.reserve_stack(first + kept + length)?;
        self.stack[self.base + call.frame.index()] = self.stack[first];
        (first..first + kept).for_each(|slot| self.stack[slot] = self.stack[slot + 1]);
        Ok((Call { count: kept + length, ..call }, first + kept))
    }
}

fn matching_clause(code: &Code, count: usize) -> Outcome<ClauseEntry> {
    let clauses = code.bytecode().clauses();
    clauses.iter().find(|clause| clause.arity.admits(count)).copied().ok_or_else(|| {
        let fault = match clauses {
            [only] => only.arity.mismatch(count),
            _ => Fault::new(format!("no clause fits the number of arguments, which is {count}")),
        };
        fault.within(code.name.map_or("anonymous procedure", Symbol::name), &[])
    })
}
