//! The instruction set.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use super::{Callees, Head, Live, Offset, Operand, Operator, Place, Register};
use crate::machine::globals::Slot;
use crate::runtime::builtin::Builtin;
use crate::runtime::heap::Handle;
use crate::runtime::value::{Code, Tag, Value};
use crate::syntax::symbol::Symbol;

/// A destination comes before the sources. A conditional jump is taken when its test gives the
/// leading `bool`. A call names the register where the new frame begins, then counts the arguments.
#[derive(Clone)]
#[repr(u8)]
pub(crate) enum Instruction {
    Move(Register, Register),
    LoadConstant(Register, Value),
    LoadGlobal(Register, Slot),
    SetGlobal(Slot, Register),
    DefineGlobal(Slot, Register),
    /// Fails if the variable has no value, before the operands of a call to it can.
    CheckBound(Slot),
    LoadCaptured(Register, u32),
    /// Puts each closure in its register before any captures, so that they can hold each other.
    MakeClosures(Box<[Recipe]>),
    /// Moves a register's value into a new cell, and leaves the cell there.
    MakeCell(Register),
    LoadCell(Register, Register),
    StoreCell(Register, Register),
    /// Fails if the `letrec` variable just loaded has no value yet.
    CheckAssigned(Register, Symbol),

    /// Begins each clause and loop, if there is an accelerator. Control skips the head for as
    /// many passes as the cell says, which saves reading its memory.
    Head(Cell<u8>, Rc<Head>),
    Jump(Offset),
    JumpIfType(bool, Tag, Register, Offset),
    JumpIfEq(bool, Register, Register, Offset),
    JumpIfEqv(bool, Register, Register, Offset),
    JumpIfSameCharacter(bool, Register, Register, Offset),
    JumpIfEven(bool, Register, Offset),
    JumpIfOrdered(bool, Ordering, Register, Operand, Offset),

    /// Calls the procedure in the new frame's first register. A `Resume` follows each call.
    Call(Register, u32, Callees),
    CallGlobal(Register, u32, Slot),
    /// Calls the running closure again. `Bytecode::new` fills in its frame's end and its start.
    CallSelf {
        count: u16,
        frame: Register,
        end: Register,
        start: Offset,
    },
    /// What a link points at. It tells where the callee's frame began, and what the caller needs.
    /// It gains a head if an accelerator returns to it from the heap.
    Resume(Register, Live, OnceCell<Rc<Head>>),
    /// A `Return` follows each tail call, for callees that need no frame.
    TailCall(Register, u32, Callees),
    TailCallGlobal(Register, u32, Slot),
    Return(Register),
    /// The outermost frame on the stack has returned.
    Underflow,

    Arithmetic(Operator, Register, Register, Operand),
    /// Calls a built-in on registers where they are, with no frame.
    ApplyUnary(Register, Register, &'static Builtin),
    ApplyBinary(Register, Register, Register, &'static Builtin),

    Cons(Register, Register, Register),
    Car(Register, Register),
    Cdr(Register, Register),
    SetCar(Register, Register),
    SetCdr(Register, Register),
    VectorLength(Register, Register),
    VectorRef(Register, Register, Register),
    VectorSet(Register, Register, Register),
    StringLength(Register, Register),
    StringRef(Register, Register, Register),
}

const _: () = assert!(size_of::<Instruction>() == 24);

/// How to make a closure.
#[derive(Clone)]
pub(crate) struct Recipe {
    pub(crate) to: Register,
    pub(crate) code: Handle<Code>,
    pub(crate) captured: Box<[Place]>,
}

/// The registers that an instruction touches.
#[derive(Default)]
pub(crate) struct Operands<'a> {
    written: Option<Register>,
    read: [Option<Register>; 3],
    /// The indexes of a call's arguments, which it also reads.
    pub(super) arguments: Range<usize>,
    recipes: &'a [Recipe],
}

impl Operands<'_> {
    /// The registers that are read, apart from arguments.
    pub(super) fn sources(&self) -> impl Iterator<Item = Register> {
        let places = self.recipes.iter().flat_map(|recipe| &recipe.captured);
        let captured = places.filter_map(|place| match place {
            Place::Register(register) => Some(*register),
            Place::Captured(_) => None,
        });
        self.read.into_iter().flatten().chain(captured)
    }

