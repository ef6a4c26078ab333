//! How machine code is called, and the memory that it shares with Rust.
//!
//! A unit that starts a clause takes its closure, a word with a byte for the tag of each of the
//! first arguments, and those arguments' payloads. The rest are in [`Exchange::arguments`]. One that
//! starts in a loop reads [`Exchange::frame`], and so does one that starts after a call, whose
//! result is its argument. Each returns a tag and a payload, or a signal.
#![allow(unsafe_code)]

use std::mem;
use std::ptr::{self, NonNull};
use std::rc::{Rc, Weak};

use super::continuations::{Chain, Departure};
use super::exits::{Exit, Unwound};
use crate::machine::bytecode::Head;
use crate::machine::vm::Machine;
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::Fault;
use crate::runtime::value::{Tag, Value};

/// How many arguments go in registers, and how many a call in machine code may have.
pub(super) const REGISTER_ARGUMENTS: usize = 4;
pub(super) const MOST_ARGUMENTS: usize = 32;

/// How many words one exit may write out.
pub(super) const MOST_SPILLED: usize = 512;

/// In place of a tag: the caller must exit, as its callee has or as a helper asks.
pub(super) const UNWIND: u64 = 0xff;
/// In place of a tag: the call in the exchange can be made in machine code.
pub(super) const READY: u64 = 0xfe;

/// A value or a signal, in the two registers that a function returns.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Words {
    pub(super) tag: u64,
    pub(super) payload: u64,
}

impl Words {
    pub(super) const UNWIND: Words = Words { tag: UNWIND, payload: 0 };
    pub(super) const READY: Words = Words { tag: READY, payload: 0 };

    /// Machine code passes on only the tags and payloads of values, or those that it has made by
    /// the same rules, so this is the value that they stand for unless it is a signal.
    #[inline(always)]
    pub(super) fn value(self) -> Value {
        // SAFETY: as above. Callers have ruled out signals.
        unsafe { Value::from_parts(Tag(self.tag as u8), self.payload) }
    }
}

impl From<Value> for Words {
    #[inline(always)]
    fn from(value: Value) -> Words {
        Words { tag: value.tag().0.into(), payload: value.payload() }
    }
}

/// What the innermost frame was waiting for when a helper asked for an exit.
pub(super) enum Pending {
    /// This result, after which a collection is due.
    Value(Value),
    Fault(Fault),
    /// A built-in failed on the arguments in the exchange.
    Failure(&'static Builtin, Fault),
    /// The call in the exchange, which is the machine's to make.
    Call,
}

pub(super) struct Exchange {
    pub(super) machine: *mut Machine,
    /// Machine code exits rather than take the stack pointer below this.
    pub(super) stack_limit: usize,
    pub(super) frame: *const Value,
    /// All ones if the machine has no other frame on its stack. The entry stub masks its frame pointer
    /// with this, so that a unit can tell when all its callers are in the heap.
    pub(super) bare_caller: usize,
    /// The address of one stub, for another.
    pub(super) preserving_stub: usize,
    /// A call: the procedure, its arguments, and once it is ready, where its machine code starts.
    pub(super) callee: Value,
    pub(super) count: usize,
    pub(super) arguments: [Value; MOST_ARGUMENTS],
    pub(super) target: usize,
    /// If that is a tail call, how to rebuild its caller's frame, which an error is blamed on.
    pub(super) tail_caller: *const Exit,
    pub(super) spilled: [u64; MOST_SPILLED],
    pub(super) pending: Option<Pending>,
    pub(super) departure: Departure,
    pub(super) unwound: Unwound,
    pub(super) chain: Chain,
    /// The head of the unit whose guess has failed, and whether that has cost enough to compile it again.
    pub(super) blamed: Weak<Head>,
    pub(super) is_failing: bool,
}

/// Like a `Box`, but machine code may hold the address.
pub(super) struct Owner(NonNull<Exchange>);

impl Exchange {
    #[allow(clippy::new_ret_no_self, reason = "it must stay where it is made")]
    pub(super) fn new() -> Owner {
        Owner(NonNull::from(Box::leak(Box::new(Exchange {
            machine: ptr::null_mut(),
            stack_limit: 0,
            frame: ptr::null(),
            bare_caller: 0,
            preserving_stub: 0,
            callee: Value::Unspecified,
            count: 0,
            arguments: [Value::Unspecified; MOST_ARGUMENTS],
            target: 0,
            tail_caller: ptr::null(),
            spilled: [0; MOST_SPILLED],
            pending: None,
            departure: Departure::Exit,
            unwound: Unwound::default(),
            chain: Chain::default(),
            blamed: Weak::new(),
            is_failing: false,
        }))))
    }

    /// For a helper, which has the machine to itself while machine code waits for it.
    #[inline(always)]
    pub(super) fn machine<'a>(&mut self) -> &'a mut Machine {
        // SAFETY: `run::enter` set it from a borrow that it does not use until the code returns.
        unsafe { &mut *self.machine }
    }

    pub(super) fn tail_caller<'a>(&self) -> Option<&'a Exit> {
        // SAFETY: it is in the tables of a unit, and none is dropped while machine code runs.
        unsafe { self.tail_caller.as_ref() }
    }
}

impl Owner {
    pub(super) fn pointer(&self) -> *mut Exchange {
        self.0.as_ptr()
    }

    /// `work` must not run machine code.
    #[inline(always)]
    pub(super) fn with<T>(&self, work: impl FnOnce(&mut Exchange) -> T) -> T {
        // SAFETY: only this function and machine code use it, and neither calls the other.
        work(unsafe { &mut *self.pointer() })
    }

    #[inline]
    pub(super) fn take_failing(&self) -> Option<Rc<Head>> {
        let (blamed, is_failing) =
            self.with(|it| (mem::take(&mut it.blamed), mem::take(&mut it.is_failing)));
        is_failing.then(|| blamed.upgrade())?
    }
}

impl Drop for Owner {
    fn drop(&mut self) {
        // SAFETY: it was leaked from a box, and the code that holds its address will not run again.
        drop(unsafe { Box::from_raw(self.pointer()) });
    }
}
