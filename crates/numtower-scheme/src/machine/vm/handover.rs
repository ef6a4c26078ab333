//! How something faster takes over a running frame, and hands back.

use std::rc::Rc;

use super::calls::Position;
use super::{BOTTOM_LINK, Machine};
use crate::machine::bytecode::{Head, Instruction, Register};
use crate::runtime::builtin::Builtin;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Slots};
use crate::runtime::value::{Address, Pair, Value};

const LINK: usize = Register::LINK.index();

/// Runs hot code in the machine's place. The machine stays the definition of what code means.
pub(crate) trait Accelerator {
    /// Control has just passed `head`, whose countdown is over. It may run any part of the program,
    /// and leave the machine as if that had run it.
    fn arrive(&mut self, machine: &mut Machine, head: &Rc<Head>) -> Outcome<()>;
}

/// When an accelerator steps in.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    /// How often control passes a head before it counts as hot.
    pub(crate) warm_up: u32,
    /// Whether the program stands still while its code is compiled, which makes runs repeatable.
    pub(crate) waits_for_compiler: bool,
    /// Whether to tell standard error what is compiled.
    pub(crate) logs: bool,
}

impl Tuning {
    /// Compiling an instruction takes about as long as running it this many times.
    pub(crate) const USUAL: Tuning =
        Tuning { warm_up: 2000, waits_for_compiler: false, logs: false };
}

impl Machine {
    /// Only code that is compiled from now on can be handed to it.
    pub(crate) fn set_accelerator(&mut self, accelerator: Option<(Box<dyn Accelerator>, Tuning)>) {
        self.top_levels.warm_up = accelerator.as_ref().map(|(_, tuning)| tuning.warm_up);
        self.accelerator = accelerator.map(|(accelerator, _)| accelerator);
    }

    #[inline]
    pub(super) fn hand_over(&mut self, head: &Rc<Head>) -> Outcome<()> {
        let Some(mut accelerator) = self.accelerator.take() else {
            head.countdown.set(u32::MAX);
            return Ok(());
        };
        // The head's code may be collected meanwhile.
        let outcome = accelerator.arrive(self, &head.clone());
        self.accelerator = Some(accelerator);
        outcome
    }

    /// The registers of the running frame, and what lies beyond.
    #[inline]
    pub(crate) fn frame(&self) -> &[Value] {
        &self.stack[self.base..]
    }

    pub(crate) fn next_address(&self) -> Address {
        self.next
    }

    pub(crate) fn set_register(&mut self, register: Register, value: Value) {
        self.stack[self.base + register.index()] = value;
    }

    /// How many more slots the stack may take, beyond any frame that begins here.
    #[inline]
    pub(crate) fn stack_room(&self) -> usize {
        self.max_stack().saturating_sub(self.base + self.top_levels.largest_frame.index())
    }

    /// Soon moves to a processor's stack of this size for the rest of the form, if the limits are roomy.
    pub(crate) fn ask_for_native_stack(&mut self, bytes: usize) {
        self.wanted_native_stack =
            (self.max_stack() * size_of::<Value>() / 4 >= bytes).then_some(bytes);
    }

    /// Returns from the running frame.
    #[inline]
    pub(crate) fn return_value(&mut self, value: Value) {
        let link = self.stack[self.base + LINK].as_link();
        self.stack[self.base] = value;
        self.base -= link.resumption().0.index();
        self.next = link.following();
    }

    /// What the running frame returns to, if that is in the heap.
    #[inline]
    pub(crate) fn suspended_caller(&self) -> Option<Handle<Slots>> {
        if let (0, Value::Frame(frame)) = (self.base, self.suspended) { Some(frame) } else { None }
    }

    /// Moves the running frame's callers to the heap, and gives all the frames that are there.
    #[inline]
    pub(crate) fn capture_callers(&mut self) -> Value {
        if self.base > 0 {
            self.suspend_callers();
        }
        self.runtime.captures += 1;
        self.suspended
    }

    /// Leaves only a blank frame on the stack, which returns to `frames`.
    #[inline]
    pub(crate) fn replace_frames(&mut self, frames: Value) {
        self.clear_stack();
        self.suspended = frames;
    }

    #[inline]
    pub(crate) fn has_one_frame(&self) -> bool {
        self.base == 0
    }

    /// What the outermost frame on the stack returns to.
    #[inline]
    pub(crate) fn suspended_mut(&mut self) -> &mut Value {
        &mut self.suspended
    }

    /// Makes room to bring back a frame that has never been on the stack.
    #[inline]
    pub(crate) fn reserve_any_frame(&mut self) -> Outcome<()> {
        self.reserve_stack(self.top_levels.largest_frame.index() + 1)
    }

    /// Steps over a head, if one is next, so that control does not go straight back.
    pub(crate) fn pass_head(&mut self) {
        if let Instruction::Head(_, head) = self.next.instruction() {
            head.observe(|register| self.frame()[register.index()]);
            self.next = self.next.following();
        }
    }

    /// Lays out frames, as a call at `frame` or else in place of the running one. The last begins at
    /// `innermost` and goes on at `next`. Each of `continuations`, outermost first, is given the
    /// frames below its slot.
    pub(crate) fn push_frames(
        &mut self,
        frame: Option<Register>,
        slots: &[Value],
        innermost: usize,
        next: Address,
        continuations: &[(usize, Handle<Pair>)],
    ) -> Outcome<()> {
        let start = self.base + frame.map_or(0, Register::index);
        let link = frame.map_or(self.stack[self.base + LINK], |_| Value::Link(self.next));
        self.reserve_stack(start + slots.len() + self.top_levels.largest_frame.index())?;
        self.stack[start..][..slots.len()].copy_from_slice(slots);
        self.stack[start + LINK] = link;
        let mut suspended = 0;
        for &(slot, continuation) in continuations {
            self.base = start + slot - suspended;
            self.suspend_callers();
            self.runtime.heap.set_car(continuation, self.suspended);
            self.stack.copy_within(self.base..start + slots.len() - suspended, 0);
            self.stack[LINK] = Value::Link(self.bottom.address(BOTTOM_LINK));
            suspended += self.base;
        }
        (self.base, self.next) = (start + innermost - suspended, next);
        Ok(())
    }

    /// Makes the call that the instruction before `next` stands for.
    pub(crate) fn make_call(
        &mut self,
        frame: Register,
        callee: Value,
        arguments: &[Value],
    ) -> Outcome<()> {
        self.place_call(frame, callee, arguments)?;
        let is_inner = matches!(self.next.instruction(), Instruction::Resume(..));
        self.call(frame, arguments.len(), if is_inner { Position::Inner } else { Position::Tail })
    }

    /// Deals with a built-in's fault as a call to it would have, putting any result in `to`.
    pub(crate) fn retry_or_blame(
        &mut self,
        builtin: &'static Builtin,
        fault: Fault,
        arguments: &[Value],
        to: Register,
    ) -> Outcome<()> {
        let frame = self.running_code().expect("it has just been laid out").frame_end();
        self.place_call(frame, Value::Builtin(builtin), arguments)?;
        self.builtin_failed(builtin, fault, frame, arguments.len())?;
        self.set_register(to, self.frame()[frame.index()]);
        Ok(())
    }

    fn place_call(&mut self, frame: Register, callee: Value, arguments: &[Value]) -> Outcome<()> {
        let first = self.base + frame.argument(0).index();
        self.reserve_stack(first + arguments.len())?;
        self.set_register(frame, callee);
        self.stack[first..][..arguments.len()].copy_from_slice(arguments);
        Ok(())
    }
}
