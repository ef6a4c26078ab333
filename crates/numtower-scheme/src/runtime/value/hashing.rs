//! Hashes that agree with `eqv?` and with `equal?`.
//!
//! `-0/1` hashes as `0` does, so that a look-up meets the key that differs only in that.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::quality::FixedState;
use numtower::{Context, Dialect, Key, Number};

use super::Value;
use super::number::operand;
use crate::runtime::heap::Heap;
use crate::syntax::meter;

/// A structure may be circular, so its hash covers only this many parts, to this depth.
const MAX_PARTS: usize = 1 << 16;
const MAX_DEPTH: usize = 100;

#[inline]
pub(crate) fn hash_of(data: impl Hash) -> u64 {
    FixedState::default().hash_one(data)
}

#[inline]
pub(crate) fn hash_of_all<T: Hash>(items: &[T]) -> u64 {
    meter::spend_on::<T>(items.len());
    hash_of(items)
}

impl Value {
    #[inline]
    pub(crate) fn eqv_hash(&self) -> u64 {
        let bits = |x: f64| if x.is_nan() { 0 } else { x.to_bits() };
        match *self {
            Value::Fixnum(n) => hash_of(n),
            Value::Double(x) => hash_of(bits(x.get())),
            Value::Complex(z) => hash_of(z.get().map(bits)),
            Value::Boxed(z) => boxed_hash(operand(&z)),
            Value::Character(c) => hash_of(c.get()),
            Value::Symbol(symbol) => hash_of(symbol),
            Value::Builtin(builtin) => hash_of(builtin.name),
            _ => hash_of((self.tag().0, self.spot().map(|spot| spot.0))),
        }
    }

    /// If it spends the budget, its answer means nothing.
    #[inline]
    pub(crate) fn equal_hash(&self, heap: &Heap) -> u64 {
        match *self {
            Value::String(text) => hash_of_all(&heap[text]),
            Value::Bytevector(bytes) => hash_of_all(&heap[bytes]),
            Value::Pair(_) | Value::Vector(_) => {
                let (mut hasher, mut parts_left) =
                    (FixedState::default().build_hasher(), MAX_PARTS);
                feed(*self, MAX_DEPTH, &mut parts_left, &mut hasher, heap);
                hasher.finish()
            }
            _ => self.eqv_hash(),
        }
    }
}

fn boxed_hash(z: &Number) -> u64 {
    let parts = z.is_exact().then(|| [z.real_part(), z.imag_part()]);
    let signed = parts.filter(|parts| parts.iter().any(|part| part.eqv(&Number::NEG_ZERO)));
    let context = Context::new(Dialect::UnsignedZero);
    let z = signed
        .and_then(|[re, im]| context.make_rectangular(&re, &im).ok())
        .unwrap_or_else(|| z.clone());
    z.as_i64().map_or_else(|| hash_of(Key(z)), hash_of)
}

fn feed(
    mut value: Value,
    depth: usize,
    parts_left: &mut usize,
    hasher: &mut impl Hasher,
    heap: &Heap,
) {
    while depth > 0 && *parts_left > 0 && meter::afford(1).is_ok() {
        *parts_left -= 1;
        match value {
            Value::Pair(pair) => {
                hasher.write_u8(0);
                feed(heap[pair].car, depth - 1, parts_left, hasher, heap);
                value = heap[pair].cdr;
            }
            Value::Vector(items) => {
                hasher.write_usize(heap[items].len());
                for &item in heap[items].iter().take(*parts_left) {
                    feed(item, depth - 1, parts_left, hasher, heap);
                }
                return;
            }
            _ => return hasher.write_u64(value.equal_hash(heap)),
        }
    }
}
