//! Why reading, expanding or running a program stopped.

use std::{fmt, io};

use crate::syntax::source::{Location, Span};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a datum.
    Read,
    /// The text ended inside a datum, so more input could complete it.
    Incomplete,
    /// A datum is not a valid expression or definition.
    Syntax,
    /// A file could not be opened, read or written.
    File,
    /// The program raised a condition that nothing handled.
    Runtime,
    /// The interrupt flag was set.
    Interrupted,
    /// Whatever was reading standard output has gone away.
    ClosedPipe,
    /// The program called `exit` with this status.
    Exit(i32),
    /// The budget of steps is spent. A program cannot catch this.
    OutOfSteps,
    /// The sandbox refused a file, an environment variable or an exit.
    Refused,
}

/// Why a program stopped early. It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    location: Option<Location>,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the location.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to mend it, when that is known.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The source at fault, when there is any.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), hint: None, location: None }))
    }

    /// A failure to `action` ("open", "write to") the file or stream called `name`.
    pub(crate) fn io(action: &str, name: &str, cause: &io::Error) -> Error {
        let cause = cause.to_string();
        let reason = cause.split(" (os error").next().unwrap_or(&cause);
        Error::new(ErrorKind::File, format!("cannot {action} {name}: {reason}"))
    }

    /// Like [`io`](Self::io), where a broken pipe can only be standard output's.
    pub(crate) fn console_io(action: &str, name: &str, cause: &io::Error) -> Error {
        let mut error = Error::io(action, name, cause);
        if cause.kind() == io::ErrorKind::BrokenPipe {
            error.0.kind = ErrorKind::ClosedPipe;
        }
        error
    }

    /// Points the error at `span`, unless it already points somewhere.
    pub(crate) fn at(mut self, span: &Span) -> Error {
        if self.0.location.is_none() {
            self.0.location = span.locate();
        }
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Error {
        self.0.hint = Some(hint.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = self.location() {
            write!(f, "{location}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

/// Text to quote in a message: its two ends, if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const KEPT: usize = 30;
    let head_end = text.char_indices().nth(KEPT);
    let tail_start = text.char_indices().nth_back(KEPT - 1);
    match (head_end, tail_start) {
        (Some((head, _)), Some((tail, _))) if head + 3 < tail => {
            format!("{}...{}", &text[..head], &text[tail..])
        }
        _ => text.to_owned(),
    }
}
