//! What the collector needs to know about each type of object.

use numtower::Number;

use super::handle::Shared;
use super::space::Class;
use super::{Handle, Marker};
use crate::runtime::port::Port;
use crate::runtime::value::{Code, Condition, Pair, RecordProcedure, Text, Value};

/// A type that the heap can hold. It is dropped some time after its last use.
pub(crate) trait Object {
    /// It must be true if `trace` does anything.
    const HOLDS_VALUES: bool = false;

    /// The memory it owns beyond its own size.
    fn owned_bytes(&self) -> usize {
        0
    }

    /// Shows the marker each value that it holds.
    fn trace(&self, _marker: &mut Marker) {}
}

impl Marker {
    /// Counts and traces an object that has just been marked.
    #[inline(always)]
    pub(super) fn scan(&mut self, value: Value) {
        match value {
            Value::Pair(pair)
            | Value::Cell(pair)
            | Value::Promise(pair)
            | Value::Parameter(pair)
            | Value::Continuation(pair) => self.scan_list(pair),
            Value::Vector(slots)
            | Value::Record(slots)
            | Value::RecordType(slots)
            | Value::Values(slots)
            | Value::Frame(slots) => self.scan_object(slots),
            Value::Closure(handle) => self.scan_object(handle),
            Value::Boxed(handle) => self.scan_object(handle),
            Value::Complex(complex) => self.scan_object(complex.0),
            Value::String(handle) => self.scan_object(handle),
            Value::Port(handle) => self.scan_object(handle),
            Value::Bytevector(handle) => self.scan_object(handle),
            Value::Table(handle) => self.scan_object(handle),
            Value::RandomSource(handle) => self.scan_object(handle),
            Value::Code(handle) => self.scan_object(handle),
            Value::Condition(handle) => self.scan_object(handle),
            Value::RecordProcedure(handle) => self.scan_object(handle),
            Value::Host(handle) => self.scan_object(handle),
            Value::Fixnum(_)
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
            | Value::Link(_) => unreachable!("it holds no object"),
        }
    }

    #[inline(always)]
    fn scan_object<T: Object>(&mut self, handle: Handle<T>) {
        self.bytes += Class::of(size_of::<T>()).bytes() + handle.peek().owned_bytes();
        handle.peek().trace(self);
    }

    /// Follows cdrs without the work list.
    #[inline(always)]
    fn scan_list(&mut self, mut pair: Handle<Pair>) {
        loop {
            self.bytes += size_of::<Pair>();
            let &Pair { car, cdr } = pair.peek();
            self.visit(car);
            match cdr {
                Value::Pair(next) if next.spot().mark() => pair = next,
                Value::Pair(_) => return,
                _ => return self.visit(cdr),
            }
        }
    }
}

/// What the allocator adds to each block.
const BLOCK_OVERHEAD: usize = 16;

impl Object for Pair {
    const HOLDS_VALUES: bool = true;

    fn trace(&self, marker: &mut Marker) {
        marker.visit_all(&[self.car, self.cdr]);
    }
}

impl Shared for Number {}

impl Object for Number {
    #[inline(always)]
    fn owned_bytes(&self) -> usize {
        self.heap_bytes()
    }
}

/// The parts of a complex double.
impl Object for [f64; 2] {}

impl Shared for [f64; 2] {}

/// The state of a random source.
impl Object for [u64; 4] {}

impl Object for Vec<u8> {
    fn owned_bytes(&self) -> usize {
        BLOCK_OVERHEAD + self.capacity()
    }
}

impl Object for Text {
    fn owned_bytes(&self) -> usize {
        BLOCK_OVERHEAD + self.capacity() * size_of::<char>()
    }
}

impl Object for Port {
    fn owned_bytes(&self) -> usize {
        self.footprint()
    }
}

impl Shared for Code {}

impl Object for Code {
    const HOLDS_VALUES: bool = true;

    fn owned_bytes(&self) -> usize {
        self.body.footprint()
    }

    fn trace(&self, marker: &mut Marker) {
        self.body.trace(marker);
    }
}

impl Object for Condition {
    const HOLDS_VALUES: bool = true;

    fn trace(&self, marker: &mut Marker) {
        marker.visit_all(&[self.message, self.irritants]);
    }
}

impl Object for RecordProcedure {
    const HOLDS_VALUES: bool = true;

    fn trace(&self, marker: &mut Marker) {
        marker.visit(Value::RecordType(self.record_type));
    }
}
