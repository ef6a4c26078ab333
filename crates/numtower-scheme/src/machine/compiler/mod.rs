//! Turns core forms into bytecode, in one pass.
//!
//! Registers are handed out like a stack, from `top`. An expression writes its target register
//! only as its last act, so the target may be `top` itself or a variable that the expression reads.

mod assembler;
mod calls;
mod loops;
mod primitives;
mod procedures;
mod shortcuts;
mod variables;

use std::collections::HashSet;

use self::assembler::Label;
use self::procedures::{OwnName, Procedure};
use crate::machine::bytecode::{Instruction, Offset, Register};
use crate::machine::globals::Slot;
use crate::machine::top_level::TopLevels;
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Environment;
use crate::runtime::value::{Tag, Value};
use crate::syntax::core_form::{Expr, ExprKind, Variable};
use crate::syntax::error::{Error, ErrorKind};
use crate::syntax::meter;
use crate::syntax::source::Span;
use crate::syntax::stack::with_room;

/// The most instructions and captured variables that one top-level form may compile to.
const MAX_SIZE: usize = if cfg!(test) { 1 << 14 } else { 1 << 23 };
const INSTRUCTION_BYTES: usize = 64;

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Discard,
    Register(Register),
    Return,
    /// Jump to the label if the value's truth is this, and otherwise go on.
    Branch(bool, Label),
}

pub(crate) struct Compiler<'a> {
    runtime: &'a mut Runtime,
    top_levels: &'a mut TopLevels,
    environment: Environment,
    /// The innermost procedure being compiled.
    procedure: Procedure,
    /// The `letrec` variables that may be read before they have values.
    read_early: HashSet<Variable>,
    size: usize,
    size_counted: usize,
    max_size: usize,
}

