//! The instructions for registers, globals, closures and cells.

use std::mem;

use super::{Cursor, Flow};
use crate::machine::bytecode::{Code, Place, Register};
use crate::machine::globals::Slot;
use crate::runtime::fault::Fault;
use crate::runtime::heap::Handle;
use crate::runtime::value::Value;
use crate::syntax::symbol::Symbol;

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn copy(self, to: Register, from: Register) -> Flow {
        let value = self.get(from).clone();
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn take(mut self, to: Register, from: Register) -> Flow {
        let value = mem::take(self.registers.get_mut(from));
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn load_global(self, to: Register, slot: Slot) -> Flow {
        match &self.machine.top_levels.globals[slot].value {
            Value::Unassigned => self.fall_back(),
            value => {
                let value = value.clone();
                self.store(to, value)
            }
        }
    }

    #[inline(always)]
    pub(super) fn set_global(self, slot: Slot, from: Register) -> Flow {
        let global = &mut self.machine.top_levels.globals[slot];
        if global.has_dependents() || matches!(global.value, Value::Unassigned) {
            return self.fall_back();
        }
        let old = mem::replace(&mut global.value, self.registers.get(from).clone());
        self.discard(old)
    }

    pub(super) fn reassign_global(self, slot: Slot, from: Register) -> Flow {
        match self.machine.top_levels.globals[slot].value {
            Value::Unassigned => self.unbound(slot),
            _ => self.define_global(slot, from),
        }
    }

    pub(super) fn define_global(self, slot: Slot, from: Register) -> Flow {
        let value = self.get(from).clone();
        self.machine.top_levels.globals.set(slot, value, &self.machine.runtime.heap);
        self.go_on()
    }

    pub(super) fn unbound(self, slot: Slot) -> Flow {
        let at = self.at;
        self.fail(|machine| machine.unbound(slot, at))
    }

    #[inline(always)]
    pub(super) fn load_captured(self, to: Register, index: u32) -> Flow {
        let closure = &self.heap()[self.registers.closure()];
        let value = closure.captured[index as usize].clone();
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn make_closure(mut self, to: Register, code: Handle<Code>) -> Flow {
        let closure = self.heap_mut().closure(code);
        self.registers.get_mut(to).overwrite(closure);
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn capture(self, closure: Register, places: &[Place]) -> Flow {
        let (own, new) = (self.registers.closure(), self.get(closure).as_closure());
        let (own, new) = self.machine.runtime.heap.both(own, new);
        for place in places {
            let value = match *place {
                Place::Register(register) => self.registers.get(register),
                Place::Captured(index) => &own.captured[index as usize],
            };
            new.captured.push(value.clone());
        }
        self.go_on()
    }

    #[inline(always)]
    pub(super) fn make_cell(mut self, register: Register) -> Flow {
        let place = self.registers.get_mut(register);
        let cell = self.machine.runtime.heap.pair(mem::take(place), Value::Null);
        place.fill(Value::Cell(cell));
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn load_cell(self, to: Register, cell: Register) -> Flow {
        let value = self.heap()[self.get(cell).as_cell()].car.clone();
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn store_cell(self, cell: Register, from: Register) -> Flow {
        let cell = &mut self.machine.runtime.heap[self.registers.get(cell).as_cell()];
        let old = mem::replace(&mut cell.car, self.registers.get(from).clone());
        self.discard(old)
    }

    #[inline(always)]
    pub(super) fn check_assigned(self, register: Register) -> Flow {
        if matches!(self.get(register), Value::Unassigned) {
            self.fall_back()
        } else {
            self.go_on()
        }
    }

    pub(super) fn used_too_early(self, name: Symbol) -> Flow {
        self.fail(|_| Fault::used_too_early(name))
    }
}
