//! Top-level variables.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::{Code, Environment, Value};
use crate::syntax::symbol::Symbol;

/// Names a variable in [`Globals`], which it indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(u32);

pub(crate) struct Global {
    pub(crate) value: Value,
    pub(crate) name: Symbol,
    pub(crate) environment: Environment,
    /// Whether it has no value or has dependents, so that only [`Globals::set`] may change it.
    pub(crate) is_watched: bool,
    /// How often it has been given a value, up to 255.
    pub(crate) assignments: u8,
    /// The code that relies on the present value. This does not keep it alive.
    dependents: Vec<Handle<Code>>,
}

#[derive(Default)]
pub(crate) struct Globals {
    #[allow(clippy::vec_box, reason = "native code holds their addresses")]
    variables: Vec<Box<Global>>,
    /// The variables that have gained dependents since the last collection.
    newly_watched: Vec<Slot>,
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
        self.variables.push(Box::new(Global {
            value: Value::Unassigned,
            name,
            environment,
            is_watched: true,
            assignments: 0,
            dependents: Vec::new(),
        }));
        slot
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Global> {
        self.variables.iter().map(Box::as_ref)
    }

    /// Has an assignment to `slot` withdraw the code's shortcuts for it, and its machine code.
    pub(crate) fn add_dependent(&mut self, slot: Slot, code: Handle<Code>) {
        let variable = &mut self[slot];
        if variable.dependents.last() != Some(&code) {
            variable.dependents.push(code);
            variable.is_watched = true;
            self.newly_watched.push(slot);
        }
    }

    /// Must follow each collection, before a dead handle can be used again.
    pub(crate) fn drop_dead_dependents(&mut self, is_full: bool, heap: &Heap) {
        let prune = |variable: &mut Global| variable.dependents.retain(|&it| heap.survived(it));
        self.newly_watched.sort_unstable();
        self.newly_watched.dedup();
        self.newly_watched.drain(..).for_each(|slot| prune(&mut self.variables[slot.0 as usize]));
        if is_full {
            self.variables.iter_mut().for_each(|variable| prune(variable));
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
        variable.assignments = variable.assignments.saturating_add(1);
        // A procedure assumes that its own name means itself, which this may just have made true.
        let own_code = match value {
            Value::Closure(closure) => Some(heap[closure].code_handle()),
            _ => None,
        };
        variable.dependents.retain(|&code| {
            let bytecode = code.get().bytecode();
            let still_holds = Some(code) == own_code && bytecode.own_global == Some(slot);
            if !still_holds {
                bytecode.forget_assumption(slot);
            }
            code.get().invalidate_native();
            still_holds
        });
        variable.is_watched = !variable.dependents.is_empty();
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
