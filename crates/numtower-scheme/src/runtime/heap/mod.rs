//! Where pairs, boxed numbers and the other objects live: a generational heap that moves nothing.
//!
//! Only the virtual machine starts a collection, between instructions, so a built-in may hold
//! handles freely while it runs.

mod barrier;
mod collector;
mod handle;
#[cfg(native)]
pub(crate) mod layout;
mod list;
mod object;
mod owners;
mod slots;
mod space;
mod walk;

use std::rc::Rc;

use self::barrier::Remembered;
pub(crate) use self::collector::Marker;
pub(crate) use self::handle::{Handle, Shared};
pub(crate) use self::object::Object;
use self::owners::Owners;
pub(crate) use self::slots::{Closure, Slots};
use self::space::Space;
pub(crate) use self::space::{Class, Spot};
pub(crate) use self::walk::{Identity, TreeWalk};
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::{Pair, Text, Value};
use crate::syntax::meter;

/// The most that live data may take, numbers included, unless [`Heap::set_limit`] says otherwise.
pub(crate) const MAX_BYTES: usize = 1 << 30;

/// A request up to this size always succeeds, so that a handler can run when the heap is full.
const SMALL_REQUEST: usize = 256 << 10;

/// Indexing it by a [`Handle`] gives the object: `heap[pair].car`.
pub(crate) struct Heap {
    /// It comes before `space`, so that it is dropped first.
    owners: Owners,
    space: Space,
    remembered: Remembered,
    marker: Marker,
    /// Values that are roots for as long as something outside the heap shares them.
    pinned: Vec<Rc<Value>>,
    /// The size of what collections have kept, and of what has been allocated since the last.
    old_bytes: usize,
    young_bytes: usize,
    /// The `young_bytes` past which a collection is due.
    allowance: usize,
    /// The allowance that the share of recent survivors calls for.
    nursery: usize,
    /// The next collection is full once `old_bytes` passes the first, or the total the second.
    threshold: usize,
    ceiling: usize,
    limit: usize,
    /// How many collections there have been, if they are eager.
    eager_count: Option<u32>,
}

impl Heap {
    pub(crate) fn new() -> Heap {
        let mut heap = Heap {
            owners: Owners::default(),
            space: Space::new(),
            remembered: Remembered::new(),
            marker: Marker::default(),
            pinned: Vec::new(),
            old_bytes: 0,
            young_bytes: 0,
            allowance: collector::MIN_NURSERY,
            nursery: collector::MIN_NURSERY,
            threshold: 0,
            ceiling: 0,
            limit: 0,
            eager_count: None,
        };
        heap.set_limit(MAX_BYTES);
        heap
    }

    /// The most that live data may take. The heap may pass it by an eighth before that is noticed.
    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    pub(crate) fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes;
        self.plan_full_collection(0);
    }

    /// A vacant spot. Allocation never collects: it only makes a collection due.
    #[inline(always)]
    fn claim(&mut self, class: Class) -> Spot {
        self.space.take(class).unwrap_or_else(|| self.claim_further(class))
    }

    #[cold]
    #[inline(never)]
    fn claim_further(&mut self, class: Class) -> Spot {
        self.find_vacancies(class);
        self.space.take(class).expect("there are vacancies now")
    }

    #[inline]
    pub(crate) fn find_vacancies(&mut self, class: Class) {
        self.young_bytes += self.space.advance(class);
    }

    #[inline(always)]
    fn count_young(&mut self, bytes: usize) {
        self.young_bytes += bytes;
    }

    #[inline(always)]
    pub(crate) fn pair(&mut self, car: Value, cdr: Value) -> Handle<Pair> {
        self.allocate(Pair { car, cdr })
    }

    /// Whether the next pair needs no search for a spot, which it does at least once in 64 times.
    #[inline(always)]
    pub(crate) fn has_pair_at_hand(&mut self) -> bool {
        self.space.cursor(Class::of(size_of::<Pair>())).vacant != 0
    }

    #[inline(always)]
    pub(crate) fn cons(&mut self, car: Value, cdr: Value) -> Value {
        Value::Pair(self.pair(car, cdr))
    }

    pub(crate) fn string(&mut self, text: Text) -> Value {
        Value::String(self.allocate(text))
    }

    pub(crate) fn string_from(&mut self, text: &str) -> Value {
        self.string(text.chars().collect())
    }

    /// A bytevector of `bytes`, if there is room for it.
    pub(crate) fn bytevector(&mut self, bytes: &[u8]) -> Outcome {
        self.ensure_room::<u8>(bytes.len())?;
        Ok(Value::Bytevector(self.allocate(bytes.to_vec())))
    }

    /// Packs any number of values as one.
    #[inline]
    pub(crate) fn values(&mut self, values: &[Value]) -> Value {
        match values {
            [only] => *only,
            _ => Value::Values(self.slots(values)),
        }
    }

    #[inline]
    pub(crate) fn unpack_values<'a>(&'a self, packed: &'a Value) -> &'a [Value] {
        match packed {
            Value::Values(values) => &self[*values],
            only => std::slice::from_ref(only),
        }
    }

    /// The text of a string argument.
    pub(crate) fn text_of(&self, string: &Value) -> Outcome<String> {
        let text = &self[string.string()?];
        meter::afford(text.len())?;
        Ok(text.iter().collect())
    }

    /// Call this before building `count` items of type `T`, when a program chooses the count.
    /// If garbage is in the way, the machine collects it and calls the built-in again.
    #[inline]
    pub(crate) fn ensure_room<T>(&self, count: usize) -> Outcome<()> {
        self.check_room::<T>(count)?;
        Ok(meter::afford(meter::steps_for::<T>(count))?)
    }

    /// The same for a running total, whose work is counted elsewhere.
    #[inline]
    pub(crate) fn check_room<T>(&self, count: usize) -> Outcome<()> {
        let bytes = count.saturating_mul(size_of::<T>());
        if bytes > SMALL_REQUEST && bytes.saturating_add(self.total_bytes()) > self.limit {
            return Err(Fault::out_of_memory(self.limit));
        }
        Ok(())
    }

    /// Counts memory that an object has taken on since it was allocated.
    pub(crate) fn charge(&mut self, bytes: usize) {
        // The object may be old, and then only a full collection would count it again.
        self.old_bytes += bytes;
        self.allowance = self.allowance.saturating_sub(bytes);
        self.young_bytes = self.young_bytes.max(1);
    }

    #[inline(always)]
    pub(crate) fn total_bytes(&self) -> usize {
        self.old_bytes + self.young_bytes
    }

    /// Keeps `value` alive until its other owners drop it.
    pub(crate) fn pin(&mut self, value: &Rc<Value>) {
        if value.spot().is_some() {
            self.count_young(4 * size_of::<Value>());
            self.pinned.push(value.clone());
        }
    }
}
