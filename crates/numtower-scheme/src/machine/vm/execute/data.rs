//! The instructions for pairs, vectors and strings, and the tests that are not numeric.

use super::{Cursor, Flow};
use crate::machine::bytecode::{Offset, Register};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::{Pair, Tag, Value};

impl Cursor<'_> {
    #[inline(always)]
    pub(super) fn test_type(self, when: bool, tested: Tag, a: Register, offset: Offset) -> Flow {
        let holds = self.get(a).tag() == tested;
        self.jump_if(holds == when, offset)
    }

    #[inline(always)]
    pub(super) fn test_eq(self, when: bool, a: Register, b: Register, offset: Offset) -> Flow {
        let holds = self.get(a) == self.get(b);
        self.jump_if(holds == when, offset)
    }

    #[inline(always)]
    pub(super) fn test_eqv(self, when: bool, a: Register, b: Register, offset: Offset) -> Flow {
        let (a, b) = (self.get(a), self.get(b));
        let holds = a.is_eqv(b);
        // The built-in warns if the only difference is the sign of an exact zero.
        if !holds && a.may_differ_by_zero_sign(b) {
            return self.fall_back();
        }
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
    pub(super) fn cons(mut self, to: Register, car: Register, cdr: Register) -> Flow {
        if !self.heap_mut().has_pair_at_hand() {
            return self.fall_back();
        }
        let (car, cdr) = (*self.get(car), *self.get(cdr));
        let pair = self.heap_mut().cons(car, cdr);
        self.store(to, pair)
    }

    #[inline(always)]
    pub(super) fn cons_and_poll(mut self, to: Register, car: Register, cdr: Register) -> Flow {
        let (car, cdr) = (*self.get(car), *self.get(cdr));
        *self.registers.get_mut(to) = self.heap_mut().cons(car, cdr);
        self.poll_and_go_on()
    }

    #[inline(always)]
    pub(super) fn load_field(
        self,
        to: Register,
        pair: Register,
        field: impl Fn(&Pair) -> Value,
    ) -> Flow {
        let Value::Pair(pair) = *self.get(pair) else { return self.fall_back() };
        let value = field(&self.heap()[pair]);
        self.store(to, value)
    }

    #[inline(always)]
    pub(super) fn store_field(
        self,
        pair: Register,
        from: Register,
        set: impl Fn(&mut Heap, Handle<Pair>, Value),
    ) -> Flow {
        let Value::Pair(pair) = *self.get(pair) else { return self.fall_back() };
        set(&mut self.machine.runtime.heap, pair, *self.registers.get(from));
        self.go_on()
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
            let item = *item;
            return self.store(to, item);
        }
        self.fall_back()
    }

    #[inline(always)]
    pub(super) fn vector_set(self, vector: Register, index: Register, from: Register) -> Flow {
        if let Value::Vector(vector) = *self.get(vector)
            && let Some(index) = as_index(self.get(index))
            && index < self.heap()[vector].len()
        {
            self.machine.runtime.heap.set_item(vector, index, *self.registers.get(from));
            return self.go_on();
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
