//! Finds out what a call calls, and makes the calls that are not inlined.

use std::mem::offset_of;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::isa::CallConv;

use super::state::{Subject, Val};
use super::walk::Destination;
use super::{Translator, argument_offset};
use crate::machine::bytecode::{Instruction, Register};
use crate::native::builder::Ssa;
use crate::native::exchange::{Exchange, MOST_ARGUMENTS, REGISTER_ARGUMENTS};
use crate::native::exits::{Exit, Resumption, Shape, Source};
use crate::native::helpers;
use crate::runtime::builtin::{Body, Builtin};
use crate::runtime::heap::{Handle, layout};
use crate::runtime::value::{Code, Entry, Tag, Value};

impl Translator<'_> {
    pub(super) fn call_instruction(&mut self, instruction: &Instruction) {
        use Instruction::*;
        let (callee, frame, count) = match *instruction {
            Call(frame, count, ref callees) | TailCall(frame, count, ref callees) => {
                (self.expect_callee(self.get(frame), callees.get()), frame, count as usize)
            }
            CallGlobal(frame, count, slot) | TailCallGlobal(frame, count, slot) => {
                (self.global(slot), frame, count as usize)
            }
            CallSelf { frame, count, .. } => {
                let (own, code) = (self.get(Register::CLOSURE), self.walker().plan.code);
                let arguments =
                    Vec::from_iter((0..count.into()).map(|it| self.get(frame.argument(it))));
                return self.call_closure(own, code, &arguments);
            }
            _ => unreachable!("`transfer` sends no other"),
        };
        let arguments = Vec::from_iter((0..count).map(|index| self.get(frame.argument(index))));
        self.call(callee, &arguments);
    }

    /// Guesses that the call will go on calling what it has so far.
    fn expect_callee(&mut self, callee: Val, seen: Value) -> Val {
        if self.has_declined()
            || self.code_of(callee).is_some()
            || matches!(callee, Val::Constant(_) | Val::Virtual(_))
        {
            return callee;
        }
        match seen {
            Value::Code(code) => {
                let closure = self.narrow(callee, Tag::CLOSURE, Self::require);
                let address = self.payload(closure);
                let actual = Val::fixnum(self.b.load(I64, address, layout::CLOSURE_CODE));
                self.require_word(actual, IntCC::Equal, code.address() as i64);
                let code = self.constant(seen);
                self.state.learn(Subject::Kind(address), code);
                closure
            }
            Value::Builtin(_) | Value::RecordProcedure(_) => {
                let narrowed = self.narrow(callee, seen.tag(), Self::require);
                self.require_word(narrowed, IntCC::Equal, seen.payload() as i64);
                let known = self.constant(seen);
                if let Val::Unknown(tag, _) = callee {
                    self.state.learn(Subject::Value(tag), known);
                }
                known
            }
            _ => callee,
        }
    }

    pub(super) fn code_of(&self, callee: Val) -> Option<Handle<Code>> {
        match self.state.resolve(callee) {
            Val::Constant(Value::Closure(closure)) => Some(closure.get().code_handle()),
            Val::Virtual(object) if let Shape::Closure(code) = self.virtuals[object].shape => {
                Some(code)
            }
            Val::Known(Tag::CLOSURE, address) => match self.state.fact(Subject::Kind(address))? {
                Val::Constant(Value::Code(code)) => Some(code),
                _ => None,
            },
            _ => None,
        }
    }

    /// Ends the current instruction, which is a call, by calling this.
    pub(super) fn call(&mut self, callee: Val, arguments: &[Val]) {
        let callee = self.state.resolve(callee);
        if arguments.len() > MOST_ARGUMENTS {
            return self.exit_blaming(None);
        }
        match callee {
            _ if let Some(code) = self.code_of(callee) => {
                self.call_closure(callee, code, arguments)
            }
            Val::Constant(Value::Builtin(builtin)) => self.call_builtin(builtin, arguments),
            Val::Constant(Value::RecordProcedure(procedure)) => {
                self.call_record_procedure(procedure, arguments)
            }
            Val::Virtual(object) if let Shape::Continuation(base) = self.virtuals[object].shape => {
                self.call_continuation(object, base, arguments);
            }
            _ => self.call_unknown(callee, arguments),
        }
    }

    pub(super) fn call_builtin(&mut self, builtin: &'static Builtin, arguments: &[Val]) {
        let arguments = &Vec::from_iter(arguments.iter().map(|&it| self.state.resolve(it)));
        if !builtin.arity.admits(arguments.len()) {
            return self.exit_blaming(None);
        }
        if let Body::Control(control) = builtin.body {
            return self.call_control(builtin, control, arguments);
        }
        // A full call is where the quick cases have already failed.
        if self.is_in_full_call() || !self.intrinsic(builtin, arguments) {
            self.call_through_helper(builtin, arguments);
        }
    }

    pub(super) fn call_through_helper(&mut self, builtin: &'static Builtin, arguments: &[Val]) {
        let arguments = self.settle_all(arguments);
        self.store_arguments(&arguments, 0..arguments.len());
        let arguments =
            [self.exchange(), self.b.address(builtin), self.b.word(arguments.len() as i64)];
        let helper = match builtin.body {
            Body::Unary(_) => helpers::call_function::<1> as *const (),
            Body::Binary(_) => helpers::call_function::<2> as *const (),
            _ => helpers::call_builtin as *const (),
        };
        let returned = self.call_helper(helper, &arguments, &[I64, I64]);
        self.deliver_returned(&returned);
    }

    fn call_closure(&mut self, closure: Val, code: Handle<Code>, arguments: &[Val]) {
        let bytecode = code.get().bytecode();
        let clause = bytecode.clauses().iter().find(|clause| clause.arity.admits(arguments.len()));
        let Some((clause, head)) = clause.and_then(|it| Some((*it, bytecode.head_at(it.start)?)))
        else {
            return self.exit_blaming(None);
        };
        let (required, rest) = arguments.split_at(clause.arity.min);
        let mut parameters = required.to_vec();
        if clause.arity.min != clause.arity.max {
            parameters.push(self.list(rest));
        }
        if parameters.len() > MOST_ARGUMENTS {
            return self.exit_blaming(None);
        }
        if let Some(plan) = self.plan_to_inline(closure, code, clause.start, &parameters) {
            return self.inline(closure, plan, clause.start, &parameters);
        }
        self.constant(Value::Code(code));
        self.poll_before_call();
        let cell = self.b.address(head.native_address.as_ptr());
        let target = self.b.load(I64, cell, 0);
        self.demand(target);
        let (closure, parameters) = (self.payload(closure), self.settle_all(&parameters));
        self.invoke(target, closure, &parameters);
    }

    /// Goes straight to a unit if it can, and otherwise through the stub that can call anything.
    pub(super) fn call_unknown(&mut self, callee: Val, arguments: &[Val]) {
        self.poll_before_call();
        let (callee, arguments) = (self.settle(callee), self.settle_all(arguments));
        let [tag, closure] = self.words(callee);
        if self.known_tag(callee).is_some_and(|tag| tag != Tag::CLOSURE) {
            let stub = self.prepare_dispatch(callee, &arguments);
            return self.invoke(stub, closure, &arguments);
        }
        let (general, ready) = (self.b.cold_block(), self.b.block());
        let is_closure = self.b.compare(IntCC::Equal, tag, Tag::CLOSURE.0.into());
        self.b.unless(is_closure, general);
        let code = self.b.load(I64, closure, layout::CLOSURE_CODE);
        let entry = offset_of!(Code, native_entry);
        let count = self.b.load(I32, code, entry + offset_of!(Entry, argument_count));
        let fits = self.b.compare(IntCC::Equal, count, arguments.len() as i64);
        self.b.unless(fits, general);
        let target = self.b.load(I64, code, entry + offset_of!(Entry, address));
        self.b.jump(ready, &[target]);

        self.b.switch_to(general);
        let stub = self.prepare_dispatch(callee, &arguments);
        self.b.jump(ready, &[stub]);

        self.b.switch_to(ready);
        let target = self.b.parameter(ready, I64);
        self.invoke(target, closure, &arguments);
    }

    /// Puts the call in the exchange, and gives the stub that will make it.
    fn prepare_dispatch(&mut self, callee: Val, arguments: &[Val]) -> Ssa {
        let (shared, count) = (self.exchange(), self.b.word(arguments.len() as i64));
        self.store_value(callee, shared, offset_of!(Exchange, callee));
        self.b.store(count, shared, offset_of!(Exchange, count));
        self.store_arguments(arguments, 0..arguments.len().min(REGISTER_ARGUMENTS));
        let caller = if self.is_tail_call() { self.tail_caller() } else { std::ptr::null() };
        let caller = self.b.address(caller);
        self.b.store(caller, shared, offset_of!(Exchange, tail_caller));
        self.b.word(self.request.stubs.dispatch as i64)
    }

    /// All that the machine needs of a frame that is making a tail call: which code it is in, and where.
    fn tail_caller(&mut self) -> *const Exit {
        let (code, nothing) = (self.walker().plan.code, Source::Constant(Value::Unspecified));
        self.tables.tail_callers.push(Box::new(Exit {
            slots: [Source::Object(0), nothing].into(),
            objects: [(Shape::Closure(code), Box::default())].into(),
            complexes: Box::default(),
            resumption: Resumption {
                base: 0,
                next: self.address().following(),
                awaited: Some(self.frame()),
            },
        }));
        &**self.tables.tail_callers.last().expect("it was pushed")
    }

    /// Calls machine code, with arguments that are settled.
    fn invoke(&mut self, target: Ssa, closure: Ssa, arguments: &[Val]) {
        let mut words = vec![closure, self.b.word(0)];
        for (index, &argument) in arguments.iter().enumerate().take(REGISTER_ARGUMENTS) {
            let [tag, payload] = self.words(argument);
            let tag = self.b.ins().ishl_imm_u(tag, 8 * index as i64);
            words[1] = self.b.ins().bor(words[1], tag);
            words.push(payload);
        }
        self.store_arguments(arguments, REGISTER_ARGUMENTS..arguments.len());
        self.calls += 1;
        let (base, returns) = (self.walker().base, self.walker().returns);
        if self.is_tail_call() && returns.is_none() {
            return self.b.tail_call(target, &words);
        }
        let returned = self.b.call(CallConv::Tail, target, &words, &[I64, I64]);
        if !self.is_tail_call() {
            return self.deliver_returned(&returned);
        }
        // The inlined frame has gone, so it is its caller that waits.
        let Val::Constant(Value::Link(next)) = self.get(Register::LINK) else {
            unreachable!("`inline` put it there")
        };
        let (frame, result) = (next.resumption().0, Val::Unknown(returned[0], returned[1]));
        self.state.registers.truncate(base);
        self.state.registers.push(result);
        self.pass_on_signal(
            returned[0],
            Resumption { base: base - frame.index(), next, awaited: Some(frame) },
        );
        self.leave(base, returns, result);
    }

    pub(super) fn is_tail_call(&self) -> bool {
        matches!(
            self.address().instruction(),
            Instruction::TailCall(..) | Instruction::TailCallGlobal(..)
        )
    }

    /// Where the current call's frame begins.
    pub(super) fn frame(&self) -> Register {
        let Destination::Register(frame) = self.destination else { unreachable!("it is a call") };
        frame
    }

    fn settle_all(&mut self, vals: &[Val]) -> Vec<Val> {
        vals.iter().map(|&val| self.settle(val)).collect()
    }

    fn store_arguments(&mut self, arguments: &[Val], indexes: std::ops::Range<usize>) {
        for index in indexes {
            let shared = self.exchange();
            self.store_value(arguments[index], shared, argument_offset(index));
        }
    }

    pub(super) fn list(&mut self, items: &[Val]) -> Val {
        let empty = Val::Constant(Value::Null);
        items
            .iter()
            .rfold(empty, |rest, &item| self.new_object(Shape::Pair(Tag::PAIR), vec![item, rest]))
    }
}
