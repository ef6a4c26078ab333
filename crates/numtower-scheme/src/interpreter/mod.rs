//! The crate's public face.

mod jit;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use numtower::{Context, Number};

use crate::machine::vm::Machine;
use crate::runtime::Runtime;
use crate::runtime::fault::{Cause, Fault};
use crate::runtime::outside::Outside;
use crate::runtime::printer::{self, Style};
use crate::runtime::value::Environment;
use crate::runtime::value::Value;
use crate::stdlib;
use crate::syntax::datum::Datum;
use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::expander::DialectDetector;
use crate::syntax::reader::Reader;
use crate::syntax::symbol::Symbol;

/// A top level, with its definitions and its heap. It stays usable after any error.
///
/// ```
/// use numtower::Context;
/// use numtower_scheme::{Interpreter, Program};
///
/// let mut interpreter = Interpreter::new(Context::default());
/// let program = Program::from_text("example", "(define n 6) (list (/ 4 n) (/ n 0))");
/// let values = interpreter.run(program)?;
/// assert_eq!(interpreter.written(&values[0])?, "(2/3 1/0)");
/// # Ok::<(), numtower_scheme::Error>(())
/// ```
pub struct Interpreter {
    machine: Machine,
    /// Shared with its objects, whose handles mean nothing in another heap.
    identity: Rc<()>,
}

/// Source to be run, which is read one top-level form at a time.
pub struct Program {
    /// `None` reads through the interpreter's own standard input port.
    reader: Option<Reader>,
    detector: Option<DialectDetector>,
    has_started: bool,
}

/// A value that a program computed. Any interpreter but the one that gave it panics if passed it.
#[derive(Clone, Debug)]
pub struct Object {
    value: Rc<Value>,
    /// A copy, since the object may outlive the heap.
    number: Option<Number>,
    owner: Rc<()>,
}

/// What there is to tell a user about a built-in procedure.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Help {
    /// A call with the parameters named, such as `(atan z [x])`.
    pub signature: &'static str,
    /// What it does. It may be empty.
    pub summary: &'static str,
    /// A line such as `(sqrt 4) ; => 2`. It may be empty.
    pub example: &'static str,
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

impl Object {
    /// The number, if it is one.
    pub fn to_number(&self) -> Option<Number> {
        self.number.clone()
    }
}

impl Interpreter {
    /// An interpreter that prints to standard output.
    pub fn new(context: Context) -> Interpreter {
        Interpreter::with_output(context, io::stdout())
    }

    /// An interpreter that prints to `output`, which should do its own buffering.
    pub fn with_output(context: Context, output: impl Write + 'static) -> Interpreter {
        Interpreter::with_streams(context, io::stdin(), output, io::stderr())
    }

    /// An interpreter with these in place of standard input, output and error.
    ///
    /// A `Read` cannot be asked whether it would wait, so when nothing of `input` is buffered,
    /// `char-ready?` still asks the process's standard input.
    pub fn with_streams(
        context: Context,
        input: impl Read + 'static,
        output: impl Write + 'static,
        errors: impl Write + 'static,
    ) -> Interpreter {
        let runtime = Runtime::new(context, Box::new(input), Box::new(output), Box::new(errors));
        let machine = Machine::new(runtime, &stdlib::CATALOGUE);
        let mut interpreter = Interpreter { machine, identity: Rc::default() };
        interpreter.set_jit(true);
        interpreter
    }

    /// The dialect, size limit and precision in force.
    pub fn context(&self) -> Context {
        self.machine.runtime.context
    }

    /// Changes the dialect, size limit and precision for what runs from now on.
    pub fn set_context(&mut self, context: Context) {
        let Machine { runtime, top_levels, .. } = &mut self.machine;
        runtime.context = context;
        // With no memory for a new value, a variable such as `pi` keeps its old one.
        top_levels.refresh_variables(runtime).ok();
    }

    /// Whether programs and data are read with their symbols folded to lower case, as in R5RS.
    pub fn set_fold_case(&mut self, fold_case: bool) {
        let runtime = &mut self.machine.runtime;
        runtime.fold_case = fold_case;
        if let Value::Port(port) = runtime.heap[runtime.current_input].car
            && let Some(reader) = runtime.heap[port].reader()
        {
            reader.set_fold_case(fold_case);
        }
    }

    /// Adds a folder in which `(import (name part))` looks for `name/part.sld`, after the
    /// program's own folder and those added before.
    pub fn add_library_folder(&mut self, folder: impl Into<PathBuf>) {
        self.machine.runtime.outside.add_library_folder(folder.into());
    }

    /// Sets the most bytes that a program's data may take, which is 1 GiB at first. The stack may
    /// take half as much besides, up to 512 MiB.
    pub fn set_max_memory(&mut self, bytes: usize) {
        self.machine.runtime.heap.set_limit(bytes);
    }

