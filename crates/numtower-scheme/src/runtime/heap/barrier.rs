//! Records where old objects may have been given young ones, which a minor collection must see.
#![allow(unsafe_code)]

use super::space::Spot;
use super::{Handle, Heap, Marker, Object, Slots};
use crate::runtime::value::{Pair, Value};

pub(crate) const JOURNAL_LENGTH: usize = 256;

/// The latest fields to be given a young object. Native code writes to it too.
pub(crate) struct Journal {
    /// The index of the last entry. The first is always null, so that there is a last.
    pub(crate) last: usize,
    pub(crate) fields: [*const Value; JOURNAL_LENGTH],
}

/// An object, with the function that traces its type.
type Changed = (Spot, fn(Spot, &mut Marker));

pub(super) struct Remembered {
    pub(super) journal: Journal,
    fields: Vec<*const Value>,
    /// How many of `fields` were left when repeats were last taken out.
    distinct: usize,
    objects: Vec<Changed>,
}

impl Heap {
    /// Has the next collection trace the object again, as it may hold new values.
    #[inline(always)]
    pub(crate) fn remember<T: Object>(&mut self, handle: Handle<T>) {
        if handle.spot().is_old() && handle.spot().set_remembered(true) {
            let trace = |spot: Spot, marker: &mut Marker| {
                Handle::<T>(spot.0.cast()).peek().trace(marker);
            };
            self.remembered.objects.push((handle.spot(), trace));
        }
    }

    /// Like `heap[slots][index] = value`, but the next collection looks at that item alone.
    #[inline(always)]
    pub(crate) fn set_item(&mut self, slots: Handle<Slots>, index: usize, value: Value) {
        self.set_field(slots, value, |slots| &mut slots[index]);
    }

    #[inline(always)]
    pub(crate) fn set_car(&mut self, pair: Handle<Pair>, value: Value) {
        self.set_field(pair, value, |pair| &mut pair.car);
    }

    #[inline(always)]
    pub(crate) fn set_cdr(&mut self, pair: Handle<Pair>, value: Value) {
        self.set_field(pair, value, |pair| &mut pair.cdr);
    }

    /// The field must stay where it is for as long as its object lives.
    #[inline(always)]
    fn set_field<T>(&mut self, object: Handle<T>, value: Value, at: impl Fn(&mut T) -> &mut Value) {
        let field = at(self.unrecorded(object));
        *field = value;
        let field: *const Value = field;
        if value.spot().is_some_and(|spot| object.spot().is_old() && !spot.is_old()) {
            self.remember_field(field);
        }
    }

    #[inline(never)]
    fn remember_field(&mut self, field: *const Value) {
        let Journal { last, fields } = &mut self.remembered.journal;
        if fields[*last] != field {
            *last += 1;
            fields[*last] = field;
            if *last == JOURNAL_LENGTH - 1 {
                self.file_journal();
            }
        }
    }

    /// Empties the journal. Whoever fills it must call this.
    #[cold]
    pub(crate) fn file_journal(&mut self) {
        let Remembered { journal, fields, distinct, .. } = &mut self.remembered;
        fields.extend(&journal.fields[1..=journal.last]);
        journal.last = 0;
        // A loop that allocates nothing can store for ever with no collection.
        if fields.len() > 2 * *distinct + (1 << 20) {
            fields.sort_unstable();
            fields.dedup();
            *distinct = fields.len();
        }
        self.count_young(JOURNAL_LENGTH * size_of::<usize>());
    }
}

impl Remembered {
    pub(super) fn new() -> Remembered {
        let journal = Journal { last: 0, fields: [std::ptr::null(); JOURNAL_LENGTH] };
        Remembered { journal, fields: Vec::new(), distinct: 0, objects: Vec::new() }
    }

    pub(super) fn trace(&self, marker: &mut Marker) {
        for &field in self.fields.iter().chain(&self.journal.fields[1..=self.journal.last]) {
            // SAFETY: it is in an old object, and none is freed before this list is cleared.
            marker.visit(unsafe { *field });
        }
        for &(spot, trace) in &self.objects {
            trace(spot, marker);
        }
    }

    pub(super) fn clear(&mut self) {
        self.fields.clear();
        (self.journal.last, self.distinct) = (0, 0);
        for (spot, _) in self.objects.drain(..) {
            spot.set_remembered(false);
        }
    }
}