    /// The registers that are written.
    pub(crate) fn targets(&self) -> impl Iterator<Item = Register> {
        self.written.into_iter().chain(self.recipes.iter().map(|recipe| recipe.to))
    }
}

impl Instruction {
    /// A `Resume`, before it is known what the caller needs.
    pub(crate) fn resume(frame: Register) -> Instruction {
        Instruction::Resume(frame, Live::ALL, OnceCell::new())
    }

    pub(crate) fn operands(&self) -> Operands<'_> {
        use Instruction::*;
        let plain = |written, read: &[Register]| Operands {
            written,
            read: [0, 1, 2].map(|index| read.get(index).copied()),
            ..Operands::default()
        };
        let call = |frame: Register, count: u32, read| {
            let first = frame.index() + Register::FIRST_ARGUMENT.index();
            Operands { arguments: first..first + count as usize, ..plain(Some(frame), read) }
        };
        match *self {
            Head(..) | Jump(_) | Resume(..) | CheckBound(_) | Underflow => plain(None, &[]),
            LoadConstant(to, _) | LoadGlobal(to, _) | LoadCaptured(to, _) => plain(Some(to), &[]),
            MakeCell(register) => plain(Some(register), &[register]),
            Move(to, a)
            | LoadCell(to, a)
            | ApplyUnary(to, a, _)
            | Car(to, a)
            | Cdr(to, a)
            | VectorLength(to, a)
            | StringLength(to, a) => plain(Some(to), &[a]),
            Arithmetic(_, to, a, b) => {
                Operands { read: [Some(a), b.register(), None], ..plain(Some(to), &[]) }
            }
            JumpIfOrdered(_, _, a, b, _) => {
                Operands { read: [Some(a), b.register(), None], ..plain(None, &[]) }
            }
            MakeClosures(ref recipes) => Operands { recipes, ..Operands::default() },
            ApplyBinary(to, a, b, _)
            | Cons(to, a, b)
            | VectorRef(to, a, b)
            | StringRef(to, a, b) => plain(Some(to), &[a, b]),
            SetGlobal(_, a)
            | DefineGlobal(_, a)
            | CheckAssigned(a, _)
            | JumpIfType(_, _, a, _)
            | JumpIfEven(_, a, _)
            | Return(a) => plain(None, &[a]),
            StoreCell(a, b)
            | JumpIfEq(_, a, b, _)
            | JumpIfEqv(_, a, b, _)
            | JumpIfSameCharacter(_, a, b, _)
            | SetCar(a, b)
            | SetCdr(a, b) => plain(None, &[a, b]),
            VectorSet(a, b, c) => plain(None, &[a, b, c]),
            Call(frame, count, _) | TailCall(frame, count, _) => call(frame, count, &[frame]),
            CallGlobal(frame, count, _) | TailCallGlobal(frame, count, _) => {
                call(frame, count, &[])
            }
            CallSelf { count, frame, .. } => call(frame, count.into(), &[]),
        }
    }

    /// Where it may jump to.
    pub(crate) fn offset(&self) -> Option<Offset> {
        use Instruction::*;
        match *self {
            Jump(offset)
            | JumpIfType(.., offset)
            | JumpIfEq(.., offset)
            | JumpIfEqv(.., offset)
            | JumpIfSameCharacter(.., offset)
            | JumpIfEven(.., offset)
            | JumpIfOrdered(.., offset) => Some(offset),
            _ => None,
        }
    }

    pub(crate) fn offset_mut(&mut self) -> Option<&mut Offset> {
        match self {
            Instruction::Jump(offset) => Some(offset),
            _ => self.condition_mut().map(|(_, offset)| offset),
        }
    }

    /// When a conditional jump is taken, and where to.
    pub(crate) fn condition_mut(&mut self) -> Option<(&mut bool, &mut Offset)> {
        use Instruction::*;
        match self {
            JumpIfType(when, .., offset)
            | JumpIfEq(when, .., offset)
            | JumpIfEqv(when, .., offset)
            | JumpIfSameCharacter(when, .., offset)
            | JumpIfEven(when, .., offset)
            | JumpIfOrdered(when, .., offset) => Some((when, offset)),
            _ => None,
        }
    }

    /// Whether control can pass to the next instruction.
    pub(crate) fn falls_through(&self) -> bool {
        use Instruction::*;
        !matches!(self, Jump(_) | Return(_) | Underflow)
    }
}
