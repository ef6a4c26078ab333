//! Clocks, and what the process was started with.

use super::Builtin;
use super::libraries::LIBRARIES;
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::syntax::expander::features;
use crate::syntax::symbol::Symbol;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(current-second)", |runtime, _| {
        let elapsed = runtime.outside.calendar_time()?;
        Ok(elapsed.as_secs_f64().into())
    }),
    Builtin::new("(current-jiffy)", |runtime, _| {
        Ok(Value::Fixnum(runtime.outside.elapsed()?.as_nanos() as i64))
    }),
    Builtin::new("(jiffies-per-second)", |_, _| Ok(Value::Fixnum(1_000_000_000))),
    Builtin::new("(features)", |runtime, _| {
        let names = features(runtime.context.dialect(), LIBRARIES);
        let names = names.iter().map(|name| Symbol::new(name).into());
        Ok(runtime.heap.list(Vec::from_iter(names)))
    }),
    Builtin::new("(command-line)", |Runtime { heap, command_line, .. }, _| {
        let words = Vec::from_iter(command_line.iter().map(|word| heap.string_from(word)));
        Ok(heap.list(words))
    }),
    Builtin::new("(get-environment-variable name)", |Runtime { heap, outside, .. }, args| {
        let value = outside.variable(&heap.text_of(&args[0])?)?;
        Ok(value.map_or(Value::False, |value| heap.string_from(&value.to_string_lossy())))
    }),
    Builtin::new("(get-environment-variables)", environment_variables),
];

fn environment_variables(Runtime { heap, outside, .. }: &mut Runtime, _: &[Value]) -> Outcome {
    let entries = Vec::from_iter(outside.variables()?.map(|(name, value)| {
        let [name, value] = [name, value].map(|text| heap.string_from(&text.to_string_lossy()));
        heap.cons(name, value)
    }));
    Ok(heap.list(entries))
}
