//! Vectors.

use super::Builtin;
use super::arguments::range;
use super::sequences::Sequences;
use crate::runtime::Runtime;
use crate::runtime::fault::Fault;
use crate::runtime::value::Value;

type Vectors = Sequences<Value>;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(vector? obj)", |_, args| Ok(matches!(args[0], Value::Vector(_)).into())),
    Builtin::new("(make-vector k [fill])", Vectors::make),
    Builtin::new("(vector obj ...)", |runtime, args| Ok(Value::Vector(runtime.heap.slots(args)))),
    Builtin::new("(vector-length vector)", Vectors::length),
    Builtin::new("(vector-ref vector k)", Vectors::get),
    Builtin::new("(vector-set! vector k obj)", Vectors::set),
    Builtin::new("(vector-fill! vector fill [start [end]])", Vectors::fill),
    Builtin::new("(vector-append vector ...)", Vectors::append),
    Builtin::new("(vector-copy vector [start [end]])", Vectors::copy),
    Builtin::new("(vector-copy! to at from [start [end]])", Vectors::copy_into),
    Builtin::new("(list->vector list)", Vectors::of_list),
    Builtin::new("(vector->list vector [start [end]])", Vectors::to_list),
    Builtin::new("(vector->string vector [start [end]])", Vectors::convert::<char>),
    Builtin::new("(%bounds who vector bounds)", |Runtime { heap, .. }, args| {
        let part = match heap.items(&args[2])?[..] {
            [_, _, _, ..] => Err(Fault::expected("at most a start and an end", &args[2])),
            ref bounds => args[1].vector().and_then(|vector| range(bounds, heap[vector].len())),
        };
        let who = args[0].symbol()?.name();
        let part = part.map_err(|fault| fault.within(who, &[]))?;
        Ok(heap.values(&[part.start.into(), part.end.into()]))
    }),
];
