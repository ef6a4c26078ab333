//! The instruction set.

use std::mem::Discriminant;
use std::ops::Range;
use std::rc::Rc;

use super::Code;
use crate::globals::Slot;
use crate::heap::Handle;
use crate::symbol::Symbol;
use crate::value::Value;
use crate::vm::Operation;

/// A place in a frame, kept as a byte offset so that using it takes no arithmetic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Register(u32);

impl Register {
    pub(crate) const CLOSURE: Register = Register::new(0);
    pub(crate) const LINK: Register = Register::new(1);
    pub(crate) const FIRST_ARGUMENT: Register = Register::new(2);

    const fn new(index: usize) -> Register {
        Register(0).plus(index)
    }

    /// Saturates, which makes a frame that no stack can hold.
    pub(crate) const fn plus(self, count: usize) -> Register {
        const LAST: usize = u32::MAX as usize / size_of::<Value>();
        let index = self.index() + count;
        Register(((if index < LAST { index } else { LAST }) * size_of::<Value>()) as u32)
    }

    #[inline(always)]
    pub(crate) const fn following(self) -> Register {
        Register(self.0 + size_of::<Value>() as u32)
    }

    /// Where argument `index` goes in a frame that begins here.
    pub(crate) const fn argument(self, index: usize) -> Register {
        self.plus(Register::FIRST_ARGUMENT.index() + index)
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        self.bytes() / size_of::<Value>()
    }

    #[inline(always)]
    pub(crate) const fn bytes(self) -> usize {
        self.0 as usize
    }
}

/// The length of a jump, in bytes of [`Operation`]s.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Offset(i32);

impl Offset {
    const STEP: isize = size_of::<Operation>() as isize;

    pub(crate) fn between(jump: usize, target: usize) -> Offset {
        let bytes = (target as isize - jump as isize) * Offset::STEP;
        Offset(bytes.try_into().expect("the compiler limits a procedure's length"))
    }

    pub(crate) fn target(self, jump: usize) -> usize {
        jump.wrapping_add_signed(self.bytes() / Offset::STEP)
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> isize {
        self.0 as isize
    }
}

/// Which operands are never read again, so that their boxes can be reused or freed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dying {
    pub(crate) left: bool,
    pub(crate) right: bool,
}

/// A destination comes before the sources. A conditional jump is taken when its test gives the
/// leading `bool`. A call names the register where the new frame begins, then counts the arguments.
#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Instruction {
    Move(Register, Register),
    /// A move from a register that is never read again, which gives up its value.
    Take(Register, Register),
    LoadFixnum(Register, i64),
    LoadDouble(Register, f64),
    LoadConstant(Register, Rc<Value>),
    LoadGlobal(Register, Slot),
    SetGlobal(Slot, Register),
    DefineGlobal(Slot, Register),
    LoadCaptured(Register, u32),
    MakeClosure(Register, Handle<Code>),
    /// Adds to a new closure's captured values.
    Capture(Register, Register),
    /// Moves a register's value into a new cell, and leaves the cell there.
    MakeCell(Register),
    LoadCell(Register, Register),
    StoreCell(Register, Register),
    /// Fails if the `letrec` variable just loaded has no value yet.
    CheckAssigned(Register, Symbol),

    Jump(Offset),
    JumpIfType(bool, Discriminant<Value>, Register, Offset),
    JumpIfEq(bool, Register, Register, Offset),
    JumpIfEqv(bool, Register, Register, Offset),
    JumpIfSameCharacter(bool, Register, Register, Offset),
    JumpIfEven(bool, Register, Offset),
    JumpIfLess(bool, Register, Register, Offset),
    JumpIfEqual(bool, Register, Register, Offset),
    JumpIfLessImmediate(bool, Register, i32, Offset),
    JumpIfGreaterImmediate(bool, Register, i32, Offset),
    JumpIfEqualImmediate(bool, Register, i32, Offset),

    /// Calls the procedure in the new frame's first register. A `Resume` follows each call.
    Call(Register, u32),
    CallGlobal(Register, u32, Slot),
    /// Calls the running closure again. [`Code::new`] fills in its frame's end and its start.
    CallSelf {
        count: u16,
        frame: Register,
        end: Register,
        start: Offset,
    },
    /// What a link points at. It is never run: it tells a return where the callee's frame began.
    Resume(Register),
    /// A `Return` follows each tail call, for callees that need no frame.
    TailCall(Register, u32),
    TailCallGlobal(Register, u32, Slot),
    Return(Register),
    /// The outermost frame on the stack has returned.
    Underflow,

    Add(Dying, Register, Register, Register),
    Subtract(Dying, Register, Register, Register),
    Multiply(Dying, Register, Register, Register),
    Divide(Dying, Register, Register, Register),
    Quotient(Dying, Register, Register, Register),
    Remainder(Dying, Register, Register, Register),
    Modulo(Dying, Register, Register, Register),
    AddImmediate(Dying, Register, Register, i32),
    SubtractImmediate(Dying, Register, Register, i32),
    MultiplyImmediate(Dying, Register, Register, i32),
    QuotientImmediate(Dying, Register, Register, i32),
    RemainderImmediate(Dying, Register, Register, i32),
    ModuloImmediate(Dying, Register, Register, i32),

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

