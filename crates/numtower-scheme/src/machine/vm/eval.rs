//! The built-ins that compile code. Each gives a thunk for the machine to call in its place.

use super::Machine;
use super::calls::{Call, Position};
use crate::machine::bytecode::Register;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Environment;
use crate::runtime::value::Value;

/// Each level compiles, so filling the whole stack would take most of a minute.
const MAX_EVAL_DEPTH: usize = if cfg!(test) { 100 } else { 500_000 };

impl Machine {
    /// `(eval expression [environment])`
    pub(super) fn compile_for_eval(&mut self, call: Call) -> Outcome {
        self.count_open_evals(call)?;
        let span = self.location().clone();
        let arguments = &self.stack[self.argument_slots(call)];
        let environment = arguments.get(1).map_or(Ok(Environment::INTERACTION), as_environment)?;
        let form = arguments[0].to_datum(&span, &mut self.runtime.heap)?;
        self.top_levels.compile(&form, environment, &mut self.runtime)
    }

    /// Fails if too many calls of `eval` are waiting for this one. One still is if its link is
    /// still on the stack, below this one's.
    fn count_open_evals(&mut self, call: Call) -> Outcome<()> {
        let own_link = self.base + Register::LINK.index();
        let (place, link) = match call.position {
            Position::Inner => (own_link + call.frame.index(), Value::Link(self.next)),
            Position::Tail => (own_link, self.stack[own_link]),
        };
        let open = &mut self.top_levels.open_evals;
        while open.pop_if(|(at, link)| *at >= place || self.stack[*at] != *link).is_some() {}
        if open.len() == MAX_EVAL_DEPTH {
            return Err(Fault::new("stack overflow: the recursion through `eval` is too deep"));
        }
        open.push((place, link));
        Ok(())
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
