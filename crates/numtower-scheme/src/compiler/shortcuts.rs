//! The full calls that stand behind inline code. See [`Shortcut`].

use std::mem;
use std::ops::Range;

use super::assembler::Label;
use super::{Compiler, Target};
use crate::bytecode::{Register, Shortcut};
use crate::globals::Slot;
use crate::source::Span;
use crate::value::Value;

#[derive(Clone, Copy)]
pub(super) enum Operand {
    Register(Register),
    Immediate(i32),
}

/// A call to be compiled after the rest of its procedure.
pub(super) struct FullCall {
    global: Slot,
    operands: Vec<Operand>,
    /// The global `not`, when that is to be called on the result.
    pub(super) negation: Option<Slot>,
    frame: Register,
    target: Target,
    span: Span,
    shortcut: Range<usize>,
    rejoin: Option<Label>,
}

impl FullCall {
    pub(super) fn new(
        global: Slot,
        operands: Vec<Operand>,
        frame: Register,
        target: Target,
        span: &Span,
    ) -> FullCall {
        let span = span.clone();
        FullCall {
            global,
            operands,
            negation: None,
            frame,
            target,
            span,
            shortcut: 0..0,
            rejoin: None,
        }
    }
}

impl Compiler<'_> {
    /// Declares that the instructions from `start` on do the work of `call`.
    pub(super) fn add_shortcut(&mut self, start: usize, mut call: FullCall) {
        call.shortcut = start..self.position();
        call.rejoin = (call.target != Target::Return).then(|| self.label_here());
        self.procedure.full_calls.push(call);
    }

    pub(super) fn emit_full_calls(&mut self) {
        for call in mem::take(&mut self.procedure.full_calls) {
            let FullCall { global, negation, frame, target, ref span, .. } = call;
            let shortcut = Shortcut {
                instructions: call.shortcut,
                globals: [Some(global), negation],
                full_call: self.position(),
            };
            self.procedure.assembler.assembly.shortcuts.push(shortcut);

            let inner_frame = if negation.is_some() { frame.argument(0) } else { frame };
            for (index, &operand) in call.operands.iter().enumerate() {
                self.load(operand, inner_frame.argument(index), span);
            }
            let inner_target = negation.map_or(target, |_| Target::Discard);
            self.emit_call(Some(global), inner_frame, call.operands.len(), inner_target, [span; 2]);
            if negation.is_some() {
                self.emit_call(negation, frame, 1, target, [span; 2]);
            }
            if let Some(rejoin) = call.rejoin {
                self.jump(rejoin, span);
            }
        }
    }

    pub(super) fn load(&mut self, operand: Operand, to: Register, span: &Span) {
        match operand {
            Operand::Register(from) => self.deliver(from, Target::Register(to), span),
            Operand::Immediate(n) => {
                self.constant(Value::Fixnum(n.into()), Target::Register(to), span)
            }
        }
    }
}
