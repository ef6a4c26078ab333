//! Values, the heap, ports and the printer: the state that built-in procedures work on.
//! It knows nothing of the compiler.

pub(crate) mod builtin;
pub(crate) mod catalogue;
pub(crate) mod fault;
pub(crate) mod heap;
pub(crate) mod host;
pub(crate) mod operator;
pub(crate) mod outside;
pub(crate) mod port;
pub(crate) mod printer;
pub(crate) mod records;
pub(crate) mod table;
pub(crate) mod value;

use std::io::{Read, Write};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use numtower::{Context, Number};

use crate::runtime::fault::{Cause, Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::outside::Outside;
use crate::runtime::port::{OutputFiles, Port};
use crate::runtime::value::{Likeness, Pair, Value};
use crate::syntax::error::{Error, Result};
use crate::syntax::meter::Meter;

/// What the library gives.
pub(crate) type Answer<T = Number> = std::result::Result<T, numtower::Error>;

pub(crate) struct Runtime {
    pub(crate) heap: Heap,
    /// Its size limit is the lesser of the one that the host has stated and the limit on memory.
    pub(crate) context: Context,
    stated_max_bits: u64,
    pub(crate) fold_case: bool,
    pub(crate) command_line: Vec<String>,
    /// The parameter objects `current-input-port` and so on. Read them with `parameter_value`.
    pub(crate) current_input: Handle<Pair>,
    pub(crate) current_output: Handle<Pair>,
    pub(crate) current_error: Handle<Pair>,
    pub(crate) outside: Rc<Outside>,
    pub(crate) output_files: OutputFiles,
    /// `(parameters handlers . winders)`. The prelude maintains it and continuations save it.
    pub(crate) dynamic_state: Value,
    /// How many times frames have moved to the heap. While it stays the same, no continuation can
    /// come to share what the running procedures are building.
    pub(crate) captures: i64,
    /// `default-random-source`, or `#f` until it is needed.
    pub(crate) random_source: Value,
    /// Who is told, once, of a comparison that fails only because of a `-0/1`.
    pub(crate) negative_zero_warning: Option<fn(&Error)>,
    /// The meter's stop flag.
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) meter: Rc<Meter>,
    /// Shared with the host's objects, whose handles mean nothing in another heap.
    pub(crate) identity: Rc<()>,
}

impl Runtime {
    pub(crate) fn new(
        context: Context,
        input: Box<dyn Read>,
        output: Box<dyn Write>,
        errors: Box<dyn Write>,
    ) -> Runtime {
        let mut heap = Heap::new();
        let mut parameter = |port: Port| {
            let port = Value::Port(heap.allocate(port));
            heap.pair(port, Value::False)
        };
        let (input, output) = Port::console(input, output);
        let meter = Rc::<Meter>::default();
        let mut runtime = Runtime {
            current_input: parameter(input),
            current_output: parameter(output),
            current_error: parameter(Port::standard_error(errors)),
            heap,
            context,
            stated_max_bits: context.max_bits(),
            fold_case: false,
            command_line: Vec::new(),
            outside: Rc::default(),
            output_files: OutputFiles::default(),
            dynamic_state: Value::Null,
            captures: 0,
            random_source: Value::False,
            negative_zero_warning: None,
            interrupt: meter.stop.clone(),
            meter,
            identity: Rc::default(),
        };
        runtime.set_max_memory(runtime.heap.limit());
        runtime.reset_dynamic_state();
        runtime
    }

    pub(crate) fn stated_context(&self) -> Context {
        self.context.with_max_bits(self.stated_max_bits)
    }

    pub(crate) fn set_context(&mut self, context: Context) {
        self.stated_max_bits = context.max_bits();
        let room = (self.heap.limit() as u64).saturating_mul(u8::BITS.into());
        self.context = context.with_max_bits(self.stated_max_bits.min(room));
    }

    pub(crate) fn set_max_memory(&mut self, bytes: usize) {
        self.heap.set_limit(bytes);
        self.meter.max_memory.set(bytes);
        self.set_context(self.stated_context());
    }

    /// Writes to the standard output port, unless the program has closed it.
    pub(crate) fn write_console(&mut self, text: &str) -> Result<()> {
        match self.heap[self.current_output].car {
            Value::Port(port) => self.heap[port].write(text.as_bytes()),
            _ => Ok(()),
        }
    }

    /// Writes out what the standard output port has buffered.
    pub(crate) fn flush_console(&mut self) -> Result<()> {
        match self.heap[self.current_output].car {
            Value::Port(port) => self.heap[port].flush(),
            _ => Ok(()),
        }
    }

