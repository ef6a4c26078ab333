//! The numeric built-ins that machine code does itself, for unboxed operands.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};

use super::Translator;
use super::comparison::is_real;
use super::state::Val;
use crate::machine::bytecode::Operator::{
    Add, Divide, Modulo, Multiply, Quotient, Remainder, Subtract,
};
use crate::native::builder::Ssa;
use crate::native::exits::Shape;
use crate::native::helpers;
use crate::runtime::builtin::Builtin;
use crate::runtime::value::{Tag, Value};

const FIXNUM: Tag = Tag::FIXNUM;
const DOUBLE: Tag = Tag::DOUBLE;
const COMPLEX: Tag = Tag::COMPLEX;

const ZERO: Val = Val::Constant(Value::Fixnum(0));
const ONE: Val = Val::Constant(Value::Fixnum(1));

/// Below this, a fixnum's square root as a double has the right whole part.
const SMALL_SQUARES: i64 = 1 << 52;

/// SRFI 143's and SRFI 144's twins of the generic procedures, without `fx` or `fl` and any `?`. `flexpt` is
/// none: where it gives a NaN, `srfi-70` may drop an imaginary part that has underflowed.
const TWINS: &str = "+ - * / quotient remainder = < > <= >= zero positive negative even odd \
    abs square min max sqrt floor ceiling round truncate exp log sin cos tan asin acos atan \
    sinh cosh tanh asinh acosh atanh log2 log10 cbrt gamma erf erfc";

type Rounding = fn(&mut Translator, Ssa) -> Ssa;

fn rounding(name: &str) -> Option<Rounding> {
    Some(match name {
        "floor" => |it, x| it.b.ins().floor(x),
        "ceiling" => |it, x| it.b.ins().ceil(x),
        "truncate" => |it, x| it.b.ins().trunc(x),
        "round" => |it, x| it.b.ins().nearest(x),
        _ => return None,
    })
}

fn comparison(name: &str) -> Option<IntCC> {
    Some(match name {
        "=" => IntCC::Equal,
        "<" => IntCC::SignedLessThan,
        ">" => IntCC::SignedGreaterThan,
        "<=" => IntCC::SignedLessThanOrEqual,
        ">=" => IntCC::SignedGreaterThanOrEqual,
        _ => return None,
    })
}

/// The generic procedure that a built-in agrees with, and the operands on which it does.
fn generic_twin(name: &str) -> (&str, fn(Tag) -> bool) {
    let bare = if name.ends_with("exact?") { name } else { name.trim_end_matches('?') };
    match bare.split_at_checked(2) {
        Some(("fx", "neg")) => ("-", |tag| tag == FIXNUM),
        Some(("fx", bits @ ("and" | "ior" | "xor" | "not"))) => (bits, |tag| tag == FIXNUM),
        Some((_, twin)) if !TWINS.split(' ').any(|it| it == twin) => {
            (bare.trim_start_matches("bitwise-"), |_| true)
        }
        Some(("fx", twin)) if twin != "sqrt" => (twin, |tag| tag == FIXNUM),
        Some(("fl", twin)) => (twin, |tag| tag == DOUBLE),
        _ => (bare, |_| true),
    }
}

