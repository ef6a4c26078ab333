//! The interactive prompt.

mod activity;
mod brackets;
mod commands;
mod editor;
mod results;

use std::fmt::Display;
use std::io;
use std::sync::atomic::Ordering;
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use numtower::Context;
use numtower_scheme::{Error, ErrorKind, Interpreter, Object, Program};

use crate::{FAILURE, SUCCESS, report};
use activity::Shared;
use commands::Command;
use editor::Editor;

/// The variable that holds the last result, until the user defines one of that name.
const LAST_RESULT: &str = "it";

/// An interpreter whose standard streams share the terminal with the prompt.
pub fn interpreter(context: Context) -> Interpreter {
    let (input, output, errors) = (io::stdin(), io::stdout(), io::stderr());
    Interpreter::with_streams(context, Shared(input), Shared(output), Shared(errors))
}

/// Reads and answers until the user leaves, and gives the exit status.
pub fn converse(interpreter: &mut Interpreter) -> Result<i32, Error> {
    let terminal_failed = |cause: &dyn Display| {
        report::complaint(&format!("cannot use the terminal: {cause}"));
        Ok(FAILURE)
    };
    if let Err(cause) = activity::watch(interpreter.interrupt_flag()) {
        return terminal_failed(&cause);
    }
    let mut editor = match Editor::new() {
        Ok(editor) => editor,
        Err(cause) => return terminal_failed(&cause),
    };

    let mut session =
        Session { interpreter, last_result: None, last_duration: None, is_over: false };
    let (version, dialect) = (env!("CARGO_PKG_VERSION"), session.interpreter.context().dialect());
    session.remark(format!("numtower {version}, {dialect} dialect. ,help helps; Ctrl-D exits."))?;
    while !session.is_over {
        let input = match editor.read(session.interpreter) {
            Ok(Some(input)) => input,
            Ok(None) => break,
            Err(cause) => return terminal_failed(&cause),
        };
        match Command::parse(&input) {
            Ok(command) => session.obey(command).or_else(|error| session.recover(error))?,
            Err(complaint) => report::complaint(&complaint),
        }
    }
    Ok(SUCCESS)
}

struct Session<'a> {
    interpreter: &'a mut Interpreter,
    last_result: Option<Object>,
    last_duration: Option<Duration>,
    is_over: bool,
}

impl Session<'_> {
    /// Runs each form of `text` and shows its values, then the time if that is at least `notable`.
    fn evaluate(&mut self, text: &str, notable: Duration) -> Result<(), Error> {
        // A Ctrl-C that came too late for the last computation is not meant for this one.
        self.interpreter.interrupt_flag().store(false, Ordering::Relaxed);
        let (ran, duration) = activity::timed(|| self.run_forms(text));
        self.last_duration = Some(duration);
        ran?;
        if duration >= notable { self.show_duration() } else { Ok(()) }
    }

    fn run_forms(&mut self, text: &str) -> Result<(), Error> {
        let mut program = Program::from_text("prompt", text);
        while let Some(values) = self.interpreter.step(&mut program)? {
            if let Some(first) = values.first() {
                self.interpreter.define_default(LAST_RESULT, first);
                self.last_result = Some(first.clone());
            }
            for value in &values {
                let line = results::describe(self.interpreter, value);
                activity::start_line();
                self.interpreter.print_line(&line)?;
            }
        }
        // A `#!fold-case` lasts beyond its own input.
        self.interpreter.set_fold_case(program.folds_case());
        self.interpreter.flush()
    }

    fn show_duration(&mut self) -> Result<(), Error> {
        match self.last_duration {
            Some(duration) => self.remark(format!("{duration:.2?}")),
            None => self.remark("nothing has run yet"),
        }
    }

    /// Tells the user of an error, unless it is one that ends the session.
    fn recover(&mut self, error: Error) -> Result<(), Error> {
        match error.kind() {
            ErrorKind::Exit(_) | ErrorKind::ClosedPipe => Err(error),
            ErrorKind::Interrupted => self.remark("interrupted; definitions are kept"),
            _ => {
                report::error(&error);
                Ok(())
            }
        }
    }

    fn remark(&mut self, text: impl Display) -> Result<(), Error> {
        self.interpreter.print_line(&comment(text))
    }
}

/// `text` as a Scheme comment, dimmed where colour is wanted.
fn comment(text: impl Display) -> String {
    let style = match AutoStream::choice(&io::stdout()) {
        ColorChoice::Never => Style::new(),
        _ => Style::new().dimmed(),
    };
    format!("{style}; {text}{style:#}")
}
