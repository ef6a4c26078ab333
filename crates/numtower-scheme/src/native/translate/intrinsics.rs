//! The built-ins on data that machine code does itself, and the procedures of records.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::state::{Subject, Val};
use crate::machine::bytecode::Seen;
use crate::native::builder::Ssa;
use crate::native::exits::Shape;
use crate::runtime::builtin::{Builtin, accessor_letters};
use crate::runtime::heap::layout::LONGEST_INLINE;
use crate::runtime::heap::{Handle, Slots};
use crate::runtime::value::{PAYLOAD_OFFSET, RecordOperation, RecordProcedure, Tag, Value};

impl Translator<'_> {
    /// Ends the instruction without calling the built-in, and tells whether it could.
    pub(super) fn intrinsic(&mut self, builtin: &'static Builtin, arguments: &[Val]) -> bool {
        let slow = |it: &mut Self| it.call_through_helper(builtin, arguments);
        match (builtin.name, arguments) {
            ("eq?", &[a, b]) => self.test_eq(a, b, slow),
            ("eqv?", &[a, b]) => self.test_eqv(a, b, slow),
            ("equal?", &[a, b]) => {
                let with_parts =
                    [Tag::DOUBLE].into_iter().chain((Tag::COMPLEX.0..Tag::COUNT).map(Tag));
                // Such operands are the rule here, so there is no use in waiting to meet them.
                self.address().note(Seen::DECLINED);
                self.test_same(a, b, &Vec::from_iter(with_parts), slow);
            }
            ("not", &[a]) => self.test_tag(a, Tag::FALSE),
            ("null?", &[a]) => self.test_tag(a, Value::Null.tag()),
            ("pair?", &[a]) => self.test_tag(a, Tag::PAIR),
            ("symbol?", &[a]) => self.test_tag(a, Tag::SYMBOL),
            ("%keep-promise!", &[promise, val]) => {
                self.attempt(|it| it.keep_promise(promise, val), slow)
            }
            (name, _) => match self.simple_intrinsic(name, arguments) {
                Some(result) => self.deliver(result),
                None => {
                    return self.list_intrinsic(builtin, arguments)
                        || self.text_intrinsic(builtin, arguments)
                        || self.numeric_intrinsic(builtin, arguments);
                }
            },
        }
        true
    }

    /// Those that can fail only with an error.
    fn simple_intrinsic(&mut self, name: &str, arguments: &[Val]) -> Option<Val> {
        Some(match (name, arguments) {
            ("boolean?", &[a]) => self.has_tag_among(a, &[Tag::FALSE, Tag::TRUE]),
            ("number?" | "complex?", &[a]) => {
                self.has_tag_among(a, &[Tag::FIXNUM, Tag::DOUBLE, Tag::COMPLEX, Tag::BOXED])
            }
            ("procedure?", &[a]) => self.has_tag_among(a, &Tag::PROCEDURES),
            ("cons", _) => self.new_object(Shape::Pair(Tag::PAIR), arguments.to_vec()),
            (_, &[pair]) if let Some(letters) = accessor_letters(name) => {
                let indexes = letters.bytes().rev().map(|letter| usize::from(letter == b'd'));
                indexes.fold(pair, |pair, index| self.field(pair, Tag::PAIR, index))
            }
            ("list", _) => self.list(arguments),
            ("values", _) => self.values(arguments)?,
            ("vector", _) if arguments.len() <= LONGEST_INLINE => {
                self.new_object(Shape::Slots(Tag::VECTOR), arguments.to_vec())
            }
            ("make-vector", &[Val::Constant(Value::Fixnum(count @ 0..=8)), ref fill @ ..]) => {
                let fill = fill.first().copied().unwrap_or(Val::Constant(Value::Fixnum(0)));
                self.new_object(Shape::Slots(Tag::VECTOR), vec![fill; count as usize])
            }
            ("vector-ref", &[vector, index]) => self.vector_ref(vector, index),
            ("vector-length", &[vector]) => self.vector_length(vector),
            ("%delay", &[thunk]) => {
                self.new_object(Shape::Pair(Tag::PROMISE), vec![Val::boolean(false), thunk])
            }
            ("%promise-progress", &[promise]) => self.field(promise, Tag::PROMISE, 0),
            ("%promise-content", &[promise]) => self.field(promise, Tag::PROMISE, 1),
            ("%state", []) => {
                let state = self.dynamic_state();
                self.load_value(state, 0)
            }
            ("%set-state!", &[state]) => {
                let (state, address) = (self.settle(state), self.dynamic_state());
                self.store_value(state, address, 0);
                self.had_effect();
                Val::NOTHING
            }
            ("%escape", []) => {
                let fields =
                    vec![Val::Constant(Value::Unassigned), self.simple_intrinsic("%state", &[])?];
                self.new_object(Shape::Pair(Tag::CONTINUATION), fields)
            }
            ("%captures", []) => {
                let address = self.b.address(&raw const self.machine.runtime.captures);
                Val::fixnum(self.b.load(I64, address, 0))
            }
            _ => return None,
        })
    }

    fn keep_promise(&mut self, promise: Val, val: Val) {
        let progress = self.field(promise, Tag::PROMISE, 0);
        self.narrow(progress, Tag::FALSE, Self::require);
        self.set_field(promise, Tag::PROMISE, 1, val);
        self.set_field(promise, Tag::PROMISE, 0, Val::boolean(true));
        self.deliver(val);
    }

    pub(super) fn call_record_procedure(
        &mut self,
        procedure: Handle<RecordProcedure>,
        arguments: &[Val],
    ) {
        let RecordProcedure { record_type, ref operation, .. } =
            self.machine.runtime.heap[procedure];
        let arguments = Vec::from_iter(arguments.iter().map(|&it| self.state.resolve(it)));
        let own_type = Val::Constant(Value::RecordType(record_type));
        let untouched = arguments.first().and_then(|&it| self.untouched(it, Tag::RECORD));
        let result = match (operation, &arguments[..], untouched) {
            (RecordOperation::Construct { size, slots }, ..)
                if slots.len() == arguments.len() && *size <= LONGEST_INLINE =>
            {
                let mut fields = vec![Val::NOTHING; *size];
                fields[0] = own_type;
                slots.iter().zip(&arguments).for_each(|(&slot, &val)| fields[slot] = val);
                self.new_object(Shape::Slots(Tag::RECORD), fields)
            }
            (RecordOperation::Test, [_], Some(fields)) => Val::boolean(fields[0] == own_type),
            (RecordOperation::Test, &[val], None) => return self.test_record(val, record_type),
            (&RecordOperation::Get(slot), [_], Some(fields)) if fields[0] == own_type => {
                fields[slot]
            }
            (&RecordOperation::Get(slot), &[record], _) => {
                let [_, items] = self.expect_record(record, record_type);
                self.load_value(items, slot * size_of::<Value>())
            }
            (&RecordOperation::Set(slot), &[record, val], _) => {
                let [record, items] = self.expect_record(record, record_type);
                self.store_in(record, items, slot * size_of::<Value>(), val);
                Val::NOTHING
            }
            _ => {
                return self
                    .call_unknown(Val::Constant(Value::RecordProcedure(procedure)), &arguments);
            }
        };
        self.deliver(result);
    }

    fn test_record(&mut self, val: Val, record_type: Handle<Slots>) {
        let tag = self.tag(val);
        let is_record = self.b.compare(IntCC::Equal, tag, Tag::RECORD.0.into());
        self.aside(is_record, |it| {
            let record = if it.known_tag(val) == Some(Tag::RECORD) {
                val
            } else {
                it.assume(val, Tag::RECORD)
            };
            let [address, _, items] = it.slots(record, Tag::RECORD);
            let matches = it.has_type(items, record_type);
            it.aside(matches, |it| {
                it.state
                    .learn(Subject::Kind(address), Val::Constant(Value::RecordType(record_type)));
                it.deliver(Val::boolean(true));
            });
            it.deliver(Val::boolean(false));
        });
        self.deliver(Val::boolean(false));
    }

    /// The addresses of a record and of its slots.
    fn expect_record(&mut self, record: Val, record_type: Handle<Slots>) -> [Ssa; 2] {
        let [address, _, items] = self.slots(record, Tag::RECORD);
        let wanted = Val::Constant(Value::RecordType(record_type));
        if self.state.fact(Subject::Kind(address)) != Some(wanted) {
            let matches = self.has_type(items, record_type);
            self.demand(matches);
            self.state.learn(Subject::Kind(address), wanted);
        }
        [address, items]
    }

    fn has_type(&mut self, items: Ssa, record_type: Handle<Slots>) -> Ssa {
        let (actual, wanted) =
            (self.b.load(I64, items, PAYLOAD_OFFSET), self.b.word(record_type.address() as i64));
        self.b.ins().icmp(IntCC::Equal, actual, wanted)
    }
}
