//! The instructions for registers, globals, closures and cells.

use super::{Cursor, Flow, Registers};
use crate::machine::bytecode::{Place, Recipe, Register};
use crate::machine::globals::Slot;
use crate::runtime::fault::Fault;
use crate::runtime::heap::Heap;
use crate::runtime::value::Value;
use crate::syntax::symbol::Symbol;

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn copy(self, to: Register, from: Register) -> Flow {
        let value = *self.get(from);
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn check_bound(self, slot: Slot) -> Flow {
        match self.machine.top_levels.globals[slot].value {
            Value::Unassigned => self.fall_back(),
            _ => self.go_on(),
        }
    }

    #[inline(always)]
    pub(super) fn load_global(self, to: Register, slot: Slot) -> Flow {
        match &self.machine.top_levels.globals[slot].value {
            Value::Unassigned => self.fall_back(),
            value => {
                let value = *value;
                self.store(to, value)
            }
        }
    }

    #[inline(always)]
    pub(super) fn set_global(self, slot: Slot, from: Register) -> Flow {
        let global = &mut self.machine.top_levels.globals[slot];
        if global.is_watched {
            return self.fall_back();
        }
        global.value = *self.registers.get(from);
        global.assignments = global.assignments.saturating_add(1);
        self.go_on()
    }

    pub(super) fn reassign_global(self, slot: Slot, from: Register) -> Flow {
        match self.machine.top_levels.globals[slot].value {
            Value::Unassigned => self.unbound(slot),
            _ => self.define_global(slot, from),
        }
    }

    pub(super) fn define_global(self, slot: Slot, from: Register) -> Flow {
        let value = *self.get(from);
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
        let value = closure.captured()[index as usize];
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn make_closures(self, recipes: &[Recipe]) -> Flow {
        make_closures(&mut self.machine.runtime.heap, self.registers.clone(), recipes);
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn make_cell(mut self, register: Register) -> Flow {
        let place = self.registers.get_mut(register);
        *place = Value::Cell(self.machine.runtime.heap.pair(*place, Value::Null));
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn load_cell(self, to: Register, cell: Register) -> Flow {
        let value = self.heap()[self.get(cell).as_cell()].car;
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn store_cell(self, cell: Register, from: Register) -> Flow {
        let (cell, value) = (self.get(cell).as_cell(), *self.get(from));
        self.machine.runtime.heap.set_car(cell, value);
        self.go_on()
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

#[inline(never)]
fn make_closures(heap: &mut Heap, mut registers: Registers, recipes: &[Recipe]) {
    let own = registers.closure();
    let fetch = |place: Place, registers: &Registers| match place {
        Place::Register(register) => *registers.get(register),
        Place::Captured(index) => own.get().captured()[index as usize],
    };
    if let [Recipe { to, code, captured }] = recipes {
        // It names itself through its frame, so it need not be in its register first.
        let closure = heap.closure(*code, |index| fetch(captured[index], &registers));
        *registers.get_mut(*to) = Value::Closure(closure);
        return;
    }
    for Recipe { to, code, .. } in recipes {
        *registers.get_mut(*to) = Value::Closure(heap.closure(*code, |_| Value::Unspecified));
    }
    for Recipe { to, captured, .. } in recipes {
        for (index, &place) in captured.iter().enumerate() {
            let value = fetch(place, &registers);
            heap[registers.get(*to).as_closure()].captured_mut()[index] = value;
        }
    }
}
