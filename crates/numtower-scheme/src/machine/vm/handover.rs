//! How something faster takes over a running frame, and hands back.

use super::Machine;
use crate::machine::bytecode::Head;
use crate::runtime::fault::Outcome;

/// Runs hot code in the machine's place. The machine stays the definition of what code means.
pub(crate) trait Accelerator {
    /// Control has just passed `head`, whose countdown is over. It may run any part of the program,
    /// and leave the machine as if that had run it.
    fn arrive(&mut self, machine: &mut Machine, head: &Head) -> Outcome<()>;
}

impl Machine {
    #[inline]
    pub(super) fn hand_over(&mut self, head: &Head) -> Outcome<()> {
        let Some(mut accelerator) = self.accelerator.take() else {
            head.countdown.set(u32::MAX);
            return Ok(());
        };
        let outcome = accelerator.arrive(self, head);
        self.accelerator = Some(accelerator);
        outcome
    }
}
