//! What running the instructions has shown, for a compiler of native code to speculate on.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::BitOr;

use super::{Instruction, Register};
use crate::runtime::heap::Marker;
use crate::runtime::value::{Address, Value};

/// A set of kinds of operand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const FIXNUM: Kinds = Kinds(1);
    pub(crate) const DOUBLE: Kinds = Kinds(2);
    pub(crate) const COMPLEX: Kinds = Kinds(4);
    pub(crate) const OTHER: Kinds = Kinds(8);

    pub(crate) fn contains(self, other: Kinds) -> bool {
        self.0 & other.0 == other.0
    }

    #[inline(always)]
    pub(crate) fn of(value: Value) -> Kinds {
        match value {
            Value::Fixnum(_) => Kinds::FIXNUM,
            Value::Double(_) => Kinds::DOUBLE,
            Value::Complex(_) => Kinds::COMPLEX,
            _ => Kinds::OTHER,
        }
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    #[inline(always)]
    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

/// What one instruction has met: the kinds of its first operand and of the others, and two flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Seen(u16);

impl Seen {
    pub(crate) const RUN: Seen = Seen(1 << 8);
    /// Its quick way has failed on operands of the right kinds, as when a sum overflows.
    pub(crate) const DECLINED: Seen = Seen(1 << 9);

    #[inline(always)]
    pub(crate) fn operands(values: &[Value]) -> Seen {
        let bits =
            |(index, &value): (usize, _)| u16::from(Kinds::of(value).0) << (4 * index.min(1));
        Seen(values.iter().enumerate().map(bits).fold(0, BitOr::bitor))
    }

    pub(crate) fn contains(self, other: Seen) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn kinds(self, operand: usize) -> Kinds {
        Kinds(self.0 as u8 >> (4 * operand.min(1)) & 15)
    }
}

impl BitOr for Seen {
    type Output = Seen;

    #[inline(always)]
    fn bitor(self, other: Seen) -> Seen {
        Seen(self.0 | other.0)
    }
}

/// What a call has been given to call: `Unassigned` at first, then a built-in, a record procedure
/// or the `Code` of closures, and `#f` once there have been two.
pub(crate) type Callees = Box<Cell<Value>>;

impl Address {
    /// A number that changes whenever the machine learns something about the instruction.
    pub(crate) fn impression(self) -> u64 {
        let more = match self.instruction() {
            Instruction::Head(_, head) => head.kinds.iter().map(|it| u64::from(it.get().0)).sum(),
            Instruction::Call(.., callees) | Instruction::TailCall(.., callees) => {
                callees.get().tag().0.into()
            }
            _ => 0,
        };
        u64::from(self.seen().0) | more << u16::BITS
    }
}

/// The start of a clause or a loop, or the end of a call, where native code can take over.
pub(crate) struct Head {
    /// The first of the parameters or loop variables.
    pub(crate) first: Register,
    /// What each of them has held here, on the passes that were looked at.
    pub(crate) kinds: Box<[Cell<Kinds>]>,
    /// How many more times control may pass before the accelerator is asked.
    pub(crate) countdown: Cell<u32>,
    /// Where its machine code starts, or zero.
    pub(crate) native_address: Cell<usize>,
    /// What the countdown starts from each time that the machine enters that.
    pub(crate) respite: Cell<u32>,
    /// How often that has lately run to its end, or finished a turn of a loop that makes calls.
    pub(crate) progress: Cell<u32>,
    pub(crate) attachment: RefCell<Option<Box<dyn Attachment>>>,
}

/// What an accelerator keeps at a [`Head`].
pub(crate) trait Attachment: Any {
    fn trace(&self, marker: &mut Marker);

    /// The memory it owns.
    fn footprint(&self) -> usize;

    /// Drops what it has compiled, which relied on a variable that has changed.
    fn invalidate(&mut self, head: &Head);
}

impl Head {
    pub(crate) fn new(first: Register, count: usize, countdown: u32) -> Head {
        Head {
            first,
            kinds: vec![Cell::default(); count].into(),
            countdown: Cell::new(countdown),
            native_address: Cell::new(0),
            respite: Cell::new(0),
            progress: Cell::new(0),
            attachment: RefCell::new(None),
        }
    }

    /// How many arguments it takes, if it starts a clause.
    #[inline]
    pub(crate) fn argument_count(&self) -> usize {
        self.kinds.len()
    }

    #[inline]
    pub(crate) fn note_return(&self) {
        self.progress.update(|count| count.saturating_add(1));
    }

    #[inline(always)]
    pub(crate) fn observe(&self, value_of: impl Fn(Register) -> Value) {
        let mut register = self.first;
        for kinds in &self.kinds {
            kinds.set(kinds.get() | Kinds::of(value_of(register)));
            register = register.following();
        }
    }
}
