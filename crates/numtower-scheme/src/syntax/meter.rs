//! Counts an interpreter's work and holds its symbols, from wherever the work is done.
//!
//! The reader, the expander, the heap and the library all do work on a script's behalf, so the
//! meter of the interpreter that is running is kept with the thread. A *step* is about one
//! instruction, or one word of data. Without a budget, counting is one test of a flag.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::symbol::Symbols;

#[derive(Default)]
pub(crate) struct Meter {
    /// The host sets it to interrupt, and the meter when the budget is spent.
    pub(crate) stop: Arc<AtomicBool>,
    /// The budget that each call from the host starts with.
    pub(crate) max_steps: Cell<Option<u64>>,
    /// It is negative once the budget is spent. Native code counts it down too.
    pub(crate) steps_left: Cell<i64>,
    pub(crate) steps_taken: Cell<u64>,
    /// The interpreter's limit, for what takes memory outside the heap.
    pub(crate) max_memory: Cell<usize>,
    pub(crate) symbols: RefCell<Symbols>,
}

thread_local! {
    static CURRENT: RefCell<Option<Rc<Meter>>> = const { RefCell::new(None) };
    static IS_COUNTING: Cell<bool> = const { Cell::new(false) };
}

/// Puts back the meter that was current before.
struct Outer(Option<Rc<Meter>>);

impl Drop for Outer {
    fn drop(&mut self) {
        make_current(self.0.take());
    }
}

fn make_current(meter: Option<Rc<Meter>>) -> Option<Rc<Meter>> {
    let is_counting = meter.as_ref().is_some_and(|meter| meter.has_budget());
    IS_COUNTING.set(is_counting);
    numtower::observe_work(is_counting.then_some(count));
    CURRENT.try_with(|current| current.replace(meter)).ok().flatten()
}

impl Meter {
    pub(crate) fn has_budget(&self) -> bool {
        self.max_steps.get().is_some()
    }

    /// Does one call from the host, on a fresh budget.
    pub(crate) fn run<T>(self: &Rc<Meter>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let budget = self.max_steps.get().map_or(0, |steps| steps.min(i64::MAX as u64) as i64);
        self.steps_left.set(budget);
        let _outer = Outer(make_current(Some(self.clone())));
        let mut result = work();
        self.steps_taken.set(budget.abs_diff(self.steps_left.get().max(0)));
        if self.is_spent() {
            self.stop.store(false, Ordering::Relaxed);
            result = result.and(Err(self.reason_to_stop()));
        }
        self.steps_left.set(0);
        result
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.steps_left.get() < 0
    }

    /// Why the flag is set. An interrupt is reported once, but a spent budget stays spent.
    #[cold]
    pub(crate) fn reason_to_stop(&self) -> Error {
        if self.is_spent() {
            let budget = self.max_steps.get().unwrap_or(0);
            let message = format!("out of steps: the work may take at most {budget}");
            return Error::new(ErrorKind::OutOfSteps, message);
        }
        self.stop.store(false, Ordering::Relaxed);
        Error::new(ErrorKind::Interrupted, "interrupted")
    }
}

pub(crate) fn with_current<T>(work: impl FnOnce(&Meter) -> T) -> Option<T> {
    CURRENT.try_with(|current| current.borrow().as_deref().map(work)).ok().flatten()
}

/// Does the interpreter's own work, which no script pays for and no limit may cut short.
pub(crate) fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    let _outer = Outer(make_current(None));
    work()
}

#[inline(always)]
pub(crate) fn is_counting() -> bool {
    IS_COUNTING.get()
}

/// Counts work. If that spends the budget, the next look at the stop flag ends the run.
#[inline(always)]
pub(crate) fn spend(steps: usize) {
    if is_counting() {
        count(steps as u64);
    }
}

/// Counts work that is yet to be done, and fails if the budget does not cover it.
#[inline(always)]
pub(crate) fn afford(steps: usize) -> Result<()> {
    if is_counting() { count_and_check(steps) } else { Ok(()) }
}

/// Counts a pass over this many items of type `T`.
#[inline(always)]
pub(crate) fn spend_on<T>(items: usize) {
    spend(steps_for::<T>(items));
}

#[inline(always)]
pub(crate) fn steps_for<T>(items: usize) -> usize {
    items.saturating_mul(size_of::<T>()) / size_of::<u64>()
}

#[cold]
#[inline(never)]
fn count(steps: u64) {
    with_current(|meter| {
        meter.steps_left.update(|left| left.saturating_sub_unsigned(steps).max(-1));
        if meter.is_spent() {
            meter.stop.store(true, Ordering::Relaxed);
        }
    });
}

#[cold]
#[inline(never)]
fn count_and_check(steps: usize) -> Result<()> {
    count(steps as u64);
    with_current(|it| it.is_spent().then(|| it.reason_to_stop())).flatten().map_or(Ok(()), Err)
}

/// Puts `work` to the library, which abandons it if the interpreter must stop.
pub(crate) fn stoppable<T>(work: impl FnOnce() -> T) -> Result<T> {
    match CURRENT.try_with(|current| current.borrow().clone()).ok().flatten() {
        Some(meter) => numtower::cancellable(&meter.stop, work).map_err(|_| meter.reason_to_stop()),
        None => Ok(work()),
    }
}

/// How many things of this size may be held outside the heap at once, if that is under `most`.
pub(crate) fn room_for(bytes_each: usize, most: usize) -> usize {
    /// Ordinary source must compile under any limit.
    const LEAST_BYTES: usize = 8 << 20;
    with_current(|meter| meter.max_memory.get().max(LEAST_BYTES) / bytes_each)
        .map_or(most, |count| count.min(most))
}
