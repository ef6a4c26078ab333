//! Marking, and deciding when to collect.
//!
//! Marks outlast a collection. A minor one stops at every marked object, so it visits only what is
//! both new and alive. A full one clears the marks first.

use std::rc::Rc;

use super::{Handle, Heap};
use crate::runtime::value::Value;

/// The least allocation between collections. Garbage this small stays in the processor's cache.
pub(super) const MIN_NURSERY: usize = 512 << 10;

/// When much survives, objects are given up to this much allocation in which to die.
const PATIENT_NURSERY: usize = 16 << 20;

/// The least growth of old data between full collections.
pub(super) const MIN_GROWTH: usize = 2 << 20;

/// Old data triples between full collections until it is this large, and then about doubles.
const GENEROUS_BYTES: usize = 16 << 20;

/// When collecting eagerly, one collection in this many is full, while the heap is small.
const EAGER_PERIOD: u32 = 7;
const EAGER_BYTES: usize = 256 << 10;

/// The work list of a collection.
#[derive(Default)]
pub(crate) struct Marker {
    /// Objects that are marked but not yet scanned.
    pending: Vec<Value>,
    /// The size of those that have been.
    pub(super) bytes: usize,
    /// How many values have come in runs.
    visited: usize,
}

impl Marker {
    #[inline(always)]
    pub(crate) fn visit(&mut self, value: Value) {
        if value.spot().is_some_and(|spot| spot.mark()) {
            self.pending.push(value);
        }
    }

    #[inline(always)]
    pub(crate) fn visit_all(&mut self, values: &[Value]) {
        self.visited += values.len();
        values.iter().for_each(|&value| self.visit(value));
    }
}

impl Heap {
    /// Whether enough has been allocated to make a collection worthwhile.
    #[inline(always)]
    pub(crate) fn wants_collection(&self) -> bool {
        self.young_bytes > self.allowance
    }

    /// Whether the collection that is due should be a full one.
    pub(crate) fn wants_full_collection(&self) -> bool {
        let is_turn = |count: u32| count.is_multiple_of(EAGER_PERIOD);
        self.old_bytes > self.threshold
            || self.total_bytes() > self.ceiling
            || (self.eager_count.is_some_and(is_turn) && self.old_bytes < EAGER_BYTES)
    }

    /// Collects as often as it can without quadratic cost, to flush out lost roots.
    pub(crate) fn collect_eagerly(&mut self) {
        (self.eager_count, self.allowance) = (Some(0), 0);
    }

    /// Frees what `roots` does not lead the marker to: all of it, or only the young.
    pub(crate) fn collect(&mut self, is_full: bool, roots: impl FnOnce(&mut Marker)) {
        let mut marker = std::mem::take(&mut self.marker);
        (marker.bytes, marker.visited) = (0, 0);
        if is_full {
            self.space.clear_marks();
            self.old_bytes = 0;
        } else {
            self.remembered.trace(&mut marker);
        }
        self.remembered.clear();
        self.pinned.retain(|value| Rc::strong_count(value) > 1);
        self.pinned.iter().for_each(|value| marker.visit_all(&[**value]));
        roots(&mut marker);
        let root_bytes = marker.visited * size_of::<Value>();
        while let Some(value) = marker.pending.pop() {
            marker.scan(value);
        }
        self.owners.drop_dead(is_full);
        self.space.restart();
        (self.old_bytes, self.young_bytes) = (self.old_bytes + marker.bytes, 0);
        if is_full {
            self.plan_full_collection(root_bytes);
            marker.pending.shrink_to(1 << 12);
        } else {
            let patience = (8 * marker.bytes).min(PATIENT_NURSERY);
            self.nursery = patience.max(self.nursery - self.nursery / 4).max(MIN_NURSERY);
        }
        self.plan_minor_collection(root_bytes);
        self.marker = marker;
    }

    pub(super) fn plan_full_collection(&mut self, root_bytes: usize) {
        let work = self.old_bytes + root_bytes;
        let growth = work.saturating_add(work.min(GENEROUS_BYTES)).max(MIN_GROWTH);
        // Past the limit every full collection raises an error, whose handler needs room to run.
        self.ceiling = self.limit.max(self.old_bytes).saturating_add(self.limit / 8);
        self.threshold = self.old_bytes.saturating_add(growth);
    }

    /// Gives back memory that the next allocations will not need. Ask what [`survived`] first.
    ///
    /// [`survived`]: Self::survived
    pub(crate) fn shrink(&mut self) {
        let wanted = self.threshold.saturating_add(self.nursery).min(self.ceiling);
        self.space.shrink(wanted.saturating_sub(self.old_bytes));
    }

    /// Every collection scans the roots, so allocation must outweigh them.
    fn plan_minor_collection(&mut self, root_bytes: usize) {
        let wanted = match &mut self.eager_count {
            Some(count) if self.old_bytes <= self.limit => {
                *count = count.wrapping_add(1);
                root_bytes.saturating_sub(EAGER_BYTES) / 4
            }
            _ => self.nursery.max(2 * root_bytes),
        };
        self.allowance = wanted.min(self.ceiling.saturating_sub(self.old_bytes));
    }

    /// Whether the collection just made found the object alive.
    pub(crate) fn survived<T>(&self, handle: Handle<T>) -> bool {
        handle.spot().is_old()
    }
}
