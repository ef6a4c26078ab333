//! A value as its two words.
#![allow(unsafe_code)]

use super::{Character, Complex, Double, Value};
use crate::runtime::builtin::Builtin;
use crate::runtime::heap::{Handle, Spot};

/// Which variant of [`Value`] something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tag(pub(crate) u8);

/// Where the payload is in a value.
pub(crate) const PAYLOAD_OFFSET: usize = 8;

impl Tag {
    pub(crate) const FIXNUM: Tag = Value::Fixnum(0).tag();
    pub(crate) const DOUBLE: Tag = Value::Double(Double::ZERO).tag();
    pub(crate) const CHARACTER: Tag = Value::Character(Character(0)).tag();
    pub(crate) const SYMBOL: Tag = Tag(Tag::CHARACTER.0 + 1);
    /// It is the first with no payload, and `TRUE` is the next.
    pub(crate) const FALSE: Tag = Value::False.tag();
    pub(crate) const TRUE: Tag = Value::True.tag();
    /// It follows those with no payload. It and all the later ones hold handles.
    pub(crate) const COMPLEX: Tag = Value::Complex(Complex(Handle::NONE)).tag();
    pub(crate) const BOXED: Tag = Value::Boxed(Handle::NONE).tag();
    pub(crate) const PAIR: Tag = Value::Pair(Handle::NONE).tag();
    pub(crate) const VECTOR: Tag = Value::Vector(Handle::NONE).tag();
    pub(crate) const STRING: Tag = Value::String(Handle::NONE).tag();
    pub(crate) const BYTEVECTOR: Tag = Value::Bytevector(Handle::NONE).tag();
    pub(crate) const CLOSURE: Tag = Value::Closure(Handle::NONE).tag();
    pub(crate) const CONTINUATION: Tag = Value::Continuation(Handle::NONE).tag();
    pub(crate) const RECORD: Tag = Value::Record(Handle::NONE).tag();
    pub(crate) const PROMISE: Tag = Value::Promise(Handle::NONE).tag();
    pub(crate) const VALUES: Tag = Value::Values(Handle::NONE).tag();
    pub(crate) const CELL: Tag = Value::Cell(Handle::NONE).tag();
    pub(crate) const FRAME: Tag = Value::Frame(Handle::NONE).tag();
    pub(crate) const COUNT: u8 = Tag::FRAME.0 + 1;

    pub(crate) const PROCEDURES: [Tag; 6] = [
        Tag::CLOSURE,
        Value::Builtin(&Builtin::new("(any)", |_, _| Ok(Value::Null))).tag(),
        Tag::CONTINUATION,
        Value::Parameter(Handle::NONE).tag(),
        Value::RecordProcedure(Handle::NONE).tag(),
        Value::Host(Handle::NONE).tag(),
    ];

    #[inline(always)]
    pub(crate) fn has_payload(self) -> bool {
        !(Tag::FALSE..Tag::COMPLEX).contains(&self)
    }
}

impl Value {
    #[inline(always)]
    pub(crate) const fn tag(&self) -> Tag {
        // SAFETY: an enum with `repr(C, u8)` begins with its tag.
        Tag(unsafe { *std::ptr::from_ref(self).cast::<u8>() })
    }

    /// Its second word, or zero if it has none.
    #[inline(always)]
    pub(crate) fn payload(self) -> u64 {
        match self {
            Value::Fixnum(n) => n as u64,
            Value::Double(x) => x.get().to_bits(),
            Value::Character(character) => character.0,
            Value::Environment(environment) => environment.0,
            _ if !self.tag().has_payload() => 0,
            // SAFETY: every other payload is a pointer.
            _ => unsafe { *(&raw const self).byte_add(PAYLOAD_OFFSET).cast::<usize>() as u64 },
        }
    }

    /// # Safety
    ///
    /// They are the tag and the payload of some value.
    #[cfg(native)]
    #[inline(always)]
    pub(crate) unsafe fn from_parts(tag: Tag, payload: u64) -> Value {
        #[repr(C)]
        struct Parts(u8, *const ());
        let parts = Parts(tag.0, std::ptr::with_exposed_provenance(payload as usize));
        // SAFETY: the layouts match, and the caller answers for the content.
        unsafe { std::mem::transmute(parts) }
    }

    /// Where its object is, if it has one.
    #[inline(always)]
    pub(crate) fn spot(self) -> Option<Spot> {
        // SAFETY: each of those variants holds a handle, which is a pointer.
        let payload = || unsafe { *(&raw const self).byte_add(PAYLOAD_OFFSET).cast() };
        (self.tag() >= Tag::COMPLEX).then(|| Spot(payload()))
    }
}

/// A derived comparison would tell apart every kind of value.
impl PartialEq for Value {
    #[inline(always)]
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            _ if self.tag() != other.tag() => false,
            (Value::Complex(a), Value::Complex(b)) => a == b,
            _ => self.payload() == other.payload(),
        }
    }
}