impl<'a> Compiler<'a> {
    pub(crate) fn new(
        runtime: &'a mut Runtime,
        top_levels: &'a mut TopLevels,
        environment: Environment,
    ) -> Compiler<'a> {
        Compiler {
            runtime,
            top_levels,
            environment,
            procedure: Procedure::default(),
            read_early: HashSet::new(),
            size: 0,
            size_counted: 0,
            max_size: meter::room_for(INSTRUCTION_BYTES, MAX_SIZE),
        }
    }

    fn expression(&mut self, expr: &Expr, target: Target) -> Outcome<()> {
        let top = self.procedure.top;
        with_room(|| self.dispatch(expr, target))?;
        meter::afford(
            self.size.saturating_sub(std::mem::replace(&mut self.size_counted, self.size)),
        )?;
        self.procedure.top = top;
        if self.size > self.max_size {
            let message = format!("the code needs more than {} instructions", self.max_size);
            return Err(Error::new(ErrorKind::Syntax, message).at(&expr.span).into());
        }
        Ok(())
    }

    fn dispatch(&mut self, expr: &Expr, target: Target) -> Outcome<()> {
        let span = &expr.span;
        match &expr.kind {
            ExprKind::Unspecified => self.constant(Value::Unspecified, target, span),
            ExprKind::Constant(datum) => {
                let value = Value::from_datum(datum, &mut self.runtime.heap)?;
                self.constant(value, target, span);
            }
            ExprKind::Local(variable) => self.read_variable(variable, target, span),
            ExprKind::Global(_) | ExprKind::Builtin(_) => {
                let slot = self.global_named_by(expr)?.expect("it names a global");
                self.produce(target, span, |to| Instruction::LoadGlobal(to, slot));
            }
            ExprKind::SetLocal(variable, value) => {
                let value = self.operand(value)?;
                let cell = self.fetch(variable, self.procedure.top, span);
                self.perform(Instruction::StoreCell(cell, value), target, span);
            }
            ExprKind::SetGlobal(name, value) => {
                let slot = self.top_levels.slot(self.environment, *name, self.runtime)?;
                let value = self.operand(value)?;
                self.perform(Instruction::SetGlobal(slot, value), target, span);
            }
            ExprKind::DefineGlobal(name, value) => {
                let slot = self.top_levels.slot(self.environment, *name, self.runtime)?;
                let value = self.definition(slot, value)?;
                self.perform(Instruction::DefineGlobal(slot, value), target, span);
            }
            ExprKind::If(parts) => self.conditional(parts, target, span)?,
            ExprKind::And(operands) => self.short_circuit(operands, false, target, span)?,
            ExprKind::Or(operands) => self.short_circuit(operands, true, target, span)?,
            ExprKind::Sequence(steps) => {
                for (index, step) in steps.iter().enumerate() {
                    let is_last = index + 1 == steps.len();
                    self.expression(step, if is_last { target } else { Target::Discard })?;
                }
            }
            ExprKind::Lambda(lambda) => {
                let closure = self.closure(lambda, OwnName::None, span)?;
                self.deliver(closure, target, span);
            }
            ExprKind::Call(operator, operands) => self.call(operator, operands, target, span)?,
            ExprKind::Let(bindings, body) => {
                self.bind_in_turn(bindings)?;
                self.expression(body, target)?;
            }
            ExprKind::Letrec(bindings, body) => {
                self.bind_recursively(bindings)?;
                self.expression(body, target)?;
            }
            ExprKind::Loop(label, bindings, body) => {
                self.start_loop(label, bindings, span)?;
                self.expression(body, target)?;
            }
            ExprKind::Continue(label, operands) => self.continue_loop(label, operands, span)?,
        }
        Ok(())
    }

    fn definition(&mut self, slot: Slot, value: &Expr) -> Outcome<Register> {
        match &value.kind {
            ExprKind::Lambda(lambda) => self.closure(lambda, OwnName::Global(slot), &value.span),
            _ => self.operand(value),
        }
    }

    fn conditional(&mut self, parts: &[Expr; 3], target: Target, span: &Span) -> Outcome<()> {
        let [test, consequent, alternative] = parts;
        let (otherwise, end) = (self.label(), self.label());
        self.expression(test, Target::Branch(false, otherwise))?;
        self.expression(consequent, target)?;
        if target != Target::Discard || !matches!(alternative.kind, ExprKind::Unspecified) {
            self.jump(end, span);
        }
        self.place(otherwise);
        self.expression(alternative, target)?;
        self.place(end);
        Ok(())
    }

    /// `and` or `or`: the first operand whose truth is `decisive` gives the value.
    fn short_circuit(
        &mut self,
        operands: &[Expr],
        decisive: bool,
        target: Target,
        span: &Span,
    ) -> Outcome<()> {
        let (last, earlier) = operands.split_last().expect("there are two or more");
        let (decided, end) = (self.label(), self.label());
        let needs_value = matches!(target, Target::Register(_) | Target::Return);
        let exit = match target {
            Target::Branch(when, label) if when == decisive => label,
            _ if needs_value => decided,
            _ => end,
        };
        for operand in earlier {
            if needs_value && decisive {
                let (top, next) = (self.procedure.top, self.label());
                let value = self.operand(operand)?;
                self.deliver(value, Target::Branch(false, next), span);
                self.deliver(value, target, span);
                self.jump(end, span);
                self.place(next);
                self.procedure.top = top;
            } else {
                self.expression(operand, Target::Branch(decisive, exit))?;
            }
        }
        self.expression(last, target)?;
        if needs_value && !decisive {
            self.jump(end, span);
            self.place(decided);
            self.constant(Value::False, target, span);
        }
        self.place(end);
        Ok(())
    }

    /// Gives a register that holds the value of `expr`: its variable's, or a new temporary.
    fn operand(&mut self, expr: &Expr) -> Outcome<Register> {
        match self.register_of(expr) {
            Some(register) => Ok(register),
            None => self.temporary(expr),
        }
    }

    fn temporary(&mut self, expr: &Expr) -> Outcome<Register> {
        self.expression(expr, Target::Register(self.procedure.top))?;
        Ok(self.reserve())
    }

    fn reserve(&mut self) -> Register {
        let register = self.procedure.top;
        self.procedure.top = register.plus(1);
        register
    }

    fn constant(&mut self, value: Value, target: Target, span: &Span) {
        match target {
            Target::Discard => {}
            Target::Branch(when, label) if when == value.is_true() => self.jump(label, span),
            Target::Branch(..) => {}
            Target::Register(_) | Target::Return => {
                self.produce(target, span, |to| Instruction::LoadConstant(to, value));
            }
        }
    }

    /// Where to compute a value that is bound for `target`.
    fn destination(&self, target: Target) -> Register {
        match target {
            Target::Register(register) => register,
            _ => self.procedure.top,
        }
    }

    /// Emits an instruction that computes a value into the register it is given.
    fn produce(&mut self, target: Target, span: &Span, make: impl FnOnce(Register) -> Instruction) {
        let destination = self.destination(target);
        self.emit(make(destination), span);
        self.deliver(destination, target, span);
    }

    /// Emits an instruction that has only an effect.
    fn perform(&mut self, instruction: Instruction, target: Target, span: &Span) {
        self.emit(instruction, span);
        self.constant(Value::Unspecified, target, span);
    }

    /// Sends the value in a register to `target`.
    fn deliver(&mut self, value: Register, target: Target, span: &Span) {
        match target {
            Target::Register(to) if to != value => self.emit(Instruction::Move(to, value), span),
            Target::Register(_) | Target::Discard => {}
            Target::Return => self.emit(Instruction::Return(value), span),
            Target::Branch(when, label) => {
                let test = Instruction::JumpIfType(!when, Tag::FALSE, value, Offset::default());
                self.emit_jump(test, label, span);
            }
        }
    }

    /// The variable that `expr` reads, if it is a top-level one.
    fn global_named_by(&mut self, expr: &Expr) -> Outcome<Option<Slot>> {
        let (environment, name) = match expr.kind {
            ExprKind::Global(name) => (self.environment, name),
            ExprKind::Builtin(name) => (Environment::SYSTEM, name),
            _ => return Ok(None),
        };
        self.top_levels.slot(environment, name, self.runtime).map(Some)
    }
}
