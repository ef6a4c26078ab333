//! Comparisons and extremes.

use std::cmp::Ordering;

use numtower::{Context, Number};

use super::{Answer, Builtin, binary, unary};
use crate::runtime::Runtime;
use crate::runtime::fault::Outcome;
use crate::runtime::value::Value;
use crate::syntax::meter;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(= z1 z2 ...)", |runtime, args| {
        chain(runtime, args, Ordering::is_eq, |_, a, b| Ok(a == b))
    })
    .help("Whether all have exactly the same value.", "(= 1/2 0.5) ; => #t"),
    Builtin::new("(< x1 x2 ...)", |runtime, args| sorted(runtime, args, Ordering::is_lt))
        .help("Whether each is below the next.", "(< 1/10 0.1 1) ; => #t"),
    Builtin::new("(> x1 x2 ...)", |runtime, args| sorted(runtime, args, Ordering::is_gt))
        .help("Whether each is above the next.", "(> 3 2 2) ; => #f"),
    Builtin::new("(<= x1 x2 ...)", |runtime, args| sorted(runtime, args, Ordering::is_le))
        .help("Whether each is at most the next.", "(<= 1 1.0 2) ; => #t"),
    Builtin::new("(>= x1 x2 ...)", |runtime, args| sorted(runtime, args, Ordering::is_ge))
        .help("Whether each is at least the next.", "(>= 3 2 2) ; => #t"),
    Builtin::new("(max x1 x2 ...)", |runtime, args| {
        extreme(runtime, args, Ordering::Greater, Context::max)
    })
    .help("The greatest, inexact if any argument is.", "(max 1 2.5 3) ; => 3.0"),
    Builtin::new("(min x1 x2 ...)", |runtime, args| {
        extreme(runtime, args, Ordering::Less, Context::min)
    })
    .help("The least, inexact if any argument is.", "(min 1/2 1/3) ; => 1/3"),
];

/// Whether each argument is `related` to the next. All are checked, even once the answer is known.
#[inline(always)]
fn chain(
    runtime: &Runtime,
    arguments: &[Value],
    wanted: impl Fn(Ordering) -> bool,
    related: impl Fn(&Context, &Number, &Number) -> Answer<bool>,
) -> Outcome {
    if let [only] = arguments {
        binary(runtime, only, only, &related)?;
    }
    let mut holds = true;
    for pair in arguments.windows(2) {
        meter::afford(1)?;
        holds &= match pair[0].unboxed_order(pair[1]) {
            Some(order) => wanted(order),
            None => binary(runtime, &pair[0], &pair[1], &related)?,
        };
    }
    Ok(holds.into())
}

#[inline(always)]
fn sorted(runtime: &Runtime, arguments: &[Value], wanted: fn(Ordering) -> bool) -> Outcome {
    chain(runtime, arguments, wanted, |context, a, b| {
        Ok(context.compare(a, b)?.is_some_and(wanted))
    })
}

#[inline(always)]
fn extreme(
    runtime: &mut Runtime,
    arguments: &[Value],
    better: Ordering,
    choose: impl Fn(&Context, &Number, &Number) -> Answer,
) -> Outcome {
    // This leaves out mixed exactness, NaNs, and zeros, which may have opposite signs.
    let plain = arguments.iter().try_fold(arguments[0], |best, &next| {
        let order = next.unboxed_order(best).filter(|_| next.tag() == best.tag())?;
        (order.is_ne() || next == best).then_some(if order == better { next } else { best })
    });
    if let Some(best) = plain {
        return Ok(best);
    }
    if let [a, b] = arguments {
        // Of two exact numbers, the winner needs no new box.
        let order = |context: &Context, a: &Number, b: &Number| {
            if a.is_exact() && b.is_exact() { context.compare(a, b) } else { Ok(None) }
        };
        return match binary(runtime, a, b, order)? {
            Some(order) if order.is_ne() => Ok(*if order == better { a } else { b }),
            _ => runtime.calculate_on_two(a, b, choose),
        };
    }
    // Starting from the most precise argument, the winner is rounded just once.
    let widest = arguments.iter().max_by_key(|x| x.as_number().and_then(|x| x.precision()));
    let start = widest.unwrap_or(&arguments[0]).number()?.into_owned();
    let step = |best, next| {
        meter::afford(1)?;
        unary(runtime, next, |context, next| choose(context, &best, next))
    };
    arguments.iter().try_fold(start, step).map(|x| runtime.heap.number(x))
}
