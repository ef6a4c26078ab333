//! The built-ins that compile code. Each gives a thunk for the machine to call in its place.

use super::Machine;
use super::calls::Call;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Environment;
use crate::runtime::value::Value;

impl Machine {
    /// `(eval expression [environment])`
    pub(super) fn compile_for_eval(&mut self, call: Call) -> Outcome {
        let span = self.location().clone();
        let arguments = &self.stack[self.argument_slots(call)];
        let environment = arguments.get(1).map_or(Ok(Environment::INTERACTION), as_environment)?;
        let form = arguments[0].to_datum(&span, &mut self.runtime.heap)?;
        self.top_levels.compile(&form, environment, &mut self.runtime)
    }

    /// `(%load-next port environment at-end)` runs the port's next form, or else `at-end`.
    pub(super) fn compile_for_load(&mut self, call: Call) -> Outcome {
        let arguments = &self.stack[self.argument_slots(call)];
        let environment =
            as_environment(&arguments[1]).map_err(|fault| fault.within("load", &[]))?;
        let reader = self.runtime.heap[arguments[0].port()?].reader();
        match reader.map(|reader| reader.read_form(&self.runtime.context)).transpose()?.flatten() {
            Some(form) => self.top_levels.compile(&form, environment, &mut self.runtime),
            None => Ok(arguments[2]),
        }
    }

    /// `(environment import-set ...)`
    pub(super) fn compile_for_environment(&mut self, call: Call) -> Outcome {
        let span = self.location().clone();
        let sets = self.stack[self.argument_slots(call)].iter();
        let sets = sets.map(|set| set.to_datum(&span, &mut self.runtime.heap));
        let sets = sets.collect::<Outcome<_>>()?;
        self.top_levels.compile_environment(sets, &span, &mut self.runtime)
    }
}

fn as_environment(value: &Value) -> Outcome<Environment> {
    match value {
        Value::Environment(environment) => Ok(*environment),
        _ => Err(Fault::expected("an environment", value)),
    }
}
