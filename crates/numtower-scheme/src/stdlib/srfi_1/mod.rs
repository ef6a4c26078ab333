//! SRFI 1, the list library. The procedures that call others are in the Scheme files beside this.

use super::Builtin;
use super::lists::{append, list_tail, too_short};
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::value::{Pair, Value};
use crate::syntax::meter;

macro_rules! ordinals {
    ($($name:literal $index:literal)*) => {
        &[$(Builtin::new(concat!("(", $name, " list)"), |runtime, args| {
            nth(args[0], $index, &runtime.heap)
        }),)*]
    };
}

pub(super) static ORDINALS: &[Builtin] = ordinals!(
    "first" 0 "second" 1 "third" 2 "fourth" 3 "fifth" 4
    "sixth" 5 "seventh" 6 "eighth" 7 "ninth" 8 "tenth" 9
);

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(cons* obj ... tail)", |runtime, args| {
        let (items, tail) = args.split_at(args.len() - 1);
        Ok(runtime.heap.list_with_tail(items.iter().copied(), tail[0]))
    }),
    Builtin::new("(circular-list obj ...)", |Runtime { heap, .. }, args| {
        let list = heap.list(args.iter().copied());
        if let (_, Some(last)) = spine(&list, heap)? {
            heap.set_cdr(last, list);
        }
        Ok(list)
    }),
    Builtin::new("(iota count [start [step]])", iota),
    Builtin::new("(circular-list? obj)", |runtime, args| {
        Ok(runtime.heap.is_circular(&args[0]).into())
    }),
    Builtin::new("(dotted-list? obj)", |Runtime { heap, .. }, args| {
        Ok((!heap.is_circular(&args[0]) && heap.length(&args[0]).is_err()).into())
    }),
    Builtin::new("(null-list? list)", |_, args| match args[0] {
        Value::Null | Value::Pair(_) => Ok((args[0] == Value::Null).into()),
        _ => Err(Fault::expected("a list", &args[0])),
    }),
    Builtin::new("(length+ list)", |Runtime { heap, .. }, args| {
        Ok(if heap.is_circular(&args[0]) { Value::False } else { heap.length(&args[0])?.into() })
    }),
    Builtin::new("(take list k)", take),
    Builtin::new("(list-head list k)", take),
    Builtin::new("(take! list k)", take_in_place),
    Builtin::new("(drop list k)", |runtime, args| list_tail(args, &runtime.heap).copied()),
    Builtin::new("(take-right list k)", |Runtime { heap, .. }, args| {
        list_tail(&from_front(args, heap)?, heap).copied()
    }),
    Builtin::new("(drop-right list k)", |runtime, args| {
        take(runtime, &from_front(args, &runtime.heap)?)
    }),
    Builtin::new("(drop-right! list k)", |runtime, args| {
        take_in_place(runtime, &from_front(args, &runtime.heap)?)
    }),
    Builtin::new("(except-last-pair pair)", |runtime, args| {
        args[0].pair()?;
        take(runtime, &from_front(&[args[0], Value::Fixnum(1)], &runtime.heap)?)
    }),
    Builtin::new("(split-at list k)", |runtime, args| split(runtime, args, take)),
    Builtin::new("(split-at! list k)", |runtime, args| split(runtime, args, take_in_place)),
    Builtin::new("(last pair)", |Runtime { heap, .. }, args| {
        Ok(heap[last_pair(&args[0], heap)?].car)
    }),
    Builtin::new("(last-pair pair)", |runtime, args| {
        Ok(Value::Pair(last_pair(&args[0], &runtime.heap)?))
    }),
    Builtin::new("(append! list ...)", append_in_place),
    Builtin::new("(concatenate lists)", |runtime, args| {
        append(runtime, &runtime.heap.items(&args[0])?)
    }),
    Builtin::new("(concatenate! lists)", |runtime, args| {
        append_in_place(runtime, &runtime.heap.items(&args[0])?)
    }),
    Builtin::new("(append-reverse list tail)", |Runtime { heap, .. }, args| {
        let items = heap.items(&args[0])?;
        heap.ensure_room::<Pair>(items.len())?;
        Ok(heap.list_with_tail(items.into_iter().rev(), args[1]))
    }),
    Builtin::new("(append-reverse! list tail)", |runtime, args| {
        reverse_in_place(args[0], args[1], &mut runtime.heap)
    }),
    Builtin::new("(reverse! list)", |runtime, args| {
        reverse_in_place(args[0], Value::Null, &mut runtime.heap)
    }),
];

