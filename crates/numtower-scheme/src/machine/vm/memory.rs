//! Growing the stack, and starting collections.

use super::{BOTTOM_CALL, Machine};
use crate::machine::bytecode::Register;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

/// The most bytes that the stack may take unless the host says, if that is no more than half of the heap's limit.
const MAX_STACK_BYTES: usize = 512 << 20;

/// The stack grows by this many slots at a time.
pub(super) const STACK_STEP: usize = 256;

/// Spare capacity up to this many slots is kept for the next deep recursion.
const KEPT_STACK: usize = 1 << 22;

impl Machine {
    /// The most slots that the stack may have.
    #[inline]
    pub(super) fn max_stack(&self) -> usize {
        let usual = MAX_STACK_BYTES.min(self.runtime.heap.limit() / 2);
        self.max_stack_bytes.unwrap_or(usual) / size_of::<Value>()
    }

    /// No program may be running.
    pub(crate) fn set_max_stack(&mut self, bytes: usize) {
        self.max_stack_bytes = Some(bytes);
        // The limit is looked at only when the stack grows, and this cuts it short.
        self.discard_frames();
        self.collect();
    }

    /// For a host that allocates between programs.
    pub(crate) fn collect_if_due(&mut self) {
        if self.runtime.heap.wants_collection() {
            self.discard_frames();
            self.collect_keeping(0, self.runtime.heap.wants_full_collection());
        }
    }

    /// Makes the stack at least `length` slots long.
    #[inline]
    pub(super) fn reserve_stack(&mut self, length: usize) -> Outcome<()> {
        if length > self.stack.len() {
            if length > self.max_stack() {
                return Err(Fault::new("stack overflow: the recursion is too deep"));
            }
            let length = length.next_multiple_of(STACK_STEP);
            self.stack.reserve_exact(length.next_power_of_two() - self.stack.len());
            self.stack.resize_with(length, Value::default);
        }
        Ok(())
    }

    /// Attends to an interrupt, and collects if it is time to.
    #[inline]
    pub(crate) fn poll(&mut self) -> Outcome<()> {
        self.runtime.check_interrupt()?;
        if self.runtime.heap.wants_collection() { self.collect_when_due() } else { Ok(()) }
    }

    #[inline(never)]
    fn collect_when_due(&mut self) -> Outcome<()> {
        let is_full = self.runtime.heap.wants_full_collection();
        self.collect_keeping(0, is_full);
        let (live, limit) = (self.runtime.heap.total_bytes(), self.runtime.heap.limit());
        if is_full && live > limit {
            // Handlers that keep the heap growing this far past its limit are not called again.
            if live - limit > limit / 2 {
                self.runtime.reset_dynamic_state();
            }
            return Err(Fault::out_of_memory(limit));
        }
        Ok(())
    }

    /// Frees all that can be freed.
    pub(super) fn collect(&mut self) {
        self.collect_keeping(0, true);
    }

    /// Collects. The live slots are those of the frames, and at least the first `kept`.
    #[inline(never)]
    pub(super) fn collect_keeping(&mut self, kept: usize, is_full: bool) {
        let code = self.running_code();
        let frame_end = code.map_or(BOTTOM_CALL.plus(1), |code| code.frame_end());
        let live = kept.max(self.base + frame_end.index());
        // The slots above must not keep handles to what is about to be freed. But they must stay
        // in being, since a caller's frame may reach past its callee's.
        let length = live + self.top_levels.largest_frame.index() + STACK_STEP;
        self.stack.truncate(length);
        self.stack[live..].fill(Value::Unspecified);
        self.stack.shrink_to(KEPT_STACK.max(4 * length));
        self.clear_dead_registers();

        let globals = &mut self.top_levels.globals;
        let runtime_roots = self.runtime.roots();
        self.runtime.heap.collect(is_full, |marker| {
            marker.visit_all(&self.stack[..live]);
            marker.visit_all(&runtime_roots);
            marker.visit(self.suspended);
            globals.iter().for_each(|global| marker.visit_all(&[global.value]));
        });
        globals.drop_dead_dependents(is_full, &self.runtime.heap);
        if is_full {
            self.runtime.heap.shrink();
        }
    }

    /// Lets go of what the waiting callers will never read again.
    fn clear_dead_registers(&mut self) {
        let mut end = self.base;
        while end > 0 {
            let (callee_frame, live) =
                self.stack[end + Register::LINK.index()].as_link().resumption();
            let start = end - callee_frame.index();
            live.clear_others(&mut self.stack[start..end]);
            end = start;
        }
    }
}
