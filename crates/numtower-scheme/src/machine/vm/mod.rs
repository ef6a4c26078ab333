//! The virtual machine: register instructions, with frames in a vector off the native stack.

mod calls;
mod continuations;
mod eval;
mod execute;
mod handover;
mod memory;
mod raising;
#[cfg(test)]
mod tests;

use crate::machine::bytecode::{Assembly, Bytecode, Instruction, Register};
use crate::machine::top_level::TopLevels;
use crate::runtime::Runtime;
use crate::runtime::catalogue::Catalogue;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Environment;
use crate::runtime::value::{Address, Code, Value};
use crate::syntax::datum::Datum;
use crate::syntax::error::Result;
use crate::syntax::source::Span;

#[cfg(native)]
pub(crate) use self::continuations::escapes_in;
pub(crate) use self::execute::Operation;
pub(crate) use self::handover::{Accelerator, Tuning};

pub(crate) struct Machine {
    pub(crate) runtime: Runtime,
    pub(crate) top_levels: TopLevels,
    /// It is long enough for every frame on it. Slots that no frame uses may hold stale values.
    stack: Vec<Value>,
    /// Where the running frame begins. Its closure keeps the code at `next` alive.
    base: usize,
    next: Address,
    /// The frames that `call/cc` has moved to the heap from under the stack, or `#f`.
    suspended: Value,
    /// What the outermost frame on the stack is called from and returns to. It has no closure.
    bottom: Bytecode,
    /// Set when the top-level form has returned.
    result: Option<Value>,
    /// What to blame for an error when no frame has a location.
    last_location: Span,
    accelerator: Option<Box<dyn Accelerator>>,
    /// The size of a new processor's stack that the accelerator has asked for.
    wanted_native_stack: Option<usize>,
    /// `None` leaves it to the limit on memory.
    max_stack_bytes: Option<usize>,
}

/// The instructions of `Machine::bottom`.
const BOTTOM_LINK: usize = 0;
const BOTTOM_UNDERFLOW: usize = 1;
const BOTTOM_RETURN: usize = 2;

/// Where the bottom frame puts a call.
const BOTTOM_CALL: Register = Register::FIRST_ARGUMENT;

impl Machine {
    pub(crate) fn new(runtime: Runtime, catalogue: &'static Catalogue) -> Machine {
        let instructions = vec![
            Instruction::resume(Register::CLOSURE),
            Instruction::Underflow,
            Instruction::Return(BOTTOM_CALL),
        ];
        let bottom = Bytecode::new(Assembly { instructions, ..Assembly::default() });
        Machine {
            top_levels: TopLevels::new(catalogue, &runtime),
            runtime,
            stack: vec![Value::Unspecified; memory::STACK_STEP],
            base: 0,
            next: bottom.address(BOTTOM_UNDERFLOW),
            suspended: Value::False,
            bottom,
            result: None,
            accelerator: None,
            wanted_native_stack: None,
            max_stack_bytes: None,
            last_location: Span::default(),
        }
    }

    /// Runs a top-level form.
    pub(crate) fn evaluate(&mut self, form: &Datum) -> Result<Value> {
        self.last_location = form.span.clone();
        self.discard_frames();
        let thunk = self.top_levels.compile(form, Environment::INTERACTION, &mut self.runtime);
        let started = thunk.and_then(|thunk| self.start(thunk, &[]));
        self.finish(started)
    }

    /// Makes a call for the host.
    pub(crate) fn apply(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value> {
        self.last_location = Span::default();
        self.discard_frames();
        let reserved = self.reserve_stack(BOTTOM_CALL.argument(0).index() + arguments.len());
        let started = reserved.and_then(|()| self.start(procedure, arguments));
        self.finish(started)
    }

    fn finish(&mut self, mut started: Outcome<()>) -> Result<Value> {
        loop {
            match started.and_then(|()| self.execute()) {
                Ok(value) => return Ok(value),
                Err(fault) => match self.signal(fault) {
                    Ok(raised) => started = self.start_prelude("%handle", &[raised]),
                    Err(error) => {
                        self.runtime.reset_dynamic_state();
                        self.collect();
                        return Err(error);
                    }
                },
            }
        }
    }

    /// Empties the stack, leaving the frames in the heap as the continuation.
    fn clear_stack(&mut self) {
        self.base = 0;
        self.next = self.bottom.address(BOTTOM_RETURN);
        self.stack[Register::CLOSURE.index()] = Value::False;
        self.stack[Register::LINK.index()] = Value::Link(self.bottom.address(BOTTOM_LINK));
    }

    fn discard_frames(&mut self) {
        self.suspended = Value::False;
        self.clear_stack();
    }

    /// Begins a call on an empty stack.
    fn start(&mut self, procedure: Value, arguments: &[Value]) -> Outcome<()> {
        self.clear_stack();
        self.stack[BOTTOM_CALL.index()] = procedure;
        let first = BOTTOM_CALL.argument(0).index();
        self.stack[first..][..arguments.len()].copy_from_slice(arguments);
        self.call(BOTTOM_CALL, arguments.len(), calls::Position::Tail)
    }

    fn start_prelude(&mut self, name: &str, arguments: &[Value]) -> Outcome<()> {
        let procedure = self.top_levels.builtin(name, &mut self.runtime)?;
        self.start(procedure, arguments)
    }

    /// The code of the running frame, unless that is the bottom one.
    fn running_code(&self) -> Option<&Code> {
        // Just after the outermost return, its result stands where a closure would.
        if self.next == self.bottom.address(BOTTOM_UNDERFLOW) {
            return None;
        }
        self.code_of(&self.stack[self.base])
    }

    fn code_of(&self, procedure: &Value) -> Option<&Code> {
        let heap = &self.runtime.heap;
        match procedure {
            Value::Closure(closure) => Some(heap[*closure].code()),
            _ => None,
        }
    }
}
