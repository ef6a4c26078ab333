//! A compiled procedure, checked so that the machine can run it without bounds checks.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::{Head, Instruction, Live, Offset, Register, liveness};
use crate::machine::globals::Slot;
use crate::machine::vm::Operation;
use crate::runtime::builtin::Arity;
use crate::runtime::heap::Marker;
use crate::runtime::value::{Address, Code, Entry, Instructions, Value};
use crate::syntax::source::Span;
use crate::syntax::symbol::Symbol;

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
    /// The variable that a top-level definition gives it to.
    pub(crate) own_global: Option<Slot>,
    pub(crate) clauses: Vec<ClauseEntry>,
    /// The clauses, then the full calls of the shortcuts.
    pub(crate) instructions: Vec<Instruction>,
    /// One for each instruction.
    pub(crate) spans: Vec<Span>,
    /// In order of position.
    pub(crate) shortcuts: Vec<Shortcut>,
}

pub(crate) struct Bytecode {
    pub(crate) own_global: Option<Slot>,
    clauses: Box<[ClauseEntry]>,
    instructions: Vec<Cell<Operation>>,
    spans: Box<[Span]>,
    shortcuts: Box<[Shortcut]>,
    heads: RefCell<Vec<Rc<Head>>>,
    frame_end: Register,
}

impl Code {
    pub(crate) fn new(bytecode: Bytecode, name: Option<Symbol>, captured_count: usize) -> Code {
        let mut entry = Entry { frame_bytes: bytecode.frame_end.bytes() as u32, ..Entry::NONE };
        if let Some(&ClauseEntry { arity, start }) = bytecode.clauses.first()
            && arity.min == arity.max
        {
            (entry.address, entry.argument_count) = (bytecode.address(start), arity.min as u32);
        }
        let native_entry = Cell::new(Entry::NONE);
        Code { entry, native_entry, captured_count, name, body: Box::new(bytecode) }
    }

    #[inline]
    pub(crate) fn bytecode(&self) -> &Bytecode {
        <dyn Any>::downcast_ref(&*self.body).expect("this machine made it")
    }

    /// The first register past the frame.
    #[inline(always)]
    pub(crate) fn frame_end(&self) -> Register {
        Register::at_byte(self.entry.frame_bytes)
    }

    /// Drops all the machine code that starts in it.
    pub(crate) fn invalidate_native(&self) {
        for head in &*self.bytecode().heads.borrow() {
            head.attachment.borrow_mut().iter_mut().for_each(|it| it.invalidate(head));
        }
    }
}

impl Bytecode {
    /// Panics, as the compiler would be at fault, if control could leave the instructions
    /// or one of them writes to the closure or the link.
    /// The frame is sized to hold every register that they name.
    pub(crate) fn new(mut assembly: Assembly) -> Bytecode {
        let instructions = &mut assembly.instructions;
        verify(instructions);
        let live = liveness::analyse(instructions.iter(), &assembly.shortcuts, 0);

        // Room for a rest list as well as the required arguments.
        let parameters = assembly.clauses.iter().map(|clause| clause.arity.min + 1);
        let parameters_end = Register::CLOSURE.argument(parameters.max().unwrap_or(0));
        let frame_end = frame_end(instructions).max(parameters_end);
        let mut heads = Vec::new();
        for (index, instruction) in instructions.iter_mut().enumerate() {
            match (instruction, &live) {
                (Instruction::CallSelf { end, start, .. }, _) => {
                    (*end, *start) = (frame_end, Offset::between(index, 0));
                }
                (Instruction::Resume(_, kept, _), Some(live)) => *kept = Live(live[index]),
                (Instruction::Head(_, head), _) => heads.push(head.clone()),
                _ => {}
            }
        }

        let operations = assembly.instructions.into_iter().map(|it| Cell::new(it.into()));
        Bytecode {
            own_global: assembly.own_global,
            frame_end,
            clauses: assembly.clauses.into(),
            instructions: operations.collect(),
            spans: assembly.spans.into(),
            shortcuts: assembly.shortcuts.into(),
            heads: heads.into(),
        }
    }

    pub(crate) fn clauses(&self) -> &[ClauseEntry] {
        &self.clauses
    }

    pub(crate) fn shortcuts(&self) -> &[Shortcut] {
        &self.shortcuts
    }

    #[inline]
    pub(crate) fn head_at(&self, index: usize) -> Option<&Rc<Head>> {
        match self.address(index).instruction() {
            Instruction::Head(_, head) => Some(head),
            Instruction::Resume(.., head) => head.get(),
            _ => None,
        }
    }

    /// The head of the `Resume` at `link`, which is made now if need be. Its one argument is the call's result.
    pub(crate) fn resumption_head(&self, link: Address, countdown: u32) -> &Rc<Head> {
        let Instruction::Resume(frame, _, head) = link.instruction() else {
            unreachable!("it is a link")
        };
        head.get_or_init(|| {
            self.heads.borrow_mut().push_mut(Rc::new(Head::new(*frame, 1, countdown))).clone()
        })
    }

    pub(crate) fn instructions(&self) -> impl ExactSizeIterator<Item = &Instruction> {
        (0..self.instructions.len()).map(|index| self.address(index).instruction())
    }

    #[inline]
    pub(crate) fn address(&self, index: usize) -> Address {
        assert!(index < self.instructions.len());
        Address(self.instructions.as_ptr().wrapping_add(index).cast())
    }

    pub(crate) fn index(&self, address: Address) -> usize {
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
}

impl Instructions for Bytecode {
    fn trace(&self, marker: &mut Marker) {
        for instruction in self.instructions() {
            match instruction {
                Instruction::LoadConstant(_, value) => marker.visit(*value),
                Instruction::MakeClosures(recipes) => {
                    recipes.iter().for_each(|recipe| marker.visit(Value::Code(recipe.code)));
                }
                Instruction::Call(.., callees) | Instruction::TailCall(.., callees) => {
                    marker.visit(callees.get());
                }
                _ => {}
            }
        }
        for head in &*self.heads.borrow() {
            head.attachment.borrow().iter().for_each(|it| it.trace(marker));
        }
    }

    /// Source text is not counted, as it is shared.
    fn footprint(&self) -> usize {
        let attached = |head: &Rc<Head>| head.attachment.borrow().as_ref().map(|it| it.footprint());
        size_of::<Bytecode>()
            + size_of_val(&*self.instructions)
            + size_of_val(&*self.spans)
            + size_of_val(&*self.shortcuts)
            + size_of_val(&*self.clauses)
            + self.heads.borrow().len() * size_of::<Head>()
            + self.heads.borrow().iter().filter_map(attached).sum::<usize>()
    }
}

fn verify(instructions: &[Instruction]) {
    use Instruction::*;
    let length = instructions.len();
    for index in 0..length {
        if let Some(offset) = instructions[index].offset() {
            assert!(offset.target(index) < length, "a jump leaves the code");
        }
        let operands = instructions[index].operands();
        assert!(operands.targets().all(|to| to >= Register::FIRST_ARGUMENT), "the link is written");
        match (&instructions[index], instructions.get(index + 1)) {
            (Call(frame, ..) | CallGlobal(frame, ..) | CallSelf { frame, .. }, next) => {
                assert!(
                    matches!(next, Some(Resume(same, ..)) if same == frame),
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
        let named = operands.sources().chain(operands.targets());
        named.fold(operands.arguments.end, |end, register| end.max(register.index() + 1))
    });
    Register::CLOSURE.plus(ends.max().unwrap_or(0))
}
