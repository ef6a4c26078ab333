//! Counts steps, in the units of an interpreter that has a budget. Other units have none of this.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::Translator;
use crate::native::builder::Ssa;

impl Translator<'_> {
    pub(super) fn count_step(&mut self) {
        if let Some((address, left)) = self.steps_left() {
            let left = self.b.ins().iadd_imm_s(left, -1);
            self.b.store(left, address, 0);
        }
    }

    /// Exits if the budget is spent. It must come in every loop, and before and after calls.
    pub(super) fn poll_budget(&mut self) {
        if let Some((_, left)) = self.steps_left() {
            let has_some = self.b.compare(IntCC::SignedGreaterThanOrEqual, left, 0);
            self.demand(has_some);
        }
    }

    /// The count's address and its value, if there is a budget.
    fn steps_left(&mut self) -> Option<(Ssa, Ssa)> {
        let meter = Some(&self.machine.runtime.meter).filter(|meter| meter.has_budget())?;
        let address = self.b.address(meter.steps_left.as_ptr());
        Some((address, self.b.load(I64, address, 0)))
    }
}