const _: () = assert!(size_of::<Instruction>() == 16);

/// The registers that an instruction touches.
#[derive(Default)]
pub(super) struct Operands {
    pub(super) written: Option<Register>,
    pub(super) read: [Option<Register>; 3],
    /// The indexes of a call's arguments, which it also reads.
    pub(super) arguments: Range<usize>,
}

impl Instruction {
    pub(super) fn operands(&self) -> Operands {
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
            Jump(_) | Resume(_) | Underflow => plain(None, &[]),
            LoadFixnum(to, _)
            | LoadDouble(to, _)
            | LoadConstant(to, _)
            | LoadGlobal(to, _)
            | LoadCaptured(to, _)
            | MakeClosure(to, _) => plain(Some(to), &[]),
            MakeCell(register) => plain(Some(register), &[register]),
            Move(to, a)
            | Take(to, a)
            | LoadCell(to, a)
            | AddImmediate(_, to, a, _)
            | SubtractImmediate(_, to, a, _)
            | MultiplyImmediate(_, to, a, _)
            | QuotientImmediate(_, to, a, _)
            | RemainderImmediate(_, to, a, _)
            | ModuloImmediate(_, to, a, _)
            | Car(to, a)
            | Cdr(to, a)
            | VectorLength(to, a)
            | StringLength(to, a) => plain(Some(to), &[a]),
            Add(_, to, a, b)
            | Subtract(_, to, a, b)
            | Multiply(_, to, a, b)
            | Divide(_, to, a, b)
            | Quotient(_, to, a, b)
            | Remainder(_, to, a, b)
            | Modulo(_, to, a, b)
            | Cons(to, a, b)
            | VectorRef(to, a, b)
            | StringRef(to, a, b) => plain(Some(to), &[a, b]),
            SetGlobal(_, a)
            | DefineGlobal(_, a)
            | CheckAssigned(a, _)
            | JumpIfType(_, _, a, _)
            | JumpIfEven(_, a, _)
            | JumpIfLessImmediate(_, a, ..)
            | JumpIfGreaterImmediate(_, a, ..)
            | JumpIfEqualImmediate(_, a, ..)
            | Return(a) => plain(None, &[a]),
            Capture(a, b)
            | StoreCell(a, b)
            | JumpIfEq(_, a, b, _)
            | JumpIfEqv(_, a, b, _)
            | JumpIfSameCharacter(_, a, b, _)
            | JumpIfLess(_, a, b, _)
            | JumpIfEqual(_, a, b, _)
            | SetCar(a, b)
            | SetCdr(a, b) => plain(None, &[a, b]),
            VectorSet(a, b, c) => plain(None, &[a, b, c]),
            Call(frame, count) | TailCall(frame, count) => call(frame, count, &[frame]),
            CallGlobal(frame, count, _) | TailCallGlobal(frame, count, _) => {
                call(frame, count, &[])
            }
            CallSelf { count, frame, .. } => call(frame, count.into(), &[]),
        }
    }

    pub(crate) fn offset_mut(&mut self) -> Option<&mut Offset> {
        use Instruction::*;
        match self {
            Jump(offset)
            | JumpIfType(.., offset)
            | JumpIfEq(.., offset)
            | JumpIfEqv(.., offset)
            | JumpIfSameCharacter(.., offset)
            | JumpIfEven(.., offset)
            | JumpIfLess(.., offset)
            | JumpIfEqual(.., offset)
            | JumpIfLessImmediate(.., offset)
            | JumpIfGreaterImmediate(.., offset)
            | JumpIfEqualImmediate(.., offset) => Some(offset),
            _ => None,
        }
    }

    pub(super) fn dying_mut(&mut self) -> Option<&mut Dying> {
        use Instruction::*;
        match self {
            Add(dying, ..)
            | Subtract(dying, ..)
            | Multiply(dying, ..)
            | Divide(dying, ..)
            | Quotient(dying, ..)
            | Remainder(dying, ..)
            | Modulo(dying, ..)
            | AddImmediate(dying, ..)
            | SubtractImmediate(dying, ..)
            | MultiplyImmediate(dying, ..)
            | QuotientImmediate(dying, ..)
            | RemainderImmediate(dying, ..)
            | ModuloImmediate(dying, ..) => Some(dying),
            _ => None,
        }
    }

    /// Whether control can pass to the next instruction.
    pub(crate) fn falls_through(&self) -> bool {
        use Instruction::*;
        !matches!(self, Jump(_) | Return(_) | Underflow)
    }
}
