//! Building and walking lists.

use super::{Handle, Heap};
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::{Pair, Value};
use crate::syntax::meter;

impl Heap {
    pub(crate) fn list(
        &mut self,
        items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>,
    ) -> Value {
        self.list_with_tail(items, Value::Null)
    }

    pub(crate) fn list_with_tail(
        &mut self,
        items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>,
        tail: Value,
    ) -> Value {
        let items = items.into_iter();
        items.rfold(tail, |rest, item| self.cons(item, rest))
    }

    /// The pairs of `list`, ending with an error if it turns out to be improper or circular.
    #[inline]
    pub(crate) fn pairs<'a>(&'a self, list: &'a Value) -> Pairs<'a> {
        Pairs { heap: self, list, rest: list, landmark: Handle::NONE, steps: 0 }
    }

    pub(crate) fn is_circular(&self, list: &Value) -> bool {
        let last = self.pairs(list).flatten().last();
        last.is_some_and(|last| matches!(self[last].cdr, Value::Pair(_)))
    }

    /// The length of a proper list of at most this many items, which needs no watch for a cycle.
    #[inline(always)]
    pub(crate) fn short_length(&self, mut list: Value, most: usize) -> Option<usize> {
        for length in 0..=most {
            match list {
                Value::Pair(pair) => list = self[pair].cdr,
                _ => return matches!(list, Value::Null).then_some(length),
            }
        }
        None
    }

    /// The length of a proper list.
    #[inline]
    pub(crate) fn length(&self, list: &Value) -> Outcome<usize> {
        match self.short_length(*list, 32) {
            Some(length) => Ok(length),
            None => self.pairs(list).try_fold(0, |count, pair| pair.map(|_| count + 1)),
        }
    }

    /// The items of a proper list.
    pub(crate) fn items(&self, list: &Value) -> Outcome<Vec<Value>> {
        let pairs = self.pairs(list);
        pairs.map(|pair| Ok(self[pair?].car)).collect()
    }
}

pub(crate) struct Pairs<'a> {
    heap: &'a Heap,
    list: &'a Value,
    rest: &'a Value,
    /// The pair seen at the last power of two steps. A cycle comes back to it (Brent's method).
    landmark: Handle<Pair>,
    steps: usize,
}

impl Drop for Pairs<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        meter::spend(self.steps);
    }
}

impl Iterator for Pairs<'_> {
    type Item = Outcome<Handle<Pair>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match *self.rest {
            Value::Pair(pair) if pair != self.landmark => {
                self.steps += 1;
                if self.steps & (self.steps - 1) == 0 {
                    self.landmark = pair;
                }
                self.rest = &self.heap[pair].cdr;
                Some(Ok(pair))
            }
            Value::Null => None,
            _ => {
                self.rest = &Value::Null;
                Some(Err(Fault::expected("a proper list", self.list)))
            }
        }
    }
}
