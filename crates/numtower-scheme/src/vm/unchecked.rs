//! Access to instructions and registers without bounds checks.
//!
//! It rests on three things. [`Code::new`](crate::bytecode::Code::new) checks that control stays
//! within the instructions, and sizes the frame to hold every register they name. A frame is
//! entered only once the stack has room for it, and the stack is never cut below a frame. And
//! every frame holds its closure, which keeps its code from being collected.
#![allow(unsafe_code)]

use std::mem;

use crate::bytecode::{Address, Instruction, Offset, Register};
use crate::value::Value;

impl Address {
    /// The instruction here. It must belong to the code of a live frame.
    #[inline(always)]
    pub(super) fn instruction<'a>(self) -> &'a Instruction {
        // SAFETY: the machine makes addresses only from verified code, by the steps verified, and
        // a frame keeps its code alive. An instruction is replaced only by `forget_assumption`,
        // while the one being run is a store to a global, whose operands have been copied out.
        unsafe { &*self.0 }
    }

    #[inline(always)]
    pub(super) fn following(self) -> Address {
        Address(self.0.wrapping_add(1))
    }

    #[inline(always)]
    pub(super) fn preceding(self) -> Address {
        Address(self.0.wrapping_sub(1))
    }

    #[inline(always)]
    pub(super) fn plus(self, offset: Offset) -> Address {
        Address(self.0.wrapping_byte_offset(offset.bytes()))
    }

    /// How far into its caller's frame lies the frame that has this as its link.
    #[inline(always)]
    pub(super) fn callee_frame(self) -> Register {
        match self.instruction() {
            Instruction::Resume(frame) => *frame,
            _ => unreachable!("a link points at a `Resume`"),
        }
    }
}

/// The running frame. It must be made anew after anything else has touched the stack, and given
/// only registers that the frame's code names.
#[derive(Clone)]
pub(super) struct Registers {
    base: *mut Value,
    stack_end: *const Value,
}

impl Registers {
    #[inline(always)]
    pub(super) fn new(stack: &mut Vec<Value>, base: usize) -> Registers {
        let start = stack.as_mut_ptr();
        Registers { base: start.wrapping_add(base), stack_end: start.wrapping_add(stack.len()) }
    }

    /// The index at which the frame begins.
    #[inline(always)]
    pub(super) fn base(&self, stack: &Vec<Value>) -> usize {
        (self.base.addr() - stack.as_ptr().addr()) / size_of::<Value>()
    }

    #[inline(always)]
    fn pointer(&self, register: Register) -> *mut Value {
        let pointer = self.base.wrapping_byte_add(register.bytes());
        debug_assert!(pointer.cast_const() < self.stack_end);
        pointer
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

    /// The arguments of a call whose frame begins at `frame`.
    #[inline(always)]
    pub(super) fn arguments(&self, frame: Register, count: u32) -> &[Value] {
        let first = self.pointer(frame).wrapping_add(Register::FIRST_ARGUMENT.index());
        // SAFETY: a call's arguments count among the registers that its code names.
        unsafe { std::slice::from_raw_parts(first, count as usize) }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, register: Register, value: Value) {
        self.get_mut(register).overwrite(value);
    }

    #[inline(always)]
    pub(super) fn take(&mut self, register: Register) -> Value {
        mem::take(self.get_mut(register))
    }

    /// Moves a tail call's arguments down to where the parameters are.
    #[inline(always)]
    pub(super) fn shift_arguments(&mut self, frame: Register, count: u32) {
        let (mut from, mut to) = (frame.following().following(), Register::FIRST_ARGUMENT);
        for _ in 0..count {
            let value = self.take(from);
            self.set(to, value);
            (from, to) = (from.following(), to.following());
        }
    }

    /// Stores a built-in's result, and lets go of its arguments so that their boxes are unshared.
    #[inline(always)]
    pub(super) fn finish_builtin(&mut self, frame: Register, count: u32, result: Value) {
        self.set(frame, result);
        let mut argument = frame.following().following();
        for _ in 0..count {
            self.set(argument, Value::Unspecified);
            argument = argument.following();
        }
    }

    /// Whether the stack can hold a frame that begins at `frame` and has this `end`.
    #[inline(always)]
    pub(super) fn has_room(&self, frame: Register, end: Register) -> bool {
        self.base.wrapping_byte_add(frame.bytes() + end.bytes()).cast_const() <= self.stack_end
    }

    /// Moves to a callee's frame, for which there must be room.
    #[inline(always)]
    pub(super) fn enter(&mut self, frame: Register) {
        self.base = self.base.wrapping_byte_add(frame.bytes());
    }

    /// Undoes `enter`.
    #[inline(always)]
    pub(super) fn leave(&mut self, frame: Register) {
        self.base = self.base.wrapping_byte_sub(frame.bytes());
    }
}