fn nth(list: Value, index: usize, heap: &Heap) -> Outcome {
    let pair = list_tail(&[list, index.into()], heap).and_then(Value::pair);
    let wanted = || format!("a list of {} or more items", index + 1);
    Ok(heap[pair.map_err(|_| Fault::expected(&wanted(), &list))?].car)
}

/// How many pairs a proper or dotted list has, and the last of them.
fn spine(list: &Value, heap: &Heap) -> Outcome<(usize, Option<Handle<Pair>>)> {
    let (count, last) =
        heap.pairs(list).flatten().fold((0, None), |(count, _), pair| (count + 1, Some(pair)));
    match last {
        Some(last) if matches!(heap[last].cdr, Value::Pair(_)) => {
            Err(Fault::expected("a list that is not circular", list))
        }
        _ => Ok((count, last)),
    }
}

fn last_pair(list: &Value, heap: &Heap) -> Outcome<Handle<Pair>> {
    spine(list, heap)?.1.ok_or_else(|| Fault::expected("a pair", list))
}

/// Turns the arguments `list k`, which count from the back, into ones that count from the front.
fn from_front(args: &[Value], heap: &Heap) -> Outcome<[Value; 2]> {
    let kept = spine(&args[0], heap)?.0.checked_sub(args[1].count()?);
    Ok([args[0], kept.ok_or_else(|| too_short(args))?.into()])
}

fn iota(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let count = args[0].count()?;
    let [start, step] =
        [(1, 0), (2, 1)].map(|(at, usual)| *args.get(at).unwrap_or(&Value::Fixnum(usual)));
    let (first, step) = (start.number()?, step.number()?);
    runtime.heap.ensure_room::<Pair>(count)?;
    let (mut list, mut bytes) = (Value::Null, 0);
    for index in (1..count).rev() {
        runtime.check_interrupt()?;
        let offset = runtime.context.mul(&(index as i64).into(), &step)?;
        let item = runtime.context.add(&first, &offset)?;
        bytes += item.heap_bytes();
        meter::spend(meter::steps_for::<u8>(item.heap_bytes()));
        let item = runtime.heap.number(item);
        if matches!(item, Value::Boxed(_)) {
            runtime.heap.check_room::<Pair>(index)?;
            if bytes > runtime.heap.limit() {
                return Err(Fault::out_of_memory(runtime.heap.limit()));
            }
        }
        list = runtime.heap.cons(item, list);
    }
    Ok(if count > 0 { runtime.heap.cons(start, list) } else { list })
}

fn take(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    list_tail(args, heap)?;
    let count = args[1].count()?;
    heap.ensure_room::<Pair>(count)?;
    let pairs = std::iter::successors(args[0].pair().ok(), |&pair| match heap[pair].cdr {
        Value::Pair(next) => Some(next),
        _ => None,
    });
    let items = Vec::from_iter(pairs.take(count).map(|pair| heap[pair].car));
    Ok(heap.list(items))
}

fn take_in_place(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    list_tail(args, heap)?;
    let Some(index) = args[1].count()?.checked_sub(1) else {
        return Ok(Value::Null);
    };
    let last = list_tail(&[args[0], index.into()], heap)?.pair()?;
    heap.set_cdr(last, Value::Null);
    Ok(args[0])
}

fn split(
    runtime: &mut Runtime,
    args: &[Value],
    front: fn(&mut Runtime, &[Value]) -> Outcome,
) -> Outcome {
    let back = *list_tail(args, &runtime.heap)?;
    let front = front(runtime, args)?;
    Ok(runtime.heap.values(&[front, back]))
}

fn append_in_place(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let Some((&last, lists)) = args.split_last() else {
        return Ok(Value::Null);
    };
    lists.iter().try_rfold(last, |tail, list| {
        meter::afford(1)?;
        let Some(end) = heap.pairs(list).try_fold(None, |_, pair| pair.map(Some))? else {
            return Ok(tail);
        };
        heap.set_cdr(end, tail);
        Ok(*list)
    })
}

fn reverse_in_place(mut rest: Value, mut reversed: Value, heap: &mut Heap) -> Outcome {
    heap.length(&rest)?;
    while let Value::Pair(pair) = rest {
        rest = heap[pair].cdr;
        heap.set_cdr(pair, reversed);
        reversed = Value::Pair(pair);
    }
    Ok(reversed)
}
