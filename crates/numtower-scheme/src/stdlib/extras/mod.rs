//! `(numtower extras)`, what textbooks take for granted. The rest is in the Scheme files beside this.

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::catalogue::Variable;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::printer::{self, Style};
use crate::runtime::value::{Environment, Value};

pub(super) static VARIABLES: &[Variable] = &[
    Variable::new("user-initial-environment", |_| Ok(Value::Environment(Environment::INTERACTION))),
    Variable::new("system-global-environment", |_| {
        Ok(Value::Environment(Environment::INTERACTION))
    }),
];

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(runtime)", |runtime, _| Ok(runtime.outside.elapsed()?.as_secs_f64().into())),
    Builtin::new("(real-time)", |runtime, _| {
        Ok((runtime.outside.elapsed()?.as_secs_f64() * 1e3).into())
    }),
    Builtin::new("(assert test obj ...)", assert),
    Builtin::new("(load-option name)", |_, args| match args[0].symbol()?.name() {
        "format" | "hash-table" => Ok(Value::Unspecified),
        _ => Err(Fault::expected("format or hash-table, which are built in", &args[0])),
    }),
    // These names are syntax for as long as their variables keep these values.
    Builtin::new("(receive names expression body ...)", not_a_procedure),
    Builtin::new("(cons-stream first rest)", not_a_procedure),
    Builtin::new("(fluid-let bindings body ...)", not_a_procedure),
    Builtin::new("(time expression)", not_a_procedure),
];

fn assert(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    match args {
        [Value::False, message @ Value::String(_), irritants @ ..] => {
            let message = printer::abbreviate(message, Style::Display, runtime);
            Err(Fault::with_irritants(
                format!("the assertion failed: {message}"),
                irritants.to_vec(),
            ))
        }
        [Value::False, irritants @ ..] => {
            Err(Fault::with_irritants("the assertion failed", irritants.to_vec()))
        }
        _ => Ok(Value::Unspecified),
    }
}

fn not_a_procedure(_: &mut Runtime, _: &[Value]) -> Outcome {
    Err(Fault::new("it is syntax, so it cannot be passed around and called as a procedure"))
}
