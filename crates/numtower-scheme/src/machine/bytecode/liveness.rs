//! Finds the last use of each register, so that numbers can be updated in place and freed early.

use super::{Dying, Instruction, Register, Shortcut};
use crate::runtime::value::Value;

/// The registers that will be read again. Those past the width of the word always count as live.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Live(u64);

const TRACKED: usize = u64::BITS as usize;

/// Each level of loop nesting can take another pass. Code that needs more is left as it is.
const MAX_PASSES: usize = 12;

impl Live {
    pub(crate) const ALL: Live = Live(u64::MAX);

    /// Empties the dead among a frame's first `registers`, so that they keep nothing alive.
    pub(crate) fn clear_others(self, registers: &mut [Value]) {
        for (index, register) in registers.iter_mut().enumerate().take(TRACKED) {
            if !self.contains(Register::CLOSURE.plus(index)) {
                register.overwrite(Value::Unspecified);
            }
        }
    }

    fn bit(index: usize) -> u64 {
        if index < TRACKED { 1 << index } else { 0 }
    }

    fn contains(self, register: Register) -> bool {
        let index = register.index();
        register < Register::FIRST_ARGUMENT || index >= TRACKED || self.0 & Live::bit(index) != 0
    }

    /// What is live before `instruction`, if this is live after it.
    fn before(self, instruction: &Instruction) -> Live {
        let operands = instruction.operands();
        let written = operands.written.map_or(0, |to| Live::bit(to.index()));
        let read = operands.sources().map(Register::index);
        let read = read.chain(operands.arguments.clone().take(TRACKED));
        Live(read.fold(self.0 & !written, |live, index| live | Live::bit(index)))
    }
}

/// Turns each last-use `Move` into a `Take`, flags the dying operands of arithmetic, and notes
/// what each call's caller still needs. The full calls at the end are left as they are.
pub(super) fn mark_last_uses(instructions: &mut [Instruction], shortcuts: &[Shortcut]) {
    let clauses_end = shortcuts.first().map_or(instructions.len(), |first| first.full_call);
    // A full call may need more than its shortcut does: the new procedure may use every argument.
    let mut needed = vec![Live::default(); clauses_end];
    for shortcut in shortcuts {
        for instruction in
            instructions[shortcut.full_call..].iter().take_while(|it| it.falls_through())
        {
            if let Instruction::Move(_, from) = instruction {
                needed[shortcut.instructions.start].0 |= Live::bit(from.index());
            }
        }
    }
    let Some(live_after) = analyse(&mut instructions[..clauses_end], &needed) else {
        return;
    };
    for (instruction, live) in instructions.iter_mut().zip(live_after) {
        let operands = instruction.operands();
        let ([left, right, _], written) = (operands.read, operands.written);
        let dies = |operand: Option<Register>| {
            left != right && operand.is_some_and(|it| operand == written || !live.contains(it))
        };
        if let Instruction::Arithmetic(_, dying, ..) = instruction {
            *dying = Dying { left: dies(left), right: dies(right) };
        } else if let Instruction::Resume(_, kept) = instruction {
            *kept = live;
        } else if let Instruction::Move(to, from) = *instruction
            && dies(left)
        {
            *instruction = Instruction::Take(to, from);
        }
    }
}

/// What is live after each instruction, given what is `needed` before it besides its operands.
fn analyse(instructions: &mut [Instruction], needed: &[Live]) -> Option<Vec<Live>> {
    let mut before = vec![Live::default(); instructions.len() + 1];
    let mut after = vec![Live::default(); instructions.len()];
    for _ in 0..MAX_PASSES {
        let (mut has_changed, mut has_loop) = (false, false);
        for (index, instruction) in instructions.iter_mut().enumerate().rev() {
            let mut live = Live::default();
            if instruction.falls_through() {
                live = before[index + 1];
            }
            if let Some(offset) = instruction.offset_mut() {
                let target = offset.target(index);
                live.0 |= before[target].0;
                has_loop |= target <= index;
            }
            has_changed |= after[index] != live;
            after[index] = live;
            let live = Live(live.before(instruction).0 | needed[index].0);
            has_changed |= before[index] != live;
            before[index] = live;
        }
        if !(has_changed && has_loop) {
            return Some(after);
        }
    }
    None
}
