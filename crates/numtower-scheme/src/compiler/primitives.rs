//! The built-ins that compile to instructions of their own.

use std::mem::{Discriminant, discriminant};

use super::assembler::Label;
use super::procedures::OwnName;
use super::shortcuts::{FullCall, Operand};
use super::{Compiler, Target};
use crate::bytecode::{Dying, Instruction, Offset, Register};
use crate::core_form::{Expr, ExprKind};
use crate::datum::DatumKind;
use crate::fault::Outcome;
use crate::globals::Slot;
use crate::heap::Handle;
use crate::source::Span;
use crate::symbol::Symbol;
use crate::value::Value;

#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Arithmetic(Arithmetic),
    /// Holds when the test gives this.
    Predicate(bool, Test),
    /// `cadr` and its kin, by the letters between `c` and `r`.
    Path(&'static str),
    Unary(fn(Register, Register) -> Instruction),
    Binary(fn(Register, Register, Register) -> Instruction),
    PairSet(fn(Register, Register) -> Instruction),
    VectorSet,
}

#[derive(Clone, Copy)]
pub(super) struct Arithmetic {
    with_register: fn(Dying, Register, Register, Register) -> Instruction,
    with_immediate: Option<fn(Dying, Register, Register, i32) -> Instruction>,
    commutes: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    /// With one operand, against zero.
    Compare(Relation),
    Type(Discriminant<Value>),
    Even,
    Binary(fn(bool, Register, Register, Offset) -> Instruction),
}

/// `<=` and `>=` are the negations of these, since a NaN takes the full call.
#[derive(Clone, Copy)]
pub(super) enum Relation {
    Less,
    Equal,
    Greater,
}

impl Primitive {
    fn named(name: &'static str, operand_count: usize) -> Option<Primitive> {
        use Instruction::*;
        use Primitive::{Binary, PairSet, Path, Predicate, Unary};
        let arithmetic = |with_register, with_immediate, commutes| {
            Primitive::Arithmetic(Arithmetic { with_register, with_immediate, commutes })
        };
        let type_of = |sample: Value| Predicate(true, Test::Type(discriminant(&sample)));
        Some(match (name, operand_count) {
            ("+", 2..) => arithmetic(Add, Some(AddImmediate), true),
            ("-", 2..) => arithmetic(Subtract, Some(SubtractImmediate), false),
            ("*", 2..) => arithmetic(Multiply, Some(MultiplyImmediate), true),
            ("/", 2..) => arithmetic(Divide, None, false),
            ("quotient", 2) => arithmetic(Quotient, Some(QuotientImmediate), false),
            ("remainder", 2) => arithmetic(Remainder, Some(RemainderImmediate), false),
            ("modulo", 2) => arithmetic(Modulo, Some(ModuloImmediate), false),
            ("<", 2) | ("negative?", 1) => Predicate(true, Test::Compare(Relation::Less)),
            (">", 2) | ("positive?", 1) => Predicate(true, Test::Compare(Relation::Greater)),
            ("=", 2) | ("zero?", 1) => Predicate(true, Test::Compare(Relation::Equal)),
            ("<=", 2) => Predicate(false, Test::Compare(Relation::Greater)),
            (">=", 2) => Predicate(false, Test::Compare(Relation::Less)),
            ("even?", 1) => Predicate(true, Test::Even),
            ("odd?", 1) => Predicate(false, Test::Even),
            ("eq?", 2) => Predicate(true, Test::Binary(JumpIfEq)),
            ("eqv?", 2) => Predicate(true, Test::Binary(JumpIfEqv)),
            ("char=?", 2) => Predicate(true, Test::Binary(JumpIfSameCharacter)),
            ("not", 1) => type_of(Value::False),
            ("null?", 1) => type_of(Value::Null),
            ("eof-object?", 1) => type_of(Value::Eof),
            ("pair?", 1) => type_of(Value::Pair(Handle::default())),
            ("vector?", 1) => type_of(Value::Vector(Handle::default())),
            ("string?", 1) => type_of(Value::String(Handle::default())),
            ("symbol?", 1) => type_of(Value::Symbol(Symbol::new(name))),
            ("char?", 1) => type_of(Value::from(' ')),
            ("cons", 2) => Binary(Cons),
            ("set-car!", 2) => PairSet(SetCar),
            ("set-cdr!", 2) => PairSet(SetCdr),
            ("vector-length", 1) => Unary(VectorLength),
            ("vector-ref", 2) => Binary(VectorRef),
            ("vector-set!", 3) => Primitive::VectorSet,
            ("string-length", 1) => Unary(StringLength),
            ("string-ref", 2) => Binary(StringRef),
            (_, 1) => {
                let letters = name.strip_prefix('c')?.strip_suffix('r')?;
                letters.trim_matches(['a', 'd']).is_empty().then_some(Path(letters))?
            }
            _ => return None,
        })
    }
}

