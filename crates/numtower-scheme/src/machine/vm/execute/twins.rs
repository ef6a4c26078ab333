//! Inline cases for the fixnum and flonum procedures whose generic twins have them.

use super::{Address, Cursor, Flow, Handler, Machine, Registers, select_handler, take_full_call};
use crate::machine::bytecode::Instruction::{self, ApplyBinary, ApplyUnary};
use crate::machine::bytecode::Operator::{Add, Divide, Multiply, Quotient, Remainder, Subtract};
use crate::machine::bytecode::{Register, Seen};
use crate::runtime::value::Value;

/// Each rule gives `None` to leave the work to the built-in.
macro_rules! twins {
    ($instruction:ident, $($kind:ident $name:literal => |$x:ident $(, $y:ident)?| $rule:expr;)*) => {
        match $instruction {
            $(ApplyUnary(.., f) | ApplyBinary(.., f)
                if f.name == $name && twins!(@fits $instruction $($y)?) =>
            {
                Some(twins!(@handler $instruction $kind |$x $(, $y)?| $rule))
            })*
            _ => None,
        }
    };
    (@fits $instruction:ident) => { matches!($instruction, ApplyUnary(..)) };
    (@fits $instruction:ident $y:ident) => { matches!($instruction, ApplyBinary(..)) };
    (@handler $instruction:ident $kind:ident |$x:ident| $rule:expr) => {
        select_handler! {
            $instruction, [_ => unreachable!()], |it|
            ApplyUnary(to, a, f) => it.twin(to, [a, a], $kind, |$x, _| $rule),
                else it.apply(f, to, a, None);
        }
    };
    (@handler $instruction:ident $kind:ident |$x:ident, $y:ident| $rule:expr) => {
        select_handler! {
            $instruction, [_ => unreachable!()], |it|
            ApplyBinary(to, a, b, f) => it.twin(to, [a, b], $kind, |$x, $y| $rule),
                else it.apply(f, to, a, Some(b));
        }
    };
}

pub(super) fn handler_for(instruction: &Instruction) -> Option<Handler> {
    twins! {
        instruction,
        fixnum "fx+" => |i, j| Add.on_fixnums(i, j);
        fixnum "fx-" => |i, j| Subtract.on_fixnums(i, j);
        fixnum "fx*" => |i, j| Multiply.on_fixnums(i, j);
        fixnum "fxquotient" => |i, j| Quotient.on_fixnums(i, j);
        fixnum "fxremainder" => |i, j| Remainder.on_fixnums(i, j);
        fixnum "fx=?" => |i, j| Some(i == j);
        fixnum "fx<?" => |i, j| Some(i < j);
        fixnum "fx>?" => |i, j| Some(i > j);
        fixnum "fx<=?" => |i, j| Some(i <= j);
        fixnum "fx>=?" => |i, j| Some(i >= j);
        fixnum "fxmin" => |i, j| Some(i.min(j));
        fixnum "fxmax" => |i, j| Some(i.max(j));
        fixnum "fxand" => |i, j| Some(i & j);
        fixnum "fxior" => |i, j| Some(i | j);
        fixnum "fxxor" => |i, j| Some(i ^ j);
        fixnum "fxneg" => |i| i.checked_neg();
        fixnum "fxabs" => |i| i.checked_abs();
        fixnum "fxzero?" => |i| Some(i == 0);
        fixnum "fxpositive?" => |i| Some(i > 0);
        fixnum "fxnegative?" => |i| Some(i < 0);
        fixnum "fxodd?" => |i| Some(i & 1 == 1);
        fixnum "fxeven?" => |i| Some(i & 1 == 0);
        flonum "fl+" => |x, y| Add.on_doubles(x, y);
        flonum "fl-" => |x, y| Subtract.on_doubles(x, y);
        flonum "fl*" => |x, y| Multiply.on_doubles(x, y);
        flonum "fl/" => |x, y| Divide.on_doubles(x, y);
        flonum "fl=?" => |x, y| Some(x == y);
        flonum "fl<?" => |x, y| Some(x < y);
        flonum "fl>?" => |x, y| Some(x > y);
        flonum "fl<=?" => |x, y| Some(x <= y);
        flonum "fl>=?" => |x, y| Some(x >= y);
        flonum "flmin" => |x, y| ((x - y).abs() > 0.0).then(|| x.min(y));
        flonum "flmax" => |x, y| ((x - y).abs() > 0.0).then(|| x.max(y));
        flonum "fl-" => |x| (x != 0.0).then_some(-x);
        flonum "flabs" => |x| Some(x.abs());
        flonum "flsqrt" => |x| (x > 0.0).then(|| x.sqrt());
        flonum "flzero?" => |x| Some(x == 0.0);
        flonum "flpositive?" => |x| Some(x > 0.0);
        flonum "flnegative?" => |x| Some(x < 0.0);
    }
}

#[inline(always)]
fn fixnum(value: &Value) -> Option<i64> {
    value.as_fixnum()
}

#[inline(always)]
fn flonum(value: &Value) -> Option<f64> {
    if let Value::Double(x) = value { Some(x.get()) } else { None }
}

impl Cursor<'_> {
    #[inline(always)]
    fn twin<T, R: Into<Value>>(
        self,
        to: Register,
        operands: [Register; 2],
        kind: impl Fn(&Value) -> Option<T>,
        rule: impl Fn(T, T) -> Option<R>,
    ) -> Flow {
        let operands = operands.map(|register| *self.get(register));
        self.at.note(Seen::operands(&operands));
        match kind(&operands[0]).zip(kind(&operands[1])).and_then(|(x, y)| rule(x, y)) {
            Some(result) => self.store(to, result.into()),
            None => self.fall_back(),
        }
    }
}
