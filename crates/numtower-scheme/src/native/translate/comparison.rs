//! Tests. Each ends its instruction with a boolean.

use std::cmp::Ordering;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::state::Val;
use crate::native::builder::Ssa;
use crate::native::helpers;
use crate::runtime::value::{Tag, Value};

pub(super) fn is_real(tag: Tag) -> bool {
    matches!(tag, Tag::FIXNUM | Tag::DOUBLE)
}

impl Translator<'_> {
    pub(super) fn test_tag(&mut self, val: Val, tag: Tag) {
        match (self.known_tag(val), val) {
            (Some(known), _) => self.deliver(Val::boolean(known == tag)),
            (_, Val::Truth(holds)) if tag == Tag::FALSE => {
                self.aside(holds, |it| it.deliver(Val::boolean(false)));
                self.deliver(Val::boolean(true));
            }
            _ => {
                let actual = self.tag(val);
                let matches = self.b.compare(IntCC::Equal, actual, tag.0.into());
                self.aside(matches, |it| {
                    it.assume(val, tag);
                    it.deliver(Val::boolean(true));
                });
                self.deliver(Val::boolean(false));
            }
        }
    }

    /// Whether the value has one of these tags.
    pub(super) fn has_tag_among(&mut self, val: Val, tags: &[Tag]) -> Val {
        if let Some(known) = self.known_tag(val) {
            return Val::boolean(tags.contains(&known));
        }
        Val::Truth(self.tag_is_among(val, tags))
    }

    pub(super) fn tag_is_among(&mut self, val: Val, tags: &[Tag]) -> Ssa {
        let (set, tag) = (self.b.word(tags.iter().map(|tag| 1 << tag.0).sum()), self.tag(val));
        let shifted = self.b.ins().ushr(set, tag);
        let bit = self.b.ins().band_imm_s(shifted, 1);
        self.b.compare(IntCC::NotEqual, bit, 0)
    }

    pub(super) fn test_eq(&mut self, a: Val, b: Val, slow: impl FnOnce(&mut Self)) {
        self.test_same(a, b, &[Tag::COMPLEX], slow);
    }

    /// A box may be a `-0/1`, which the built-in warns of.
    pub(super) fn test_eqv(&mut self, a: Val, b: Val, slow: impl FnOnce(&mut Self)) {
        self.test_same(a, b, &[Tag::DOUBLE, Tag::COMPLEX, Tag::BOXED], slow);
    }

    /// Two values are the same if their words are. If not, they differ unless `doubtful` has a tag of theirs.
    pub(super) fn test_same(
        &mut self,
        a: Val,
        b: Val,
        doubtful: &[Tag],
        slow: impl FnOnce(&mut Self),
    ) {
        let is_unmade =
            |val| matches!(val, Val::Virtual(it) if self.state.address_of(it).is_none());
        let is_plain = |val| self.known_tag(val).is_some_and(|tag| !doubtful.contains(&tag));
        let (a, b) = if is_plain(a) && !is_unmade(b) { (a, b) } else { (b, a) };
        let (a, b) = (self.state.resolve(a), self.state.resolve(b));
        let may_be_zero = !matches!(a, Val::Constant(value) if value != Value::Fixnum(0));
        match self.known_tag(a) {
            _ if a == b => self.deliver(Val::boolean(true)),
            _ if is_plain(a) && (is_unmade(a) || is_unmade(b)) => self.deliver(Val::boolean(false)),
            Some(tag) if !tag.has_payload() => self.test_tag(b, tag),
            Some(tag)
                if is_plain(a)
                    && !(tag == Tag::FIXNUM && may_be_zero && doubtful.contains(&Tag::BOXED)) =>
            {
                self.compare_words(a, b, |it| it.deliver(Val::boolean(false)));
            }
            _ => self
                .attempt(|it| it.compare_words(a, b, |it| it.compare_unlike(a, b, doubtful)), slow),
        }
    }

    /// Compares the tags if the payloads are equal, and leaves the rest to `otherwise`.
    fn compare_words(&mut self, a: Val, b: Val, otherwise: impl FnOnce(&mut Self)) {
        let (x, y) = (self.payload(a), self.payload(b));
        let are_equal = self.b.ins().icmp(IntCC::Equal, x, y);
        self.aside(are_equal, |it| it.compare_tags(a, b));
        otherwise(self);
    }

    fn compare_tags(&mut self, a: Val, b: Val) {
        if let Some(tag) = self.known_tag(a) {
            return self.test_tag(b, tag);
        }
        let (x, y) = (self.tag(a), self.tag(b));
        let are_equal = self.b.ins().icmp(IntCC::Equal, x, y);
        self.deliver(Val::Truth(are_equal));
    }

    /// For values with different payloads, which says nothing if they have none.
    fn compare_unlike(&mut self, a: Val, b: Val, doubtful: &[Tag]) {
        if doubtful.contains(&Tag::BOXED) && self.known_tag(b).is_none_or(|tag| tag == Tag::BOXED) {
            let tag = self.tag(b);
            self.require_word(Val::fixnum(tag), IntCC::NotEqual, Tag::BOXED.0.into());
        }
        if self.known_tag(a) == Some(Tag::FIXNUM) {
            return self.deliver(Val::boolean(false));
        }
        let bare = (Tag::FALSE.0..Tag::COMPLEX.0).map(Tag);
        let is_unsettled =
            self.tag_is_among(a, &Vec::from_iter(bare.chain(doubtful.iter().copied())));
        self.aside(is_unsettled, |it| {
            let is_doubtful = it.tag_is_among(a, doubtful);
            it.forbid(is_doubtful);
            it.compare_tags(a, b);
        });
        self.deliver(Val::boolean(false));
    }

    pub(super) fn compare_characters(&mut self, comparison: IntCC, a: Val, b: Val) -> Val {
        let (x, y) = (self.expect(a, Tag::CHARACTER), self.expect(b, Tag::CHARACTER));
        Val::Truth(self.b.ins().icmp(comparison, x, y))
    }

    pub(super) fn test_even(&mut self, wanted: bool, val: Val, slow: impl FnOnce(&mut Self)) {
        let quick = |it: &mut Self, operands: &[Val]| {
            let word = it.payload(operands[0]);
            let bit = it.b.ins().band_imm_s(word, 1);
            Val::Truth(it.b.compare(if wanted { IntCC::Equal } else { IntCC::NotEqual }, bit, 0))
        };
        self.specialise(&[val], |tags| tags == [Tag::FIXNUM], quick, slow);
    }

    /// For the instruction, which may stand for the opposite test, and so cannot answer for a NaN.
    pub(super) fn test_order(&mut self, order: Ordering, a: Val, b: Val) {
        let comparison = match order {
            Ordering::Less => IntCC::SignedLessThan,
            Ordering::Equal => IntCC::Equal,
            Ordering::Greater => IntCC::SignedGreaterThan,
        };
        self.test_numbers(comparison, &[a, b], is_real, |it| {
            let arguments =
                [&[it.context(), it.b.word(order as i64)][..], &it.words(a), &it.words(b)].concat();
            let answer = it.call_helper(helpers::is_ordered as *const (), &arguments, &[I64])[0];
            let quick = |it: &mut Self| {
                it.require_word(Val::fixnum(answer), IntCC::UnsignedLessThan, 2);
                let holds = it.b.compare(IntCC::NotEqual, answer, 0);
                it.deliver(Val::Truth(holds));
            };
            it.attempt(quick, Self::take_full_call);
        });
    }

    pub(super) fn test_numbers(
        &mut self,
        comparison: IntCC,
        operands: &[Val],
        admits: fn(Tag) -> bool,
        slow: impl FnOnce(&mut Self),
    ) {
        let quick = |it: &mut Self, operands: &[Val]| {
            let each =
                operands.windows(2).map(|pair| it.compare_reals(comparison, pair[0], pair[1]));
            Vec::from_iter(each).into_iter().fold(Val::boolean(true), |all, next| {
                match (all, next) {
                    (Val::Truth(all), Val::Truth(next)) => Val::Truth(it.b.ins().band(all, next)),
                    _ if all == Val::boolean(true) || next == Val::boolean(false) => next,
                    _ => all,
                }
            })
        };
        self.specialise(operands, |tags| tags.iter().all(|&tag| admits(tag)), quick, slow);
    }

    pub(super) fn compare_reals(&mut self, comparison: IntCC, a: Val, b: Val) -> Val {
        if let (Val::Constant(Value::Fixnum(a)), Val::Constant(Value::Fixnum(b))) = (a, b) {
            return Val::boolean(match a.cmp(&b) {
                Ordering::Less => {
                    matches!(comparison, IntCC::SignedLessThan | IntCC::SignedLessThanOrEqual)
                }
                Ordering::Equal => {
                    !matches!(comparison, IntCC::SignedLessThan | IntCC::SignedGreaterThan)
                }
                Ordering::Greater => {
                    matches!(comparison, IntCC::SignedGreaterThan | IntCC::SignedGreaterThanOrEqual)
                }
            });
        }
        if [a, b].map(|it| self.known_tag(it)) == [Some(Tag::FIXNUM); 2] {
            let (x, y) = (self.payload(a), self.payload(b));
            return Val::Truth(self.b.ins().icmp(comparison, x, y));
        }
        let (x, y) = (self.exact_float(a), self.exact_float(b));
        if comparison != IntCC::Equal {
            self.require_floats(FloatCC::Ordered, x, y);
        }
        let comparison = match comparison {
            IntCC::SignedLessThan => FloatCC::LessThan,
            IntCC::SignedLessThanOrEqual => FloatCC::LessThanOrEqual,
            IntCC::SignedGreaterThan => FloatCC::GreaterThan,
            IntCC::SignedGreaterThanOrEqual => FloatCC::GreaterThanOrEqual,
            _ => FloatCC::Equal,
        };
        Val::Truth(self.b.ins().fcmp(comparison, x, y))
    }
}
