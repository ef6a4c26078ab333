//! Source, and the place reached in it.

use std::fmt;
use std::io::Read;
use std::path::Path;

use numtower::Context;

use crate::machine::vm::Machine;
use crate::runtime::Runtime;
use crate::runtime::outside::Outside;
use crate::runtime::value::Value;
use crate::syntax::datum::Datum;
use crate::syntax::error::{ErrorKind, Result};
use crate::syntax::expander::DialectDetector;
use crate::syntax::reader::Reader;

/// Source to be run, which is read one top-level form at a time.
pub struct Program {
    /// `None` reads through the interpreter's own standard input port.
    reader: Option<Reader>,
    detector: Option<DialectDetector>,
    has_started: bool,
}

impl Program {
    /// The program in `text`, which messages call `name`.
    pub fn from_text(name: &str, text: &str) -> Program {
        Program::new(Some(Reader::from_text(name, text)))
    }

    /// The program that `stream` delivers. Each form runs as soon as it has arrived.
    pub fn from_stream(name: &str, stream: impl Read + 'static) -> Program {
        let stream: Box<dyn Read> = Box::new(stream);
        Program::new(Some(Reader::from_stream(name, Box::new(stream))))
    }

    /// The program on standard input. What it reads from there is the text that follows it.
    pub fn from_standard_input() -> Program {
        Program::new(None)
    }

    /// The program in a file.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::File`] if the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Program> {
        Ok(Program::new(Some(Reader::open(path.as_ref(), &Outside::default())?)))
    }

    /// Lets the `import` forms that the program begins with set the interpreter's dialect.
    pub fn choosing_its_dialect(mut self) -> Program {
        self.detector = Some(DialectDetector::default());
        self
    }

    /// Whether `text` ends inside a form, so that more text could complete it.
    pub fn is_incomplete(text: &str, context: Context) -> bool {
        let mut reader = Reader::from_text("", text);
        let mut forms = std::iter::from_fn(|| reader.read_form(&context).transpose());
        forms.find_map(Result::err).is_some_and(|error| error.kind() == ErrorKind::Incomplete)
    }

    /// Whether symbols are being folded at the point reached, which `#!fold-case` can change.
    /// It is always false for the program on standard input, whose reader is the interpreter's.
    pub fn folds_case(&self) -> bool {
        self.reader.as_ref().is_some_and(Reader::folds_case)
    }

    fn new(reader: Option<Reader>) -> Program {
        Program { reader, detector: None, has_started: false }
    }

    /// Runs the next form, unless there is none.
    pub(super) fn step(&mut self, machine: &mut Machine) -> Result<Option<Value>> {
        self.next_form(&mut machine.runtime)?.map(|form| machine.evaluate(&form)).transpose()
    }

    /// Runs to the end, and gives the last form's value. Reading collects nothing, so that is still alive.
    pub(super) fn run(mut self, machine: &mut Machine) -> Result<Value> {
        let mut last = Value::Unspecified;
        while let Some(value) = self.step(machine)? {
            last = value;
        }
        Ok(last)
    }

    fn next_form(&mut self, runtime: &mut Runtime) -> Result<Option<Datum>> {
        let reader = match (&mut self.reader, &runtime.heap[runtime.current_input].car) {
            (None, &Value::Port(port)) => runtime.heap[port].reader(),
            (own, _) => own.as_mut(),
        };
        let Some(reader) = reader else {
            return Ok(None);
        };
        if !std::mem::replace(&mut self.has_started, true) {
            reader.set_fold_case(runtime.fold_case);
        }
        let form = reader.read_form(&runtime.context)?;
        if let (Some(form), Some(detector)) = (&form, &mut self.detector)
            && let Some(dialect) = detector.observe(form)
        {
            runtime.context = runtime.context.with_dialect(dialect);
        }
        Ok(form)
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("has_started", &self.has_started).finish_non_exhaustive()
    }
}
