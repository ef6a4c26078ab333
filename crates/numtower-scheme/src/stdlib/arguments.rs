//! Argument conventions that characters, strings, symbols and vectors share.

use std::ops::Range;

use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;

/// The part of a sequence that the optional `start` and `end` in `bounds` select.
pub(super) fn range(bounds: &[Value], length: usize) -> Outcome<Range<usize>> {
    let bound = |index: usize, least: usize, default: usize| match bounds.get(index) {
        None => Ok(default),
        Some(value) => match value.count()? {
            bound if (least..=length).contains(&bound) => Ok(bound),
            _ => {
                let role = if index == 0 { "a start" } else { "an end" };
                Err(Fault::expected(&format!("{role} from {least} to {length}"), value))
            }
        },
    };
    let start = bound(0, 0, 0)?;
    Ok(start..bound(1, start, length)?)
}

/// Where `count` items go when copied to the position `at` of a sequence.
pub(super) fn destination(at: &Value, count: usize, length: usize) -> Outcome<Range<usize>> {
    let start = range(std::slice::from_ref(at), length)?.start;
    if count > length - start {
        let room = length - start;
        return Err(Fault::new(format!("cannot copy {count} items into room for {room}")));
    }
    Ok(start..start + count)
}

/// Whether `holds` is true of the keys of each neighbouring pair. Every argument's type is checked.
pub(super) fn is_chain<K>(
    args: &[Value],
    key: impl Fn(&Value) -> Outcome<K>,
    holds: impl Fn(&K, &K) -> bool,
) -> Outcome {
    let mut previous = key(&args[0])?;
    let mut all_hold = true;
    for argument in &args[1..] {
        let next = key(argument)?;
        all_hold &= holds(&previous, &next);
        previous = next;
    }
    Ok(all_hold.into())
}

/// The five comparisons whose names start with `$stem`, which order values by `$key(value, heap)`.
macro_rules! comparisons {
    ($stem:literal, $key:expr) => {
        comparisons!($stem, $key, "=" eq, "<" lt, ">" gt, "<=" le, ">=" ge)
    };
    ($stem:literal, $key:expr, $($relation:literal $method:ident),*) => {
        &[$(Builtin::new(concat!("(", $stem, $relation, "? a b ...)"), |runtime, args| {
            let key = |value: &Value| $key(value, &runtime.heap);
            $crate::stdlib::arguments::is_chain(args, key, |a, b| a.$method(b))
        }),)*]
    };
}

pub(super) use comparisons;
