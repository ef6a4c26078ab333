//! Runs instructions.
//!
//! Each instruction has a small handler that ends by calling the next one's, and an optimising
//! build makes that call a jump. Nothing depends on it: handlers run out of fuel after a while
//! and return to the loop, which bounds the native stack and is when interrupts are noticed.

mod arithmetic;
mod builtins;
mod calls;
mod comparison;
mod cursor;
mod data;
mod operands;
mod unchecked;
mod variables;

use self::cursor::{Cursor, take_full_call};
use self::operands::Expecting;
use self::unchecked::{Registers, select_handler};
use super::Machine;
use super::calls::Position::{Inner, Tail};
use crate::machine::bytecode::Instruction::{self, *};
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;

pub(crate) use self::unchecked::{Address, Operation};

/// `Ok` means that the machine has saved its state and is to be resumed, unless it has a result.
type Flow = Outcome<()>;
type Handler = fn(&mut Machine, Address, Registers, u32) -> Flow;

/// Unoptimised handlers do nest, and have large frames.
const FUEL: u32 = if cfg!(debug_assertions) { 32 } else { 1024 };

impl Machine {
    /// Runs until the top-level form returns or something fails.
    pub(super) fn execute(&mut self) -> Outcome {
        loop {
            let registers = Registers::new(&mut self.stack, self.base);
            self.next.handler()(self, self.next, registers, FUEL)?;
            if let Some(result) = self.result.take() {
                return Ok(result);
            }
        }
    }
}

fn handler_for(instruction: &Instruction, expecting: Expecting) -> Handler {
    select_handler! {
        instruction,
        [
            Arithmetic(operator, ..) => arithmetic::handler_for(operator, instruction, expecting),
            JumpIfOrdered(..) | JumpIfEven(..) => comparison::handler_for(instruction, expecting),
            ApplyUnary(..) | ApplyBinary(..) => builtins::handler_for(instruction)
        ],
        |it|
        Move(to, from) => it.copy(to, from);
        Take(to, from) => it.take(to, from);
        LoadFixnum(to, n) => it.store(to, Value::Fixnum(n));
        LoadDouble(to, x) => it.store(to, Value::from(x));
        LoadConstant(to, ref value) => it.store(to, Value::clone(value));
        LoadGlobal(to, slot) => it.load_global(to, slot), else it.unbound(slot);
        SetGlobal(slot, from) => it.set_global(slot, from), else it.reassign_global(slot, from);
        DefineGlobal(slot, from) => it.define_global(slot, from);
        LoadCaptured(to, index) => it.load_captured(to, index);
        MakeClosure(to, code) => it.make_closure(to, code);
        Capture(closure, ref places) => it.capture(closure, places);
        MakeCell(register) => it.make_cell(register);
        LoadCell(to, cell) => it.load_cell(to, cell);
        StoreCell(cell, from) => it.store_cell(cell, from);
        CheckAssigned(register, name) => it.check_assigned(register), else it.used_too_early(name);

        Jump(offset) => it.jump(offset);
        JumpIfType(true, tested, a, offset) => it.test_type(true, tested, a, offset);
        JumpIfType(false, tested, a, offset) => it.test_type(false, tested, a, offset);
        JumpIfEq(when, a, b, offset) => it.test_eq(when, a, b, offset);
        JumpIfEqv(when, a, b, offset) => it.test_eqv(when, a, b, offset);
        JumpIfSameCharacter(when, a, b, offset) => it.test_characters(when, a, b, offset);

        Call(frame, count) => it.call(None, frame, count),
            else it.call_generally(None, frame, count, Inner);
        CallGlobal(frame, count, slot) => it.call(Some(slot), frame, count),
            else it.call_generally(Some(slot), frame, count, Inner);
        CallSelf { count, frame, end, start } => it.call_self(frame, end, start),
            else it.call_self_generally(frame, count);
        Resume(..) => it.go_on();
        TailCall(frame, count) => it.tail_call(None, frame, count),
            else it.call_generally(None, frame, count, Tail);
        TailCallGlobal(frame, count, slot) => it.tail_call(Some(slot), frame, count),
            else it.call_generally(Some(slot), frame, count, Tail);
        Return(from) => it.leave(from);
        Underflow => it.underflow();

        Cons(to, car, cdr) => it.cons(to, car, cdr), else it.cons_and_poll(to, car, cdr);
        Car(to, pair) => it.load_field(to, pair, |pair| &pair.car);
        Cdr(to, pair) => it.load_field(to, pair, |pair| &pair.cdr);
        SetCar(pair, from) => it.store_field(pair, from, |pair| &mut pair.car);
        SetCdr(pair, from) => it.store_field(pair, from, |pair| &mut pair.cdr);
        VectorLength(to, vector) => it.vector_length(to, vector);
        VectorRef(to, vector, index) => it.vector_ref(to, vector, index);
        VectorSet(vector, index, from) => it.vector_set(vector, index, from);
        StringLength(to, string) => it.string_length(to, string);
        StringRef(to, string, index) => it.string_ref(to, string, index);
    }
}
