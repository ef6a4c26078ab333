//! What the collector needs to know about each type of object.

use super::Heap;
use super::arena::Arena;
use crate::machine::bytecode::{Code, Entry};
use crate::runtime::port::Port;
use crate::runtime::value::{
    Closure, Condition, Continuation, Frame, Pair, RecordProcedure, Text, Value,
};

/// A type that the heap can hold. Its default value fills vacant slots.
pub(crate) trait Object: Stored + Default {
    /// The memory it owns outside its slot.
    fn owned_bytes(&self) -> usize {
        0
    }

    /// Calls `visit` with each value it holds.
    fn trace(&self, _visit: impl FnMut(&Value)) {}

    /// Releases what a dead object owns.
    fn vacate(&mut self) {
        *self = Self::default();
    }
}

/// Finds a type's arena.
pub(crate) trait Stored: Sized {
    fn arena(heap: &Heap) -> &Arena<Self>;
    fn arena_mut(heap: &mut Heap) -> &mut Arena<Self>;
}

macro_rules! arenas {
    ($($field:ident: $object:ty,)*) => {
        #[derive(Default)]
        pub(super) struct Arenas {
            $($field: Arena<$object>,)*
        }

        impl Arenas {
            pub(super) fn sweep(&mut self) {
                $(self.$field.sweep();)*
            }
        }

        $(impl Stored for $object {
            #[inline(always)]
            fn arena(heap: &Heap) -> &Arena<Self> {
                &heap.arenas.$field
            }

            #[inline(always)]
            fn arena_mut(heap: &mut Heap) -> &mut Arena<Self> {
                &mut heap.arenas.$field
            }
        })*
    };
}

arenas! {
    pairs: Pair,
    vectors: Vec<Value>,
    strings: Text,
    ports: Port,
    closures: Closure,
    code: Code,
    continuations: Continuation,
    frames: Frame,
    conditions: Condition,
    record_procedures: RecordProcedure,
}

/// What the allocator adds to each block.
const BLOCK_OVERHEAD: usize = 16;

/// A vacant slot keeps a buffer of up to this many values for its next object.
const KEPT_CAPACITY: usize = 8;

fn buffer_bytes<T>(buffer: &Vec<T>) -> usize {
    BLOCK_OVERHEAD + buffer.capacity() * size_of::<T>()
}

impl Object for Pair {
    #[inline(always)]
    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&self.cdr);
        visit(&self.car);
    }

    /// Only boxed numbers need releasing, and not writing keeps the sweep quick.
    #[inline(always)]
    fn vacate(&mut self) {
        if matches!(self.car, Value::Boxed(_)) || matches!(self.cdr, Value::Boxed(_)) {
            *self = Pair::default();
        }
    }
}

impl Object for Vec<Value> {
    fn owned_bytes(&self) -> usize {
        buffer_bytes(self)
    }

    fn trace(&self, visit: impl FnMut(&Value)) {
        self.iter().for_each(visit);
    }

    fn vacate(&mut self) {
        self.clear();
        if self.capacity() > KEPT_CAPACITY {
            *self = Vec::new();
        }
    }
}

impl Object for Text {
    fn owned_bytes(&self) -> usize {
        buffer_bytes(self)
    }
}

impl Object for Port {
    fn owned_bytes(&self) -> usize {
        self.footprint()
    }
}

impl Object for Closure {
    fn owned_bytes(&self) -> usize {
        self.captured.owned_bytes()
    }

    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&Value::Code(self.code));
        self.captured.trace(visit);
    }

    fn vacate(&mut self) {
        self.entry = Entry::default();
        self.captured.vacate();
    }
}

impl Object for Code {
    fn owned_bytes(&self) -> usize {
        self.footprint()
    }

    fn trace(&self, visit: impl FnMut(&Value)) {
        self.constants().iter().for_each(visit);
    }
}

impl Object for Continuation {
    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&self.frame);
        visit(&self.dynamic_state);
    }
}

impl Object for Frame {
    fn owned_bytes(&self) -> usize {
        self.registers.owned_bytes()
    }

    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&self.caller);
        self.registers.trace(visit);
    }

    fn vacate(&mut self) {
        self.registers.vacate();
    }
}

impl Object for Condition {
    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&self.message);
        visit(&self.irritants);
    }
}

impl Object for RecordProcedure {
    fn trace(&self, mut visit: impl FnMut(&Value)) {
        visit(&Value::RecordType(self.record_type));
    }
}
