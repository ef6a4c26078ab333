//! The instructions for pairs, vectors and strings, and the tests that are not numeric.

use std::mem::{self, Discriminant, discriminant};

use super::{Cursor, Flow};
use crate::machine::bytecode::{Offset, Register};
use crate::runtime::value::{Pair, Value};

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn test_type(
        self,
        when: bool,
        tested: Discriminant<Value>,
        a: Register,
        offset: Offset,
    ) -> Flow {
        let holds = discriminant(self.get(a)) == tested;
        self.jump_if(holds == when, offset)
    }

    #[inline(always)]
    pub(super) fn test_eq(self, when: bool, a: Register, b: Register, offset: Offset) -> Flow {
        let holds = self.get(a) == self.get(b);
        self.jump_if(holds == when, offset)
    }

    #[inline(always)]
    pub(super) fn test_eqv(self, when: bool, a: Register, b: Register, offset: Offset) -> Flow {
        let holds = self.get(a).is_eqv(self.get(b));
        self.jump_if(holds == when, offset)
    }

    #[inline(always)]
    pub(super) fn test_characters(
        self,
        when: bool,
        a: Register,
        b: Register,
        offset: Offset,
    ) -> Flow {
        match (self.get(a), self.get(b)) {
            (&Value::Character(a), &Value::Character(b)) => self.jump_if((a == b) == when, offset),
            _ => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn cons(self, to: Register, car: Register, cdr: Register) -> Flow {
        let (car, cdr) = (self.registers.get(car), self.registers.get(cdr));
        match self.machine.runtime.heap.pair_at_hand(car, cdr) {
            Some(pair) => self.store(to, Value::Pair(pair)),
            None => self.fall_back(),
        }
    }

    #[inline(always)]
    pub(super) fn cons_and_poll(mut self, to: Register, car: Register, cdr: Register) -> Flow {
        let (car, cdr) = (self.get(car).clone(), self.get(cdr).clone());
        let pair = self.heap_mut().cons(car, cdr);
        self.registers.get_mut(to).overwrite(pair);
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn load_field(
        self,
        to: Register,
        pair: Register,
        field: impl Fn(&Pair) -> &Value,
    ) -> Flow {
        let Value::Pair(pair) = *self.get(pair) else { return self.fall_back() };
        let value = field(&self.heap()[pair]).clone();
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn store_field(
        self,
        pair: Register,
        from: Register,
        field: impl Fn(&mut Pair) -> &mut Value,
    ) -> Flow {
        let Value::Pair(pair) = *self.get(pair) else { return self.fall_back() };
        let place = field(&mut self.machine.runtime.heap[pair]);
        let old = mem::replace(place, self.registers.get(from).clone());
        self.discard(old)
    }

    #[inline(always)]
    pub(super) fn vector_length(self, to: Register, vector: Register) -> Flow {
        let Value::Vector(vector) = *self.get(vector) else { return self.fall_back() };
        let length = self.heap()[vector].len();
        self.store(to, length.into())
    }

    #[inline(always)]
    pub(super) fn vector_ref(self, to: Register, vector: Register, index: Register) -> Flow {
        if let Value::Vector(vector) = *self.get(vector)
            && let Some(index) = as_index(self.get(index))
            && let Some(item) = self.heap()[vector].get(index)
        {
            let item = item.clone();
            return self.store(to, item);
        }
        self.fall_back()
    }

    #[inline(always)]
    pub(super) fn vector_set(self, vector: Register, index: Register, from: Register) -> Flow {
        if let Value::Vector(vector) = *self.get(vector)
            && let Some(index) = as_index(self.get(index))
            && let Some(item) = self.machine.runtime.heap[vector].get_mut(index)
        {
            let old = mem::replace(item, self.registers.get(from).clone());
            return self.discard(old);
        }
        self.fall_back()
    }

    #[inline(always)]
    pub(super) fn string_length(self, to: Register, string: Register) -> Flow {
        let Value::String(string) = *self.get(string) else { return self.fall_back() };
        let length = self.heap()[string].len();
        self.store(to, length.into())
    }

    #[inline(always)]
    pub(super) fn string_ref(self, to: Register, string: Register, index: Register) -> Flow {
        if let Value::String(string) = *self.get(string)
            && let Some(index) = as_index(self.get(index))
            && let Some(&character) = self.heap()[string].get(index)
        {
            return self.store(to, character.into());
        }
        self.fall_back()
    }
}

/// A negative index becomes one that is past the end of anything.
#[inline(always)]
fn as_index(value: &Value) -> Option<usize> {
    usize::try_from(value.as_fixnum()? as u64).ok()
}
