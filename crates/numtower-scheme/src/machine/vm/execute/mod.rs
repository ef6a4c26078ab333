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
mod twins;
mod unchecked;
mod variables;

use self::cursor::{Cursor, take_full_call};
use self::operands::{Expecting, Source};
use self::unchecked::{Registers, select_handler};
use super::Machine;
use super::calls::Position::{Inner, Tail};
use crate::machine::bytecode::Instruction::{self, *};
use crate::machine::bytecode::{Operand, Seen};
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Heap;
use crate::runtime::value::Address;
use crate::syntax::meter;

pub(crate) use self::unchecked::Operation;

/// `Ok` means that the machine has saved its state and is to be resumed, unless it has a result.
type Flow = Outcome<()>;
type Handler = fn(&mut Machine, Address, Registers, u32) -> Flow;

/// Unoptimised handlers do nest, and have large frames.
const FUEL: u32 = if cfg!(debug_assertions) { 32 } else { 1024 };

/// A budget is charged for all the fuel, used or not.
const COUNTED_FUEL: u32 = 32;

impl Machine {
    /// Runs until the top-level form returns or something fails.
    pub(super) fn execute(&mut self) -> Outcome {
        let fuel = if meter::is_counting() { COUNTED_FUEL } else { FUEL };
        loop {
            meter::afford(fuel as usize)?;
            let registers = Registers::new(&mut self.stack, self.base);
            self.next.handler()(self, self.next, registers, fuel)?;
            if let Some(result) = self.result.take() {
                return Ok(result);
            }
            if let Some(bytes) = self.wanted_native_stack.take() {
                return stacker::maybe_grow(bytes / 2, bytes, || self.execute());
            }
        }
    }
}

/// Every instruction's first handler, which notes that it has run and gives it its own.
fn first_run(machine: &mut Machine, at: Address, registers: Registers, fuel: u32) -> Flow {
    at.note(Seen::RUN);
    let value = |operand| match operand {
        Operand::Register(register) => register.value(&registers),
        Operand::Fixnum(n) => n.value(&registers),
        Operand::Double(x) => x.value(&registers),
    };
    match *at.instruction() {
        Arithmetic(_, _, a, b) | JumpIfOrdered(_, _, a, b, _) => {
            let operands = [a.value(&registers), value(b)];
            at.note(Seen::operands(&operands));
            at.expect(Expecting::first_for(operands));
        }
        JumpIfEven(_, a, _) => {
            at.note(Seen::operands(&[a.value(&registers)]));
            at.expect(Expecting::Fixnums);
        }
        _ => at.expect(Expecting::Fixnums),
    }
    at.handler()(machine, at, registers, fuel)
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
        LoadConstant(to, value) => it.store(to, value);
        LoadGlobal(to, slot) => it.load_global(to, slot), else it.unbound(slot);
        SetGlobal(slot, from) => it.set_global(slot, from), else it.reassign_global(slot, from);
        DefineGlobal(slot, from) => it.define_global(slot, from);
        LoadCaptured(to, index) => it.load_captured(to, index);
        CheckBound(slot) => it.check_bound(slot), else it.unbound(slot);
        MakeClosures(ref recipes) => it.make_closures(recipes);
        MakeCell(register) => it.make_cell(register);
        LoadCell(to, cell) => it.load_cell(to, cell);
        StoreCell(cell, from) => it.store_cell(cell, from);
        CheckAssigned(register, name) => it.check_assigned(register), else it.used_too_early(name);

        Head(ref skips, ref head) => it.pass(skips, head),
            else it.with_machine(|machine| machine.hand_over(head));
        Jump(offset) => it.jump(offset);
        JumpIfType(true, tested, a, offset) => it.test_type(true, tested, a, offset);
        JumpIfType(false, tested, a, offset) => it.test_type(false, tested, a, offset);
        JumpIfEq(when, a, b, offset) => it.test_eq(when, a, b, offset);
        JumpIfEqv(when, a, b, offset) => it.test_eqv(when, a, b, offset);
        JumpIfSameCharacter(when, a, b, offset) => it.test_characters(when, a, b, offset);

        Call(frame, count, ref seen) => it.call(seen, frame, count),
            else it.call_generally(seen, frame, count, Inner);
        CallGlobal(frame, count, slot) => it.call(slot, frame, count),
            else it.call_generally(slot, frame, count, Inner);
        CallSelf { count, frame, end, start } => it.call_self(frame, end, start),
            else it.call_self_generally(frame, count);
        Resume(..) => it.go_on();
        TailCall(frame, count, ref seen) => it.tail_call(seen, frame, count),
            else it.call_generally(seen, frame, count, Tail);
        TailCallGlobal(frame, count, slot) => it.tail_call(slot, frame, count),
            else it.call_generally(slot, frame, count, Tail);
        Return(from) => it.leave(from);
        Underflow => it.underflow();

        Cons(to, car, cdr) => it.cons(to, car, cdr), else it.cons_and_poll(to, car, cdr);
        Car(to, pair) => it.load_field(to, pair, |pair| pair.car);
        Cdr(to, pair) => it.load_field(to, pair, |pair| pair.cdr);
        SetCar(pair, from) => it.store_field(pair, from, Heap::set_car);
        SetCdr(pair, from) => it.store_field(pair, from, Heap::set_cdr);
        VectorLength(to, vector) => it.vector_length(to, vector);
        VectorRef(to, vector, index) => it.vector_ref(to, vector, index);
        VectorSet(vector, index, from) => it.vector_set(vector, index, from);
        StringLength(to, string) => it.string_length(to, string);
        StringRef(to, string, index) => it.string_ref(to, string, index);
    }
}
