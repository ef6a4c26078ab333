//! `eqv?` and `equal?`.

use std::collections::HashMap;

use super::Value;
use super::number::operand;
use crate::runtime::heap::{Heap, Identity, TreeWalk};
use crate::syntax::meter;

impl Value {
    #[inline]
    pub(crate) fn is_eqv(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Boxed(a), Value::Boxed(b)) => operand(a).eqv(b.get()),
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
        matches!(
            (self, other),
            (Value::Boxed(_), Value::Boxed(_) | Value::Fixnum(_))
                | (Value::Fixnum(_), Value::Boxed(_))
        ) && are_exact_and_equal(self, other)
    }

    #[inline(always)]
    pub(crate) fn compare_as_eq(&self, other: &Value) -> Likeness {
        match self == other {
            true => Likeness::Same,
            // Two boxes can hold the same number.
            false if self.may_differ_by_zero_sign(other) && !self.is_eqv(other) => {
                Likeness::ApartFromZeroSign
            }
            false => Likeness::Different,
        }
    }

    #[inline(always)]
    pub(crate) fn compare_as_eqv(&self, other: &Value) -> Likeness {
        match self.is_eqv(other) {
            true => Likeness::Same,
            false if self.may_differ_by_zero_sign(other) => Likeness::ApartFromZeroSign,
            false => Likeness::Different,
        }
    }

    /// `equal?`, which ends on circular data too. If it spends the budget, its answer means nothing.
    #[inline]
    pub(crate) fn compare_as_equal(&self, other: &Value, heap: &Heap) -> Likeness {
        match (self, other) {
            (Value::Pair(_), Value::Pair(_)) | (Value::Vector(_), Value::Vector(_)) => {
                compare_structures(self, other, heap)
            }
            (Value::String(a), Value::String(b)) if are_equal(&heap[*a], &heap[*b]) => {
                Likeness::Same
            }
            (Value::Bytevector(a), Value::Bytevector(b)) if are_equal(&heap[*a], &heap[*b]) => {
                Likeness::Same
            }
            (Value::Boxed(_), _) | (_, Value::Boxed(_)) if meter::afford(0).is_err() => {
                Likeness::Different
            }
            _ => self.compare_as_eqv(other),
        }
    }
}

/// What a comparison found, in order of growing difference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Same,
    /// They differ only where one has `-0/1` and the other `0`.
    ApartFromZeroSign,
    Different,
}

#[inline]
fn are_equal<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    a.len() == b.len() && meter::afford(meter::steps_for::<T>(a.len())).is_ok() && a == b
}

#[inline(never)]
fn are_exact_and_equal(a: &Value, b: &Value) -> bool {
    matches!((a.as_number(), b.as_number()), (Some(a), Some(b)) if a.is_exact() && b.is_exact() && a == b)
}

fn compare_structures<'a>(mut left: &'a Value, mut right: &'a Value, heap: &'a Heap) -> Likeness {
    let mut likeness = Likeness::Same;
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
                    } else {
                        likeness = likeness.max(a.car.compare_as_equal(&b.car, heap));
                        if likeness == Likeness::Different {
                            return likeness;
                        }
                    }
                    (left, right) = (&a.cdr, &b.cdr);
                    continue;
                }
            }
            (&Value::Vector(a), &Value::Vector(b)) => {
                if heap[a].len() != heap[b].len() {
                    return Likeness::Different;
                }
                if assumed.is_new(Identity::Vector(a), Identity::Vector(b), heap[a].len()) {
                    pending.extend(heap[a].iter().zip(heap[b].iter()).filter(|(a, b)| a != b));
                }
            }
            _ => likeness = likeness.max(left.compare_as_equal(right, heap)),
        }
        match pending.pop() {
            Some(next) if likeness != Likeness::Different => (left, right) = next,
            _ => return likeness,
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
