//! Top-level variables.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use crate::machine::bytecode::Code;
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::{Environment, Value};
use crate::syntax::symbol::Symbol;

/// Names a variable in [`Globals`], which it indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(u32);

pub(crate) struct Global {
    pub(crate) value: Value,
    pub(crate) name: Symbol,
    pub(crate) environment: Environment,
    /// The code whose shortcuts rely on the present value. This does not keep it alive.
    dependents: Vec<Handle<Code>>,
}

#[derive(Default)]
pub(crate) struct Globals {
    variables: Vec<Global>,
    slots: HashMap<(Environment, Symbol), Slot>,
    /// The variables that have had their values from [`Globals::set_default`].
    defaulted: Vec<Slot>,
}

impl Globals {
    pub(crate) fn find(&self, environment: Environment, name: Symbol) -> Option<Slot> {
        self.slots.get(&(environment, name)).copied()
    }

    pub(crate) fn add(&mut self, environment: Environment, name: Symbol) -> Slot {
        let slot = Slot(self.variables.len() as u32);
        self.slots.insert((environment, name), slot);
        self.variables.push(Global {
            value: Value::Unassigned,
            name,
            environment,
            dependents: Vec::new(),
        });
        slot
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Global> {
        self.variables.iter()
    }

    /// Notes the shortcuts of new code, so that an assignment can withdraw them.
    pub(crate) fn add_dependent(&mut self, code: Handle<Code>, heap: &Heap) {
        for slot in heap[code].assumptions() {
            let dependents = &mut self[slot].dependents;
            if dependents.last() != Some(&code) {
                dependents.push(code);
            }
        }
    }

    /// Must follow each collection, before a dead handle can be used again.
    pub(crate) fn drop_dead_dependents(&mut self, heap: &Heap) {
        for variable in &mut self.variables {
            variable.dependents.retain(|&code| heap.survived(code));
        }
    }

    /// Sets a variable, unless a program has defined it.
    pub(crate) fn set_default(&mut self, slot: Slot, value: Value, heap: &Heap) {
        if self[slot].value == Value::Unassigned || self.defaulted.contains(&slot) {
            self.set(slot, value, heap);
            self.defaulted.push(slot);
        }
    }

    pub(crate) fn set(&mut self, slot: Slot, value: Value, heap: &Heap) {
        self.defaulted.retain(|&defaulted| defaulted != slot);
        let variable = &mut self[slot];
        variable.value = value;
        if variable.has_dependents() {
            variable.withdraw_shortcuts(slot, heap);
        }
    }
}

impl Global {
    /// If so, only [`Globals::set`] may change the value.
    #[inline(always)]
    pub(crate) fn has_dependents(&self) -> bool {
        !self.dependents.is_empty()
    }

    #[cold]
    fn withdraw_shortcuts(&mut self, slot: Slot, heap: &Heap) {
        // A procedure assumes that its own name means itself, which this may just have made true.
        let own_code = match self.value {
            Value::Closure(closure) => Some(heap[closure].code),
            _ => None,
        };
        self.dependents.retain(|&code| {
            let still_holds = Some(code) == own_code && heap[code].name() == Some(self.name);
            if !still_holds {
                heap[code].forget_assumption(slot);
            }
            still_holds
        });
    }
}

impl Index<Slot> for Globals {
    type Output = Global;

    #[inline(always)]
    fn index(&self, slot: Slot) -> &Global {
        &self.variables[slot.0 as usize]
    }
}

impl IndexMut<Slot> for Globals {
    #[inline(always)]
    fn index_mut(&mut self, slot: Slot) -> &mut Global {
        &mut self.variables[slot.0 as usize]
    }
}
