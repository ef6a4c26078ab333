//! What a script may use, and what it may touch.

use super::Interpreter;

impl Interpreter {
    /// Sets the most bytes that a program's data may take, which is 1 GiB at first. Its symbols may
    /// take as much again, and no one number may be larger.
    pub fn set_max_memory(&mut self, bytes: usize) {
        self.machine.runtime.set_max_memory(bytes);
    }

    /// Sets the most bytes that waiting calls may take. Until then it is half of the limit on
    /// memory, up to 512 MiB. A call of a small procedure takes about 50.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// scheme.set_max_stack(64 << 10);
    /// let error = scheme.eval::<()>("(let deeper () (+ 1 (deeper)))").unwrap_err();
    /// assert!(error.message().starts_with("stack overflow"));
    /// ```
    pub fn set_max_stack(&mut self, bytes: usize) {
        self.machine.set_max_stack(bytes);
    }

    /// Gives each later call of [`eval`](Self::eval), [`call`](Self::call), [`run`](Self::run) and
    /// the like a budget of steps. `None` lifts it, as at first.
    ///
    /// A step is one instruction, or about one word of the data that a built-in works on. Spending
    /// the budget ends the call with [`OutOfSteps`](crate::ErrorKind::OutOfSteps), and runs no
    /// handler or `dynamic-wind` thunk.
    ///
    /// ```
    /// use numtower_scheme::{ErrorKind, Interpreter};
    ///
    /// let mut scheme = Interpreter::default();
    /// scheme.set_max_steps(Some(100_000));
    /// let error = scheme.eval::<()>("(let again () (guard (e (#t (again))) (again)))").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::OutOfSteps);
    /// assert_eq!(scheme.eval::<i64>("(* 6 7)")?, 42);
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    pub fn set_max_steps(&mut self, steps: Option<u64>) {
        self.machine.runtime.meter.max_steps.set(steps);
    }

    /// How much of its budget the last call used, or 0 if it had none. The count varies a little
    /// with what has been compiled to machine code, and may change between releases.
    pub fn steps_taken(&self) -> u64 {
        self.machine.runtime.meter.steps_taken.get()
    }

    /// Whether programs are refused files, environment variables and `exit`, by whatever route,
    /// with [`Refused`](crate::ErrorKind::Refused). They keep the standard streams, the clocks,
    /// ports that are open already and libraries that are imported already.
    ///
    /// ```
    /// use numtower_scheme::{ErrorKind, Interpreter};
    ///
    /// let mut scheme = Interpreter::default();
    /// scheme.set_sandbox(true);
    /// let error = scheme.eval::<()>(r#"(load "notes.scm")"#).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Refused);
    /// assert_eq!(error.message(), "the sandbox refused to open notes.scm");
    /// ```
    pub fn set_sandbox(&mut self, is_on: bool) {
        self.machine.runtime.outside.set_sandbox(is_on);
    }
}
