//! Stopping a long operation from another thread.
//!
//! The work is abandoned by unwinding, so the arithmetic has no error to pass up and no flag to pass down.
//! It looks at the flag whenever it makes a long integer, and in each loop that can run long on short ones.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};

use scoped_tls::scoped_thread_local;

use crate::Error;
use crate::error::Result;

scoped_thread_local!(static STOP: AtomicBool);

thread_local! {
    static OBSERVER: Cell<Option<fn(u64)>> = const { Cell::new(None) };
}

/// What a cancelled computation unwinds with.
struct Cancelled;

/// Runs `work`, and abandons it if another thread sets `stop`.
///
/// Every long operation on numbers inside `work`, the Rust operators included, then stops within about one
/// multiplication of its operands. Short operations never look at the flag, so a loop of your own over small
/// numbers must test it itself. Where calls are nested, the innermost flag counts.
///
/// The work is left by unwinding, without a panic message: its variables are dropped, and a `Mutex` that it has
/// locked is poisoned. A program built with `panic = "abort"` cannot unwind, so there the work runs to its end.
///
/// # Errors
///
/// [`Cancelled`](crate::ErrorKind::Cancelled) if the work was abandoned.
///
/// ```
/// use numtower::{Context, ErrorKind, cancellable};
/// use std::sync::atomic::{AtomicBool, Ordering};
///
/// let stop = AtomicBool::new(false);
/// let outcome = std::thread::scope(|scope| {
///     scope.spawn(|| stop.store(true, Ordering::Relaxed));
///     cancellable(&stop, || Context::default().expt(&7.into(), &300_000_000.into()))
/// });
/// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
/// ```
#[inline]
pub fn cancellable<T>(stop: &AtomicBool, work: impl FnOnce() -> T) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(|| STOP.set(stop, work))).map_err(|payload| {
        if payload.is::<Cancelled>() { Error::cancelled() } else { panic::resume_unwind(payload) }
    })
}

/// Leaves for the nearest [`cancellable`], if its flag is set.
#[inline(never)]
pub(crate) fn poll() {
    // A destructor may compute while the thread is unwinding already.
    if is_possible() && STOP.with(|stop| stop.load(Ordering::Relaxed)) && !std::thread::panicking()
    {
        panic::resume_unwind(Box::new(Cancelled));
    }
}

/// Has `observer` told of this thread's long work before it is done, in steps of a few nanoseconds.
/// It may set the stop flag. This serves `numtower-scheme`'s budget, and is no part of the API.
#[doc(hidden)]
#[inline]
pub fn observe_work(observer: Option<fn(u64)>) {
    OBSERVER.set(observer);
}

/// What one evaluation of a function in software costs besides its long products.
pub(crate) const PASS_STEPS: usize = 1000;

/// Announces work to the observer, if there is one.
#[inline(always)]
pub(crate) fn announce(steps: impl FnOnce() -> usize) {
    #[cold]
    fn tell(observer: fn(u64), steps: usize) {
        observer(steps as u64);
        poll();
    }
    if let Some(observer) = OBSERVER.get() {
        tell(observer, steps());
    }
}

/// Whether the work in hand might be cancelled.
#[inline]
pub(crate) fn is_possible() -> bool {
    cfg!(panic = "unwind") && STOP.is_set()
}
