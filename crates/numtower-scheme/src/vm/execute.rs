//! The instruction loop. It holds the common cases, and calls out for the rest.

use std::cmp::Ordering;
use std::mem::discriminant;
use std::sync::atomic;

use super::Machine;
use super::arithmetic::{self, Add, Divide, Modulo, Multiply, Quotient, Remainder, Subtract};
use super::calls::Position;
use super::unchecked::Registers;
use crate::builtins::Body;
use crate::bytecode::{Instruction, Register};
use crate::fault::{Fault, Outcome};
use crate::value::Value;

/// Marks the path that calls it as rare. It also stops a branch becoming a conditional move.
#[cold]
#[inline(always)]
fn rarely() {}

impl Machine {
    /// Runs until the top-level form returns or something fails.
    pub(super) fn execute(&mut self) -> Outcome {
        let interrupt = self.runtime.interrupt.clone();
        let interrupt = &*interrupt;
        let mut next = self.next;
        let mut registers = Registers::new(&mut self.stack, self.base);

        macro_rules! heap {
            () => {
                self.runtime.heap
            };
        }
        // Runs a method of the machine, which may move the stack or transfer control.
        macro_rules! out_of_line {
            ($method:ident($($argument:expr),*)) => {{
                (self.next, self.base) = (next, registers.base(&self.stack));
                let result = self.$method($($argument),*)?;
                (next, registers) = (self.next, Registers::new(&mut self.stack, self.base));
                result
            }};
        }
        macro_rules! fail {
            ($fault:expr) => {{
                (self.next, self.base) = (next, registers.base(&self.stack));
                return Err($fault);
            }};
        }
        macro_rules! take_full_call {
            () => {{
                out_of_line!(take_full_call());
                continue;
            }};
        }
        macro_rules! is_interrupted {
            () => {
                interrupt.load(atomic::Ordering::Relaxed)
            };
        }
        macro_rules! allocated {
            () => {
                if heap!().wants_collection() {
                    out_of_line!(poll());
                }
            };
        }
        macro_rules! jump_if {
            ($test:expr, $when:expr, $offset:expr) => {{
                let holds = $test;
                if holds == $when {
                    rarely();
                    next = next.plus($offset);
                }
            }};
        }
        macro_rules! compare {
            ($left:expr, $right:expr, $wanted:expr, $when:expr, $offset:expr) => {{
                let (left, right) = (registers.get($left), $right);
                let Some(holds) = arithmetic::relates(left, right, $wanted, &self.runtime.context)
                else {
                    take_full_call!()
                };
                jump_if!(holds, $when, $offset)
            }};
        }
        macro_rules! arithmetic {
            ($operation:ident, $dying:expr, $to:expr, $left:expr, $right:expr) => {
                if !arithmetic::unboxed::<$operation>(&mut registers, $to, $left, $right) {
                    let context = &self.runtime.context;
                    let outcome = arithmetic::general::<$operation>(
                        registers.clone(),
                        context,
                        $dying,
                        $to,
                        $left,
                        $right,
                    );
                    if let Err(fault) = outcome {
                        fail!(fault);
                    }
                    allocated!();
                }
            };
        }
        // Pushes a frame for a closure, if its entry is the usual one and nothing else needs doing.
        macro_rules! try_to_enter {
            ($closure:expr, $frame:expr, $count:expr) => {
                let entry = heap!()[$closure].entry;
                if entry.argument_count == $count
                    && registers.has_room($frame, entry.frame_end)
                    && !is_interrupted!()
                {
                    registers.enter($frame);
                    registers.set(Register::CLOSURE, Value::Closure($closure));
                    registers.set(Register::LINK, Value::Link(next));
                    next = entry.address;
                    continue;
                }
            };
        }
        macro_rules! try_to_replace_frame {
            ($closure:expr, $frame:expr, $count:expr) => {
                let entry = heap!()[$closure].entry;
                if entry.argument_count == $count
                    && registers.has_room(Register::CLOSURE, entry.frame_end)
                    && !is_interrupted!()
                {
                    registers.shift_arguments($frame, $count);
                    registers.set(Register::CLOSURE, Value::Closure($closure));
                    next = entry.address;
                    continue;
                }
            };
        }
        macro_rules! call {
            ($callee:expr, $frame:expr, $count:expr, $position:expr, $try_closure:ident) => {{
                match *$callee {
                    Value::Closure(closure) => {
                        $try_closure!(closure, $frame, $count);
                    }
                    Value::Builtin(builtin) if !matches!(builtin.body, Body::Control(_)) => {
                        match builtin.call(&mut self.runtime, registers.arguments($frame, $count)) {
                            Ok(value) => {
                                registers.finish_builtin($frame, $count, value);
                                allocated!();
                                next = $position.after_call(next);
                            }
                            Err(fault) => out_of_line!(builtin_failed(
                                builtin,
                                fault,
                                $frame,
                                $count as usize
                            )),
                        }
                        continue;
                    }
                    _ => {}
                }
                let callee = $callee.clone();
                registers.set($frame, callee);
                out_of_line!(call($frame, $count as usize, $position));
            }};
        }

        loop {
            let instruction = next.instruction();
            next = next.following();
            match *instruction {
                Instruction::Move(to, from) => registers.set(to, registers.get(from).clone()),
                Instruction::Take(to, from) => {
                    let value = registers.take(from);
                    registers.set(to, value);
                }
                Instruction::LoadFixnum(to, n) => registers.set(to, Value::Fixnum(n)),
                Instruction::LoadDouble(to, x) => registers.set(to, Value::from(x)),
                Instruction::LoadConstant(to, ref value) => registers.set(to, Value::clone(value)),
                Instruction::LoadGlobal(to, slot) => match &self.top_levels.globals[slot].value {
                    Value::Unassigned => fail!(self.unbound(slot)),
                    value => registers.set(to, value.clone()),
                },
                Instruction::SetGlobal(slot, from) => {
                    if let Value::Unassigned = self.top_levels.globals[slot].value {
                        fail!(self.unbound(slot));
                    }
                    self.top_levels.globals.set(slot, registers.get(from).clone(), &heap!());
                }
                Instruction::DefineGlobal(slot, from) => {
                    self.top_levels.globals.set(slot, registers.get(from).clone(), &heap!());
                }
                Instruction::LoadCaptured(to, index) => {
                    let closure = &heap!()[registers.get(Register::CLOSURE).as_closure()];
                    registers.set(to, closure.captured[index as usize].clone());
                }
                Instruction::MakeClosure(to, code) => {
                    registers.set(to, heap!().closure(code));
                    allocated!();
                }
                Instruction::Capture(closure, from) => {
                    let closure = &mut heap!()[registers.get(closure).as_closure()];
                    closure.captured.push(registers.get(from).clone());
                }
                Instruction::MakeCell(register) => {
                    let cell = heap!().pair(registers.take(register), Value::Null);
                    registers.set(register, Value::Cell(cell));
                    allocated!();
                }
                Instruction::LoadCell(to, cell) => {
                    registers.set(to, heap!()[registers.get(cell).as_cell()].car.clone());
                }
                Instruction::StoreCell(cell, from) => {
                    heap!()[registers.get(cell).as_cell()]
                        .car
                        .overwrite(registers.get(from).clone());
                }
                Instruction::CheckAssigned(register, name) => {
                    if let Value::Unassigned = registers.get(register) {
                        fail!(Fault::used_too_early(name));
                    }
                }

                Instruction::Jump(offset) => next = next.plus(offset),
                Instruction::Repeat(offset) => {
                    if is_interrupted!() {
                        out_of_line!(poll());
                    }
                    next = next.plus(offset);
                }
                Instruction::JumpIfType(when, tested, a, offset) => {
                    jump_if!(discriminant(registers.get(a)) == tested, when, offset);
                }
                Instruction::JumpIfEq(when, a, b, offset) => {
                    jump_if!(registers.get(a) == registers.get(b), when, offset);
                }
                Instruction::JumpIfEqv(when, a, b, offset) => {
                    jump_if!(registers.get(a).is_eqv(registers.get(b)), when, offset);
                }
                Instruction::JumpIfSameCharacter(when, a, b, offset) => {
                    match (registers.get(a), registers.get(b)) {
                        (Value::Character(a), Value::Character(b)) => {
                            jump_if!(a == b, when, offset)
                        }
                        _ => take_full_call!(),
                    }
                }
                Instruction::JumpIfEven(when, a, offset) => {
                    match arithmetic::is_even(registers.get(a), &self.runtime.context) {
                        Some(is_even) => jump_if!(is_even, when, offset),
                        None => take_full_call!(),
                    }
                }
                Instruction::JumpIfLess(when, a, b, offset) => {
                    compare!(a, registers.get(b), Ordering::Less, when, offset);
                }
                Instruction::JumpIfEqual(when, a, b, offset) => {
                    compare!(a, registers.get(b), Ordering::Equal, when, offset);
                }
                Instruction::JumpIfLessImmediate(when, a, n, offset) => {
                    compare!(a, n, Ordering::Less, when, offset);
                }
                Instruction::JumpIfGreaterImmediate(when, a, n, offset) => {
                    compare!(a, n, Ordering::Greater, when, offset);
                }
                Instruction::JumpIfEqualImmediate(when, a, n, offset) => {
                    compare!(a, n, Ordering::Equal, when, offset);
                }

                Instruction::Call(frame, count) => {
                    call!(registers.get(frame), frame, count, Position::Inner, try_to_enter);
                }
                Instruction::CallGlobal(frame, count, slot) => {
                    call!(
                        &self.top_levels.globals[slot].value,
                        frame,
                        count,
                        Position::Inner,
                        try_to_enter
                    );
                }
                Instruction::TailCall(frame, count) => {
                    call!(registers.get(frame), frame, count, Position::Tail, try_to_replace_frame);
                }
                Instruction::TailCallGlobal(frame, count, slot) => {
                    call!(
                        &self.top_levels.globals[slot].value,
                        frame,
                        count,
                        Position::Tail,
                        try_to_replace_frame
                    );
                }
                Instruction::CallSelf { count, frame, end, start } => {
                    let closure = Value::Closure(registers.get(Register::CLOSURE).as_closure());
                    registers.set(frame, closure);
                    if registers.has_room(frame, end) && !is_interrupted!() {
                        registers.enter(frame);
                        registers.set(Register::LINK, Value::Link(next));
                        next = next.plus(start);
                    } else {
                        out_of_line!(call(frame, count.into(), Position::Inner));
                    }
                }
                Instruction::Resume(_) => {}
                Instruction::Return(from) => {
                    let link = registers.get(Register::LINK).as_link();
                    let value = registers.take(from);
                    registers.set(Register::CLOSURE, value);
                    registers.leave(link.callee_frame());
                    next = link.following();
                }
                Instruction::Underflow => {
                    if let Some(value) = out_of_line!(underflow()) {
                        return Ok(value);
                    }
                }

                Instruction::Add(dying, to, a, b) => arithmetic!(Add, dying, to, a, b),
                Instruction::Subtract(dying, to, a, b) => arithmetic!(Subtract, dying, to, a, b),
                Instruction::Multiply(dying, to, a, b) => arithmetic!(Multiply, dying, to, a, b),
                Instruction::Divide(dying, to, a, b) => arithmetic!(Divide, dying, to, a, b),
                Instruction::Quotient(dying, to, a, b) => arithmetic!(Quotient, dying, to, a, b),
                Instruction::Remainder(dying, to, a, b) => arithmetic!(Remainder, dying, to, a, b),
                Instruction::Modulo(dying, to, a, b) => arithmetic!(Modulo, dying, to, a, b),
                Instruction::AddImmediate(dying, to, a, n) => arithmetic!(Add, dying, to, a, n),
                Instruction::SubtractImmediate(dying, to, a, n) => {
                    arithmetic!(Subtract, dying, to, a, n)
                }
                Instruction::MultiplyImmediate(dying, to, a, n) => {
                    arithmetic!(Multiply, dying, to, a, n)
                }
                Instruction::QuotientImmediate(dying, to, a, n) => {
                    arithmetic!(Quotient, dying, to, a, n)
                }
                Instruction::RemainderImmediate(dying, to, a, n) => {
                    arithmetic!(Remainder, dying, to, a, n)
                }
                Instruction::ModuloImmediate(dying, to, a, n) => {
                    arithmetic!(Modulo, dying, to, a, n)
                }

                Instruction::Cons(to, car, cdr) => {
                    let pair = heap!().cons(registers.get(car).clone(), registers.get(cdr).clone());
                    registers.set(to, pair);
                    allocated!();
                }
                Instruction::Car(to, pair) => match *registers.get(pair) {
                    Value::Pair(pair) => registers.set(to, heap!()[pair].car.clone()),
                    _ => take_full_call!(),
                },
                Instruction::Cdr(to, pair) => match *registers.get(pair) {
                    Value::Pair(pair) => registers.set(to, heap!()[pair].cdr.clone()),
                    _ => take_full_call!(),
                },
                Instruction::SetCar(pair, from) => match *registers.get(pair) {
                    Value::Pair(pair) => heap!()[pair].car.overwrite(registers.get(from).clone()),
                    _ => take_full_call!(),
                },
                Instruction::SetCdr(pair, from) => match *registers.get(pair) {
                    Value::Pair(pair) => heap!()[pair].cdr.overwrite(registers.get(from).clone()),
                    _ => take_full_call!(),
                },
                Instruction::VectorLength(to, vector) => match *registers.get(vector) {
                    Value::Vector(vector) => registers.set(to, heap!()[vector].len().into()),
                    _ => take_full_call!(),
                },
                Instruction::VectorRef(to, vector, index) => {
                    if let (&Value::Vector(vector), &Value::Fixnum(index)) =
                        (registers.get(vector), registers.get(index))
                        && let Some(item) = heap!()[vector].get(as_index(index))
                    {
                        registers.set(to, item.clone());
                    } else {
                        take_full_call!();
                    }
                }
                Instruction::VectorSet(vector, index, from) => {
                    if let (&Value::Vector(vector), &Value::Fixnum(index)) =
                        (registers.get(vector), registers.get(index))
                        && let Some(item) = heap!()[vector].get_mut(as_index(index))
                    {
                        item.overwrite(registers.get(from).clone());
                    } else {
                        take_full_call!();
                    }
                }
                Instruction::StringLength(to, string) => match *registers.get(string) {
                    Value::String(string) => registers.set(to, heap!()[string].len().into()),
                    _ => take_full_call!(),
                },
                Instruction::StringRef(to, string, index) => {
                    if let (&Value::String(string), &Value::Fixnum(index)) =
                        (registers.get(string), registers.get(index))
                        && let Some(&character) = heap!()[string].get(as_index(index))
                    {
                        registers.set(to, character.into());
                    } else {
                        take_full_call!();
                    }
                }
            }
        }
    }

    /// Leaves the shortcut that the last instruction belongs to.
    #[cold]
    #[inline(never)]
    fn take_full_call(&mut self) -> Outcome<()> {
        let code = self.code_at(self.base).expect("the bottom frame has no shortcuts");
        self.next = code.full_call(self.next.preceding());
        Ok(())
    }
}

/// A negative index becomes one that is past the end of anything.
#[inline(always)]
fn as_index(index: i64) -> usize {
    usize::try_from(index as u64).unwrap_or(usize::MAX)
}
