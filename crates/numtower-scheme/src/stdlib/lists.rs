//! Pairs and lists.

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::Heap;
use crate::runtime::value::{Likeness, Pair, Value};
use crate::syntax::meter;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(pair? obj)", |_, args| Ok(matches!(args[0], Value::Pair(_)).into())),
    Builtin::new("(null? obj)", |_, args| Ok((args[0] == Value::Null).into())),
    Builtin::new("(list? obj)", |runtime, args| {
        Ok(runtime.heap.pairs(&args[0]).all(|pair| pair.is_ok()).into())
    }),
    Builtin::new("(cons a b)", |runtime, args| Ok(runtime.heap.cons(args[0], args[1]))),
    Builtin::new("(set-car! pair obj)", |runtime, args| {
        runtime.heap[args[0].pair()?].car = args[1];
        Ok(Value::Unspecified)
    }),
    Builtin::new("(set-cdr! pair obj)", |runtime, args| {
        runtime.heap[args[0].pair()?].cdr = args[1];
        Ok(Value::Unspecified)
    }),
    Builtin::new("(list obj ...)", |runtime, args| Ok(runtime.heap.list(args.iter().cloned()))),
    Builtin::new("(make-list k [fill])", make_list),
    Builtin::new("(length list)", |runtime, args| Ok(runtime.heap.length(&args[0])?.into())),
    Builtin::new("(append list ...)", append),
    Builtin::new("(reverse list)", reverse),
    Builtin::new("(%reverse-own list captures)", reverse_own),
    Builtin::new("(list-copy obj)", list_copy),
    Builtin::new("(list-tail list k)", |runtime, args| list_tail(args, &runtime.heap).cloned()),
    Builtin::new("(list-ref list k)", |Runtime { heap, .. }, args| {
        let pair = list_tail(args, heap)?.pair().map_err(|_| too_short(args))?;
        Ok(heap[pair].car)
    }),
    Builtin::new("(list-set! list k obj)", |Runtime { heap, .. }, args| {
        let pair = list_tail(args, heap)?.pair().map_err(|_| too_short(args))?;
        heap[pair].car = args[2];
        Ok(Value::Unspecified)
    }),
    Builtin::new("(memq obj list)", |runtime, args| member(args, runtime, Value::compare_as_eq)),
    Builtin::new("(memv obj list)", |runtime, args| member(args, runtime, Value::compare_as_eqv)),
    Builtin::new("(%member obj list)", |runtime, args| {
        member(args, runtime, |a, b| a.compare_as_equal(b, &runtime.heap))
    }),
    Builtin::new("(assq obj alist)", |runtime, args| assoc(args, runtime, Value::compare_as_eq)),
    Builtin::new("(assv obj alist)", |runtime, args| assoc(args, runtime, Value::compare_as_eqv)),
    Builtin::new("(%assoc obj alist)", |runtime, args| {
        assoc(args, runtime, |a, b| a.compare_as_equal(b, &runtime.heap))
    }),
];

macro_rules! accessors {
    ($($path:ident)*) => {
        &[$(Builtin::new(concat!("(c", stringify!($path), "r pair)"), |runtime, args| {
            follow(stringify!($path), &args[0], &runtime.heap)
        }),)*]
    };
}

/// `car`, `cdr` and their compositions.
pub(super) static ACCESSORS: &[Builtin] = accessors!(
    a d aa ad da dd aaa aad ada add daa dad dda ddd
    aaaa aaad aada aadd adaa adad adda addd daaa daad dada dadd ddaa ddad ddda dddd
);

#[inline]
fn follow(path: &str, start: &Value, heap: &Heap) -> Outcome {
    let end = path.bytes().try_rfold(start, |value, letter| {
        let Pair { car, cdr } = &heap[value.pair()?];
        Outcome::Ok(if letter == b'a' { car } else { cdr })
    });
    end.cloned()
}

fn make_list(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let count = args[0].count()?;
    heap.ensure_room::<Pair>(count)?;
    let fill = args.get(1).cloned().unwrap_or_default();
    Ok(heap.list(std::iter::repeat_n(fill, count)))
}

