//! Procedures, multiple values, parameters, promises and environments: the parts written in Rust.
//! A hidden built-in serves `prelude.scm` or derived syntax, and errors name it without its `%`.

use super::ports::open_input_file;
use super::{Builtin, Control};
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::Environment;
use crate::runtime::value::{Pair, Value};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(procedure? obj)", |_, args| Ok(args[0].is_procedure().into())),
    Builtin::control("(apply proc arg ... list)", Control::Apply),
    Builtin::control("(call-with-current-continuation proc)", Control::CallWithContinuation),
    Builtin::control("(call/cc proc)", Control::CallWithContinuation),
    Builtin::new("(values obj ...)", |runtime, args| Ok(runtime.heap.values(args))),
    Builtin::control("(%apply-values proc values)", Control::ApplyValues),
    Builtin::new("(emergency-exit [status])", exit),
    Builtin::new("(%permit-exit)", |runtime, _| {
        runtime.outside.permit_exit()?;
        Ok(Value::Unspecified)
    }),
    Builtin::new("(%state)", |runtime, _| Ok(runtime.dynamic_state)),
    Builtin::new("(%set-state! state)", |runtime, args| {
        runtime.dynamic_state = args[0];
        Ok(Value::Unspecified)
    }),
    Builtin::new("(%captures)", |runtime, _| Ok(runtime.captures.into())),
    Builtin::new("(%escape)", |runtime, _| {
        Ok(Value::Continuation(runtime.heap.pair(Value::Unassigned, runtime.dynamic_state)))
    }),
    Builtin::new("(%circular? obj)", |runtime, args| Ok(runtime.heap.is_circular(&args[0]).into())),
    // Parameters
    Builtin::new("(%parameter value converter)", |runtime, args| {
        Ok(Value::Parameter(runtime.heap.pair(args[0], args[1])))
    }),
    Builtin::new("(%parameter-converter parameter)", |runtime, args| match args[0] {
        Value::Parameter(parameter) => Ok(runtime.heap[parameter].cdr),
        _ => Err(Fault::expected("a parameter", &args[0]).within("parameterize", &[])),
    }),
    // Promises
    Builtin::new("(promise? obj)", |_, args| Ok(matches!(args[0], Value::Promise(_)).into())),
    Builtin::new("(make-promise obj)", |runtime, args| match args[0] {
        Value::Promise(_) => Ok(args[0]),
        _ => Ok(promise(DONE, &args[0], runtime)),
    }),
    Builtin::new("(%delay thunk)", |runtime, args| Ok(promise(DELAYED, &args[0], runtime))),
    Builtin::new("(%delay-force thunk)", |runtime, args| Ok(promise(CHAINED, &args[0], runtime))),
    Builtin::new("(%promise-progress promise)", |runtime, args| {
        Ok(runtime.heap[as_promise(&args[0])?].car)
    }),
    Builtin::new("(%promise-content promise)", |runtime, args| {
        Ok(runtime.heap[as_promise(&args[0])?].cdr)
    }),
    Builtin::new("(%keep-promise! promise value)", keep_promise),
    Builtin::new("(%chain-promise! promise next)", chain_promise),
    // Environments
    Builtin::control("(eval expression [environment])", Control::Eval),
    Builtin::control("(%load-next port environment at-end)", Control::LoadNext),
    Builtin::new("(%load file)", open_input_file),
    Builtin::new("(interaction-environment)", |_, _| {
        Ok(Value::Environment(Environment::INTERACTION))
    }),
    Builtin::new("(scheme-report-environment [version])", |_, args| {
        report_environment(Environment::STANDARD, args)
    }),
    Builtin::new("(null-environment [version])", |_, args| {
        report_environment(Environment::NULL, args)
    }),
    Builtin::control("(environment import-set ...)", Control::Environment),
];

fn exit(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let status = match args.first() {
        Some(Value::False) => 1,
        Some(Value::Fixnum(status @ -255..=255)) => *status as i32 & 0xff,
        // The system keeps only the low byte, which could turn a failure into a success.
        Some(status) if status.is_number() => 255,
        _ => 0,
    };
    Err(runtime.outside.exit(status).into())
}

/// The car of a promise. The cdr is its value, or a thunk, or the promise that it has joined.
const DONE: Value = Value::True;
const DELAYED: Value = Value::False;
const CHAINED: Value = Value::Null;
const JOINED: Value = Value::Unspecified;

fn promise(progress: Value, content: &Value, runtime: &mut Runtime) -> Value {
    Value::Promise(runtime.heap.pair(progress, *content))
}

fn as_promise(value: &Value) -> Outcome<Handle<Pair>> {
    match value {
        Value::Promise(promise) => Ok(*promise),
        _ => Err(Fault::expected("a promise", value).within("delay-force", &[])),
    }
}

/// The promise that speaks for this one.
fn representative(promise: &Value, heap: &Heap) -> Outcome<Handle<Pair>> {
    let mut promise = as_promise(promise)?;
    while heap[promise].car == JOINED {
        promise = as_promise(&heap[promise].cdr)?;
    }
    Ok(promise)
}

/// Gives the promise its thunk's value, unless forcing it meanwhile gave it one, and returns that.
fn keep_promise(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let promise = representative(&args[0], heap)?;
    if heap[promise].car != DONE {
        heap.set_car(promise, DONE);
        heap.set_cdr(promise, args[1]);
    }
    Ok(heap[promise].cdr)
}

/// The promise takes over the work of the next, so that a chain of any length takes no space.
fn chain_promise(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let promise = representative(&args[0], heap)?;
    if heap[promise].car != DONE {
        let next = representative(&args[1], heap)?;
        heap[promise] = heap[next];
        if next != promise && heap[next].car != DONE {
            heap[next] = Pair { car: JOINED, cdr: Value::Promise(promise) };
        }
    }
    Ok(Value::Unspecified)
}

fn report_environment(environment: Environment, args: &[Value]) -> Outcome {
    match args {
        [] | [Value::Fixnum(5)] => Ok(Value::Environment(environment)),
        [version, ..] => Err(Fault::expected("version 5", version)),
    }
}
