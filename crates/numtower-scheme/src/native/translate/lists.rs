//! The built-ins that walk a list, as loops. Anything unusual starts again in the built-in.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::merging::Form;
use super::state::Val;
use crate::native::builder::Ssa;
use crate::runtime::builtin::Builtin;
use crate::runtime::value::{Tag, Value};

/// A longer list may be circular.
const MOST_STEPS: i64 = 1 << 16;

impl Translator<'_> {
    /// Ends the instruction, and tells whether it could.
    pub(super) fn list_intrinsic(&mut self, builtin: &'static Builtin, arguments: &[Val]) -> bool {
        let slow = |it: &mut Self| it.call_through_helper(builtin, arguments);
        match (builtin.name, arguments) {
            (name @ ("list?" | "length"), &[list]) => {
                let quick = |it: &mut Self| {
                    let length = Val::fixnum(it.walk_list(list, |_, _| {}));
                    it.deliver(if name == "length" { length } else { Val::boolean(true) });
                };
                self.attempt(quick, slow);
            }
            (name @ ("memq" | "memv" | "%member" | "assq" | "assv" | "%assoc"), &[key, list]) => {
                let (is_by_eq, is_by_car) = (name.ends_with('q'), name.contains("ass"));
                self.attempt(|it| it.search(is_by_eq, is_by_car, key, list), slow);
            }
            (name @ ("list-tail" | "list-ref"), &[list, count]) => {
                let quick = |it: &mut Self| {
                    let mut result = it.skip(list, count);
                    if name == "list-ref" {
                        let pair = it.narrow(result, Tag::PAIR, Self::require);
                        result = it.field(pair, Tag::PAIR, 0);
                    }
                    it.deliver(result);
                };
                self.attempt(quick, slow);
            }
            _ => return false,
        }
        true
    }

    /// For a key that is the same as another value only if their words are.
    fn search(&mut self, is_by_eq: bool, is_by_car: bool, key: Val, list: Val) {
        let key = self.settle(key);
        let mut plain = vec![Tag::FIXNUM, Tag::CHARACTER, Tag::SYMBOL];
        plain.extend([Tag::PAIR, Tag::VECTOR, Tag::RECORD].into_iter().filter(|_| is_by_eq));
        let is_plain = self.tag_is_among(key, &plain);
        self.require(is_plain);
        if !is_by_eq {
            // The built-in warns if a zero meets a `-0/1`.
            self.require_word(key, IntCC::NotEqual, 0);
        }
        let [tag, payload] = self.words(key);
        self.walk_list(list, |it, mut pair| {
            if is_by_car {
                let entry = it.field(pair, Tag::PAIR, 0);
                pair = it.narrow(entry, Tag::PAIR, Self::require);
            }
            let candidate = it.field(pair, Tag::PAIR, 0);
            let (different, words) = (it.b.block(), it.words(candidate));
            for (a, b) in [(words[1], payload), (words[0], tag)] {
                let is_same = it.b.ins().icmp(IntCC::Equal, a, b);
                it.b.unless(is_same, different);
            }
            it.keeping_place(|it| it.deliver(pair));
            it.b.switch_to(different);
        });
        self.deliver(Val::boolean(false));
    }

    /// What follows the first `count` pairs.
    fn skip(&mut self, list: Val, count: Val) -> Val {
        let count = self.narrow(count, Tag::FIXNUM, Self::require);
        self.require_word(count, IntCC::UnsignedLessThan, MOST_STEPS);
        let (head, [tag, payload], count) = (self.b.block(), self.words(list), self.payload(count));
        self.b.jump(head, &[tag, payload, count]);
        self.b.switch_to(head);
        let (rest, left) = (self.receive(head, Form::Tagged), self.b.parameter(head, I64));
        self.aside(left, |it| {
            let pair = it.narrow(rest, Tag::PAIR, Self::require);
            it.count_step();
            let rest = it.field(pair, Tag::PAIR, 1);
            let ([tag, payload], left) = (it.words(rest), it.b.ins().iadd_imm_s(left, -1));
            it.b.jump(head, &[tag, payload, left]);
        });
        rest
    }

    /// Shows `visit` each pair of a proper list, and gives their number.
    fn walk_list(&mut self, list: Val, visit: impl FnOnce(&mut Self, Val)) -> Ssa {
        let (head, [tag, payload], none) = (self.b.block(), self.words(list), self.b.word(0));
        self.b.jump(head, &[tag, payload, none]);
        self.b.switch_to(head);
        let (rest, steps) = (self.receive(head, Form::Tagged), self.b.parameter(head, I64));
        let tag = self.tag(rest);
        let is_pair = self.b.compare(IntCC::Equal, tag, Tag::PAIR.0.into());
        self.aside(is_pair, |it| {
            let pair = it.assume(rest, Tag::PAIR);
            it.count_step();
            visit(it, pair);
            it.require_word(Val::fixnum(steps), IntCC::NotEqual, MOST_STEPS);
            let rest = it.field(pair, Tag::PAIR, 1);
            let ([tag, payload], steps) = (it.words(rest), it.b.ins().iadd_imm_s(steps, 1));
            it.b.jump(head, &[tag, payload, steps]);
        });
        self.narrow(rest, Value::Null.tag(), Self::require);
        steps
    }
}
