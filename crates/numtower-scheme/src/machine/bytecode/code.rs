//! A compiled procedure, checked so that the machine can run it without bounds checks.

use std::cell::Cell;
use std::ops::Range;

use super::liveness::mark_last_uses;
use super::{Instruction, Offset, Register};
use crate::machine::globals::Slot;
use crate::machine::vm::{Address, Operation};
use crate::runtime::builtin::Arity;
use crate::runtime::value::Value;
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

/// All that a call needs to enter a procedure with a fixed number of parameters.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) address: Address,
    /// No call matches it if the procedure's first clause takes a rest list.
    pub(crate) argument_count: u32,
    /// The first register past the frame.
    pub(crate) frame_end: Register,
}

impl Default for Entry {
    fn default() -> Entry {
        Entry {
            address: Address::default(),
            argument_count: u32::MAX,
            frame_end: Register::default(),
        }
    }
}

/// Where one clause of a procedure starts.
#[derive(Clone, Copy)]
pub(crate) struct ClauseEntry {
    pub(crate) arity: Arity,
    pub(crate) start: usize,
}

/// Instructions that stand in for a call, such as an `Add` for `(+ a b)`.
///
/// The call itself is compiled too, out of the way. An instruction that meets operands it cannot
/// handle goes there, and so does the whole shortcut once one of its globals is given a new value.
pub(crate) struct Shortcut {
    pub(crate) instructions: Range<usize>,
    pub(crate) globals: [Option<Slot>; 2],
    pub(crate) full_call: usize,
}

/// A procedure as the compiler leaves it.
#[derive(Default)]
pub(crate) struct Assembly {
    pub(crate) name: Option<Symbol>,
    pub(crate) clauses: Vec<ClauseEntry>,
    /// The clauses, then the full calls of the shortcuts.
    pub(crate) instructions: Vec<Instruction>,
    /// One for each instruction.
    pub(crate) spans: Vec<Span>,
    /// In order of position.
    pub(crate) shortcuts: Vec<Shortcut>,
}

#[derive(Default)]
pub(crate) struct Code {
    name: Option<Symbol>,
    clauses: Box<[ClauseEntry]>,
    instructions: Vec<Cell<Operation>>,
    spans: Box<[Span]>,
    shortcuts: Box<[Shortcut]>,
    /// The heap objects that the instructions mention.
    constants: Box<[Value]>,
    frame_end: Register,
}

impl Code {
    /// Panics, as the compiler would be at fault, if control could leave the instructions
    /// or one of them writes to the closure or the link.
    /// The frame is sized to hold every register that they name.
    pub(crate) fn new(mut assembly: Assembly) -> Code {
        let instructions = &mut assembly.instructions;
        verify(instructions);
        mark_last_uses(instructions, &assembly.shortcuts);

        // Room for a rest list as well as the required arguments.
        let parameters = assembly.clauses.iter().map(|clause| clause.arity.min + 1);
        let parameters_end = Register::CLOSURE.argument(parameters.max().unwrap_or(0));
        let frame_end = frame_end(instructions).max(parameters_end);
        for (index, instruction) in instructions.iter_mut().enumerate() {
            if let Instruction::CallSelf { end, start, .. } = instruction {
                (*end, *start) = (frame_end, Offset::between(index, 0));
            }
        }

        let constants = instructions.iter().filter_map(|instruction| match instruction {
            Instruction::LoadConstant(_, value) => Some(Value::clone(value)),
            Instruction::MakeClosure(_, code) => Some(Value::Code(*code)),
            _ => None,
        });
        Code {
            name: assembly.name,
            constants: constants.collect(),
            frame_end,
            clauses: assembly.clauses.into(),
            instructions: assembly
                .instructions
                .into_iter()
                .map(|it| Cell::new(it.into()))
                .collect(),
            spans: assembly.spans.into(),
            shortcuts: assembly.shortcuts.into(),
        }
    }

    pub(crate) fn name(&self) -> Option<Symbol> {
        self.name
    }

    pub(crate) fn clauses(&self) -> &[ClauseEntry] {
        &self.clauses
    }

    pub(crate) fn constants(&self) -> &[Value] {
        &self.constants
    }

    #[inline]
    pub(crate) fn entry(&self) -> Entry {
        let mut entry = Entry { frame_end: self.frame_end, ..Entry::default() };
        if let Some(&ClauseEntry { arity, start }) = self.clauses.first()
            && arity.min == arity.max
        {
            entry.address = self.address(start);
            entry.argument_count = arity.min as u32;
        }
        entry
    }

    #[inline]
    pub(crate) fn address(&self, index: usize) -> Address {
        assert!(index < self.instructions.len());
        Address(self.instructions.as_ptr().wrapping_add(index).cast())
    }

    fn index(&self, address: Address) -> usize {
        address.0.addr().wrapping_sub(self.instructions.as_ptr().addr()) / size_of::<Operation>()
    }

    pub(crate) fn span(&self, address: Address) -> Option<&Span> {
        self.spans.get(self.index(address))
    }

    /// The full call that the instruction at `address` is a shortcut for.
    pub(crate) fn full_call(&self, address: Address) -> Address {
        let index = self.index(address);
        let earlier = self.shortcuts.partition_point(|it| it.instructions.end <= index);
        self.address(self.shortcuts[earlier].full_call)
    }

    /// The globals whose present values the shortcuts rely on, with repeats.
    pub(crate) fn assumptions(&self) -> impl Iterator<Item = Slot> {
        self.shortcuts.iter().flat_map(|it| it.globals).flatten()
    }

    /// Sends the shortcuts that rely on `global` to their full calls from now on.
    pub(crate) fn forget_assumption(&self, global: Slot) {
        for shortcut in &self.shortcuts {
            if shortcut.globals.contains(&Some(global)) {
                let start = shortcut.instructions.start;
                let jump = Instruction::Jump(Offset::between(start, shortcut.full_call));
                self.instructions[start].set(jump.into());
            }
        }
    }

    /// The memory it owns. Source text is not counted, as it is shared.
    pub(crate) fn footprint(&self) -> usize {
        size_of_val(&*self.instructions)
            + size_of_val(&*self.spans)
            + size_of_val(&*self.shortcuts)
            + size_of_val(&*self.constants)
            + size_of_val(&*self.clauses)
    }
}

fn verify(instructions: &mut [Instruction]) {
    use Instruction::*;
    let length = instructions.len();
    for index in 0..length {
        if let Some(offset) = instructions[index].offset_mut() {
            assert!(offset.target(index) < length, "a jump leaves the code");
        }
        let written = instructions[index].operands().written;
        assert!(written.is_none_or(|to| to >= Register::FIRST_ARGUMENT), "the link is overwritten");
        match (&instructions[index], instructions.get(index + 1)) {
            (Call(frame, _) | CallGlobal(frame, ..) | CallSelf { frame, .. }, next) => {
                assert!(
                    matches!(next, Some(Resume(same, _)) if same == frame),
                    "a call cannot resume"
                );
            }
            (TailCall(..) | TailCallGlobal(..), next) => {
                assert!(matches!(next, Some(Return(_))), "a tail call cannot return");
            }
            (last, None) => assert!(!last.falls_through(), "control runs off the end"),
            _ => {}
        }
    }
}

fn frame_end(instructions: &[Instruction]) -> Register {
    let ends = instructions.iter().map(|instruction| {
        let operands = instruction.operands();
        let named = operands.sources().chain(operands.written);
        named.fold(operands.arguments.end, |end, register| end.max(register.index() + 1))
    });
    Register::CLOSURE.plus(ends.max().unwrap_or(0))
}
