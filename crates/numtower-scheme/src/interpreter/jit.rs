//! The switches for native code.

use super::Interpreter;
use crate::machine::vm::Tuning;

impl Interpreter {
    /// Whether hot code is compiled to machine code, which changes nothing but its speed.
    ///
    /// It is on from the start if the crate has the feature `jit` and supports the target, and
    /// otherwise this does nothing. Turning it on affects only what is defined afterwards.
    pub fn set_jit(&mut self, is_on: bool) {
        self.accelerate(is_on.then_some(Tuning::USUAL));
    }

    /// Compiles code once it has run this many times, and waits for it, so that tests can reach
    /// machine code soon and repeat a run. With 0, even what has never run is compiled.
    #[doc(hidden)]
    pub fn compile_after(&mut self, runs: u32) {
        self.accelerate(Some(Tuning { warm_up: runs, waits_for_compiler: true, logs: false }));
    }

    /// Has standard error told what is compiled, and how long that takes.
    #[doc(hidden)]
    pub fn log_compilation(&mut self) {
        self.accelerate(Some(Tuning { logs: true, ..Tuning::USUAL }));
    }

    #[cfg(native)]
    fn accelerate(&mut self, tuning: Option<Tuning>) {
        let jit = |tuning| (Box::new(crate::native::Jit::new(tuning)) as _, tuning);
        self.machine.set_accelerator(tuning.map(jit));
    }

    #[cfg(not(native))]
    fn accelerate(&mut self, _: Option<Tuning>) {}
}