    /// Has `report` told of the first comparison, by `equal?` or its kin, that is false only because
    /// one zero is `-0/1`, unless a program has written that number by then. `None` turns this off,
    /// as it is at first.
    pub fn warn_of_negative_zero(&mut self, report: Option<fn(&Error)>) {
        self.machine.runtime.negative_zero_warning = report;
    }

    /// Sets what `(command-line)` lists.
    pub fn set_command_line(&mut self, words: Vec<String>) {
        self.machine.runtime.command_line = words;
    }

    /// Collects garbage at every chance, so that tests can find a value that is not kept alive.
    #[doc(hidden)]
    pub fn collect_eagerly(&mut self) {
        self.machine.runtime.heap.collect_eagerly();
    }

    /// A flag that any thread may set to stop the computation, with [`ErrorKind::Interrupted`].
    /// The interpreter clears it as it stops.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.machine.runtime.interrupt.clone()
    }

    /// Runs a whole program, and gives the values of its last form as [`step`](Self::step) does.
    ///
    /// # Errors
    ///
    /// The first that a form meets.
    pub fn run(&mut self, mut program: Program) -> Result<Vec<Object>> {
        let mut last = Vec::new();
        while let Some(values) = self.step(&mut program)? {
            last = values;
        }
        Ok(last)
    }

    /// Runs a program's next form and gives its values, or `None` at the end of the program.
    /// A definition has no values, and nor has an expression whose value is unspecified.
    ///
    /// # Errors
    ///
    /// Whatever stops the form: see [`ErrorKind`].
    pub fn step(&mut self, program: &mut Program) -> Result<Option<Vec<Object>>> {
        let Some(form) = program.next_form(&mut self.machine.runtime)? else {
            return Ok(None);
        };
        let result = self.machine.evaluate(&form)?;
        let heap = &mut self.machine.runtime.heap;
        let mut values = heap.unpack_values(&result).to_vec();
        values.retain(|value| *value != Value::Unspecified);
        let objects = values.into_iter().map(|value| {
            let value = Rc::new(value);
            heap.pin(&value);
            let number = value.as_number().map(|number| number.into_owned());
            Object { value, number, owner: self.identity.clone() }
        });
        Ok(Some(objects.collect()))
    }

    /// What `write` would print.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Runtime`] if the text would be too long to hold, or [`ErrorKind::Interrupted`].
    pub fn written(&self, object: &Object) -> Result<String> {
        printer::print(self.value_of(object), Style::Write, &self.machine.runtime)
            .map_err(into_error)
    }

    /// Like [`written`](Self::written), but prompt for a value of any size: the text stops soon
    /// after `max_bytes`, and a number shows at most `max_digits` digits of each part.
    pub fn abbreviated(&self, object: &Object, max_bytes: usize, max_digits: usize) -> String {
        printer::shorten(
            self.value_of(object),
            Style::Write,
            max_bytes,
            max_digits,
            &self.machine.runtime,
        )
    }

    /// What `write` would print, if that takes at most `max_bytes`. It is prompt for any value.
    pub fn written_if_short(&self, object: &Object, max_bytes: usize) -> Option<String> {
        printer::whole_if_short(self.value_of(object), max_bytes, &self.machine.runtime)
    }

    /// Adds `text` and a line end to what programs have printed.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::File`] or [`ErrorKind::ClosedPipe`] if the output cannot be written.
    pub fn print_line(&mut self, text: &str) -> Result<()> {
        [text, "\n"].into_iter().try_for_each(|text| self.machine.runtime.write_console(text))
    }

    /// Gives a top-level variable a value, unless a program has defined one of that name.
    pub fn define_default(&mut self, name: &str, object: &Object) {
        let value = *self.value_of(object);
        let Machine { runtime, top_levels, .. } = &mut self.machine;
        let (globals, name) = (&mut top_levels.globals, Symbol::new(name));
        let slot = globals.find(Environment::INTERACTION, name);
        let slot = slot.unwrap_or_else(|| globals.add(Environment::INTERACTION, name));
        globals.set_default(slot, value, &runtime.heap);
    }

    /// The names of the variables and keywords now defined, in order.
    pub fn names(&mut self) -> Vec<&'static str> {
        let names = self.machine.top_levels.defined_names(Environment::INTERACTION);
        let mut names = Vec::from_iter(names.map(Symbol::name));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Describes the built-in procedure of this name.
    pub fn help(name: &str) -> Option<Help> {
        let [signature, summary, example] = stdlib::describe(name)?;
        Some(Help { signature, summary, example })
    }

    /// Writes out what is buffered for every open port. Call it before exiting.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::File`] or [`ErrorKind::ClosedPipe`], for the first port that fails.
    pub fn flush(&mut self) -> Result<()> {
        self.machine.runtime.flush_all()
    }

    fn value_of<'a>(&self, object: &'a Object) -> &'a Value {
        assert!(Rc::ptr_eq(&object.owner, &self.identity), "the object is another interpreter's");
        &object.value
    }
}

fn into_error(fault: Fault) -> Error {
    match *fault.0 {
        Cause::Error(error) => error,
        cause => Error::new(ErrorKind::Runtime, cause.message()),
    }
}
