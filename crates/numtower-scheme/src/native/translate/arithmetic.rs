//! The four operations and integer division, on fixnums and doubles.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::I64;

use super::Translator;
use super::state::Val;
use crate::machine::bytecode::Operator::{
    self, Add, Divide, Modulo, Multiply, Quotient, Remainder, Subtract,
};
use crate::native::builder::Ssa;
use crate::native::helpers;
use crate::runtime::value::{Tag, Value};

impl Translator<'_> {
    pub(super) fn arithmetic(&mut self, operator: Operator, a: Val, b: Val) {
        self.fold(
            operator,
            &[a, b],
            |_| true,
            |it| {
                let arguments = [&[it.exchange()][..], &it.words(a), &it.words(b)].concat();
                let returned = it.call_helper(
                    helpers::arithmetic(operator) as *const (),
                    &arguments,
                    &[I64, I64],
                );
                it.deliver_returned(&returned);
            },
        );
    }

    /// Ends the instruction by combining two or more operands from the left.
    pub(super) fn fold(
        &mut self,
        operator: Operator,
        operands: &[Val],
        admits: fn(Tag) -> bool,
        slow: impl FnOnce(&mut Self),
    ) {
        // Once a quotient of fixnums has been a ratio, trying for a whole one is a waste.
        let (gives_ratios, has_complex) =
            (operator == Divide && self.has_declined(), self.rules.keeps_ieee_results);
        let supports = |tags: &[Tag]| {
            tags.iter().all(|&tag| admits(tag))
                && match (operator, tags) {
                    (Quotient | Remainder | Modulo, _) => tags == [Tag::FIXNUM; 2],
                    (Divide, [Tag::FIXNUM, Tag::FIXNUM, ..]) if gives_ratios => false,
                    _ => has_complex || !tags.contains(&Tag::COMPLEX),
                }
        };
        let quick = |it: &mut Self, operands: &[Val]| {
            operands[1..].iter().fold(operands[0], |a, &b| it.combine(operator, a, b))
        };
        self.specialise(operands, supports, quick, slow);
    }

    /// The operands are unboxed numbers of known kinds.
    pub(super) fn combine(&mut self, operator: Operator, a: Val, b: Val) -> Val {
        match [a, b].map(|it| self.known_tag(it).expect("it has been narrowed")) {
            [Tag::FIXNUM, Tag::FIXNUM] => self.on_fixnums(operator, a, b),
            tags if tags.contains(&Tag::COMPLEX) => self.on_complex(operator, a, b),
            tags => {
                if operator == Divide && tags[1] == Tag::FIXNUM {
                    self.require_word(b, IntCC::NotEqual, 0);
                }
                let (x, y) = (self.exact_float(a), self.exact_float(b));
                if operator == Divide && !self.rules.keeps_ieee_results {
                    self.require_magnitude(y, f64::from_bits(1), f64::INFINITY);
                }
                let result = self.on_floats(operator, x, y);
                // A sum or a difference is -0.0 only if an operand is, so the dialect has it.
                if matches!(operator, Add | Subtract) {
                    Val::double(result)
                } else {
                    self.admit(result)
                }
            }
        }
    }

    fn on_fixnums(&mut self, operator: Operator, a: Val, b: Val) -> Val {
        let constant = |val| if let Val::Constant(Value::Fixnum(n)) = val { Some(n) } else { None };
        if let Some(n) = constant(a).zip(constant(b)).and_then(|(a, b)| operator.on_fixnums(a, b)) {
            return Val::Constant(Value::Fixnum(n));
        }
        let (a, b) = if operator.commutes() && constant(a).is_some() { (b, a) } else { (a, b) };
        let (x, y) = (self.payload(a), self.payload(b));
        let (result, overflows) = match (operator, constant(b)) {
            // Cranelift tests for overflow in three instructions, and a comparison takes one.
            (Add | Subtract, Some(step)) if i32::try_from(step).is_ok() => {
                let step = if operator == Add { step } else { -step };
                let result = self.b.ins().iadd_imm_s(x, step);
                let order =
                    if step < 0 { IntCC::SignedLessThan } else { IntCC::SignedGreaterThanOrEqual };
                let fits = self.b.ins().icmp(order, result, x);
                self.require(fits);
                return Val::fixnum(result);
            }
            (Add, _) => self.b.ins().sadd_overflow(x, y),
            (Subtract, _) => self.b.ins().ssub_overflow(x, y),
            (Multiply, _) => self.b.ins().smul_overflow(x, y),
            (Modulo, Some(divisor @ 1..)) if divisor.count_ones() == 1 => {
                return Val::fixnum(self.b.ins().band_imm_s(x, divisor - 1));
            }
            (Modulo, _) => return self.divide_fixnums(a, b, true)[1],
            (Quotient, _) => return self.divide_fixnums(a, b, false)[0],
            (Remainder, _) => return self.divide_fixnums(a, b, false)[1],
            (Divide, _) => {
                let [quotient, remainder] = self.divide_fixnums(a, b, false);
                self.require_word(remainder, IntCC::Equal, 0);
                return quotient;
            }
        };
        self.forbid(overflows);
        Val::fixnum(result)
    }

    /// The quotient, rounded down or else towards zero, and the remainder.
    pub(super) fn divide_fixnums(&mut self, a: Val, b: Val, floors: bool) -> [Val; 2] {
        let (x, y) = (self.payload(a), self.payload(b));
        let is_positive = matches!(b, Val::Constant(Value::Fixnum(1..)));
        if !is_positive {
            // This leaves out 0, and the -1 that can overflow.
            let next = Val::fixnum(self.b.ins().iadd_imm_s(y, 1));
            self.require_word(next, IntCC::UnsignedGreaterThan, 1);
        }
        let mut quotient = self.b.ins().sdiv(x, y);
        let product = self.b.ins().imul(quotient, y);
        let mut remainder = self.b.ins().isub(x, product);
        if floors {
            let mut signs = remainder;
            if !is_positive {
                let differing = self.b.ins().bxor(remainder, y);
                signs = self.b.ins().select(remainder, differing, remainder);
            }
            let correction = self.b.ins().sshr_imm_u(signs, 63);
            let step = self.b.ins().band(correction, y);
            (quotient, remainder) =
                (self.b.ins().iadd(quotient, correction), self.b.ins().iadd(remainder, step));
        }
        [quotient, remainder].map(Val::fixnum)
    }

    pub(super) fn on_floats(&mut self, operator: Operator, x: Ssa, y: Ssa) -> Ssa {
        match operator {
            Add => self.b.ins().fadd(x, y),
            Subtract => self.b.ins().fsub(x, y),
            Multiply => self.b.ins().fmul(x, y),
            _ => self.b.ins().fdiv(x, y),
        }
    }

    /// A double, or a fixnum that converts to one exactly.
    pub(super) fn exact_float(&mut self, val: Val) -> Ssa {
        const LARGEST: i64 = 1 << f64::MANTISSA_DIGITS;
        match val {
            Val::Constant(Value::Fixnum(n)) if n.unsigned_abs() < LARGEST as u64 => {}
            _ if self.known_tag(val) == Some(Tag::FIXNUM) => {
                let word = self.payload(val);
                let raised = Val::fixnum(self.b.ins().iadd_imm_s(word, LARGEST));
                self.require_word(raised, IntCC::UnsignedLessThan, 2 * LARGEST);
            }
            _ => {}
        }
        self.float(val)
    }

    /// A result, unless it is a negative zero that the dialect lacks.
    pub(super) fn admit(&mut self, double: Ssa) -> Val {
        if !self.rules.keeps_ieee_results {
            self.require_word(Val::double(double), IntCC::NotEqual, (-0.0f64).to_bits() as i64);
        }
        Val::double(double)
    }

    pub(super) fn require_word(&mut self, val: Val, comparison: IntCC, word: i64) {
        let payload = self.payload(val);
        let holds = self.b.compare(comparison, payload, word);
        self.require(holds);
    }

    pub(super) fn require_floats(&mut self, comparison: FloatCC, x: Ssa, y: Ssa) {
        let holds = self.b.ins().fcmp(comparison, x, y);
        self.require(holds);
    }

    /// Requires `least <= |x| < bound`.
    pub(super) fn require_magnitude(&mut self, x: Ssa, least: f64, bound: f64) {
        let (magnitude, bound) = (self.b.ins().fabs(x), self.b.ins().f64const(bound));
        self.require_floats(FloatCC::LessThan, magnitude, bound);
        if least > 0.0 {
            let least = self.b.ins().f64const(least);
            self.require_floats(FloatCC::GreaterThanOrEqual, magnitude, least);
        }
    }
}
