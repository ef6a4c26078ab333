//! Loops, and tail calls of a procedure to itself, as jumps.

use std::rc::Rc;

use super::assembler::Label;
use super::{Compiler, Target};
use crate::machine::bytecode::{Head, Instruction, Offset, Register};
use crate::runtime::fault::Outcome;
use crate::syntax::core_form::{Binding, Expr, ExprKind, Variable};
use crate::syntax::source::Span;

/// These bound the search for an order of evaluation that needs no temporaries.
const MAX_ORDERED_OPERANDS: usize = 12;
const MAX_SEARCHED_FORMS: usize = 100;

pub(super) struct Loop {
    head: Label,
    position: usize,
    pub(super) variables: Vec<(Variable, Register)>,
}

/// The next value of one loop variable.
struct Step<'a> {
    variable: &'a Variable,
    register: Register,
    operand: &'a Expr,
    /// It has no effect and sees none, so it can be evaluated out of turn.
    is_movable: bool,
}

impl Compiler<'_> {
    pub(super) fn start_loop(
        &mut self,
        label: &Variable,
        bindings: &[Binding],
        span: &Span,
    ) -> Outcome<()> {
        let mut variables = Vec::new();
        for Binding { variable, value } in bindings {
            variables.push((variable.clone(), self.temporary(value)?));
        }
        let head = self.loop_head(variables, span);
        self.procedure.loops.insert(label.clone(), head);
        Ok(())
    }

    /// Binds the variables at a point that can be jumped back to, so each turn makes fresh cells.
    pub(super) fn loop_head(
        &mut self,
        variables: Vec<(Variable, Register)>,
        span: &Span,
    ) -> Rc<Loop> {
        let (head, position) = (self.label_here(), self.position());
        if let Some(countdown) = self.top_levels.warm_up {
            let first = variables.first().map_or(self.procedure.top, |variable| variable.1);
            let head = Rc::new(Head::new(first, variables.len(), countdown));
            self.emit(Instruction::Head(0.into(), head), span);
        }
        for (variable, register) in &variables {
            self.bind(variable, *register, span);
        }
        Rc::new(Loop { head, position, variables })
    }

    pub(super) fn continue_loop(
        &mut self,
        label: &Variable,
        operands: &[Expr],
        span: &Span,
    ) -> Outcome<()> {
        let target = self.procedure.loops[label].clone();
        self.step_variables(&target, operands, span)?;
        if !self.repeat_test(target.position) {
            self.repeat(&target, span);
        }
        Ok(())
    }

    pub(super) fn repeat(&mut self, target: &Loop, span: &Span) {
        self.emit_jump(Instruction::Jump(Offset::default()), target.head, span);
    }

    /// Gives the loop's variables their next values. Each is computed straight into its register
    /// once no other operand needs the old value, which lets a big number grow in place.
    pub(super) fn step_variables(
        &mut self,
        target: &Loop,
        operands: &[Expr],
        span: &Span,
    ) -> Outcome<()> {
        let mut steps = Vec::new();
        for (&(ref variable, register), operand) in target.variables.iter().zip(operands) {
            if self.register_of(operand) != Some(register) {
                let is_movable = self.is_movable(operand, &mut { MAX_SEARCHED_FORMS })?;
                steps.push(Step { variable, register, operand, is_movable });
            }
        }
        let mut postponed = Vec::new();
        while !steps.is_empty() {
            match next_in_place(&steps) {
                Some(index) => {
                    let step = steps.remove(index);
                    self.expression(step.operand, Target::Register(step.register))?;
                }
                None => {
                    // With too many to order, clear the surplus at one go.
                    let count = steps.len().saturating_sub(MAX_ORDERED_OPERANDS).max(1);
                    for step in steps.drain(..count) {
                        postponed.push((step.register, self.temporary(step.operand)?));
                    }
                }
            }
        }
        for (register, temporary) in postponed {
            self.emit(Instruction::Move(register, temporary), span);
        }
        Ok(())
    }

    fn is_movable(&mut self, expr: &Expr, budget: &mut usize) -> Outcome<bool> {
        *budget = budget.saturating_sub(1);
        match &expr.kind {
            ExprKind::Constant(_) => Ok(true),
            ExprKind::Local(variable) => Ok(!self.is_in_cell(variable)),
            ExprKind::Call(operator, operands)
                if *budget > 0 && self.is_arithmetic(operator)? =>
            {
                for operand in operands {
                    if !self.is_movable(operand, budget)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}

/// A step that may go next, and whose variable no other step reads.
fn next_in_place(steps: &[Step]) -> Option<usize> {
    if steps.len() > MAX_ORDERED_OPERANDS {
        return None;
    }
    (0..steps.len()).find(|&index| {
        let (before, step, after) = (&steps[..index], &steps[index], &steps[index + 1..]);
        let needs_it =
            |other: &Step| may_mention(other.operand, step.variable, &mut { MAX_SEARCHED_FORMS });
        (step.is_movable || before.iter().all(|earlier| earlier.is_movable))
            && !before.iter().chain(after).any(needs_it)
    })
}

fn may_mention(expr: &Expr, variable: &Variable, budget: &mut usize) -> bool {
    *budget = budget.saturating_sub(1);
    match &expr.kind {
        _ if *budget == 0 => true,
        ExprKind::Local(used) | ExprKind::SetLocal(used, _) if used == variable => true,
        _ => expr.children().any(|child| may_mention(child, variable, budget)),
    }
}
