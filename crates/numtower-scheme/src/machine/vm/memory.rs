//! Growing the stack, and starting collections.

use super::{BOTTOM_CALL, Machine};
use crate::machine::bytecode::Register;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::MAX_BYTES;
use crate::runtime::value::Value;

/// The most slots that the stack may have: 512 MiB.
const MAX_STACK: usize = 1 << 25;

/// Handlers that keep the heap growing this far past its limit are not called again.
const FATAL_BYTES: usize = MAX_BYTES + MAX_BYTES / 2;

/// The stack grows by this many slots at a time.
pub(super) const STACK_STEP: usize = 256;

/// Spare capacity up to this many slots is kept for the next deep recursion.
const KEPT_STACK: usize = 1 << 22;

impl Machine {
    /// Makes the stack at least `length` slots long.
    #[inline]
    pub(super) fn reserve_stack(&mut self, length: usize) -> Outcome<()> {
        if length > self.stack.len() {
            if length > MAX_STACK {
                return Err(Fault::new("stack overflow: the recursion is too deep"));
            }
            let length = length.next_multiple_of(STACK_STEP);
            self.stack.reserve_exact(length.next_power_of_two() - self.stack.len());
            self.stack.resize_with(length, Value::default);
        }
        Ok(())
    }

    /// Attends to an interrupt, and collects if it is time to.
    #[inline(never)]
    pub(super) fn poll(&mut self) -> Outcome<()> {
        self.runtime.check_interrupt()?;
        if self.runtime.heap.wants_collection() {
            self.collect();
            let live = self.runtime.heap.total_bytes();
            if live > FATAL_BYTES {
                self.runtime.reset_dynamic_state();
            }
            if live > MAX_BYTES {
                return Err(Fault::out_of_memory());
            }
        }
        Ok(())
    }

    pub(super) fn collect(&mut self) {
        self.collect_keeping(0);
    }

    /// Collects. The live slots are those of the frames, and at least the first `kept`.
    #[inline(never)]
    pub(super) fn collect_keeping(&mut self, kept: usize) {
        let code = self.running_code();
        let frame_end = code.map_or(BOTTOM_CALL.plus(1), |code| code.entry().frame_end);
        let live = kept.max(self.base + frame_end.index());
        // The slots above must not keep handles to what is about to be freed. But they must stay
        // in being, since a caller's frame may reach past its callee's.
        let length = live + self.top_levels.largest_frame.index() + STACK_STEP;
        let length = length.min(self.stack.len());
        self.stack.truncate(live);
        self.stack.resize_with(length, Value::default);
        self.stack.shrink_to(KEPT_STACK.max(4 * length));
        self.clear_dead_registers();

        let globals = &mut self.top_levels.globals;
        let runtime_roots = self.runtime.roots();
        let roots = self.stack[..live].iter().chain(&runtime_roots).chain([&self.suspended]);
        self.runtime.heap.collect(roots.chain(globals.iter().map(|global| &global.value)));
        globals.drop_dead_dependents(&self.runtime.heap);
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
