//! What goes on beside a computation: Ctrl-C, and the line that shows its elapsed time.

use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use super::comment;
use crate::INTERRUPTED;

/// A computation counts as long from here on.
pub const LONG: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// There is one terminal, and the evaluator, the clock and the signal handler all write to it.
static STATE: Mutex<State> = Mutex::new(State {
    started: None,
    interrupted: false,
    awaiting_input: false,
    mid_line: false,
    status_shown: false,
});

struct State {
    /// When the computation began, if one is under way.
    started: Option<Instant>,
    interrupted: bool,
    awaiting_input: bool,
    /// Output has left the cursor after some text, which the status must not overwrite.
    mid_line: bool,
    status_shown: bool,
}

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has Ctrl-C set `interrupt`, and keeps the status line up to date if the terminal can erase it.
pub fn watch(interrupt: Arc<AtomicBool>) -> Result<(), ctrlc::Error> {
    if env::var_os("TERM").is_none_or(|name| name != "dumb") {
        thread::spawn(|| {
            loop {
                thread::sleep(TICK);
                state().show_status();
            }
        });
    }
    ctrlc::set_handler(move || state().interrupt(&interrupt))
}

/// Runs `computation` under watch, and gives the time it took. The cursor ends on a fresh line.
pub fn timed<T>(computation: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    state().started = Some(started);
    let result = computation();
    let mut state = state();
    (state.started, state.interrupted) = (None, false);
    state.start_line();
    (result, started.elapsed())
}

/// Ends the line that the program's output has left open, if there is one.
pub fn start_line() {
    state().start_line();
}

impl State {
    fn interrupt(&mut self, flag: &AtomicBool) {
        if self.started.is_none() {
            return;
        }
        // The terminal has echoed `^C`, which needs a line end unless it goes with the status.
        self.mid_line |= !self.status_shown;
        self.start_line();
        if self.interrupted {
            process::exit(INTERRUPTED);
        }
        self.interrupted = true;
        flag.store(true, Ordering::Relaxed);
        self.explain_wait();
    }

    /// Ctrl-C cannot end a read, whichever of the two comes first.
    fn explain_wait(&self) {
        if self.interrupted && self.awaiting_input {
            draw(&format!("{}\n", comment("Enter stops the reading; Ctrl-C again exits")));
        }
    }

    fn show_status(&mut self) {
        let Some(elapsed) = self.started.map(|started| started.elapsed()) else {
            return;
        };
        if elapsed >= LONG && !self.mid_line && !self.awaiting_input {
            let advice =
                if self.interrupted { "stopping; Ctrl-C again exits" } else { "Ctrl-C stops" };
            let status = comment(format_args!("{:.1} s; {advice}", elapsed.as_secs_f64()));
            draw(&format!("{ERASE_LINE}{status}"));
            self.status_shown = true;
        }
    }

    fn hide_status(&mut self) {
        if std::mem::take(&mut self.status_shown) {
            draw(ERASE_LINE);
        }
    }

    fn start_line(&mut self) {
        self.hide_status();
        if std::mem::take(&mut self.mid_line) {
            draw("\n");
        }
    }
}

/// Decoration is best effort: the next real write reports a failing terminal.
fn draw(text: &str) {
    let mut terminal = io::stdout();
    terminal.write_all(text.as_bytes()).and_then(|()| terminal.flush()).ok();
}

/// A standard stream that keeps out of the way of the status line. Output is not buffered.
pub struct Shared<S>(pub S);

impl<W: Write> Write for Shared<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut state = state();
        state.hide_status();
        state.mid_line = bytes.last().map_or(state.mid_line, |&last| last != b'\n');
        self.0.write_all(bytes)?;
        self.0.flush()?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<R: Read> Read for Shared<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        {
            let mut state = state();
            state.hide_status();
            state.awaiting_input = true;
            state.explain_wait();
        }
        let count = self.0.read(buffer);
        let mut state = state();
        // The user's Enter has ended the line.
        (state.awaiting_input, state.mid_line) = (false, false);
        if state.interrupted { Err(io::Error::other("interrupted")) } else { count }
    }
}
