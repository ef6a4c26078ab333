//! Complex doubles, in pairs of registers.
//!
//! The formulas and their conditions are those of the library's `complex::double`, bit for bit.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::F64;

use super::Translator;
use super::state::Val;
use crate::machine::bytecode::Operator::{self, Add, Divide, Multiply, Subtract};
use crate::native::builder::Ssa;
use crate::runtime::value::{Tag, Value};

const PART: usize = size_of::<f64>();

impl Translator<'_> {
    /// The real and imaginary parts of a value that is known to be a complex double.
    pub(super) fn parts(&mut self, val: Val) -> [Ssa; 2] {
        match self.state.resolve(val) {
            Val::Complex(re, im) => [re, im],
            Val::Constant(Value::Complex(z)) => z.get().map(|part| self.b.ins().f64const(part)),
            _ => {
                let address = self.payload(val);
                [0, PART].map(|offset| self.b.load(F64, address, offset))
            }
        }
    }

    pub(super) fn box_complex(&mut self, re: Ssa, im: Ssa) -> Ssa {
        let address = self.allocate(2 * PART);
        self.b.store(re, address, 0);
        self.b.store(im, address, PART);
        address
    }

    /// At least one operand is complex.
    pub(super) fn on_complex(&mut self, operator: Operator, z: Val, w: Val) -> Val {
        let ((a, b), (c, d)) = (self.real_and_imaginary(z), self.real_and_imaginary(w));
        let [re, im] = match (operator, b, d) {
            (Add | Subtract, Some(b), Some(d)) => {
                [self.on_floats(operator, a, c), self.on_floats(operator, b, d)]
            }
            (Add | Subtract, Some(im), None) | (Add, None, Some(im)) => {
                [self.on_floats(operator, a, c), im]
            }
            (Subtract, None, Some(d)) => [self.on_floats(operator, a, c), self.b.ins().fneg(d)],
            (Multiply, Some(b), Some(d)) => {
                let [re, im] = self.product(a, b, c, d);
                let sum = self.b.ins().fadd(re, im);
                self.require_magnitude(sum, 0.0, f64::INFINITY);
                [re, im]
            }
            (Multiply | Divide, Some(b), None) => {
                [a, b].map(|part| self.on_floats(operator, part, c))
            }
            (Multiply, None, Some(d)) => [c, d].map(|part| self.on_floats(operator, part, a)),
            (Divide, _, Some(d)) => self.quotient(a, b, c, d),
            _ => unreachable!("`fold` supports no other"),
        };
        Val::Complex(re, im)
    }

    /// A real operand must be finite, and not an exact zero.
    fn real_and_imaginary(&mut self, val: Val) -> (Ssa, Option<Ssa>) {
        match self.known_tag(val) {
            Some(Tag::COMPLEX) => {
                let [re, im] = self.parts(val);
                return (re, Some(im));
            }
            Some(Tag::FIXNUM) => self.require_word(val, IntCC::NotEqual, 0),
            _ => {
                let x = self.float(val);
                self.require_magnitude(x, 0.0, f64::INFINITY);
            }
        }
        (self.exact_float(val), None)
    }

    fn product(&mut self, a: Ssa, b: Ssa, c: Ssa, d: Ssa) -> [Ssa; 2] {
        let [ac, bd, ad, bc] =
            [(a, c), (b, d), (a, d), (b, c)].map(|(x, y)| self.b.ins().fmul(x, y));
        [self.b.ins().fsub(ac, bd), self.b.ins().fadd(ad, bc)]
    }

    fn quotient(&mut self, a: Ssa, b: Option<Ssa>, c: Ssa, d: Ssa) -> [Ssa; 2] {
        for (re, im) in [(a, b), (c, Some(d))] {
            let [re, im] = [Some(re), im].map(|part| part.map(|part| self.b.ins().fabs(part)));
            let size = re.into_iter().chain(im).reduce(|re, im| self.b.ins().fadd(re, im));
            self.require_magnitude(size.expect("there is a real part"), 1e-100, 1e100);
        }
        let [cc, dd] = [c, d].map(|part| self.b.ins().fmul(part, part));
        let (norm, conjugate) = (self.b.ins().fadd(cc, dd), self.b.ins().fneg(d));
        let scaled = match b {
            Some(b) => self.product(a, b, c, conjugate),
            None => [c, conjugate].map(|part| self.b.ins().fmul(a, part)),
        };
        scaled.map(|part| self.b.ins().fdiv(part, norm))
    }
}
