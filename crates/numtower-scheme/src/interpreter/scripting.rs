//! Passing values and calls between the host and Scheme.

use std::cell::RefCell;

use super::convert::sealed::{Crossing, Raw, RawFault};
use super::convert::{Arguments, FromScheme, IntoScheme};
use super::function::HostFunction;
use super::{Interpreter, Object, Program};
use crate::machine::vm::Machine;
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::host::HostProcedure;
use crate::runtime::value::Value;
use crate::syntax::error::Result;
use crate::syntax::symbol::Symbol;

impl Interpreter {
    /// Runs `text`, and gives the value of its last form. Messages call the text `script`.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// let squares: Vec<u32> = scheme.eval("(map square '(1 2 3))")?;
    /// assert_eq!(squares, [1, 4, 9]);
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first that a form meets, or [`Runtime`](crate::ErrorKind::Runtime) if the value is not a `T`.
    pub fn eval<T: FromScheme>(&mut self, text: &str) -> Result<T> {
        self.enter(|machine| {
            let last = Program::from_text("script", text).run(machine)?;
            import(last, machine)
        })
    }

    /// Makes a closure a procedure. Its arguments are checked against the closure's parameters, and
    /// an `Err` that it returns is raised as an error that Scheme can catch.
    ///
    /// The closure cannot call back into this interpreter, but it may keep an [`Object`] for later.
    /// If it panics, the script is abandoned and the panic goes on in the host.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// scheme.register("parse-hex", |text: String| u32::from_str_radix(&text, 16));
    /// assert_eq!(scheme.eval::<u32>(r#"(parse-hex "ff")"#)?, 255);
    /// let caught: String = scheme.eval(r#"(guard (e (#t (error-object-message e))) (parse-hex "?"))"#)?;
    /// assert_eq!(caught, "parse-hex: invalid digit found in string");
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    pub fn register<P, F: HostFunction<P>>(&mut self, name: &str, mut function: F) {
        let body = move |runtime: &mut Runtime, arguments: &[Value]| -> Outcome {
            let result = function.call(|index| Raw(arguments[index]), &mut Crossing::new(runtime));
            result.map(|Raw(value)| value).map_err(|RawFault(fault)| fault)
        };
        let (name, body) = (Symbol::new(name), RefCell::new(Box::new(body) as _));
        self.machine.collect_if_due();
        let Machine { runtime, top_levels, .. } = &mut self.machine;
        let procedure = HostProcedure { name, parameters: F::PARAMETERS, body };
        top_levels.define(name, Value::Host(runtime.heap.allocate(procedure)), runtime);
    }

    /// Gives a top-level variable a value, as `define` does.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// scheme.define("sides", [3, 4])?;
    /// scheme.eval::<()>("(define longest (sqrt (apply + (map square sides))))")?;
    /// assert_eq!(scheme.get::<i64>("longest")?, 5);
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`convert`](Self::convert).
    pub fn define(&mut self, name: &str, value: impl IntoScheme) -> Result<()> {
        self.enter(|machine| {
            let Raw(value) = cross(machine, |crossing| value.export(crossing))?;
            machine.top_levels.define(Symbol::try_new(name)?, value, &machine.runtime);
            Ok(())
        })
    }

    /// The value of a top-level variable, be it defined, imported or built in. See [`define`](Self::define).
    ///
    /// # Errors
    ///
    /// If there is no such variable, or its value is not a `T`.
    pub fn get<T: FromScheme>(&mut self, name: &str) -> Result<T> {
        self.enter(|machine| import(variable(name, machine)?, machine))
    }

    /// Calls the procedure that a top-level variable holds.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// scheme.eval::<()>("(define (greet name) (string-append \"hello, \" name))")?;
    /// assert_eq!(scheme.call::<String>("greet", ("Ada",))?, "hello, Ada");
    /// assert_eq!(scheme.call::<(i64, i64)>("floor/", (-7, 2))?, (-4, 1));
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever stops the procedure, or as for [`get`](Self::get) and [`convert`](Self::convert).
    pub fn call<T: FromScheme>(&mut self, name: &str, arguments: impl Arguments) -> Result<T> {
        self.enter(|machine| apply(variable(name, machine)?, arguments, machine))
    }

    /// Calls a procedure that the host holds.
    ///
    /// ```
    /// let mut scheme = numtower_scheme::Interpreter::default();
    /// let counter = scheme.eval("(let ((n 0)) (lambda (by) (set! n (+ n by)) n))")?;
    /// scheme.apply::<()>(&counter, (2,))?;
    /// assert_eq!(scheme.apply::<i64>(&counter, (3,))?, 5);
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever stops the procedure, or as for [`convert`](Self::convert).
    pub fn apply<T: FromScheme>(
        &mut self,
        procedure: &Object,
        arguments: impl Arguments,
    ) -> Result<T> {
        self.enter(|machine| apply(procedure.value_in(&machine.runtime)?, arguments, machine))
    }

    /// Copies a Rust value into an [`Object`], or an `Object`'s content to Rust.
    ///
    /// ```
    /// use numtower_scheme::{Interpreter, Object, Vector};
    ///
    /// let mut scheme = Interpreter::default();
    /// let vector: Object = scheme.convert(Vector(vec![1, 2, 3]))?;
    /// scheme.call::<()>("vector-fill!", (&vector, 0, 1))?;
    /// assert_eq!(scheme.convert::<Vec<u8>>(&vector)?, [1, 0, 0]);
    /// # Ok::<(), numtower_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the value is not a `T`, holds another interpreter's object, or would pass a limit.
    pub fn convert<T: FromScheme>(&mut self, value: impl IntoScheme) -> Result<T> {
        self.enter(|machine| {
            cross(machine, |crossing| T::import(value.export(crossing)?, crossing))
        })
    }
}

fn cross<T>(
    machine: &mut Machine,
    convert: impl FnOnce(&mut Crossing) -> std::result::Result<T, RawFault>,
) -> Result<T> {
    let converted = convert(&mut Crossing::new(&mut machine.runtime));
    converted.map_err(|RawFault(fault)| fault.into_error(&machine.runtime))
}

fn import<T: FromScheme>(value: Value, machine: &mut Machine) -> Result<T> {
    cross(machine, |crossing| T::import(Raw(value), crossing))
}

fn variable(name: &str, Machine { top_levels, runtime, .. }: &mut Machine) -> Result<Value> {
    top_levels.variable(Symbol::try_new(name)?, runtime).map_err(|fault| fault.into_error(runtime))
}

fn apply<T: FromScheme>(
    procedure: Value,
    arguments: impl Arguments,
    machine: &mut Machine,
) -> Result<T> {
    let arguments = cross(machine, |crossing| arguments.export_all(crossing))?;
    let arguments = Vec::from_iter(arguments.into_iter().map(|Raw(value)| value));
    import(machine.apply(procedure, &arguments)?, machine)
}
