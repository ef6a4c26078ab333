//! Equivalence and booleans.

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(eq? a b)", |runtime, args| {
        Ok(runtime.is_same(args[0].compare_as_eq(&args[1]))?.into())
    }),
    Builtin::new("(eqv? a b)", |runtime, args| {
        Ok(runtime.is_same(args[0].compare_as_eqv(&args[1]))?.into())
    })
    .help(
        "Whether two values are the same, down to a number's exactness, precision and sign.",
        "(eqv? 2 2.0) ; => #f",
    ),
    Builtin::new("(equal? a b)", |runtime, args| {
        Ok(runtime.is_same(args[0].compare_as_equal(&args[1], &runtime.heap))?.into())
    }),
    Builtin::new("(not obj)", |_, args| Ok((!args[0].is_true()).into())),
    Builtin::new("(boolean? obj)", |_, args| Ok(is_boolean(&args[0]).into())),
    Builtin::new("(boolean=? a b c ...)", booleans_are_equal),
];

fn is_boolean(value: &Value) -> bool {
    matches!(value, Value::True | Value::False)
}

fn booleans_are_equal(_: &mut Runtime, args: &[Value]) -> Outcome {
    match args.iter().find(|value| !is_boolean(value)) {
        Some(other) => Err(Fault::expected("a boolean", other)),
        None => Ok(args.iter().all(|value| *value == args[0]).into()),
    }
}
