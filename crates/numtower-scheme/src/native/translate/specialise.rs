//! Chooses the quick cases of an operation from the operands that it has met.

use super::Translator;
use super::state::Val;
use crate::machine::bytecode::{Kinds, Seen};
use crate::runtime::value::Tag;

const UNBOXED: [(Kinds, Tag); 3] =
    [(Kinds::FIXNUM, Tag::FIXNUM), (Kinds::DOUBLE, Tag::DOUBLE), (Kinds::COMPLEX, Tag::COMPLEX)];

const MOST_CASES: usize = 4;

impl Translator<'_> {
    pub(super) fn has_declined(&self) -> bool {
        self.address().seen().contains(Seen::DECLINED)
    }

    /// Ends the instruction with `quick`, whose failed requirements lead to `slow` if they have
    /// failed before, and otherwise to an exit.
    pub(super) fn attempt(&mut self, quick: impl FnOnce(&mut Self), slow: impl FnOnce(&mut Self)) {
        if !self.has_declined() {
            quick(self);
        } else if self.try_case(quick) {
            slow(self);
        }
    }

    /// Tells whether the case can fail, and if so goes on from its failure.
    pub(super) fn try_case(&mut self, quick: impl FnOnce(&mut Self)) -> bool {
        let otherwise = self.b.block();
        self.escape = Some((otherwise, false));
        self.keeping_place(quick);
        let can_fail = self.escape.take().is_some_and(|(_, is_used)| is_used);
        self.b.switch_to(otherwise);
        if !can_fail {
            self.b.unreachable();
        }
        can_fail
    }

    /// Ends the instruction with `quick` for each mix of unboxed numbers that it `supports` and that
    /// is to be expected. It has `slow` too if anything else is.
    pub(super) fn specialise(
        &mut self,
        operands: &[Val],
        supports: impl Fn(&[Tag]) -> bool,
        quick: impl Fn(&mut Self, &[Val]) -> Val,
        slow: impl FnOnce(&mut Self),
    ) {
        let (mut cases, mut needs_slow) = (vec![Vec::new()], self.has_declined());
        for (index, &operand) in operands.iter().enumerate() {
            let (tags, has_others) = self.expected_tags(operand, index);
            let longer = cases
                .iter()
                .flat_map(|case| tags.iter().map(move |&it| [case, &[it][..]].concat()));
            cases = longer.collect();
            // With many operands, only the mixes of one kind are worth their code.
            let count = cases.len();
            cases.retain(|case| count <= MOST_CASES || case.iter().all(|&tag| tag == case[0]));
            needs_slow |= has_others || cases.len() < count;
        }
        let count = cases.len();
        cases.retain(|case| supports(case));
        needs_slow |= cases.len() < count || cases.is_empty();

        for (position, case) in cases.iter().enumerate() {
            let write = |it: &mut Self| {
                let narrowed = operands
                    .iter()
                    .zip(case)
                    .map(|(&val, &tag)| it.narrow(val, tag, Self::require));
                let narrowed = Vec::from_iter(narrowed);
                let result = quick(it, &narrowed);
                it.deliver(result);
            };
            if position + 1 == cases.len() && !needs_slow {
                return write(self);
            }
            if !self.try_case(write) {
                return;
            }
        }
        slow(self);
    }

    /// The kinds of unboxed number that an operand may be, and whether it may be anything else.
    fn expected_tags(&self, operand: Val, index: usize) -> (Vec<Tag>, bool) {
        let kinds = match (self.known_tag(operand), self.address().seen().kinds(index)) {
            (Some(tag), _) => UNBOXED.iter().find(|it| it.1 == tag).map_or(Kinds::OTHER, |it| it.0),
            (None, kinds) if kinds == Kinds::default() => {
                Kinds::FIXNUM | Kinds::DOUBLE | Kinds::OTHER
            }
            (None, kinds) => kinds,
        };
        let tags = UNBOXED.iter().filter(|it| kinds.contains(it.0)).map(|it| it.1);
        (tags.collect(), kinds.contains(Kinds::OTHER))
    }
}
