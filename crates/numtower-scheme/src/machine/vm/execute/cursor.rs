//! How one instruction hands over to the next.

use std::cell::Cell;
use std::rc::Rc;

use super::unchecked::Registers;
use super::{Flow, Handler};
use crate::machine::bytecode::{Head, Offset, Register, Seen};
use crate::machine::vm::Machine;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::Heap;
use crate::runtime::value::{Address, Value};

/// A head is looked at on one pass in this many. A prime seldom keeps step with a program.
const SAMPLING_PERIOD: u32 = 13;

/// The state of a running instruction, which lives in the processor's registers. A handler ends
/// by giving it up to one of the methods that return [`Flow`].
pub(super) struct Cursor<'a> {
    pub(super) machine: &'a mut Machine,
    pub(super) at: Address,
    pub(super) registers: Registers,
    /// How many more handlers may run before control goes back to the loop.
    pub(super) fuel: u32,
    pub(super) fallback: Handler,
}

/// Marks the path that calls it as rare. It also stops a branch becoming a conditional move.
#[cold]
#[inline(always)]
fn rarely() {}

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> &Value {
        self.registers.get(register)
    }

    #[inline(always)]
    pub(super) fn heap(&self) -> &Heap {
        &self.machine.runtime.heap
    }

    #[inline(always)]
    pub(super) fn heap_mut(&mut self) -> &mut Heap {
        &mut self.machine.runtime.heap
    }

    #[inline(always)]
    pub(super) fn go_to(self, next: Address) -> Flow {
        let fuel = self.fuel - 1;
        if fuel == 0 {
            return pause(self.machine, next, self.registers);
        }
        next.handler()(self.machine, next, self.registers, fuel)
    }

    #[inline(always)]
    pub(super) fn go_on(self) -> Flow {
        let (next, fuel) = (self.at.following(), self.fuel - 1);
        if fuel == 0 {
            return pause_after(self.machine, self.at, self.registers);
        }
        next.handler()(self.machine, next, self.registers, fuel)
    }

    #[inline(always)]
    pub(super) fn jump(self, offset: Offset) -> Flow {
        let next = self.at.plus(offset);
        self.go_to(next)
    }

    #[inline(always)]
    pub(super) fn jump_if(self, is_taken: bool, offset: Offset) -> Flow {
        if is_taken {
            rarely();
            return self.jump(offset);
        }
        self.go_on()
    }

    #[inline(always)]
    pub(super) fn store(mut self, to: Register, value: Value) -> Flow {
        *self.registers.get_mut(to) = value;
        self.go_on()
    }

    #[inline(always)]
    pub(super) fn pass(self, skips: &Cell<u8>, head: &Rc<Head>) -> Flow {
        if let Some(left) = skips.get().checked_sub(1) {
            skips.set(left);
            return self.go_on();
        }
        head.observe(|register| *self.get(register));
        let Some(left) = head.countdown.get().checked_sub(1) else { return self.fall_back() };
        skips.set(left.min(SAMPLING_PERIOD - 1) as u8);
        head.countdown.set(left - u32::from(skips.get()));
        self.go_on()
    }

    /// Leaves the instruction, so far untouched, to its handler for the less usual cases.
    #[inline(always)]
    pub(super) fn fall_back(self) -> Flow {
        rarely();
        (self.fallback)(self.machine, self.at, self.registers, self.fuel)
    }

    /// Goes on to `next` after work that may have allocated or taken long.
    #[inline(always)]
    pub(super) fn poll_and_go_to(self, next: Address) -> Flow {
        if self.heap().wants_collection() || self.machine.runtime.is_interrupted() {
            return pause(self.machine, next, self.registers);
        }
        self.go_to(next)
    }

    #[inline(always)]
    pub(super) fn poll_and_go_on(self) -> Flow {
        let next = self.at.following();
        self.poll_and_go_to(next)
    }

    /// Goes on from wherever `work` leaves the machine. It may move the stack.
    #[inline(always)]
    pub(super) fn with_machine(mut self, work: impl FnOnce(&mut Machine) -> Outcome<()>) -> Flow {
        self.save();
        work(self.machine)?;
        self.registers = Registers::new(&mut self.machine.stack, self.machine.base);
        let next = self.machine.next;
        self.go_to(next)
    }

    #[inline(always)]
    pub(super) fn fail(mut self, fault: impl FnOnce(&Machine) -> Fault) -> Flow {
        self.save();
        Err(fault(self.machine))
    }

    #[inline(always)]
    pub(super) fn save(&mut self) {
        self.machine.next = self.at.following();
        self.machine.base = self.registers.base(&self.machine.stack);
    }
}

#[cold]
#[inline(never)]
fn pause(machine: &mut Machine, next: Address, registers: Registers) -> Flow {
    (machine.next, machine.base) = (next, registers.base(&machine.stack));
    machine.poll()
}

/// Working out the next address in here saves every handler two instructions.
#[cold]
#[inline(never)]
fn pause_after(machine: &mut Machine, at: Address, registers: Registers) -> Flow {
    pause(machine, at.following(), registers)
}

/// The fallback of an instruction that has no other: it leaves the shortcut that it belongs to.
#[inline(never)]
pub(super) fn take_full_call(
    machine: &mut Machine,
    at: Address,
    registers: Registers,
    fuel: u32,
) -> Flow {
    at.note(Seen::DECLINED);
    let code = machine.code_of(registers.get(Register::CLOSURE));
    let next = code.expect("the bottom frame has no shortcuts").bytecode().full_call(at);
    Cursor { machine, at, registers, fuel, fallback: take_full_call }.go_to(next)
}