pub(super) fn append(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let Some((last, copied)) = args.split_last() else {
        return Ok(Value::Null);
    };
    let mut total = 0;
    for list in copied {
        total += heap.length(list)?;
        heap.check_room::<Pair>(total)?;
    }
    meter::afford(meter::steps_for::<Pair>(total))?;
    let copies = copied.iter();
    Ok(copies.rfold(*last, |tail, list| copy_onto(list, Some(tail), heap)))
}

fn list_copy(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    let (count, last) = (heap.pairs(&args[0]).flatten())
        .fold((0, None), |(count, _), pair| (count + 1, Some(pair)));
    if last.is_some_and(|last| matches!(heap[last].cdr, Value::Pair(_))) {
        return Err(Fault::expected("a list that is not circular", &args[0]));
    }
    heap.ensure_room::<Pair>(count)?;
    Ok(copy_onto(&args[0], None, heap))
}

/// Copies the pairs of a list that is not circular. `tail` replaces its final cdr.
fn copy_onto(list: &Value, tail: Option<Value>, heap: &mut Heap) -> Value {
    let Value::Pair(first) = *list else {
        return tail.unwrap_or(*list);
    };
    let head = heap.pair(heap[first].car, Value::Null);
    let (mut last, mut rest) = (head, heap[first].cdr);
    while let Value::Pair(original) = rest {
        let next = heap.pair(heap[original].car, Value::Null);
        heap.set_cdr(last, Value::Pair(next));
        (last, rest) = (next, heap[original].cdr);
    }
    heap.set_cdr(last, tail.unwrap_or(rest));
    Value::Pair(head)
}

fn reverse(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    heap.ensure_room::<Pair>(heap.length(&args[0])?)?;
    let (mut rest, mut reversed) = (args[0], Value::Null);
    while let Value::Pair(pair) = rest {
        rest = heap[pair].cdr;
        reversed = heap.cons(heap[pair].car, reversed);
    }
    Ok(reversed)
}

/// Reverses a list that its caller has built, in place unless a continuation may share it.
fn reverse_own(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    if args[1] != Value::Fixnum(runtime.captures) {
        return reverse(runtime, args);
    }
    let (mut rest, mut reversed) = (args[0], Value::Null);
    while let Value::Pair(pair) = rest {
        rest = runtime.heap[pair].cdr;
        runtime.heap.set_cdr(pair, reversed);
        reversed = Value::Pair(pair);
    }
    Ok(reversed)
}

pub(super) fn list_tail<'a>(args: &'a [Value], heap: &'a Heap) -> Outcome<&'a Value> {
    let steps = args[1].count()?;
    // Only a circular list goes on for longer, and it would take for ever.
    if steps > heap.limit() / size_of::<Pair>() * 2 {
        return Err(too_short(args));
    }
    meter::afford(steps)?;
    (0..steps).try_fold(&args[0], |rest, _| match rest {
        Value::Pair(pair) => Ok(&heap[*pair].cdr),
        _ => Err(too_short(args)),
    })
}

pub(super) fn too_short(args: &[Value]) -> Fault {
    let irritants = vec![args[1], args[0]];
    Fault::with_irritants("index out of range for the list:", irritants)
}

/// Each comparison with a key in the heap may be long.
#[inline(always)]
fn after_comparing(key: &Value) -> Outcome<()> {
    if key.spot().is_some() {
        meter::afford(0)?;
    }
    Ok(())
}

fn member(
    args: &[Value],
    runtime: &Runtime,
    compare: impl Fn(&Value, &Value) -> Likeness,
) -> Outcome {
    let heap = &runtime.heap;
    for pair in heap.pairs(&args[1]) {
        let pair = pair?;
        if runtime.is_same(compare(&args[0], &heap[pair].car))? {
            return Ok(Value::Pair(pair));
        }
        after_comparing(&args[0])?;
    }
    Ok(Value::False)
}

fn assoc(
    args: &[Value],
    runtime: &Runtime,
    compare: impl Fn(&Value, &Value) -> Likeness,
) -> Outcome {
    let heap = &runtime.heap;
    for pair in heap.pairs(&args[1]) {
        let entry = heap[pair?].car.pair()?;
        if runtime.is_same(compare(&args[0], &heap[entry].car))? {
            return Ok(Value::Pair(entry));
        }
        after_comparing(&args[0])?;
    }
    Ok(Value::False)
}
