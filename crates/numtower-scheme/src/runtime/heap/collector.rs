//! Mark and sweep, with a work list in place of recursion.

use std::rc::Rc;

use super::object::Stored;
use super::{Handle, Heap, MAX_BYTES, Object};
use crate::runtime::value::{Pair, Value, boxed_bytes};

/// The least allocation between collections. Garbage this small stays in the processor's cache.
pub(super) const MIN_GROWTH: usize = 256 << 10;

/// A heap triples between collections until it is this large, and from then on about doubles.
const GENEROUS_BYTES: usize = 32 << 20;

/// How far past its limit the heap may grow before a collection finds out.
const OVERSHOOT: usize = MAX_BYTES / 8;

/// When collecting eagerly, a heap below this size is collected at every chance.
const EAGER_BYTES: usize = 256 << 10;

impl Heap {
    /// Whether enough has been allocated to make a collection worthwhile.
    #[inline(always)]
    pub(crate) fn wants_collection(&self) -> bool {
        self.total_bytes() > self.threshold
    }

    /// Collects as often as it can without quadratic cost, to flush out lost roots.
    pub(crate) fn collect_eagerly(&mut self) {
        (self.is_eager, self.threshold) = (true, 0);
    }

    /// Frees whatever the `roots` do not lead to.
    pub(crate) fn collect<'a>(&mut self, roots: impl Iterator<Item = &'a Value>) {
        self.pinned.retain(|value| Rc::strong_count(value) > 1);
        let mut pending = Vec::from_iter(self.pinned.iter().map(|value| Value::clone(value)));
        let mut root_bytes = 0;
        self.bytes = 0;
        for root in roots {
            root_bytes += size_of::<Value>();
            enqueue(&mut pending, root);
            while let Some(value) = pending.pop() {
                self.mark(&value, &mut pending);
            }
        }
        self.arenas.sweep();

        let (work, live) = (self.bytes + root_bytes, self.total_bytes());
        // Past the limit every collection raises an error, whose handler needs room to run.
        let growth = if self.is_eager && live <= MAX_BYTES {
            work.saturating_sub(EAGER_BYTES) / 4
        } else {
            (work + work.min(GENEROUS_BYTES) + boxed_bytes() / 2).max(MIN_GROWTH)
        };
        self.threshold = (live + growth).min(MAX_BYTES.max(live) + OVERSHOOT);
    }

    /// Whether the collection just made found the object alive.
    pub(crate) fn survived<T: Object>(&self, handle: Handle<T>) -> bool {
        T::arena(self).survived(handle)
    }

    #[inline(always)]
    fn mark(&mut self, value: &Value, pending: &mut Vec<Value>) {
        match *value {
            Value::Pair(pair) => self.mark_list(pair, pending),
            Value::Cell(pair) | Value::Promise(pair) | Value::Parameter(pair) => {
                self.mark_object(pair, pending);
            }
            Value::Vector(slots)
            | Value::Record(slots)
            | Value::RecordType(slots)
            | Value::Values(slots) => self.mark_object(slots, pending),
            Value::String(handle) => self.mark_object(handle, pending),
            Value::Port(handle) => self.mark_object(handle, pending),
            Value::Closure(handle) => self.mark_object(handle, pending),
            Value::Code(handle) => self.mark_object(handle, pending),
            Value::Continuation(handle) => self.mark_object(handle, pending),
            Value::Frame(handle) => self.mark_object(handle, pending),
            Value::Condition(handle) => self.mark_object(handle, pending),
            Value::RecordProcedure(handle) => self.mark_object(handle, pending),
            Value::Boxed(_)
            | Value::Fixnum(_)
            | Value::Double(_)
            | Value::False
            | Value::True
            | Value::Null
            | Value::Unspecified
            | Value::Eof
            | Value::Character(_)
            | Value::Symbol(_)
            | Value::Builtin(_)
            | Value::Environment(_)
            | Value::Unassigned
            | Value::Link(_) => {}
        }
    }

    #[inline(always)]
    fn mark_object<T: Object>(&mut self, handle: Handle<T>, pending: &mut Vec<Value>) {
        if T::arena_mut(self).mark(handle) {
            self.bytes += size_of::<T>() + self[handle].owned_bytes();
            self[handle].trace(|value| enqueue(pending, value));
        }
    }

    /// Follows cdrs without the work list. A tree is then walked in reverse order of allocation.
    #[inline(always)]
    fn mark_list(&mut self, mut pair: Handle<Pair>, pending: &mut Vec<Value>) {
        while Pair::arena_mut(self).mark(pair) {
            self.bytes += size_of::<Pair>();
            let Pair { car, cdr } = &self[pair];
            enqueue(pending, car);
            match *cdr {
                Value::Pair(next) => pair = next,
                _ => return enqueue(pending, cdr),
            }
        }
    }
}

/// Picks out the commonest values that hold no object.
#[inline(always)]
pub(super) fn is_leaf(value: &Value) -> bool {
    use Value::{Character, False, Null, Symbol, True, Unspecified};
    value.is_number()
        || matches!(value, False | True | Null | Unspecified | Character(_) | Symbol(_))
}

#[inline(always)]
fn enqueue(pending: &mut Vec<Value>, value: &Value) {
    if !is_leaf(value) {
        pending.push(value.clone());
    }
}
