//! Emits instructions, and resolves jumps to labels.

use super::Compiler;
use crate::machine::bytecode::{Assembly, Instruction, Offset};
use crate::runtime::value::Environment;
use crate::syntax::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Label(usize);

#[derive(Default)]
pub(super) struct Assembler {
    pub(super) assembly: Assembly,
    /// Where each label has been placed, and whether anything jumps to it yet.
    labels: Vec<(usize, bool)>,
    jumps: Vec<(usize, Label)>,
    /// Whether the last instruction never falls through, and nothing jumps to the next.
    is_dead_end: bool,
}

impl Assembler {
    pub(super) fn finish(mut self) -> Assembly {
        for (jump, Label(label)) in self.jumps {
            let offset = self.assembly.instructions[jump].offset_mut().expect("it is a jump");
            *offset = Offset::between(jump, self.labels[label].0);
        }
        self.assembly
    }
}

impl Compiler<'_> {
    /// The index of the next instruction.
    pub(super) fn position(&self) -> usize {
        self.procedure.assembler.assembly.instructions.len()
    }

    pub(super) fn emit(&mut self, instruction: Instruction, span: &Span) {
        let assembler = &mut self.procedure.assembler;
        assembler.is_dead_end = !instruction.falls_through();
        assembler.assembly.instructions.push(instruction);
        // With no location of its own, an error in the prelude is blamed on its caller.
        let is_prelude = self.environment == Environment::SYSTEM;
        assembler.assembly.spans.push(if is_prelude { Span::default() } else { span.clone() });
        self.size += 1;
    }

    pub(super) fn emit_jump(&mut self, instruction: Instruction, label: Label, span: &Span) {
        let position = self.position();
        self.procedure.assembler.jumps.push((position, label));
        self.procedure.assembler.labels[label.0].1 = true;
        self.emit(instruction, span);
    }

    /// Jumps to `label`, if control can get here at all.
    pub(super) fn jump(&mut self, label: Label, span: &Span) {
        if !self.procedure.assembler.is_dead_end {
            self.emit_jump(Instruction::Jump(Offset::default()), label, span);
        }
    }

    pub(super) fn label(&mut self) -> Label {
        let labels = &mut self.procedure.assembler.labels;
        labels.push((usize::MAX, false));
        Label(labels.len() - 1)
    }

    /// Puts `label` at the next instruction.
    pub(super) fn place(&mut self, label: Label) {
        let position = self.position();
        let assembler = &mut self.procedure.assembler;
        assembler.labels[label.0].0 = position;
        assembler.is_dead_end &= !assembler.labels[label.0].1;
    }

    pub(super) fn is_placed(&self, label: Label) -> bool {
        self.procedure.assembler.labels[label.0].0 != usize::MAX
    }

    /// A label at the next instruction, for jumps that are yet to be emitted.
    pub(super) fn label_here(&mut self) -> Label {
        let label = self.label();
        self.procedure.assembler.labels[label.0].1 = true;
        self.place(label);
        label
    }
}
