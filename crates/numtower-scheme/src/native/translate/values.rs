//! Between descriptions of values and the words that stand for them.

use std::mem::offset_of;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::state::{Subject, Val};
use crate::machine::globals::{Global, Slot};
use crate::native::builder::Ssa;
use crate::runtime::value::{PAYLOAD_OFFSET, Tag, Value};

/// A variable that has been given more values than this is no longer taken for a constant.
const MOST_ASSIGNMENTS: u8 = 3;

impl Translator<'_> {
    /// A value that the unit must keep alive.
    pub(super) fn constant(&mut self, value: Value) -> Val {
        if value.spot().is_some() {
            self.tables.constants.push(value);
        }
        Val::Constant(value)
    }

    pub(super) fn known_tag(&self, val: Val) -> Option<Tag> {
        match self.state.resolve(val) {
            Val::Constant(value) => Some(value.tag()),
            Val::Known(tag, _) => Some(tag),
            Val::Complex(..) => Some(Tag::COMPLEX),
            Val::Virtual(object) => Some(self.virtuals[object].shape.tag()),
            Val::Unknown(..) | Val::Truth(_) => None,
        }
    }

    pub(super) fn tag(&mut self, val: Val) -> Ssa {
        match (self.known_tag(val), val) {
            (Some(tag), _) => self.b.word(tag.0.into()),
            (_, Val::Unknown(tag, _)) => tag,
            (_, Val::Truth(holds)) => {
                let holds = self.b.ins().uextend(I64, holds);
                self.b.ins().iadd_imm_s(holds, i64::from(Tag::FALSE.0))
            }
            _ => unreachable!("its tag is known"),
        }
    }

    /// Its second word. This makes an object that has been put off.
    pub(super) fn payload(&mut self, val: Val) -> Ssa {
        match self.state.resolve(val) {
            Val::Constant(value) => self.b.word(value.payload() as i64),
            Val::Known(Tag::DOUBLE, double) => self.b.bits_of(double),
            Val::Known(_, payload) | Val::Unknown(_, payload) => payload,
            Val::Truth(_) => self.b.word(0),
            Val::Complex(re, im) => self.box_complex(re, im),
            Val::Virtual(object) => self.make(object),
        }
    }

    pub(super) fn words(&mut self, val: Val) -> [Ssa; 2] {
        [self.tag(val), self.payload(val)]
    }

    /// The same value, with any allocation that it needs done.
    pub(super) fn settle(&mut self, val: Val) -> Val {
        match (self.state.resolve(val), self.known_tag(val)) {
            (Val::Complex(..) | Val::Virtual(_), Some(tag)) => Val::Known(tag, self.payload(val)),
            (settled, _) => settled,
        }
    }

    /// The `f64` of a double, or of a fixnum rounded.
    pub(super) fn float(&mut self, val: Val) -> Ssa {
        match self.state.resolve(val) {
            Val::Constant(Value::Double(x)) => self.b.ins().f64const(x.get()),
            Val::Constant(Value::Fixnum(n)) => self.b.ins().f64const(n as f64),
            Val::Known(Tag::DOUBLE, double) => double,
            _ => {
                let word = self.payload(val);
                self.b.ins().fcvt_from_sint(cranelift_codegen::ir::types::F64, word)
            }
        }
    }

    /// The value, from here on known to have this tag. `test` deals with its having another.
    pub(super) fn narrow(&mut self, val: Val, tag: Tag, test: fn(&mut Self, Ssa)) -> Val {
        if self.known_tag(val) == Some(tag) {
            return self.state.resolve(val);
        }
        let actual = self.tag(val);
        let matches = self.b.compare(IntCC::Equal, actual, tag.0.into());
        test(self, matches);
        self.assume(val, tag)
    }

    /// The value, on a path where it is known to have this tag.
    pub(super) fn assume(&mut self, val: Val, tag: Tag) -> Val {
        let (actual, payload) = match self.state.resolve(val) {
            Val::Unknown(actual, payload) => (Some(actual), payload),
            // No run takes this path, or the tag needs no payload.
            _ => (None, self.b.word(0)),
        };
        let known = match tag {
            Tag::DOUBLE => Val::double(self.b.double_of(payload)),
            _ => [Value::False, Value::True, Value::Null, Value::Unspecified, Value::Eof]
                .into_iter()
                .find(|value| value.tag() == tag)
                .map_or(Val::Known(tag, payload), Val::Constant),
        };
        actual.into_iter().for_each(|actual| self.state.learn(Subject::Value(actual), known));
        known
    }

    /// The payload of a value that it is an error not to have this tag.
    pub(super) fn expect(&mut self, val: Val, tag: Tag) -> Ssa {
        let val = self.narrow(val, tag, Self::demand);
        self.payload(val)
    }

    pub(super) fn load_value(&mut self, base: Ssa, offset: usize) -> Val {
        Val::Unknown(
            self.b.load_byte(base, offset),
            self.b.load(I64, base, offset + PAYLOAD_OFFSET),
        )
    }

    /// The value must be settled, unless all its objects are made.
    pub(super) fn store_value(&mut self, val: Val, base: Ssa, offset: usize) {
        let tag = self.tag(val);
        self.b.store(tag, base, offset);
        let payload = match self.state.resolve(val) {
            Val::Known(_, payload) => payload,
            Val::Truth(_) => return,
            Val::Constant(value) if !value.tag().has_payload() => return,
            _ => self.payload(val),
        };
        self.b.store(payload, base, offset + PAYLOAD_OFFSET);
    }

    pub(super) fn global(&mut self, slot: Slot) -> Val {
        self.require_bound(slot);
        let global = &self.machine.top_levels.globals[slot];
        if global.assignments <= MOST_ASSIGNMENTS && global.value != Value::Unassigned {
            self.assumptions.push(slot);
            return self.constant(global.value);
        }
        let address = self.b.address(global);
        self.load_value(address, offset_of!(Global, value))
    }

    /// A variable that has a value keeps one.
    pub(super) fn require_bound(&mut self, slot: Slot) {
        let global = &self.machine.top_levels.globals[slot];
        if global.value == Value::Unassigned {
            let address = self.b.address(global);
            let tag = self.b.load_byte(address, offset_of!(Global, value));
            let is_bound = self.b.compare(IntCC::NotEqual, tag, Value::Unassigned.tag().0.into());
            self.demand(is_bound);
        }
    }

    /// If any code relies on the variable, the machine makes the assignment.
    pub(super) fn set_global(&mut self, slot: Slot, val: Val) {
        let val = self.settle(val);
        let global = &mut self.machine.top_levels.globals[slot];
        global.assignments = u8::MAX;
        let address = self.b.address(global);
        let is_watched = self.b.load_byte(address, offset_of!(Global, is_watched));
        let is_free = self.b.compare(IntCC::Equal, is_watched, 0);
        self.demand(is_free);
        self.store_value(val, address, offset_of!(Global, value));
        self.had_effect();
    }
}
