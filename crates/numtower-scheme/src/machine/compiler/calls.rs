//! Procedure calls.

use std::cell::Cell;

use super::procedures::OwnName;
use super::shortcuts::FullCall;
use super::{Compiler, Target};
use crate::machine::bytecode::{Instruction, Operand, Register};
use crate::machine::globals::Slot;
use crate::runtime::fault::Outcome;
use crate::runtime::value::{Environment, Value};
use crate::syntax::core_form::{Expr, ExprKind};
use crate::syntax::source::Span;

impl Compiler<'_> {
    pub(super) fn call(
        &mut self,
        operator: &Expr,
        operands: &[Expr],
        target: Target,
        span: &Span,
    ) -> Outcome<()> {
        let global = self.global_named_by(operator)?;
        if self.is_own_name(operator, global)
            && let Some(body) = self.procedure.own_loop.clone()
            && let Ok(count) = u16::try_from(operands.len())
            && body.variables.len() == operands.len()
        {
            if target != Target::Return {
                let (end, start) = Default::default();
                let call = |frame| Instruction::CallSelf { count, frame, end, start };
                return self.assuming_call(global, operands, target, span, call);
            }
            self.step_variables(&body, operands, span)?;
            let start = self.position();
            self.repeat(&body, span);
            if let Some(global) = global {
                let operands = body.variables.iter().map(|it| Operand::Register(it.1)).collect();
                self.add_shortcut(
                    start,
                    FullCall::new(global, operands, self.procedure.top, target, span),
                );
            }
            return Ok(());
        }
        if let Some(global) = global {
            if let Some(primitive) = self.primitive_in(global, operands.len()) {
                return self.primitive_call(primitive, global, operands, target, span);
            }
            if target == Target::Return && self.is_blamed_on_caller(global) {
                let call = |frame| Instruction::CallGlobal(frame, operands.len() as u32, global);
                return self.assuming_call(Some(global), operands, target, span, call);
            }
        }
        let frame = self.procedure.top;
        if global.is_none() {
            self.temporary(operator)?;
        }
        // Such an operator is usually another Scheme's macro, whose operands make no sense.
        if let Some(global) = global
            && self.top_levels.globals[global].value == Value::Unassigned
            && self.procedure.own_name != OwnName::Global(global)
            && !operands.iter().all(cannot_fail)
        {
            self.emit(Instruction::CheckBound(global), &operator.span);
        }
        self.arguments(frame, operands)?;
        self.emit_call(global, frame, operands.len(), target, [span, &operator.span]);
        Ok(())
    }

    /// Calls `global`, or else the procedure at the start of `frame`. The spans are those of the
    /// whole call and of its operator.
    pub(super) fn emit_call(
        &mut self,
        global: Option<Slot>,
        frame: Register,
        count: usize,
        target: Target,
        [span, operator_span]: [&Span; 2],
    ) {
        let count = count as u32;
        let is_tail = target == Target::Return;
        let none_yet = self.top_levels.warm_up.map_or(Value::False, |_| Value::Unassigned);
        let callees = || Box::new(Cell::new(none_yet));
        let call = match (global, is_tail) {
            (Some(global), true) => Instruction::TailCallGlobal(frame, count, global),
            (Some(global), false) => Instruction::CallGlobal(frame, count, global),
            (None, true) => Instruction::TailCall(frame, count, callees()),
            (None, false) => Instruction::Call(frame, count, callees()),
        };
        self.emit(call, span);
        if !is_tail {
            self.emit(Instruction::resume(frame), operator_span);
        }
        self.deliver(frame, target, operator_span);
    }

    /// A call that keeps its caller's frame, and that is right only while `global` keeps its value.
    fn assuming_call(
        &mut self,
        global: Option<Slot>,
        operands: &[Expr],
        target: Target,
        span: &Span,
        make_call: impl FnOnce(Register) -> Instruction,
    ) -> Outcome<()> {
        let frame = self.procedure.top;
        self.arguments(frame, operands)?;
        let start = self.position();
        self.emit(make_call(frame), span);
        self.emit(Instruction::resume(frame), span);
        self.deliver(frame, target, span);
        if let Some(global) = global {
            let operands =
                (0..operands.len()).map(|index| Operand::Register(frame.argument(index)));
            self.add_shortcut(
                start,
                FullCall::new(global, operands.collect(), frame, target, span),
            );
        }
        Ok(())
    }

    fn arguments(&mut self, frame: Register, operands: &[Expr]) -> Outcome<()> {
        self.procedure.top = frame.argument(0);
        operands.iter().try_for_each(|operand| self.temporary(operand).map(drop))
    }

    fn is_own_name(&self, operator: &Expr, global: Option<Slot>) -> bool {
        match (&self.procedure.own_name, &operator.kind) {
            (OwnName::Local(own), ExprKind::Local(variable)) => own == variable,
            (OwnName::Global(own), _) => Some(*own) == global,
            _ => false,
        }
    }

    /// Whether a tail call to `global` would drop the frame that locates an error inside it.
    fn is_blamed_on_caller(&self, global: Slot) -> bool {
        self.environment != Environment::SYSTEM && self.top_levels.holds_prelude_helper(global)
    }
}

fn cannot_fail(operand: &Expr) -> bool {
    matches!(operand.kind, ExprKind::Constant(_) | ExprKind::Local(_) | ExprKind::Lambda(_))
}
