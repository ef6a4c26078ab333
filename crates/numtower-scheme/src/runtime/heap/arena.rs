//! Storage for the objects of one type.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use super::Object;

/// Names an object in the [`Heap`](super::Heap), which it indexes.
pub(crate) struct Handle<T>(usize, PhantomData<fn() -> T>);

impl<T> Handle<T> {
    pub(super) fn index(self) -> usize {
        self.0
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

/// The placeholder in a vacant slot.
impl<T> Default for Handle<T> {
    fn default() -> Self {
        Handle(usize::MAX, PhantomData)
    }
}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Handle<T> {}

impl<T> Hash for Handle<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{}", self.0)
    }
}

/// Slots come in groups, with one word of each bitmap to a group.
const GROUP: usize = u64::BITS as usize;

/// An arena smaller than this is not worth shrinking.
const KEPT_GROUPS: usize = 1 << 10;

#[derive(Default)]
pub(crate) struct Arena<T> {
    slots: Vec<T>,
    /// The slots that hold objects, or are in `vacant` and about to.
    used: Vec<u64>,
    /// The slots that the collection under way has reached.
    marked: Vec<u64>,
    /// Allocation has taken over the groups before this one since the last collection.
    next_group: usize,
    /// What is left of the last of those groups.
    vacant: u64,
}

impl<T: Object> Arena<T> {
    #[inline(always)]
    pub(super) fn get(&self, handle: Handle<T>) -> &T {
        &self.slots[handle.0]
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, handle: Handle<T>) -> &mut T {
        &mut self.slots[handle.0]
    }

    #[inline(always)]
    pub(super) fn both(&mut self, source: Handle<T>, target: Handle<T>) -> (&T, &mut T) {
        let [source, target] =
            self.slots.get_disjoint_mut([source.0, target.0]).expect("they differ");
        (source, target)
    }

    #[inline(always)]
    pub(super) fn has_slot_at_hand(&self) -> bool {
        self.vacant != 0
    }

    /// Takes a vacant slot.
    #[inline(always)]
    pub(super) fn claim(&mut self) -> Handle<T> {
        if !self.has_slot_at_hand() {
            self.find_vacancies();
        }
        let index = (self.next_group - 1) * GROUP + self.vacant.trailing_zeros() as usize;
        self.vacant &= self.vacant - 1;
        Handle(index, PhantomData)
    }

    #[cold]
    #[inline(never)]
    fn find_vacancies(&mut self) {
        while self.vacant == 0 {
            if self.next_group == self.used.len() {
                self.add_group();
            }
            self.vacant = !self.used[self.next_group];
            self.used[self.next_group] = u64::MAX;
            self.next_group += 1;
        }
    }

    fn add_group(&mut self) {
        let length = self.slots.len();
        if length + GROUP > self.slots.capacity() {
            // Doubling would overshoot a cap on address space long before the heap's own limit.
            self.slots.reserve_exact(GROUP + length / 4);
        }
        self.slots.resize_with(length + GROUP, T::default);
        self.used.push(0);
        self.marked.push(0);
    }

    /// Marks an object as reached, and tells whether that is news.
    #[inline(always)]
    pub(super) fn mark(&mut self, handle: Handle<T>) -> bool {
        let (word, bit) = (&mut self.marked[handle.0 / GROUP], 1 << (handle.0 % GROUP));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// Whether the last collection found the object alive.
    pub(super) fn survived(&self, handle: Handle<T>) -> bool {
        let word = self.used.get(handle.0 / GROUP);
        word.is_some_and(|word| word >> (handle.0 % GROUP) & 1 == 1)
    }

    /// Vacates every unmarked slot, and ends the collection.
    pub(super) fn sweep(&mut self) {
        let groups = self.slots.chunks_exact_mut(GROUP);
        for ((slots, used), marked) in groups.zip(&mut self.used).zip(&mut self.marked) {
            let mut dead = *used & !*marked;
            while dead != 0 {
                slots[dead.trailing_zeros() as usize].vacate();
                dead &= dead - 1;
            }
            *used = std::mem::take(marked);
        }
        self.shrink();
        (self.next_group, self.vacant) = (0, 0);
    }

    /// Gives back a long vacant tail, unless allocation is likely to come back for it.
    fn shrink(&mut self) {
        let occupied = self.used.iter().rposition(|&word| word != 0).unwrap_or(0) + 1;
        let wanted = (2 * occupied).max(KEPT_GROUPS);
        if self.used.len() > 2 * wanted {
            self.slots.truncate(wanted * GROUP);
            self.slots.shrink_to_fit();
            self.used.truncate(wanted);
            self.marked.truncate(wanted);
        }
    }
}