impl Translator<'_> {
    pub(super) fn numeric_intrinsic(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Val],
    ) -> bool {
        let slow = |it: &mut Self| it.call_through_helper(builtin, arguments);
        let (name, admits) = generic_twin(builtin.name);
        let real = if admits(COMPLEX) { is_real } else { admits };
        match (name, arguments) {
            ("+", [_, _, ..]) => self.fold(Add, arguments, admits, slow),
            ("-", [_, _, ..]) => self.fold(Subtract, arguments, admits, slow),
            ("*", [_, _, ..]) => self.fold(Multiply, arguments, admits, slow),
            ("/", [_, _, ..]) => self.fold(Divide, arguments, admits, slow),
            ("/", &[a]) if admits(COMPLEX) => self.fold(Divide, &[ONE, a], is_real, slow),
            ("quotient" | "truncate-quotient", _) => self.fold(Quotient, arguments, admits, slow),
            ("remainder" | "truncate-remainder", _) => {
                self.fold(Remainder, arguments, admits, slow)
            }
            ("modulo" | "floor-remainder", _) => self.fold(Modulo, arguments, admits, slow),
            (_, [_, _, ..]) if let Some(comparison) = comparison(name) => {
                self.test_numbers(comparison, arguments, real, slow);
            }
            ("min" | "max" | "and" | "ior" | "xor", [_, _, _, ..]) => {
                let kinds =
                    [FIXNUM, DOUBLE].map(|it| admits(it) && self.supports(name, &[it; 2], &[]));
                let supports = |tags: &[Tag]| {
                    let mut kinds = [FIXNUM, DOUBLE].into_iter().zip(kinds);
                    kinds.any(|(kind, is_known)| is_known && tags.iter().all(|&tag| tag == kind))
                };
                let quick = |it: &mut Self, operands: &[Val]| {
                    operands[1..].iter().fold(operands[0], |a, &b| it.compute(name, &[a, b]))
                };
                self.specialise(arguments, supports, quick, slow);
            }
            ("numerator" | "denominator", &[a]) => {
                let quick = |it: &mut Self, operands: &[Val]| it.compute(name, operands);
                let other = |it: &mut Self| {
                    if it.try_case(|it| it.ratio_part(name == "numerator", a)) {
                        slow(it);
                    }
                };
                self.specialise(arguments, |tags| tags == [FIXNUM], quick, other);
            }
            ("even" | "odd", &[a]) if admits(FIXNUM) => self.test_even(name == "even", a, slow),
            _ => {
                let supports = |tags: &[Tag]| {
                    tags.iter().all(|&it| admits(it)) && self.supports(name, tags, arguments)
                };
                let all = [FIXNUM, DOUBLE, COMPLEX];
                let mixes = all
                    .iter()
                    .flat_map(|&a| all.map(|b| [a, b][..arguments.len().min(2)].to_vec()));
                let supported =
                    Vec::from_iter(mixes.filter(|tags| arguments.len() <= 2 && supports(tags)));
                if supported.is_empty() {
                    return false;
                }
                let quick = |it: &mut Self, operands: &[Val]| it.compute(name, operands);
                self.specialise(
                    arguments,
                    |tags| supported.iter().any(|it| it == tags),
                    quick,
                    slow,
                );
            }
        }
        true
    }

    /// Whether [`compute`](Self::compute) has a case for these operands.
    fn supports(&self, name: &str, tags: &[Tag], arguments: &[Val]) -> bool {
        match (name, tags) {
            (
                "-" | "abs" | "magnitude" | "square" | "1+" | "add1" | "inc" | "-1+" | "sub1"
                | "dec",
                [FIXNUM | DOUBLE],
            )
            | ("zero" | "positive" | "negative" | "real" | "exact-integer", [FIXNUM | DOUBLE])
            | ("exact" | "inexact->exact" | "integer" | "exact?" | "inexact?", [FIXNUM | DOUBLE])
            | ("not" | "exact-integer-sqrt" | "rational", [FIXNUM])
            | ("sqrt", [DOUBLE])
            | ("and" | "ior" | "xor" | "arithmetic-shift", [FIXNUM, FIXNUM])
            | ("floor/" | "truncate/" | "floor-quotient", [FIXNUM, FIXNUM])
            | ("min" | "max", [FIXNUM, FIXNUM] | [DOUBLE, DOUBLE]) => true,
            ("min" | "max", [FIXNUM | DOUBLE, FIXNUM | DOUBLE]) => self.rules.makes_doubles,
            ("expt", [FIXNUM, FIXNUM]) => {
                matches!(arguments[1], Val::Constant(Value::Fixnum(2..=4)))
            }
            ("expt", [DOUBLE, FIXNUM]) => arguments[1] == Val::Constant(Value::Fixnum(2)),
            ("inexact" | "exact->inexact" | "sqrt", [FIXNUM])
            | ("inexact" | "exact->inexact", [DOUBLE]) => self.rules.makes_doubles,
            ("real-part" | "imag-part" | "magnitude", [COMPLEX])
            | ("make-rectangular", [DOUBLE, DOUBLE]) => self.rules.keeps_ieee_results,
            (_, [FIXNUM | DOUBLE]) if rounding(name.trim_start_matches("exact-")).is_some() => true,
            (_, [DOUBLE] | [DOUBLE, DOUBLE]) => helpers::real_function(name, tags.len()).is_some(),
            _ => false,
        }
    }

    fn compute(&mut self, name: &str, operands: &[Val]) -> Val {
        let tags = Vec::from_iter(operands.iter().flat_map(|&it| self.known_tag(it)));
        let (a, b) = (operands[0], operands[operands.len() - 1]);
        match (name, &tags[..]) {
            ("square", _) => self.combine(Multiply, a, a),
            ("expt", [_, FIXNUM]) => {
                let Val::Constant(Value::Fixnum(power)) = b else {
                    unreachable!("`supports` saw it")
                };
                (1..power).fold(a, |product, _| self.combine(Multiply, product, a))
            }
            ("1+" | "add1" | "inc", _) => self.combine(Add, a, ONE),
            ("-1+" | "sub1" | "dec", _) => self.combine(Subtract, a, ONE),
            ("zero", _) => self.compare_reals(IntCC::Equal, a, ZERO),
            ("positive", _) => self.compare_reals(IntCC::SignedGreaterThan, a, ZERO),
            ("negative", _) => self.compare_reals(IntCC::SignedLessThan, a, ZERO),
            ("exact-integer" | "exact?", _) => Val::boolean(tags[0] == FIXNUM),
            ("inexact?", _) => Val::boolean(tags[0] == DOUBLE),
            (_, [FIXNUM] | [FIXNUM, FIXNUM]) => self.compute_on_fixnums(name, a, b),
            ("real-part", _) => Val::double(self.parts(a)[0]),
            ("imag-part", _) => Val::double(self.parts(a)[1]),
            (_, [COMPLEX]) => {
                let [re, im] = self.parts(a);
                self.call_real(helpers::magnitude, re, im)
            }
            _ => {
                let (x, y) = (self.exact_float(a), self.exact_float(b));
                self.compute_on_doubles(name, operands.len(), x, y)
            }
        }
    }

    fn compute_on_fixnums(&mut self, name: &str, a: Val, b: Val) -> Val {
        let (x, y) = (self.payload(a), self.payload(b));
        Val::fixnum(match name {
            "-" | "abs" | "magnitude" => {
                self.require_word(a, IntCC::NotEqual, i64::MIN);
                if name == "-" && self.rules.has_exact_negative_zero {
                    self.require_word(a, IntCC::NotEqual, 0);
                }
                if name == "-" { self.b.ins().ineg(x) } else { self.b.ins().iabs(x) }
            }
            "min" => self.b.ins().smin(x, y),
            "max" => self.b.ins().smax(x, y),
            "and" => self.b.ins().band(x, y),
            "ior" => self.b.ins().bor(x, y),
            "xor" => self.b.ins().bxor(x, y),
            "not" => self.b.ins().bnot(x),
            "arithmetic-shift" => self.shift(x, b),
            "floor-quotient" => return self.divide_fixnums(a, b, true)[0],
            "floor/" | "truncate/" => {
                let both = self.divide_fixnums(a, b, name == "floor/");
                return self.new_object(Shape::Slots(Tag::VALUES), both.to_vec());
            }
            "sqrt" | "exact-integer-sqrt" => return self.fixnum_root(a, name == "sqrt"),
            "inexact" | "exact->inexact" => return Val::double(self.float(a)),
            "real" | "rational" | "integer" => return Val::boolean(true),
            "denominator" => return ONE,
            // Rounding, and the others that leave an exact integer as it is.
            _ => return a,
        })
    }

    fn ratio_part(&mut self, is_numerator: bool, ratio: Val) {
        let ratio = self.narrow(ratio, Tag::BOXED, Self::require);
        let helper = if is_numerator { helpers::ratio_part::<0> } else { helpers::ratio_part::<1> };
        let address = self.payload(ratio);
        let part = self.call_helper(helper as *const (), &[address], &[I64])[0];
        self.require(part);
        self.deliver(Val::fixnum(part));
    }

    fn shift(&mut self, word: Ssa, count: Val) -> Ssa {
        if let Val::Constant(Value::Fixnum(count @ ..=0)) = count {
            return self.b.ins().sshr_imm_u(word, -count.max(-63));
        }
        let count = self.payload(count);
        let raised = Val::fixnum(self.b.ins().iadd_imm_s(count, 63));
        self.require_word(raised, IntCC::UnsignedLessThan, 127);
        let (zero, opposite) = (self.b.word(0), self.b.ins().ineg(count));
        let (left, right) = (self.b.ins().smax(count, zero), self.b.ins().smax(opposite, zero));
        let shifted = self.b.ins().ishl(word, left);
        let restored = self.b.ins().sshr(shifted, left);
        let fits = self.b.ins().icmp(IntCC::Equal, restored, word);
        self.require(fits);
        self.b.ins().sshr(shifted, right)
    }

    /// The root, which may be inexact, or else its whole part and what is left over.
    fn fixnum_root(&mut self, square: Val, may_be_inexact: bool) -> Val {
        self.require_word(square, IntCC::UnsignedLessThan, SMALL_SQUARES);
        let (word, double) = (self.payload(square), self.float(square));
        let inexact = self.b.ins().sqrt(double);
        let root = self.b.ins().fcvt_to_sint_sat(I64, inexact);
        let covered = self.b.ins().imul(root, root);
        let rest = self.b.ins().isub(word, covered);
        if !may_be_inexact {
            return self
                .new_object(Shape::Slots(Tag::VALUES), vec![Val::fixnum(root), Val::fixnum(rest)]);
        }
        self.aside(rest, |it| it.deliver(Val::double(inexact)));
        Val::fixnum(root)
    }

    fn compute_on_doubles(&mut self, name: &str, count: usize, x: Ssa, y: Ssa) -> Val {
        if let Some(function) = helpers::real_function(name, count) {
            return self.call_real(function, x, y);
        }
        if let Some(round) = rounding(name.trim_start_matches("exact-")) {
            let rounded = round(self, x);
            return if name.starts_with("exact-") {
                self.exact(rounded)
            } else {
                self.admit(rounded)
            };
        }
        match name {
            "exact" | "inexact->exact" => return self.exact(x),
            "inexact" | "exact->inexact" => return Val::double(x),
            "sqrt" => {
                let zero = self.b.ins().f64const(0.0);
                self.require_floats(FloatCC::GreaterThanOrEqual, x, zero);
                return Val::double(self.b.ins().sqrt(x));
            }
            "integer" => self.require_magnitude(x, 0.0, f64::INFINITY),
            _ => self.require_floats(FloatCC::Ordered, x, y),
        }
        match name {
            "-" => {
                let negative = self.b.ins().fneg(x);
                self.admit(negative)
            }
            "abs" | "magnitude" => Val::double(self.b.ins().fabs(x)),
            "real" => Val::boolean(true),
            "integer" => {
                let whole = self.b.ins().floor(x);
                Val::Truth(self.b.ins().fcmp(FloatCC::Equal, whole, x))
            }
            "min" => Val::double(self.b.ins().fmin(x, y)),
            "max" => Val::double(self.b.ins().fmax(x, y)),
            "make-rectangular" => Val::Complex(x, y),
            _ => unreachable!("`supports` has no other"),
        }
    }

    /// A double that is a whole number within the fixnums.
    fn exact(&mut self, x: Ssa) -> Val {
        let word = self.b.ins().fcvt_to_sint_sat(I64, x);
        let back = self.b.ins().fcvt_from_sint(F64, word);
        self.require_floats(FloatCC::Equal, back, x);
        self.require_word(Val::fixnum(word), IntCC::NotEqual, i64::MAX);
        Val::fixnum(word)
    }

    fn call_real(&mut self, function: helpers::RealFunction, x: Ssa, y: Ssa) -> Val {
        let context = self.context();
        let result = self.call_helper(function as *const (), &[context, x, y], &[F64])[0];
        self.require_floats(FloatCC::Ordered, result, result);
        Val::double(result)
    }
}
