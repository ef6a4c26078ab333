//! What `equal?` and the printer need in order to end on shared and circular data.

use super::space::GRANULE;
use super::{Handle, Heap, Slots};
use crate::runtime::value::{Pair, Value};
use crate::syntax::meter;

/// Tells apart the objects that have parts to compare or print.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Pair(Handle<Pair>),
    Vector(Handle<Slots>),
}

impl Identity {
    /// Unique to the object, and near the numbers of those allocated around it.
    pub(crate) fn number(self) -> usize {
        match self {
            Identity::Pair(pair) => pair.address() / GRANULE,
            Identity::Vector(slots) => slots.address() / GRANULE,
        }
    }
}

impl Value {
    #[inline]
    pub(crate) fn identity(&self) -> Option<Identity> {
        match *self {
            Value::Pair(pair) => Some(Identity::Pair(pair)),
            Value::Vector(slots) | Value::Record(slots) | Value::Values(slots) => {
                Some(Identity::Vector(slots))
            }
            _ => None,
        }
    }
}

/// Watches a walk that remembers nothing, which is the quick way through a tree.
pub(crate) struct TreeWalk {
    /// No tree has more fields than the heap.
    fields_left: usize,
    /// The object seen at the last power of two steps. A cycle comes back to it (Brent's method).
    landmark: Option<Identity>,
    steps: usize,
    fields_seen: usize,
}

impl Drop for TreeWalk {
    #[inline]
    fn drop(&mut self) {
        meter::spend(self.fields_seen);
    }
}

impl TreeWalk {
    pub(crate) fn new(heap: &Heap) -> TreeWalk {
        let fields_left = heap.total_bytes() / size_of::<Value>();
        TreeWalk { fields_left, landmark: None, steps: 0, fields_seen: 0 }
    }

    /// Takes in the next object, and tells whether the data may still be a tree.
    #[inline]
    pub(crate) fn visit(&mut self, object: Identity, field_count: usize) -> bool {
        self.fields_left = self.fields_left.saturating_sub(field_count);
        self.fields_seen = self.fields_seen.wrapping_add(field_count);
        if self.landmark == Some(object) {
            self.fields_left = 0;
        }
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = Some(object);
        }
        self.fields_left > 0
    }
}