impl Compiler<'_> {
    /// The primitive that `global` now holds, if any.
    pub(super) fn primitive_in(&self, global: Slot, operand_count: usize) -> Option<Primitive> {
        match self.top_levels.globals[global].value {
            _ if self.procedure.own_name == OwnName::Global(global) => None,
            Value::Builtin(builtin) => Primitive::named(builtin.name, operand_count),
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
            && tested == discriminant(&Value::False)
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
            Primitive::Arithmetic(arithmetic) => {
                self.arithmetic(arithmetic, &operands, target, span)
            }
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
        if let ExprKind::Constant(datum) = &expr.kind
            && let DatumKind::Number(number) = &datum.kind
            && let Some(Ok(small)) = number.as_i64().map(i32::try_from)
        {
            return Ok(Operand::Immediate(small));
        }
        self.operand(expr).map(Operand::Register)
    }

    fn in_register(&mut self, operand: Operand, span: &Span) -> Register {
        let register = match operand {
            Operand::Register(register) => register,
            Operand::Immediate(_) => self.reserve(),
        };
        self.load(operand, register, span);
        register
    }

    fn in_registers<const N: usize>(&mut self, operands: &[Operand], span: &Span) -> [Register; N] {
        std::array::from_fn(|index| self.in_register(operands[index], span))
    }

    fn arithmetic(
        &mut self,
        arithmetic: Arithmetic,
        operands: &[Operand],
        target: Target,
        span: &Span,
    ) {
        let (destination, partial) = (self.destination(target), self.reserve());
        let (mut left, rest) = (operands[0], &operands[1..]);
        for (index, mut right) in rest.iter().copied().enumerate() {
            if arithmetic.commutes && matches!(left, Operand::Immediate(_)) {
                (left, right) = (right, left);
            }
            let to = if index + 1 == rest.len() { destination } else { partial };
            let (dying, from) = (Dying::default(), self.in_register(left, span));
            let instruction = match (right, arithmetic.with_immediate) {
                (Operand::Immediate(n), Some(make)) => make(dying, to, from, n),
                _ => (arithmetic.with_register)(dying, to, from, self.in_register(right, span)),
            };
            self.emit(instruction, span);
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
            Test::Compare(relation) => {
                let right = operands.get(1).copied().unwrap_or(Operand::Immediate(0));
                self.comparison(when, relation, operands[0], right, span)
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

    fn comparison(
        &mut self,
        when: bool,
        relation: Relation,
        left: Operand,
        right: Operand,
        span: &Span,
    ) -> Instruction {
        use {Instruction::*, Relation::*};
        let offset = Offset::default();
        if let (Operand::Immediate(_), Operand::Register(_)) = (left, right) {
            let converse = match relation {
                Less => Greater,
                Equal => Equal,
                Greater => Less,
            };
            return self.comparison(when, converse, right, left, span);
        }
        let left = self.in_register(left, span);
        match (relation, right) {
            (Less, Operand::Immediate(n)) => JumpIfLessImmediate(when, left, n, offset),
            (Equal, Operand::Immediate(n)) => JumpIfEqualImmediate(when, left, n, offset),
            (Greater, Operand::Immediate(n)) => JumpIfGreaterImmediate(when, left, n, offset),
            (Less, Operand::Register(right)) => JumpIfLess(when, left, right, offset),
            (Equal, Operand::Register(right)) => JumpIfEqual(when, left, right, offset),
            (Greater, Operand::Register(right)) => JumpIfLess(when, right, left, offset),
        }
    }
}
