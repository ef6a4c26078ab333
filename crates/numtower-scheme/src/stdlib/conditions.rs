//! Raising, and error objects. Handlers are installed and called by `prelude.scm`.

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::fault::{Cause, Fault, Outcome};
use crate::runtime::printer::{self, Style};
use crate::runtime::value::{Condition, Value};
use crate::syntax::error::ErrorKind;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(raise obj)", |_, args| Err(Cause::Raise(args[0]).into())),
    Builtin::new("(error message irritant ...)", error),
    Builtin::new(
        "(error-object? obj)",
        |_, args| Ok(matches!(args[0], Value::Condition(_)).into()),
    ),
    Builtin::new("(error-object-message error)", |runtime, args| {
        Ok(as_condition(&args[0], runtime)?.message)
    }),
    Builtin::new("(error-object-irritants error)", |runtime, args| {
        Ok(as_condition(&args[0], runtime)?.irritants)
    }),
    Builtin::new("(condition/report-string error)", |runtime, args| {
        as_condition(&args[0], runtime)?;
        Ok(runtime.heap.string_from(&printer::describe_raised(&args[0], runtime)))
    }),
    Builtin::new("(file-error? obj)", |runtime, args| {
        Ok(matches!(kind_of(&args[0], runtime), Some(ErrorKind::File)).into())
    }),
    Builtin::new("(read-error? obj)", |runtime, args| {
        let kind = kind_of(&args[0], runtime);
        Ok(matches!(kind, Some(ErrorKind::Read | ErrorKind::Incomplete)).into())
    }),
    Builtin::new("(%expected who description obj)", |runtime, args| {
        let fault = Fault::expected(&runtime.heap.text_of(&args[1])?, &args[2]);
        Err(fault.within(args[0].symbol()?.name(), &[]))
    }),
    Builtin::new("(%handler-returned obj)", |runtime, args| {
        let original = printer::describe_raised(&args[0], runtime);
        Err(Fault::new(original).within("the handler returned from a non-continuable raise", &[]))
    }),
];

fn error(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let (message, irritants) = match args {
        [message @ Value::String(_), irritants @ ..] => (*message, irritants),
        // Older programs put the failing procedure's name first.
        [Value::Symbol(who), message @ Value::String(_), irritants @ ..] => {
            let message = format!("{who}: {}", runtime.heap.text_of(message)?);
            (runtime.heap.string_from(&message), irritants)
        }
        _ => {
            let message = printer::abbreviate(&args[0], Style::Display, runtime);
            (runtime.heap.string_from(&message), &args[1..])
        }
    };
    let irritants = runtime.heap.list(irritants.iter().cloned());
    let condition = runtime.heap.allocate(Condition { message, irritants, ..Condition::default() });
    Err(Cause::Raise(Value::Condition(condition)).into())
}

fn as_condition<'a>(value: &Value, runtime: &'a Runtime) -> Outcome<&'a Condition> {
    match value {
        Value::Condition(condition) => Ok(&runtime.heap[*condition]),
        _ => Err(Fault::expected("an error object", value)),
    }
}

fn kind_of(value: &Value, runtime: &Runtime) -> Option<ErrorKind> {
    Some(as_condition(value, runtime).ok()?.cause.as_ref()?.kind())
}
