//! Reading instructions and registers without checks.
//!
//! It rests on four things.
//! - `Bytecode::new` checks that control stays within the instructions,
//!   and that none of them overwrites a frame's closure or link. It sizes the frame to hold every
//!   register that they name.
//! - A frame is entered only once the stack has room for it, and the stack is never cut below one.
//! - Every frame holds its closure, which keeps its code from being collected.
//! - An [`Operation`] is only ever given a handler that was selected for its instruction.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::hint::unreachable_unchecked;

use super::{Expecting, Handler, first_run, handler_for};
use crate::machine::bytecode::{Instruction, Live, Offset, Register, Seen};
use crate::runtime::heap::{Closure, Handle};
use crate::runtime::value::{Address, Value};

/// An instruction with the function that carries it out.
pub(crate) struct Operation {
    handler: Cell<Handler>,
    instruction: Instruction,
    seen: Cell<Seen>,
}

impl From<Instruction> for Operation {
    fn from(instruction: Instruction) -> Operation {
        Operation { handler: Cell::new(first_run), instruction, seen: Cell::default() }
    }
}

/// An address is that of an operation. The machine uses only those in code that is alive.
impl Address {
    #[inline(always)]
    fn operation<'a>(self) -> &'a Operation {
        // SAFETY: the code is alive, and verified steps stay within it. An operation is replaced
        // only while a store to a global is running, which has copied out its own operands.
        unsafe { &*self.0.cast() }
    }

    #[inline(always)]
    pub(crate) fn seen(self) -> Seen {
        self.operation().seen.get()
    }

    #[inline(always)]
    pub(crate) fn note(self, seen: Seen) {
        self.operation().seen.set(self.seen() | seen);
    }

    #[inline(always)]
    pub(super) fn handler(self) -> Handler {
        self.operation().handler.get()
    }

    /// Changes to a handler that does the same work, but has other operands inline.
    pub(super) fn expect(self, expecting: Expecting) {
        self.operation().handler.set(handler_for(self.instruction(), expecting));
    }

    #[inline(always)]
    pub(crate) fn instruction<'a>(self) -> &'a Instruction {
        &self.operation().instruction
    }

    #[inline(always)]
    pub(crate) fn following(self) -> Address {
        Address(self.0.wrapping_byte_add(size_of::<Operation>()))
    }

    #[inline(always)]
    pub(crate) fn preceding(self) -> Address {
        Address(self.0.wrapping_byte_sub(size_of::<Operation>()))
    }

    #[inline(always)]
    pub(super) fn plus(self, offset: Offset) -> Address {
        Address(self.0.wrapping_byte_offset(offset.bytes()))
    }

    /// For a link: how far into the caller's frame the callee's begins, and what the caller needs.
    #[inline]
    pub(crate) fn resumption(self) -> (Register, Live) {
        match *self.instruction() {
            Instruction::Resume(frame, live, _) => (frame, live),
            _ => unreachable!("a link points at a `Resume`"),
        }
    }
}

/// Gives the handler for an instruction, from a table of `pattern => usual case, else the rest;`.
/// Instructions that it leaves to another table come first, as match arms in brackets.
///
/// Each case becomes a function that takes its operands apart with the pattern that selected it.
macro_rules! select_handler {
    (
        $instruction:expr, [$($others:pat => $other_table:expr),*], |$cursor:ident|
        $($pattern:pat $(if $guard:expr)? => $usual:expr $(, else $rest:expr)?;)*
    ) => {
        match *$instruction {
            $(#[allow(unused_variables)]
            $pattern $(if $guard)? => {
                select_handler!(@function $cursor, $pattern, $usual $(, $rest)?);
                handler
            })*
            $($others => $other_table,)*
        }
    };
    (@function $cursor:ident, $pattern:pat, $body:expr) => {
        select_handler!(@define handler, take_full_call, $cursor, $pattern, $body);
    };
    (@function $cursor:ident, $pattern:pat, $body:expr, $rest:expr) => {
        select_handler!(@define fallback, take_full_call, $cursor, $pattern, $rest);
        select_handler!(@define handler, fallback, $cursor, $pattern, $body);
    };
    (@define $name:ident, $fallback:ident, $cursor:ident, $pattern:pat, $body:expr) => {
        #[inline(never)]
        #[allow(unsafe_code, unused_variables)]
        fn $name(machine: &mut Machine, at: Address, registers: Registers, fuel: u32) -> Flow {
            let $pattern = *at.instruction() else {
                // SAFETY: a handler is run only on the instruction that it was selected for.
                unsafe { std::hint::unreachable_unchecked() }
            };
            let $cursor = Cursor { machine, at, registers, fuel, fallback: $fallback };
            $body
        }
    };
}

pub(super) use select_handler;

/// The running frame. It must be made anew after anything else has touched the stack, and given
/// only registers that the frame's code names.
#[derive(Clone)]
pub(super) struct Registers(*mut Value);

// A `&[Value]` would claim the whole stack, which would void the pointer.
#[allow(clippy::ptr_arg)]
impl Registers {
    #[inline(always)]
    pub(super) fn new(stack: &mut Vec<Value>, base: usize) -> Registers {
        Registers(stack.as_mut_ptr().wrapping_add(base))
    }

    /// The index at which the frame begins.
    #[inline(always)]
    pub(super) fn base(&self, stack: &Vec<Value>) -> usize {
        (self.0.addr() - stack.as_ptr().addr()) / size_of::<Value>()
    }

    /// Whether the stack can hold this frame if it ends at `end`.
    #[inline(always)]
    pub(super) fn fits(&self, end: Register, stack: &Vec<Value>) -> bool {
        self.pointer(end).cast_const() <= stack.as_ptr().wrapping_add(stack.len())
    }

    #[inline(always)]
    fn pointer(&self, register: Register) -> *mut Value {
        self.0.wrapping_byte_add(register.bytes())
    }

    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> &Value {
        // SAFETY: the register lies in the frame, and so among the stack's initialised values.
        unsafe { &*self.pointer(register) }
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, register: Register) -> &mut Value {
        // SAFETY: as for `get`, and borrowing `self` excludes every other reference.
        unsafe { &mut *self.pointer(register) }
    }

    /// The running closure. The bottom frame has none, and no instruction that asks.
    #[inline(always)]
    pub(super) fn closure(&self) -> Handle<Closure> {
        match *self.get(Register::CLOSURE) {
            Value::Closure(closure) => closure,
            // SAFETY: entering the frame put it there, and verified code leaves it alone.
            _ => unsafe { unreachable_unchecked() },
        }
    }

    /// The `Resume` to return through, and the frame that it belongs to.
    #[inline(always)]
    pub(super) fn caller(&self) -> (Address, Registers) {
        if let Value::Link(link) = *self.get(Register::LINK)
            && let Instruction::Resume(frame, ..) = link.instruction()
        {
            return (link, Registers(self.0.wrapping_byte_sub(frame.bytes())));
        }
        // SAFETY: as for `closure`, and each call is verified to have a `Resume` after it.
        unsafe { unreachable_unchecked() }
    }

    /// The arguments that the caller has put in this frame.
    #[inline(always)]
    pub(super) fn arguments(&mut self, count: u32) -> &mut [Value] {
        // SAFETY: a call's arguments count among the registers that the caller's code names.
        unsafe {
            std::slice::from_raw_parts_mut(self.pointer(Register::FIRST_ARGUMENT), count as usize)
        }
    }

    /// The frame of a call that begins at `frame`.
    #[inline(always)]
    pub(super) fn callee(&self, frame: Register) -> Registers {
        Registers(self.pointer(frame))
    }
}
