//! The full calls that stand behind inline code. See [`Shortcut`].

use std::mem;
use std::ops::Range;

use super::assembler::Label;
use super::{Compiler, Target};
use crate::machine::bytecode::{Operand, PackedDouble, Register, Shortcut};
use crate::machine::globals::Slot;
use crate::runtime::value::Value;
use crate::syntax::source::Span;

/// About how many instructions a full call has besides those that place its operands.
const FULL_CALL_OVERHEAD: usize = 3;

/// A call to be compiled after the rest of its procedure.
#[derive(Clone)]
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
        self.size += call.operands.len() + FULL_CALL_OVERHEAD;
        self.procedure.full_calls.push(call);
    }

    pub(super) fn emit_full_calls(&mut self) {
        let already_counted = self.size;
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
        self.size = already_counted;
    }

    pub(super) fn load(&mut self, operand: Operand, to: Register, span: &Span) {
        let target = Target::Register(to);
        match operand {
            Operand::Register(from) => self.deliver(from, target, span),
            Operand::Fixnum(n) => self.constant(Value::Fixnum(n.into()), target, span),
            Operand::Double(PackedDouble(x)) => self.constant(Value::from(x), target, span),
        }
    }

    /// Emits, as the way back into a loop, a copy of the test at `position` that the loop begins
    /// with. That saves a jump on each turn. Tells whether there was such a test.
    pub(super) fn repeat_test(&mut self, position: usize) -> bool {
        let calls = &self.procedure.full_calls;
        let call = calls.get(calls.partition_point(|call| call.shortcut.start < position));
        let Some(mut call) = call.filter(|call| call.shortcut == (position..position + 1)).cloned()
        else {
            return false;
        };
        let mut test = self.procedure.assembler.assembly.instructions[position].clone();
        let (Target::Branch(when, mut taken), Some(mut untaken), Some((sense, _))) =
            (call.target, call.rejoin, test.condition_mut())
        else {
            return false;
        };
        // The copy should jump to the arm that is being compiled, since that is the one that loops.
        if !self.is_placed(taken) {
            (taken, untaken, *sense) = (untaken, taken, !*sense);
            call.target = Target::Branch(!when, taken);
        }
        let (start, span) = (self.position(), call.span.clone());
        self.emit_jump(test, taken, &span);
        self.add_shortcut(start, call);
        self.jump(untaken, &span);
        true
    }
}