    /// Writes out what standard output and every open file have buffered. A run ends with this.
    pub(crate) fn flush_all(&mut self) -> Result<()> {
        let console = self.flush_console();
        self.output_files.flush().and(console)
    }

    pub(crate) fn reset_dynamic_state(&mut self) {
        self.dynamic_state = self.heap.list([Value::Null, Value::Null]);
    }

    /// What calling a parameter object gives.
    pub(crate) fn parameter_value(&self, parameter: Handle<Pair>) -> Value {
        let heap = &self.heap;
        let bindings = heap.pairs(self.dynamic_part(0)).flatten();
        let mut bindings = bindings.flat_map(|pair| heap[pair].car.pair());
        match bindings.find(|&binding| heap[binding].car == Value::Parameter(parameter)) {
            Some(binding) => heap[binding].cdr,
            None => heap[parameter].car,
        }
    }

    pub(crate) fn has_exception_handler(&self) -> bool {
        *self.dynamic_part(1) != Value::Null
    }

    fn dynamic_part(&self, index: usize) -> &Value {
        let part = self.heap.pairs(&self.dynamic_state).flatten().nth(index);
        part.map_or(&Value::Null, |pair| &self.heap[pair].car)
    }

    #[inline(always)]
    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    /// Fails if there is an interrupt or the budget is spent. A built-in that may run long calls this.
    #[inline]
    pub(crate) fn check_interrupt(&self) -> Result<()> {
        if self.is_interrupted() { Err(self.meter.reason_to_stop()) } else { Ok(()) }
    }

    /// Puts `work` to the library, which abandons it if the interrupt flag is set meanwhile.
    #[inline(always)]
    pub(crate) fn calculate<T>(&self, work: impl FnOnce(&Context) -> Answer<T>) -> Outcome<T> {
        self.conclude(numtower::cancellable(&self.interrupt, || work(&self.context)))
    }

    /// The same for a number, which goes straight to its place.
    #[inline(always)]
    pub(crate) fn calculate_value(
        &mut self,
        work: impl FnOnce(&Context) -> Answer<Number>,
    ) -> Outcome {
        let Runtime { heap, context, interrupt, .. } = self;
        let outcome = numtower::cancellable(interrupt, || heap.answer(|| work(context)));
        self.conclude(outcome)
    }

    /// The same for two numbers, which become two values.
    #[inline(always)]
    pub(crate) fn calculate_values(
        &mut self,
        work: impl FnOnce(&Context) -> Answer<(Number, Number)>,
    ) -> Outcome {
        let Runtime { heap, context, interrupt, .. } = self;
        let outcome = numtower::cancellable(interrupt, || heap.answers(|| work(context)));
        self.conclude(outcome)
    }

    #[inline(always)]
    pub(crate) fn calculate_on_two(
        &mut self,
        a: &Value,
        b: &Value,
        work: impl FnOnce(&Context, &Number, &Number) -> Answer,
    ) -> Outcome {
        a.with_number(|a| b.with_number(|b| self.calculate_value(|context| work(context, a, b))))??
    }

    #[inline(always)]
    fn conclude<T>(&self, outcome: Answer<Answer<T>>) -> Outcome<T> {
        match outcome {
            Ok(Ok(answer)) => Ok(answer),
            Ok(Err(error)) => Err(self.refusal(error)),
            Err(_) => Err(self.meter.reason_to_stop().into()),
        }
    }

    /// Blames memory for a size limit that memory has lowered.
    #[cold]
    #[inline(never)]
    fn refusal(&self, error: numtower::Error) -> Fault {
        let max_bits = self.context.max_bits();
        if max_bits < self.stated_max_bits
            && error.to_string().ends_with(&format!(" {max_bits} bits"))
        {
            return Fault::new(Cause::OutOfMemory(self.heap.limit()).message());
        }
        error.into()
    }

    /// The answer of a comparison. If a warning is due, this fails instead, and the machine gives
    /// the warning and calls the built-in again, so that must have changed nothing yet.
    #[inline(always)]
    pub(crate) fn is_same(&self, likeness: Likeness) -> Outcome<bool> {
        match likeness {
            Likeness::ApartFromZeroSign if self.negative_zero_warning.is_some() => {
                Err(Cause::NegativeZero.into())
            }
            _ => Ok(likeness == Likeness::Same),
        }
    }

    pub(crate) fn roots(&self) -> [Value; 5] {
        [
            Value::Parameter(self.current_input),
            Value::Parameter(self.current_output),
            Value::Parameter(self.current_error),
            self.dynamic_state,
            self.random_source,
        ]
    }
}
