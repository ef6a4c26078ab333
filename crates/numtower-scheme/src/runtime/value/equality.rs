//! `eqv?` and `equal?`.

use std::collections::HashMap;

use super::Value;
use crate::runtime::heap::{Heap, Identity, TreeWalk};

impl Value {
    #[inline]
    pub(crate) fn is_eqv(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Boxed(a), Value::Boxed(b)) => a.get().eqv(b.get()),
            (Value::Double(a), Value::Double(b)) => {
                a == b || (a.get().is_nan() && b.get().is_nan())
            }
            (Value::Complex(a), Value::Complex(b)) => {
                let same = |a: f64, b: f64| Value::from(a).is_eqv(&b.into());
                let ([a, b], [c, d]) = (a.get(), b.get());
                same(a, c) && same(b, d)
            }
            _ => self == other,
        }
    }

    /// Whether they are exact numbers that could be `eqv?` but for a `-0/1`, which is boxed.
    #[inline(always)]
    pub(crate) fn may_differ_by_zero_sign(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Boxed(a), Value::Boxed(_) | Value::Fixnum(_))
            | (Value::Fixnum(_), Value::Boxed(a)) => {
                a.get().is_exact() && other.as_number() == self.as_number()
            }
            _ => false,
        }
    }

    /// `equal?`, which ends on circular data too.
    #[inline]
    pub(crate) fn is_equal(&self, other: &Value, heap: &Heap) -> bool {
        match (self, other) {
            (Value::Pair(_), Value::Pair(_)) | (Value::Vector(_), Value::Vector(_)) => {
                structures_are_equal(self, other, heap)
            }
            (Value::String(a), Value::String(b)) => heap[*a] == heap[*b],
            _ => self.is_eqv(other),
        }
    }
}

fn structures_are_equal<'a>(mut left: &'a Value, mut right: &'a Value, heap: &'a Heap) -> bool {
    let mut pending = Vec::new();
    let mut assumed = Assumptions { walk: TreeWalk::new(heap), representatives: None };
    loop {
        match (left, right) {
            _ if left == right => {}
            (Value::Pair(a), Value::Pair(b)) => {
                if assumed.is_new(Identity::Pair(*a), Identity::Pair(*b), 2) {
                    let (a, b) = (&heap[*a], &heap[*b]);
                    if a.car.identity().is_some() {
                        pending.push((&a.car, &b.car));
                    } else if !a.car.is_equal(&b.car, heap) {
                        return false;
                    }
                    (left, right) = (&a.cdr, &b.cdr);
                    continue;
                }
            }
            (&Value::Vector(a), &Value::Vector(b)) => {
                if heap[a].len() != heap[b].len() {
                    return false;
                }
                if assumed.is_new(Identity::Vector(a), Identity::Vector(b), heap[a].len()) {
                    pending.extend(heap[a].iter().zip(heap[b].iter()).filter(|(a, b)| a != b));
                }
            }
            _ if left.is_equal(right, heap) => {}
            _ => return false,
        }
        match pending.pop() {
            Some(next) => (left, right) = next,
            None => return true,
        }
    }
}

/// The objects taken to be equal so far, as disjoint sets. Nothing is recorded for a tree.
struct Assumptions {
    walk: TreeWalk,
    representatives: Option<HashMap<usize, usize>>,
}

impl Assumptions {
    /// Assumes that two objects are equal, and tells whether their contents are still to compare.
    #[inline]
    fn is_new(&mut self, left: Identity, right: Identity, field_count: usize) -> bool {
        if self.walk.visit(left, field_count) {
            return true;
        }
        let representatives = self.representatives.get_or_insert_default();
        let [left, right] = [left.number(), right.number()].map(|mut member| {
            while let Some(&next) = representatives.get(&member) {
                if let Some(&further) = representatives.get(&next) {
                    representatives.insert(member, further);
                }
                member = next;
            }
            member
        });
        left != right && representatives.insert(left, right).is_none()
    }
}
