//! Where pairs, vectors and the other mutable objects live.
//!
//! Only the virtual machine starts a collection, between instructions, so a built-in may hold
//! handles freely while it runs.

mod arena;
mod collector;
mod list;
mod object;
mod walk;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub(crate) use arena::Handle;
pub(crate) use object::Object;
use object::{Arenas, Stored};
pub(crate) use walk::{Identity, TreeWalk};

use crate::machine::bytecode::Code;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::{Closure, Pair, Text, Value, boxed_bytes};

/// The most that live data may take, numbers included.
pub(crate) const MAX_BYTES: usize = 1 << 30;

/// Indexing it by a [`Handle`] gives the object: `heap[pair].car`.
pub(crate) struct Heap {
    arenas: Arenas,
    /// The size of what the last collection kept and of everything allocated since.
    bytes: usize,
    /// The total size at which the next collection is due.
    threshold: usize,
    is_eager: bool,
    /// Values that are roots for as long as something outside the heap shares them.
    pinned: Vec<Rc<Value>>,
}

impl Heap {
    pub(crate) fn new() -> Heap {
        Heap {
            arenas: Arenas::default(),
            bytes: 0,
            threshold: collector::MIN_GROWTH,
            is_eager: false,
            pinned: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn allocate<T: Object>(&mut self, object: T) -> Handle<T> {
        self.allocate_with(|slot| *slot = object)
    }

    /// Has `fill` make an object in a vacant slot, whose buffers are empty but may have capacity.
    #[inline(always)]
    pub(crate) fn allocate_with<T: Object>(&mut self, fill: impl FnOnce(&mut T)) -> Handle<T> {
        let arena = T::arena_mut(self);
        let handle = arena.claim();
        let slot = arena.get_mut(handle);
        fill(slot);
        self.bytes += size_of::<T>() + slot.owned_bytes();
        handle
    }

    #[inline(always)]
    pub(crate) fn pair(&mut self, car: Value, cdr: Value) -> Handle<Pair> {
        self.allocate_with(|pair: &mut Pair| {
            pair.car.fill(car);
            pair.cdr.fill(cdr);
        })
    }

    /// Makes a pair if that needs no search for a slot, which it does at least once in 64 times.
    #[inline(always)]
    pub(crate) fn pair_at_hand(&mut self, car: &Value, cdr: &Value) -> Option<Handle<Pair>> {
        Pair::arena(self).has_slot_at_hand().then(|| {
            self.allocate_with(|pair: &mut Pair| {
                pair.car.fill(car.clone());
                pair.cdr.fill(cdr.clone());
            })
        })
    }

    #[inline(always)]
    pub(crate) fn cons(&mut self, car: Value, cdr: Value) -> Value {
        Value::Pair(self.pair(car, cdr))
    }

    pub(crate) fn vector(&mut self, items: Vec<Value>) -> Value {
        Value::Vector(self.allocate(items))
    }

    pub(crate) fn string(&mut self, text: Text) -> Value {
        Value::String(self.allocate(text))
    }

    pub(crate) fn string_from(&mut self, text: &str) -> Value {
        self.string(text.chars().collect())
    }

    /// A closure that has captured nothing yet.
    #[inline(always)]
    pub(crate) fn closure(&mut self, code: Handle<Code>) -> Value {
        let entry = self[code].entry();
        Value::Closure(self.allocate_with(|closure: &mut Closure| {
            closure.entry = entry;
            closure.code = code;
        }))
    }

    /// Two different objects at once, one to read and one to write.
    #[inline(always)]
    pub(crate) fn both<T: Object>(&mut self, source: Handle<T>, target: Handle<T>) -> (&T, &mut T) {
        T::arena_mut(self).both(source, target)
    }

    /// Copies `items` for a vector or the like, with no call to the allocator if they are few.
    #[inline]
    pub(crate) fn slots(&mut self, items: &[Value]) -> Handle<Vec<Value>> {
        self.allocate_with(|slots: &mut Vec<Value>| slots.extend_from_slice(items))
    }

    /// Packs any number of values as one.
    pub(crate) fn values(&mut self, values: &[Value]) -> Value {
        match values {
            [only] => only.clone(),
            _ => Value::Values(self.slots(values)),
        }
    }

    pub(crate) fn unpack_values(&self, packed: &Value) -> Vec<Value> {
        match packed {
            Value::Values(values) => self[*values].clone(),
            only => vec![only.clone()],
        }
    }

    /// The text of a string argument.
    pub(crate) fn text_of(&self, string: &Value) -> Outcome<String> {
        Ok(self[string.string()?].iter().collect())
    }

    /// Call this before building `count` items of type `T`, when a program chooses the count.
    /// If garbage is in the way, the machine collects it and calls the built-in again.
    #[inline]
    pub(crate) fn ensure_room<T>(&self, count: usize) -> Outcome<()> {
        let bytes = count.saturating_mul(size_of::<T>());
        // Small requests always succeed, so that a handler can run when the heap is full.
        if bytes > collector::MIN_GROWTH && bytes.saturating_add(self.total_bytes()) > MAX_BYTES {
            return Err(Fault::out_of_memory());
        }
        Ok(())
    }

    /// Counts memory that an object has taken on since it was allocated.
    pub(crate) fn charge(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    #[inline(always)]
    pub(crate) fn total_bytes(&self) -> usize {
        self.bytes + boxed_bytes()
    }

    /// Keeps `value` alive until its other owners drop it.
    pub(crate) fn pin(&mut self, value: &Rc<Value>) {
        if !collector::is_leaf(value) {
            self.pinned.push(value.clone());
        }
    }
}

impl<T: Object> Index<Handle<T>> for Heap {
    type Output = T;

    #[inline(always)]
    fn index(&self, handle: Handle<T>) -> &T {
        T::arena(self).get(handle)
    }
}

impl<T: Object> IndexMut<Handle<T>> for Heap {
    #[inline(always)]
    fn index_mut(&mut self, handle: Handle<T>) -> &mut T {
        T::arena_mut(self).get_mut(handle)
    }
}
