//! SRFI 27, sources of random numbers, and MIT Scheme's `random`.

mod generator;

use numtower::{Context, Number, Precision};

use self::generator::State;
use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::catalogue::Variable;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::Handle;
use crate::runtime::value::Value;

pub(super) static VARIABLES: &[Variable] = &[Variable::new("default-random-source", |runtime| {
    source(None, runtime).map(Value::RandomSource)
})];

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(random n [source])", random).help(
        "A number from 0 up to but not including n: an integer if n is exact.",
        "(random 1) ; => 0",
    ),
    Builtin::new("(random-integer n)", |runtime, args| integer(&args[0], None, runtime)),
    Builtin::new("(%random-integer n source)", |runtime, args| {
        integer(&args[0], args.get(1), runtime)
    }),
    Builtin::new("(random-real)", real),
    Builtin::new("(%random-real source [unit])", real),
    Builtin::new("(make-random-source)", |runtime, _| {
        Ok(Value::RandomSource(runtime.heap.allocate(generator::seeded([]))))
    }),
    Builtin::new("(random-source? obj)", |_, args| {
        Ok(matches!(args[0], Value::RandomSource(_)).into())
    }),
    Builtin::new("(random-source-state-ref source)", |runtime, args| {
        let source = source(args.first(), runtime)?;
        runtime.heap.bytevector(runtime.heap[source].map(u64::to_le_bytes).as_flattened())
    }),
    Builtin::new("(random-source-state-set! source state)", |runtime, args| {
        let bytes = args[1].bytevector().ok().map(|bytes| runtime.heap[bytes].as_chunks());
        match bytes {
            Some((&[a, b, c, d], [])) if [a, b, c, d] != [[0; 8]; 4] => {
                reset(&args[0], [a, b, c, d].map(u64::from_le_bytes), runtime)
            }
            _ => Err(Fault::expected("the state of a random source", &args[1])),
        }
    }),
    Builtin::new("(random-source-randomize! source)", |runtime, args| {
        reset(&args[0], unpredictable(runtime), runtime)
    }),
    Builtin::new("(random-source-pseudo-randomize! source i j)", |runtime, args| {
        let mut digits = String::new();
        for index in &args[1..] {
            index.count()?;
            digits += &(Context::default().format(&(&*index.number()? + 0), 16)? + " ");
        }
        reset(&args[0], generator::seeded(digits.bytes().map(u64::from)), runtime)
    }),
];

fn unpredictable(runtime: &Runtime) -> State {
    generator::seeded([runtime.outside.entropy(), runtime.outside.entropy()])
}

/// The source given, or else the default one, which is seeded afresh in each run.
#[inline]
fn source(given: Option<&Value>, runtime: &mut Runtime) -> Outcome<Handle<State>> {
    if given.is_none() && !runtime.random_source.is_true() {
        runtime.random_source = Value::RandomSource(runtime.heap.allocate(unpredictable(runtime)));
    }
    match given.unwrap_or(&runtime.random_source) {
        Value::RandomSource(source) => Ok(*source),
        other => Err(Fault::expected("a random source", other)),
    }
}

fn reset(given: &Value, state: State, runtime: &mut Runtime) -> Outcome {
    let source = source(Some(given), runtime)?;
    runtime.heap[source] = state;
    Ok(Value::Unspecified)
}

fn integer(bound: &Value, given: Option<&Value>, runtime: &mut Runtime) -> Outcome {
    let source = source(given, runtime)?;
    let state = &mut runtime.heap[source];
    match bound {
        Value::Fixnum(bound @ 1..) => {
            Ok((generator::word_below(*bound as u64, state) as i64).into())
        }
        Value::Boxed(big) if big.get().is_exact_integer() && *big.get() > Number::ZERO => {
            let drawn = generator::integer_below(big.get(), state)?;
            Ok(runtime.heap.number(drawn))
        }
        _ => Err(Fault::expected("an exact positive integer", bound)),
    }
}

/// Takes the arguments `[source [unit]]`.
fn real(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let (source, context) = (source(args.first(), runtime)?, runtime.context);
    let state = &mut runtime.heap[source];
    let unit = args.get(1).map(Value::number).transpose()?;
    let precision = unit.as_ref().map_or(Some(context.precision()), |unit| unit.precision());
    if unit.is_none() && precision == Some(Precision::DOUBLE) {
        return Ok(generator::double(state).into());
    }
    let mut steps = precision.map_or(Ok(Number::ONE), generator::steps_in)?;
    if let Some(unit) = unit {
        let needed = context.ceiling(&context.recip(&context.exact(&unit)?)?)?;
        steps = context.max(&steps, &needed)?;
    }
    let drawn = fraction(&steps, precision, state)?;
    Ok(runtime.heap.number(drawn))
}

/// A multiple of 1/`steps` between 0 and 1, rounded to `precision` if there is one.
fn fraction(steps: &Number, precision: Option<Precision>, state: &mut State) -> Outcome<Number> {
    loop {
        let exact = generator::ratio(steps, state)?;
        let drawn = match precision {
            Some(precision) => Context::default().to_precision(&exact, precision)?,
            None => exact,
        };
        if drawn < Number::ONE {
            return Ok(drawn);
        }
    }
}

fn random(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let bound = args[0].number()?;
    if bound.is_exact() {
        return integer(&args[0], args.get(1), runtime);
    }
    let Some(precision) = bound.precision().filter(|_| bound.is_finite() && *bound > Number::ZERO)
    else {
        return Err(Fault::expected("a finite positive number", &args[0]));
    };
    let source = source(args.get(1), runtime)?;
    loop {
        let state = &mut runtime.heap[source];
        let share = match precision {
            Precision::DOUBLE => generator::double(state).into(),
            _ => fraction(&generator::steps_in(precision)?, Some(precision), state)?,
        };
        let drawn = runtime.context.mul(&share, &bound)?;
        if drawn < *bound {
            return Ok(runtime.heap.number(drawn));
        }
    }
}
