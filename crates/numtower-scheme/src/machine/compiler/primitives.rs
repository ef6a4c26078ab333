//! The built-ins that compile to instructions of their own.

use std::cmp::Ordering;

use super::assembler::Label;
use super::procedures::OwnName;
use super::shortcuts::FullCall;
use super::{Compiler, Target};
use crate::machine::bytecode::{Instruction, Offset, Operand, Operator, PackedDouble, Register};
use crate::machine::globals::Slot;
use crate::runtime::builtin::{Builtin, accessor_letters};
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Tag, Value};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::datum::{Datum, DatumKind};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Arithmetic(Operator),
    /// Holds when the test gives this.
    Predicate(bool, Test),
    /// `cadr` and its kin, by the letters between `c` and `r`.
    Path(&'static str),
    Unary(fn(Register, Register) -> Instruction),
    Binary(fn(Register, Register, Register) -> Instruction),
    PairSet(fn(Register, Register) -> Instruction),
    VectorSet,
    /// Any other built-in, given one or two operands.
    Apply(&'static Builtin),
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    /// With one operand, against zero. `<=` is the negation of `>`: a NaN takes the full call.
    Compare(Ordering),
    Type(Tag),
    Even,
    Binary(fn(bool, Register, Register, Offset) -> Instruction),
}

impl Primitive {
    fn of(builtin: &'static Builtin, operand_count: usize) -> Option<Primitive> {
        use Instruction::*;
        use Primitive::{Binary, PairSet, Path, Predicate, Unary};
        let name = builtin.name;
        let type_of = |sample: Value| Predicate(true, Test::Type(sample.tag()));
        Some(match (name, operand_count) {
            ("+", 2..) => Primitive::Arithmetic(Operator::Add),
            ("-", 2..) => Primitive::Arithmetic(Operator::Subtract),
            ("*", 2..) => Primitive::Arithmetic(Operator::Multiply),
            ("/", 2..) => Primitive::Arithmetic(Operator::Divide),
            ("quotient", 2) => Primitive::Arithmetic(Operator::Quotient),
            ("remainder", 2) => Primitive::Arithmetic(Operator::Remainder),
            ("modulo", 2) => Primitive::Arithmetic(Operator::Modulo),
            ("<", 2) | ("negative?", 1) => Predicate(true, Test::Compare(Ordering::Less)),
            (">", 2) | ("positive?", 1) => Predicate(true, Test::Compare(Ordering::Greater)),
            ("=", 2) | ("zero?", 1) => Predicate(true, Test::Compare(Ordering::Equal)),
            ("<=", 2) => Predicate(false, Test::Compare(Ordering::Greater)),
            (">=", 2) => Predicate(false, Test::Compare(Ordering::Less)),
            ("even?", 1) => Predicate(true, Test::Even),
            ("odd?", 1) => Predicate(false, Test::Even),
            ("eq?", 2) => Predicate(true, Test::Binary(JumpIfEq)),
            ("eqv?", 2) => Predicate(true, Test::Binary(JumpIfEqv)),
            ("char=?", 2) => Predicate(true, Test::Binary(JumpIfSameCharacter)),
            ("not", 1) => type_of(Value::False),
            ("null?", 1) => type_of(Value::Null),
            ("eof-object?", 1) => type_of(Value::Eof),
            ("pair?", 1) => type_of(Value::Pair(Handle::NONE)),
            ("vector?", 1) => type_of(Value::Vector(Handle::NONE)),
            ("string?", 1) => type_of(Value::String(Handle::NONE)),
            ("symbol?", 1) => type_of(Value::Symbol(Symbol::new(name))),
            ("promise?", 1) => type_of(Value::Promise(Handle::NONE)),
            ("char?", 1) => type_of(Value::from(' ')),
            ("cons", 2) => Binary(Cons),
            ("set-car!", 2) => PairSet(SetCar),
            ("set-cdr!", 2) => PairSet(SetCdr),
            ("vector-length", 1) => Unary(VectorLength),
            ("vector-ref", 2) => Binary(VectorRef),
            ("vector-set!", 3) => Primitive::VectorSet,
            ("string-length", 1) => Unary(StringLength),
            ("string-ref", 2) => Binary(StringRef),
            (_, 1) if let Some(letters) = accessor_letters(name) => Path(letters),
            (_, 1 | 2) if builtin.returns_at_once(operand_count) => Primitive::Apply(builtin),
            _ => return None,
        })
    }
}

impl Compiler<'_> {
    /// The primitive that `global` now holds, if any.
    pub(super) fn primitive_in(&self, global: Slot, operand_count: usize) -> Option<Primitive> {
        match self.top_levels.globals[global].value {
            _ if self.procedure.own_name == OwnName::Global(global) => None,
            Value::Builtin(builtin) => Primitive::of(builtin, operand_count),
            _ => None,
        }
    }

    pub(super) fn is_arithmetic(&mut self, operator: &Expr) -> Outcome<bool> {
        let primitive = self.global_named_by(operator)?.and_then(|it| self.primitive_in(it, 2));
        Ok(matches!(primitive, Some(Primitive::Arithmetic(_))))
    }

    pub(super) fn primitive_call(
        &mut self,
        primitive: Primitive,
        global: Slot,
        operands: &[Expr],
        target: Target,
        span: &Span,
    ) -> Outcome<()> {
        // `(not (< a b))` is the one instruction for `<`, with its sense reversed.
        if let Primitive::Predicate(_, Test::Type(tested)) = primitive
            && tested == Tag::FALSE
            && let ExprKind::Call(operator, inner_operands) = &operands[0].kind
            && let Some(inner) = self.global_named_by(operator)?
            && let Some(Primitive::Predicate(sense, test)) =
                self.primitive_in(inner, inner_operands.len())
        {
            let negated = Primitive::Predicate(!sense, test);
            return self.inline(
                negated,
                (inner, Some(global)),
                inner_operands,
                target,
                &operands[0].span,
            );
        }
        self.inline(primitive, (global, None), operands, target, span)
    }

    fn inline(
        &mut self,
        primitive: Primitive,
        (global, negation): (Slot, Option<Slot>),
        operands: &[Expr],
        target: Target,
        span: &Span,
    ) -> Outcome<()> {
        let operands = operands.iter().map(|operand| self.small_operand(operand));
        let operands = operands.collect::<Outcome<Vec<_>>>()?;
        let (start, frame) = (self.position(), self.procedure.top);
        match primitive {
            Primitive::Arithmetic(operator) => self.arithmetic(operator, &operands, target, span),
            Primitive::Predicate(sense, test) => {
                self.predicate(sense, test, &operands, target, span)
            }
            Primitive::Path(letters) => self.path(letters, &operands, target, span),
            Primitive::Unary(make) => {
                let [a] = self.in_registers(&operands, span);
                self.produce(target, span, |to| make(to, a));
            }
            Primitive::Binary(make) => {
                let [a, b] = self.in_registers(&operands, span);
                self.produce(target, span, |to| make(to, a, b));
            }
            Primitive::Apply(builtin) if operands.len() == 1 => {
                let [a] = self.in_registers(&operands, span);
                self.produce(target, span, |to| Instruction::ApplyUnary(to, a, builtin));
            }
            Primitive::Apply(builtin) => {
                let [a, b] = self.in_registers(&operands, span);
                self.produce(target, span, |to| Instruction::ApplyBinary(to, a, b, builtin));
            }
            Primitive::PairSet(make) => {
                let [pair, value] = self.in_registers(&operands, span);
                self.perform(make(pair, value), target, span);
            }
            Primitive::VectorSet => {
                let [vector, index, value] = self.in_registers(&operands, span);
                self.perform(Instruction::VectorSet(vector, index, value), target, span);
            }
        }
        let mut call = FullCall::new(global, operands, frame, target, span);
        call.negation = negation;
        self.add_shortcut(start, call);
        Ok(())
    }

    fn small_operand(&mut self, expr: &Expr) -> Outcome<Operand> {
        if let ExprKind::Constant(Datum { kind: DatumKind::Number(number), .. }) = &expr.kind {
            if let Some(Ok(small)) = number.as_i64().map(i32::try_from) {
                return Ok(Operand::Fixnum(small));
            }
            if let Some(x) = number.as_f64() {
                return Ok(Operand::Double(PackedDouble(x)));
            }
        }
        self.operand(expr).map(Operand::Register)
    }

    fn in_register(&mut self, operand: Operand, span: &Span) -> Register {
        let register = operand.register().unwrap_or_else(|| self.reserve());
        self.load(operand, register, span);
        register
    }

    fn in_registers<const N: usize>(&mut self, operands: &[Operand], span: &Span) -> [Register; N] {
        std::array::from_fn(|index| self.in_register(operands[index], span))
    }

    fn arithmetic(
        &mut self,
        operator: Operator,
        operands: &[Operand],
        target: Target,
        span: &Span,
    ) {
        let (destination, partial) = (self.destination(target), self.reserve());
        let (mut left, rest) = (operands[0], &operands[1..]);
        for (index, mut right) in rest.iter().copied().enumerate() {
            if operator.commutes() && left.register().is_none() {
                (left, right) = (right, left);
            }
            let to = if index + 1 == rest.len() { destination } else { partial };
            let from = self.in_register(left, span);
            self.emit(Instruction::Arithmetic(operator, to, from, right), span);
            left = Operand::Register(to);
        }
        self.deliver(destination, target, span);
    }

    /// Leaves the operand as it is until the last step, for the full call's sake.
    fn path(&mut self, letters: &str, operands: &[Operand], target: Target, span: &Span) {
        let [mut from] = self.in_registers(operands, span);
        for (remaining, letter) in letters.bytes().enumerate().rev() {
            let to = if remaining == 0 { self.destination(target) } else { self.procedure.top };
            let step = if letter == b'a' { Instruction::Car } else { Instruction::Cdr };
            self.emit(step(to, from), span);
            from = to;
        }
        self.deliver(from, target, span);
    }

    fn predicate(
        &mut self,
        sense: bool,
        test: Test,
        operands: &[Operand],
        target: Target,
        span: &Span,
    ) {
        if let Target::Branch(when, label) = target {
            return self.jump_if(when == sense, test, operands, label, span);
        }
        let (otherwise, end) = (self.label(), self.label());
        self.jump_if(!sense, test, operands, otherwise, span);
        self.constant(Value::True, target, span);
        self.jump(end, span);
        self.place(otherwise);
        self.constant(Value::False, target, span);
        self.place(end);
    }

    fn jump_if(&mut self, when: bool, test: Test, operands: &[Operand], label: Label, span: &Span) {
        let offset = Offset::default();
        let instruction = match test {
            Test::Compare(mut order) => {
                let mut left = operands[0];
                let mut right = operands.get(1).copied().unwrap_or(Operand::Fixnum(0));
                if left.register().is_none() {
                    (left, right, order) = (right, left, order.reverse());
                }
                Instruction::JumpIfOrdered(when, order, self.in_register(left, span), right, offset)
            }
            Test::Type(tested) => {
                Instruction::JumpIfType(when, tested, self.in_register(operands[0], span), offset)
            }
            Test::Even => {
                Instruction::JumpIfEven(when, self.in_register(operands[0], span), offset)
            }
            Test::Binary(make) => {
                let [a, b] = self.in_registers(operands, span);
                make(when, a, b, offset)
            }
        };
        self.emit_jump(instruction, label, span);
    }
}
