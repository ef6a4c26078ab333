//! Turns a fault into a raised object or a reported error, and finds the source to blame.

use super::Machine;
use super::calls::UNCALLABLE;
use crate::machine::bytecode::Register;
use crate::machine::globals::{Global, Slot};
use crate::runtime::fault::{Cause, Fault};
use crate::runtime::printer;
use crate::runtime::value::{Address, Condition, Value};
use crate::syntax::error::{Error, ErrorKind, Result};
use crate::syntax::meter;
use crate::syntax::reader::notation::hint_for_call;
use crate::syntax::source::Span;

/// What a budget is charged for an error that the program may survive, and for each name that is weighed for a hint.
const RAISE_STEPS: usize = 100;
const HINT_STEPS: usize = 64;

impl Machine {
    /// Gives the object to pass to the current handler, or the error that ends the run.
    ///
    /// Nothing can return to the code that failed, so its frames go at once. That also gives the
    /// handler of a stack overflow room to run.
    pub(super) fn signal(&mut self, fault: Fault) -> Result<Value> {
        self.last_location = self.location().clone();
        let is_handled = self.runtime.has_exception_handler();
        let fault = match *fault.0 {
            Cause::Panic(payload) => {
                self.discard_frames();
                self.runtime.reset_dynamic_state();
                std::panic::resume_unwind(payload)
            }
            _ => meter::afford(if is_handled { RAISE_STEPS } else { 0 })
                .err()
                .map_or(fault, Fault::from),
        };
        if is_handled {
            self.save_escapes();
        }
        self.discard_frames();
        if let Cause::OutOfMemory(_) = *fault.0 {
            meter::spend_on::<u8>(self.runtime.heap.total_bytes());
            // Anything allocated first would lie past the garbage, and stop the heap shrinking.
            self.collect();
        }
        let raised = match *fault.0 {
            Cause::Raise(raised) => raised,
            Cause::Error(error) => match error.kind() {
                ErrorKind::Interrupted | ErrorKind::OutOfSteps => {
                    return Err(error.at(&self.last_location));
                }
                ErrorKind::ClosedPipe | ErrorKind::Exit(_) => return Err(error),
                _ => self.error_object(error.message().to_owned(), Vec::new(), Some(error)),
            },
            cause => {
                let (message, irritants) =
                    (cause.message(), cause.into_irritants(&mut self.runtime.heap));
                self.error_object(message, irritants, None)
            }
        };
        if let Value::Condition(condition) = raised {
            self.runtime.heap[condition].span.get_or_insert_with(|| self.last_location.clone());
        }
        if is_handled { Ok(raised) } else { Err(self.report(&raised)) }
    }

    fn error_object(
        &mut self,
        message: String,
        irritants: Vec<Value>,
        cause: Option<Error>,
    ) -> Value {
        let heap = &mut self.runtime.heap;
        let (message, irritants) = (heap.string_from(&message), heap.list(irritants));
        Value::Condition(heap.allocate(Condition { message, irritants, span: None, cause }))
    }

    fn report(&self, raised: &Value) -> Error {
        let description = printer::describe_raised(raised, &self.runtime);
        let Value::Condition(condition) = *raised else {
            let message = format!("uncaught exception: {description}");
            return Error::new(ErrorKind::Runtime, message).at(&self.last_location);
        };
        let Condition { span, cause, .. } = &self.runtime.heap[condition];
        let span = span.as_ref().unwrap_or(&self.last_location);
        let error = cause.clone().unwrap_or_else(|| {
            let hint = hint_for_call(span, description.starts_with(UNCALLABLE));
            hint.into_iter().fold(Error::new(ErrorKind::Runtime, description), Error::with_hint)
        });
        error.at(span)
    }

    /// Gives the one warning of a comparison that a `-0/1` has decided.
    pub(super) fn warn_of_negative_zero(&mut self, fault: &Fault) -> Result<()> {
        if let Some(report) = self.runtime.negative_zero_warning.take() {
            self.runtime.flush_console()?;
            let warning = Error::new(ErrorKind::Runtime, fault.0.message()).at(self.location());
            report(&warning.with_hint(
                "`(- 0)` is `-0/1`, which is `=` to 0 but not `eqv?`; to make it 0, \
                 run with `--dialect unsigned-zero` or begin with `(import (numtower unsigned-zero))`",
            ));
        }
        Ok(())
    }

    /// The fault of using a variable that has no value, in the instruction at `address`.
    #[cold]
    pub(super) fn unbound(&self, slot: Slot, address: Address) -> Fault {
        let span = self.span_of(&self.stack[self.base], address).unwrap_or(self.location());
        if meter::is_counting() && self.runtime.has_exception_handler() {
            let Global { name, environment, .. } = self.top_levels.globals[slot];
            let names = self.top_levels.defined_names(environment).chain([name]);
            meter::spend(names.map(|name| HINT_STEPS + name.name().len()).sum());
        }
        self.top_levels.unbound_variable(slot, span).into()
    }

    /// The source of the innermost call or instruction that is in a program, not in the prelude.
    pub(super) fn location(&self) -> &Span {
        let link_of = |registers: &[Value]| registers[Register::LINK.index()].as_link();
        let (mut base, mut next) = (self.base, self.next);
        loop {
            if let Some(span) = self.span_of(&self.stack[base], next.preceding()) {
                return span;
            }
            if base == 0 {
                break;
            }
            next = link_of(&self.stack[base..]);
            base -= next.resumption().0.index();
        }
        let mut suspended = &self.suspended;
        while let Value::Frame(frame) = suspended {
            let frame = &self.runtime.heap[*frame];
            if let Some(span) = self.span_of(&frame[0], link_of(frame).preceding()) {
                return span;
            }
            suspended = &frame[frame.len() - 1];
        }
        &self.last_location
    }

    fn span_of(&self, procedure: &Value, address: Address) -> Option<&Span> {
        meter::spend(1);
        self.code_of(procedure)?.bytecode().span(address).filter(|span| span.file().is_some())
    }
}
