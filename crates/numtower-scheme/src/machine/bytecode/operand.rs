//! The fields of instructions.

use crate::machine::vm::Operation;
use crate::runtime::value::Value;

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

    #[inline(always)]
    pub(crate) const fn at_byte(offset: u32) -> Register {
        Register(offset)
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

/// Where a procedure finds a local variable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Register(Register),
    /// An index into its closure's captured values.
    Captured(u32),
}

/// A register, or a number held in the instruction.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Register(Register),
    Fixnum(i32),
    Double(PackedDouble),
}

/// Its loose alignment saves every instruction a word.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
pub(crate) struct PackedDouble(pub(crate) f64);

impl Operand {
    pub(crate) fn register(self) -> Option<Register> {
        if let Operand::Register(register) = self { Some(register) } else { None }
    }
}
