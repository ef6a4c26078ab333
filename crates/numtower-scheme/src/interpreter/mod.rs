//! The crate's public face.

mod convert;
mod function;
mod jit;
mod limits;
mod object;
mod program;
mod scripting;

use std::fmt;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use numtower::Context;

pub use self::convert::{Arguments, FromScheme, IntoScheme, Symbol, Vector};
pub use self::function::HostFunction;
pub use self::object::Object;
pub use self::program::Program;
use crate::machine::vm::Machine;
use crate::runtime::Runtime;
use crate::runtime::printer::{self, Style};
use crate::runtime::value::{Environment, Value};
use crate::stdlib;
#[cfg(doc)]
use crate::syntax::error::ErrorKind;
use crate::syntax::error::{Error, Result};
use crate::syntax::meter::{self, Meter};
use crate::syntax::symbol::Symbol as Name;

/// A top level, with its definitions and its heap. It stays usable after any error.
///
/// It belongs to the thread that made it. Interpreters share no definitions and no limits.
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
    /// It holds the machine's symbols, so it is dropped last.
    meter: Rc<Meter>,
}

/// What there is to tell a user about a built-in procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Help {
    /// A call with the parameters named, such as `(atan z [x])`.
    pub signature: &'static str,
    /// What it does. It may be empty.
    pub summary: &'static str,
    /// A line such as `(sqrt 4) ; => 2`. It may be empty.
    pub example: &'static str,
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
        let mut interpreter = Interpreter { meter: machine.runtime.meter.clone(), machine };
        interpreter.set_jit(true);
        interpreter
    }

    /// The dialect, size limit and precision in force.
    pub fn context(&self) -> Context {
        self.machine.runtime.stated_context()
    }

    /// Changes the dialect, size limit and precision for what runs from now on.
    pub fn set_context(&mut self, context: Context) {
        let Machine { runtime, top_levels, .. } = &mut self.machine;
        runtime.set_context(context);
        // With no memory for a new value, a variable such as `pi` keeps its old one.
        meter::unmetered(|| top_levels.refresh_variables(runtime)).ok();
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
    pub fn run(&mut self, program: Program) -> Result<Vec<Object>> {
        self.enter(|machine| Ok(objects(program.run(machine)?, &mut machine.runtime)))
    }

    /// Runs a program's next form and gives its values, or `None` at the end of the program.
    /// A definition has no values, and nor has an expression whose value is unspecified.
    ///
    /// # Errors
    ///
    /// Whatever stops the form: see [`ErrorKind`].
    pub fn step(&mut self, program: &mut Program) -> Result<Option<Vec<Object>>> {
        self.enter(|machine| Ok(program.step(machine)?.map(|it| objects(it, &mut machine.runtime))))
    }

    /// What `write` would print.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Runtime`] if the text would be too long to hold or the object is another
    /// interpreter's, [`ErrorKind::OutOfSteps`] or [`ErrorKind::Interrupted`].
    pub fn written(&self, object: &Object) -> Result<String> {
        let runtime = &self.machine.runtime;
        let value = object.value_in(runtime)?;
        let print = || printer::print(&value, Style::Write, runtime);
        self.meter.run(|| print().map_err(|fault| fault.into_error(runtime)))
    }

    /// Like [`written`](Self::written), but prompt for a value of any size: the text stops soon
    /// after `max_bytes`, and a number shows at most `max_digits` digits of each part.
    ///
    /// # Panics
    ///
    /// If the object is another interpreter's.
    pub fn abbreviated(&self, object: &Object, max_bytes: usize, max_digits: usize) -> String {
        printer::shorten(
            &self.value_of(object),
            Style::Write,
            max_bytes,
            max_digits,
            &self.machine.runtime,
        )
    }

    /// What `write` would print, if that takes at most `max_bytes`. It is prompt for any value.
    ///
    /// # Panics
    ///
    /// If the object is another interpreter's.
    pub fn written_if_short(&self, object: &Object, max_bytes: usize) -> Option<String> {
        printer::whole_if_short(&self.value_of(object), max_bytes, &self.machine.runtime)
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
    ///
    /// # Panics
    ///
    /// If the object is another interpreter's.
    pub fn define_default(&mut self, name: &str, object: &Object) {
        let value = self.value_of(object);
        let Machine { runtime, top_levels, .. } = &mut self.machine;
        let (globals, name) = (&mut top_levels.globals, Name::new(name));
        let slot = globals.find(Environment::INTERACTION, name);
        let slot = slot.unwrap_or_else(|| globals.add(Environment::INTERACTION, name));
        globals.set_default(slot, value, &runtime.heap);
    }

    /// The names of the variables and keywords now defined, in order.
    pub fn names(&mut self) -> Vec<&'static str> {
        let names = self.machine.top_levels.defined_names(Environment::INTERACTION);
        // Interning a name again keeps it after this interpreter has gone.
        let mut names = Vec::from_iter(names.map(|it| Name::new(it.name()).name()));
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

    /// Whatever may run a program's code or meet its names goes through here.
    fn enter<T>(&mut self, work: impl FnOnce(&mut Machine) -> Result<T>) -> Result<T> {
        self.machine.collect_if_due();
        self.meter.run(|| work(&mut self.machine))
    }

    #[track_caller]
    fn value_of(&self, object: &Object) -> Value {
        object.value_in(&self.machine.runtime).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// An interpreter with the default context, which prints to standard output.
impl Default for Interpreter {
    fn default() -> Interpreter {
        Interpreter::new(Context::default())
    }
}

impl fmt::Debug for Interpreter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpreter").field("context", &self.context()).finish_non_exhaustive()
    }
}

fn objects(result: Value, runtime: &mut Runtime) -> Vec<Object> {
    let mut values = runtime.heap.unpack_values(&result).to_vec();
    values.retain(|value| *value != Value::Unspecified);
    values.into_iter().map(|value| Object::new(value, runtime)).collect()
}
