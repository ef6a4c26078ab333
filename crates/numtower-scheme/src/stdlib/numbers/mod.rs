//! The numeric procedures: thin bindings to the library's `Context`.
//!
//! In signatures, `z` is any number, `x` and `y` are reals, `q` is a rational, `n` is an integer
//! and `k` is an exact integer. For fixnums they are `i`, `j` and `k`.

mod arithmetic;
mod bit_fields;
mod bitwise;
mod comparison;
mod conversion;
mod division;
pub(super) mod elementary;
pub(super) mod fixnums;
pub(super) mod flonums;
mod integers;
mod predicates;
mod restricted;
mod rounded_division;

use std::borrow::Cow;

use numtower::{Context, Number};

use super::Builtin;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::runtime::{Answer, Runtime};

pub(super) static TABLES: &[&[Builtin]] = &[
    arithmetic::BUILTINS,
    bit_fields::BUILTINS,
    bitwise::BUILTINS,
    comparison::BUILTINS,
    conversion::BUILTINS,
    division::BUILTINS,
    elementary::BUILTINS,
    fixnums::BUILTINS,
    flonums::arithmetic::BUILTINS,
    flonums::functions::BUILTINS,
    flonums::predicates::BUILTINS,
    flonums::representation::BUILTINS,
    integers::BUILTINS,
    predicates::BUILTINS,
    restricted::BUILTINS,
    rounded_division::BUILTINS,
];

/// Applies a function of one number.
#[inline(always)]
fn unary<T>(
    runtime: &Runtime,
    z: &Value,
    function: impl FnOnce(&Context, &Number) -> Answer<T>,
) -> Outcome<T> {
    z.with_number(|z| runtime.calculate(|context| function(context, z)))?
}

/// Applies a function of two numbers.
#[inline(always)]
fn binary<T>(
    runtime: &Runtime,
    a: &Value,
    b: &Value,
    function: impl FnOnce(&Context, &Number, &Number) -> Answer<T>,
) -> Outcome<T> {
    a.with_number(|a| b.with_number(|b| runtime.calculate(|context| function(context, a, b))))??
}

/// Applies a function of the first `N` arguments, which must be numbers.
#[inline]
fn apply<T, const N: usize>(
    runtime: &Runtime,
    arguments: &[Value],
    function: impl FnOnce(&Context, [&Number; N]) -> Answer<T>,
) -> Outcome<T> {
    let mut numbers = [const { Cow::Owned(Number::ZERO) }; N];
    for (number, argument) in numbers.iter_mut().zip(arguments) {
        *number = argument.number()?;
    }
    runtime.calculate(|context| function(context, numbers.each_ref().map(|number| &**number)))
}

/// [`apply`], for a function that gives a number.
#[inline]
fn number_of<const N: usize>(
    runtime: &mut Runtime,
    arguments: &[Value],
    function: impl FnOnce(&Context, [&Number; N]) -> Answer,
) -> Outcome {
    let result = apply(runtime, arguments, function)?;
    Ok(runtime.heap.number(result))
}

/// Combines `arguments` from the left. `identity` is the answer when there are none, and `alone`
/// gives the answer for one, since combining with the identity would change `-0/1` or a ratio.
#[inline(always)]
fn fold(
    runtime: &mut Runtime,
    arguments: &[Value],
    identity: i64,
    alone: impl FnOnce(&Context, &Number) -> Answer,
    combine: impl Fn(&Context, &Number, &Number) -> Answer,
) -> Outcome {
    match arguments {
        [] => Ok(identity.into()),
        [first, rest @ ..] => reduce(runtime, first, rest, alone, combine),
    }
}

/// Like [`fold`], for at least one argument.
#[inline(always)]
fn reduce(
    runtime: &mut Runtime,
    first: &Value,
    rest: &[Value],
    alone: impl FnOnce(&Context, &Number) -> Answer,
    combine: impl Fn(&Context, &Number, &Number) -> Answer,
) -> Outcome {
    let [second, rest @ ..] = rest else {
        return first.with_number(|z| runtime.calculate_value(|context| alone(context, z)))?;
    };
    if rest.is_empty() {
        return runtime.calculate_on_two(first, second, combine);
    }
    let mut result = binary(runtime, first, second, &combine)?;
    for next in rest {
        runtime.check_interrupt()?;
        result = unary(runtime, next, |context, next| combine(context, &result, next))?;
    }
    Ok(runtime.heap.number(result))
}

/// Applies a division that gives a quotient and a remainder.
#[inline(never)]
fn divide(
    runtime: &mut Runtime,
    arguments: &[Value],
    division: fn(&Context, &Number, &Number) -> Answer<(Number, Number)>,
) -> Outcome {
    let (a, b) = (&arguments[0], &arguments[1]);
    a.with_number(|a| b.with_number(|b| runtime.calculate_values(|it| division(it, a, b))))??
}

#[cfg(test)]
mod tests {
    use super::*;

    fn builtins() -> impl Iterator<Item = &'static Builtin> {
        TABLES.iter().copied().flatten().filter(|builtin| !builtin.name.starts_with('%'))
    }

    #[test]
    fn each_has_help_with_an_example_of_itself() {
        for Builtin { name, summary, example, .. } in builtins() {
            assert!(summary.ends_with('.'), "{name}");
            assert!(example.contains(&format!("({name} ")) && example.contains(" ; => "), "{name}");
        }
    }

    #[test]
    fn each_is_in_the_manual() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/procedures.md");
        let page = std::fs::read_to_string(path).unwrap();
        for Builtin { signature, .. } in builtins() {
            assert!(page.contains(&format!("`{signature}`")), "{signature} is missing");
        }
    }
}
