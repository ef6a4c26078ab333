//! What is known at one point of the function being written.

use cranelift_codegen::ir::Block;

use crate::native::builder::Ssa;
use crate::native::exits::Shape;
use crate::runtime::value::{Tag, Value};

/// A Scheme value, as far as it is known before the code runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Val {
    Constant(Value),
    /// Its payload, which is an `f64` for a double.
    Known(Tag, Ssa),
    /// Its tag and its payload.
    Unknown(Ssa, Ssa),
    /// A boolean, as the result of a comparison.
    Truth(Ssa),
    /// A complex double with no box.
    Complex(Ssa, Ssa),
    /// An index into the translator's `virtuals`.
    Virtual(usize),
}

impl Val {
    /// What a dead register holds.
    pub(super) const NOTHING: Val = Val::Constant(Value::Unspecified);

    pub(super) fn fixnum(word: Ssa) -> Val {
        Val::Known(Tag::FIXNUM, word)
    }

    pub(super) fn double(double: Ssa) -> Val {
        Val::Known(Tag::DOUBLE, double)
    }

    pub(super) fn boolean(truth: bool) -> Val {
        Val::Constant(truth.into())
    }
}

/// An object that is not made until something needs its address, which may be never.
pub(super) struct Virtual {
    pub(super) shape: Shape,
    /// What it holds when it is made.
    pub(super) fields: Vec<Val>,
    /// The instruction that asks for it.
    pub(super) origin: Place,
    /// For a continuation: the entry of the translator's `returns` that calling it adds to.
    pub(super) returns: Option<usize>,
}

/// Names an instruction, in one chain of inlined calls, in every pass.
pub(super) type Place = u64;

/// What a fact is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    /// The `Unknown` with this tag.
    Value(Ssa),
    /// The code of the closure, or the type of the record, at this address.
    Kind(Ssa),
    /// The word or value at this offset from this address, which never changes.
    Field(Ssa, usize),
    /// There is room on the stack, and there was no interrupt.
    Polled,
}

/// Old facts are seldom of use, and each makes every branch dearer to translate.
const MOST_FACTS: usize = 96;

/// An exit to a state from which the machine can do again all that has been done since.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Checkpoint {
    pub(super) block: Block,
    pub(super) exit: usize,
}

#[derive(Clone, Default)]
pub(super) struct State {
    /// The machine's stack, from the unit's own frame up.
    pub(super) registers: Vec<Val>,
    pub(super) facts: Vec<(Subject, Val)>,
    /// The virtual objects that have been made, with their addresses.
    pub(super) made: Vec<(usize, Ssa)>,
    /// `None` after an effect, until the next guard needs one.
    pub(super) checkpoint: Option<Checkpoint>,
}

/// A block that is yet to jump somewhere, with the state at its end.
pub(super) struct Edge {
    pub(super) block: Block,
    pub(super) state: State,
}

impl State {
    pub(super) fn fact(&self, subject: Subject) -> Option<Val> {
        self.facts.iter().rfind(|(about, _)| *about == subject).map(|&(_, val)| val)
    }

    pub(super) fn learn(&mut self, subject: Subject, val: Val) {
        if self.facts.len() == MOST_FACTS {
            self.facts.drain(..MOST_FACTS / 4);
        }
        self.facts.push((subject, val));
    }

    /// After a call, loading a field again is as cheap as having saved it.
    pub(super) fn forget_fields(&mut self) {
        self.facts.retain(|(subject, _)| !matches!(subject, Subject::Field(..)));
    }

    /// The best description of the value.
    pub(super) fn resolve(&self, val: Val) -> Val {
        match val {
            Val::Unknown(tag, _) => self.fact(Subject::Value(tag)).unwrap_or(val),
            _ => val,
        }
    }

    pub(super) fn address_of(&self, object: usize) -> Option<Ssa> {
        self.made.iter().find(|(made, _)| *made == object).map(|&(_, address)| address)
    }
}
