//! `apply`, several values, and continuations.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::state::{Val, Virtual};
use crate::machine::bytecode::Register;
use crate::native::builder::Ssa;
use crate::native::exchange::MOST_ARGUMENTS;
use crate::native::exits::Shape;
use crate::native::stubs;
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
            (Control::CallWithContinuation, &[receiver]) => {
                return self.call_with_escape(builtin, receiver);
            }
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

    /// While the continuation stays virtual, calling it is a jump. Otherwise it must be captured.
    fn call_with_escape(&mut self, builtin: &'static Builtin, receiver: Val) {
        let code = self.code_of(receiver).filter(|it| it.get().entry.argument_count == 1);
        let plan = code.and_then(|code| self.plan_to_inline(receiver, code, 0, &[receiver]));
        let is_plain = |plan: &std::rc::Rc<super::Plan>| plan.bytecode().head_at(0).is_some();
        let Some(plan) = plan.filter(is_plain).filter(|_| !self.hints.is_eager(self.place()))
        else {
            return self.capture(builtin, receiver);
        };
        let state = self.dynamic_state();
        let state = self.load_value(state, 0);
        self.within_call(|it, base, returns| {
            let object = it.add_virtual(Shape::Continuation(base), vec![Val::NOTHING, state]);
            it.virtuals[object].returns = returns;
            it.enter(receiver, plan, 0, &[Val::Virtual(object)], base, returns);
        });
    }

    /// A unit whose callers are all in the heap puts its own frames there, and goes on as the receiver.
    fn capture(&mut self, builtin: &'static Builtin, receiver: Val) {
        let code = self.code_of(receiver).filter(|it| it.get().entry.argument_count == 1);
        let plan = code.and_then(|code| self.plan_to_inline(receiver, code, 0, &[receiver]));
        if let Some(plan) = plan
            && let Some(frames) = self.waiting_frames(receiver)
        {
            let is_outermost = stubs::is_outermost(&mut self.b, self.request.exchange);
            self.aside(is_outermost, |it| {
                let continuation = it.suspend(frames);
                it.enter(receiver, plan, 0, &[continuation], 0, None);
            });
        }
        self.call_unknown(Val::Constant(Value::Builtin(builtin)), &[receiver]);
    }

    /// The registers of each frame that will wait for the current call, innermost first, as the heap
    /// has them. `None` if one is too long, or there is a continuation that needs them on the stack.
    fn waiting_frames(&mut self, receiver: Val) -> Option<Vec<Vec<Val>>> {
        let saved = self.state.registers.clone();
        let (mut end, link) = (self.walker().base, Register::LINK.index());
        if !self.is_tail_call() {
            self.prune(self.walker().at + 1);
            end += self.frame().index();
            self.state.registers[end + link] =
                Val::Constant(Value::Link(self.address().following()));
        }
        let registers = std::mem::replace(&mut self.state.registers, saved);
        let objects = self.reachable(&[&registers[..end], &[receiver]].concat(), false);
        let lacks_frame = |&object: &usize| match &self.virtuals[object] {
            Virtual { shape: Shape::Continuation(_), .. } => true,
            Virtual { fields, shape, .. } => {
                shape.tag() == Tag::CONTINUATION && fields[0] == Val::Constant(Value::Unassigned)
            }
        };
        let mut frames = (!objects.iter().any(lacks_frame)).then(Vec::new)?;
        while end > 0 {
            let Val::Constant(Value::Link(resume)) = registers[end + link] else { return None };
            let start = end - resume.resumption().0.index();
            frames.push_mut(registers[start..end].to_vec())[link] = registers[end + link];
            end = start;
        }
        frames.iter().all(|frame| frame.len() < LONGEST_INLINE).then_some(frames)
    }

    /// Adds the frames to those in the heap, and gives the continuation.
    fn suspend(&mut self, frames: Vec<Vec<Val>>) -> Val {
        let suspended = self.b.address(self.machine.suspended_mut());
        let mut outer = self.load_value(suspended, 0);
        for mut fields in frames.into_iter().rev() {
            fields.push(outer);
            outer = Val::Virtual(self.add_virtual(Shape::Slots(Tag::FRAME), fields));
        }
        let (outer, state) = (self.settle(outer), self.dynamic_state());
        let fields = vec![outer, self.load_value(state, 0)];
        let continuation = self.add_virtual(Shape::Pair(Tag::CONTINUATION), fields);
        self.make(continuation);

        self.store_value(outer, suspended, 0);
        let captures = self.b.address(&raw const self.machine.runtime.captures);
        let count = self.b.load(I64, captures, 0);
        let count = self.b.ins().iadd_imm_s(count, 1);
        self.b.store(count, captures, 0);
        self.had_effect();
        Val::Virtual(continuation)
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
