//! Hash tables, which keep their entries in the order of insertion.
//!
//! An entry is named by its index, which holds until the next insertion. Whoever searches does the
//! hashing and the comparing, so those may be written in Scheme.

use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap, Marker, Object, Slots};
use crate::runtime::value::Value;
use crate::syntax::meter;

const MIN_CAPACITY: usize = 4;
const END: u32 = u32::MAX;

/// How keys are compared.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Comparison {
    Eqv,
    Equal,
    /// By calling the table's two procedures.
    Custom,
}

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) comparison: Comparison,
    pub(crate) equivalence: Value,
    pub(crate) hash: Value,
}

pub(crate) struct Table {
    pub(crate) rules: Rules,
    /// Each entry's key, then its value. The key is `Unassigned` where there is no entry. They are
    /// an object of their own so that the collector need look only at those that change.
    entries: Handle<Slots>,
    /// One for each entry made so far, deleted ones included.
    links: Vec<Link>,
    /// The first entry of each chain. There are as many as there is room for entries.
    buckets: Box<[u32]>,
    len: usize,
}

#[derive(Clone, Copy)]
struct Link {
    hash: u32,
    next: u32,
}

impl Table {
    /// An empty table with room for `count` entries.
    pub(crate) fn new(rules: Rules, count: usize, heap: &mut Heap) -> Outcome<Table> {
        let capacity = count.max(MIN_CAPACITY).next_power_of_two();
        heap.ensure_room::<([Value; 2], Link, u32)>(capacity)?;
        if capacity > END as usize {
            return Err(Fault::new("a hash table cannot have so many entries"));
        }
        Ok(Table {
            rules,
            entries: heap.slots_from(2 * capacity, |_| Value::Unassigned),
            links: Vec::with_capacity(capacity),
            buckets: vec![END; capacity].into(),
            len: 0,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    fn bucket(&self, hash: u32) -> usize {
        hash as usize & (self.buckets.len() - 1)
    }

    /// The entries whose keys have this hash.
    #[inline]
    pub(crate) fn candidates(&self, hash: u32) -> impl Iterator<Item = usize> {
        let entry = |index: u32| (index != END).then_some(index as usize);
        let first = entry(self.buckets[self.bucket(hash)]);
        std::iter::successors(first, move |&index| entry(self.links[index].next))
            .inspect(|_| meter::spend(1))
            .filter(move |&index| self.links[index].hash == hash)
    }

    /// The key and the value, if there is such an entry.
    #[inline]
    pub(crate) fn entry(&self, index: usize, heap: &Heap) -> Option<[Value; 2]> {
        let entry = *heap[self.entries].as_chunks().0.get(index)?;
        matches!(entry, [key, _] if !matches!(key, Value::Unassigned)).then_some(entry)
    }

    pub(crate) fn entries(&self, heap: &Heap) -> impl Iterator<Item = [Value; 2]> {
        meter::spend(self.links.len());
        (0..self.links.len()).filter_map(|index| self.entry(index, heap))
    }

    /// Makes the next entry the first of its chain, and gives its index.
    fn link(&mut self, hash: u32) -> usize {
        let (index, bucket) = (self.links.len(), self.bucket(hash));
        self.links.push(Link { hash, next: self.buckets[bucket] });
        self.buckets[bucket] = index as u32;
        self.len += 1;
        index
    }

    fn unlink(&mut self, index: usize) {
        let Link { hash, next } = self.links[index];
        let bucket = self.bucket(hash);
        let mut earlier = self.buckets[bucket] as usize;
        self.len -= 1;
        if earlier == index {
            self.buckets[bucket] = next;
            return;
        }
        while self.links[earlier].next as usize != index {
            meter::spend(1);
            earlier = self.links[earlier].next as usize;
        }
        self.links[earlier].next = next;
    }
}

impl Heap {
    /// Adds an entry, whose key the table must not have yet.
    pub(crate) fn add_entry(
        &mut self,
        table: Handle<Table>,
        hash: u32,
        entry: [Value; 2],
    ) -> Outcome<()> {
        if self[table].links.len() == self[table].buckets.len() {
            let repacked = self.copy_table(table, self[table].len * 3 / 2 + 1)?;
            self.charge(repacked.owned_bytes().saturating_sub(self[table].owned_bytes()));
            self[table] = repacked;
        }
        let index = self[table].link(hash);
        self.fill_entry(table, index, entry);
        Ok(())
    }

    pub(crate) fn delete_entry(&mut self, table: Handle<Table>, index: usize) {
        self[table].unlink(index);
        self.fill_entry(table, index, [Value::Unassigned; 2]);
    }

    #[inline]
    pub(crate) fn set_entry_value(&mut self, table: Handle<Table>, index: usize, value: Value) {
        self.set_item(self[table].entries, 2 * index + 1, value);
    }

    fn fill_entry(&mut self, table: Handle<Table>, index: usize, [key, value]: [Value; 2]) {
        self.set_item(self[table].entries, 2 * index, key);
        self.set_entry_value(table, index, value);
    }

    /// A table with the same entries and no gaps, with room for `count`.
    pub(crate) fn copy_table(&mut self, table: Handle<Table>, count: usize) -> Outcome<Table> {
        let mut copy = Table::new(self[table].rules, count, self)?;
        meter::spend(self[table].links.len());
        for old in 0..self[table].links.len() {
            if let Some(entry) = self[table].entry(old, self) {
                let new = copy.link(self[table].links[old].hash);
                self[copy.entries][2 * new..][..2].copy_from_slice(&entry);
            }
        }
        Ok(copy)
    }
}

impl Object for Table {
    const HOLDS_VALUES: bool = true;

    fn owned_bytes(&self) -> usize {
        self.buckets.len() * size_of::<(Link, u32)>()
    }

    fn trace(&self, marker: &mut Marker) {
        marker.visit_all(&[self.rules.equivalence, self.rules.hash, Value::Vector(self.entries)]);
    }
}
