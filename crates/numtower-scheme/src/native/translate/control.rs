//! `apply`, several values, and continuations that only escape.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::Translator;
use super::state::Val;
use crate::native::builder::Ssa;
use crate::native::exchange::MOST_ARGUMENTS;
use crate::native::exits::Shape;
use crate::runtime::builtin::{Builtin, Control};
use crate::runtime::heap::layout::LONGEST_INLINE;
use crate::runtime::value::{Tag, Value};

impl Translator<'_> {
    pub(super) fn call_control(
        &mut self,
        builtin: &'static Builtin,
        control: Control,
        arguments: &[Val],
    ) {
        let spread = match (control, arguments) {
            (Control::Apply, [_, .., list]) => self.known_items(*list),
            (Control::ApplyValues, &[consumer, values]) => self.unpack(consumer, values),
            (Control::CallWithContinuation, &[receiver]) => return self.call_with_escape(receiver),
            _ => return self.exit_blaming(None),
        };
        match spread {
            Some(items) => {
                self.call(arguments[0], &[&arguments[1..arguments.len() - 1], &items].concat())
            }
            None => self.call_unknown(Val::Constant(Value::Builtin(builtin)), arguments),
        }
    }

    fn known_items(&self, mut list: Val) -> Option<Vec<Val>> {
        let mut items = Vec::new();
        while self.state.resolve(list) != Val::Constant(Value::Null) {
            let &[item, rest] = self.untouched(list, Tag::PAIR)? else {
                unreachable!("it is a pair")
            };
            items.push(item);
            list = rest;
        }
        Some(items)
    }

    /// Any count but the one that the consumer takes is an error.
    fn unpack(&mut self, consumer: Val, values: Val) -> Option<Vec<Val>> {
        if let Some(items) = self.untouched(values, Tag::VALUES) {
            return Some(items.to_vec());
        }
        if self.known_tag(values).is_some_and(|tag| tag != Tag::VALUES) {
            return Some(vec![values]);
        }
        let code = self.code_of(consumer)?;
        let count = code.get().entry.argument_count as usize;
        if code.get().bytecode().clauses().len() != 1 || count > MOST_ARGUMENTS {
            return None;
        }
        if count == 1 {
            let tag = self.tag(values);
            let is_single = self.b.compare(IntCC::NotEqual, tag, Tag::VALUES.0.into());
            self.demand(is_single);
            return Some(vec![values]);
        }
        let [_, length, items] = self.slots(values, Tag::VALUES);
        let fits = self.b.compare(IntCC::Equal, length, count as i64);
        self.demand(fits);
        Some((0..count).map(|index| self.load_value(items, index * size_of::<Value>())).collect())
    }

    /// `None` if there are too many.
    pub(super) fn values(&mut self, values: &[Val]) -> Option<Val> {
        match values {
            [only] => Some(*only),
            _ if values.len() > LONGEST_INLINE => None,
            _ => Some(self.new_object(Shape::Slots(Tag::VALUES), values.to_vec())),
        }
    }

    /// While the continuation stays virtual, calling it is a jump. Otherwise the machine must capture it.
    fn call_with_escape(&mut self, receiver: Val) {
        let code = self.code_of(receiver).filter(|it| it.get().entry.argument_count == 1);
        let plan = code.and_then(|code| self.plan_to_inline(receiver, code, 0, &[receiver]));
        let is_plain = |plan: &std::rc::Rc<super::Plan>| plan.bytecode().head_at(0).is_some();
        let Some(plan) = plan.filter(|plan| is_plain(plan) && !self.hints.is_eager(self.place()))
        else {
            return self.exit_blaming(None);
        };
        let state = self.dynamic_state();
        let state = self.load_value(state, 0);
        self.within_call(|it, base, returns| {
            let object = it.add_virtual(Shape::Continuation(base), vec![Val::NOTHING, state]);
            it.virtuals[object].returns = returns;
            it.enter(receiver, plan, 0, &[Val::Virtual(object)], base, returns);
        });
    }

    pub(super) fn call_continuation(&mut self, object: usize, base: usize, arguments: &[Val]) {
        let Some(result) = self.values(arguments) else { return self.exit_blaming(None) };
        let now = self.dynamic_state();
        let now = self.load_value(now, 0);
        let (now, then) = (self.payload(now), self.payload(self.virtuals[object].fields[1]));
        let is_unchanged = self.b.ins().icmp(IntCC::Equal, now, then);
        self.demand(is_unchanged);
        self.leave(base, self.virtuals[object].returns, result);
    }

    /// Its address.
    pub(super) fn dynamic_state(&mut self) -> Ssa {
        self.b.address(&raw const self.machine.runtime.dynamic_state)
    }
}
