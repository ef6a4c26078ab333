//! Finds the registers that will be read again, so that the others keep nothing alive.

use super::{Instruction, Register, Shortcut};
use crate::runtime::value::{Code, Value};

/// The registers that will be read again. Those past the width of the word always count as live.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Live(pub(super) u64);

/// How many registers one analysis follows.
const TRACKED: usize = u64::BITS as usize;

/// Each level of loop nesting can take another pass. Code that needs more is left as it is.
const MAX_PASSES: usize = 12;

impl Live {
    pub(crate) const ALL: Live = Live(u64::MAX);

    /// Empties the dead among a frame's first `registers`.
    #[inline]
    pub(crate) fn clear_others(self, registers: &mut [Value]) {
        let locals = registers.iter_mut().enumerate().take(TRACKED);
        for (index, register) in locals.skip(Register::FIRST_ARGUMENT.index()) {
            if self.0 >> index & 1 == 0 {
                *register = Value::Unspecified;
            }
        }
    }
}

/// For each instruction, the registers that are live before it, however wide the frame.
pub(crate) struct Liveness(Vec<Vec<u64>>);

impl Liveness {
    pub(crate) fn of(code: &Code) -> Option<Liveness> {
        let (bytecode, firsts) = (code.bytecode(), (0..code.frame_end().index()).step_by(TRACKED));
        let parts =
            firsts.map(|first| analyse(bytecode.instructions(), bytecode.shortcuts(), first));
        parts.collect::<Option<_>>().map(Liveness)
    }

    /// The closure and the link always are.
    pub(crate) fn is_live(&self, instruction: usize, register: usize) -> bool {
        let part = self.0.get(register / TRACKED);
        register < Register::FIRST_ARGUMENT.index()
            || part.is_some_and(|part| part[instruction] >> (register % TRACKED) & 1 == 1)
    }
}

/// How liveness passes backwards through one instruction.
struct Transfer {
    read: u64,
    written: u64,
    successors: [Option<usize>; 2],
    /// The full call that may run in its place.
    instead: Option<usize>,
}

/// For each instruction, which of the [`TRACKED`] registers from `first` on are live before it.
pub(super) fn analyse<'a>(
    instructions: impl Iterator<Item = &'a Instruction>,
    shortcuts: &[Shortcut],
    first: usize,
) -> Option<Vec<u64>> {
    let bits = |indexes: &mut dyn Iterator<Item = usize>| {
        let tracked = indexes.map(|index| index.wrapping_sub(first)).filter(|&bit| bit < TRACKED);
        tracked.fold(0, |bits, bit| bits | 1 << bit)
    };
    let mut shortcuts = shortcuts.iter().peekable();
    let transfers = Vec::from_iter(instructions.enumerate().map(|(index, instruction)| {
        while shortcuts.next_if(|it| it.instructions.end <= index).is_some() {}
        // Any step of a path such as `cadr` may start the whole of it again.
        let is_step = matches!(instruction, Instruction::Car(..) | Instruction::Cdr(..));
        let shortcut = shortcuts.peek().filter(|Shortcut { instructions, .. }| {
            instructions.start == index || (is_step && instructions.start < index)
        });
        let operands = instruction.operands();
        let arguments = operands.arguments.clone();
        let arguments = arguments.start.max(first)..arguments.end.min(first + TRACKED);
        let read = bits(&mut operands.sources().map(Register::index).chain(arguments));
        let written = bits(&mut operands.targets().map(Register::index));
        // New closures capture each other.
        let is_recursive = matches!(instruction, Instruction::MakeClosures(_));
        Transfer {
            read: if is_recursive { read & !written } else { read },
            written,
            successors: [
                instruction.falls_through().then_some(index + 1),
                instruction.offset().map(|offset| offset.target(index)),
            ],
            instead: shortcut.map(|it| it.full_call),
        }
    }));

    let mut before = vec![0; transfers.len()];
    for _ in 0..MAX_PASSES {
        let mut has_changed = false;
        for (index, it) in transfers.iter().enumerate().rev() {
            let at = |index: Option<usize>| index.map_or(0, |index| before[index]);
            let after = at(it.successors[0]) | at(it.successors[1]);
            let live = (after & !it.written) | it.read | at(it.instead);
            has_changed |= std::mem::replace(&mut before[index], live) != live;
        }
        if !has_changed {
            return Some(before);
        }
    }
    None
}
