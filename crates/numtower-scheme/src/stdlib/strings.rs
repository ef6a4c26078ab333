//! Strings and symbols.

use super::Builtin;
use super::arguments::{comparisons, is_chain};
use super::sequences::Sequences;
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::heap::Heap;
use crate::runtime::value::{Text, Value};
use crate::syntax::meter;
use crate::syntax::reader::spelling::fold_case;
use crate::syntax::symbol::Symbol;

type Strings = Sequences<char>;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(string? obj)", |_, args| Ok(matches!(args[0], Value::String(_)).into())),
    Builtin::new("(make-string k [char])", Strings::make),
    Builtin::new("(string char ...)", Strings::of_arguments),
    Builtin::new("(string-length string)", Strings::length),
    Builtin::new("(string-ref string k)", Strings::get),
    Builtin::new("(string-set! string k char)", Strings::set),
    Builtin::new("(string-fill! string char [start [end]])", Strings::fill),
    Builtin::new("(string-append string ...)", Strings::append),
    Builtin::new("(substring string start [end])", Strings::copy),
    Builtin::new("(string-copy string [start [end]])", Strings::copy),
    Builtin::new("(string-copy! to at from [start [end]])", Strings::copy_into),
    Builtin::new("(list->string list)", Strings::of_list),
    Builtin::new("(string->list string [start [end]])", Strings::to_list),
    Builtin::new("(string->vector string [start [end]])", Strings::convert::<Value>),
    Builtin::new("(string-upcase string)", |runtime, args| {
        recase(runtime, &args[0], str::to_uppercase)
    }),
    Builtin::new("(string-downcase string)", |runtime, args| {
        recase(runtime, &args[0], str::to_lowercase)
    }),
    Builtin::new("(string-foldcase string)", |runtime, args| recase(runtime, &args[0], fold_case)),
    Builtin::new("(symbol? obj)", |_, args| Ok(matches!(args[0], Value::Symbol(_)).into())),
    Builtin::new("(symbol=? a b ...)", |_, args| is_chain(args, Value::symbol, Symbol::eq)),
    Builtin::new("(symbol->string symbol)", |runtime, args| {
        new_string(args[0].symbol()?.name(), &mut runtime.heap)
    }),
    Builtin::new("(string->symbol string)", |runtime, args| {
        Ok(Symbol::try_new(&runtime.heap.text_of(&args[0])?)?.into())
    }),
];

pub(super) static COMPARISONS: &[Builtin] = comparisons!("string", characters);

pub(super) static FOLDED_COMPARISONS: &[Builtin] = comparisons!("string-ci", folded);

/// A string of `text`, if there is room for it.
pub(super) fn new_string(text: &str, heap: &mut Heap) -> Outcome {
    heap.ensure_room::<char>(text.chars().count())?;
    Ok(heap.string_from(text))
}

fn characters<'a>(string: &Value, heap: &'a Heap) -> Outcome<&'a Text> {
    let text = &heap[string.string()?];
    meter::afford(meter::steps_for::<char>(text.len()))?;
    Ok(text)
}

fn folded(string: &Value, heap: &Heap) -> Outcome<String> {
    Ok(fold_case(&heap.text_of(string)?))
}

fn recase(runtime: &mut Runtime, string: &Value, convert: fn(&str) -> String) -> Outcome {
    new_string(&convert(&runtime.heap.text_of(string)?), &mut runtime.heap)
}
