//! The functions that machine code calls. None collects garbage or runs the machine.

use std::cmp::Ordering;

use numtower::{Context, Error, Kind, Number};

use super::continuations::Departure;
use super::exchange::{Exchange, MOST_ARGUMENTS, Pending, UNWIND, Words};
use super::exits::Tables;
use crate::machine::bytecode::Operator;
use crate::runtime::builtin::{Body, Builtin, Control};
use crate::runtime::fault::Outcome;
use crate::runtime::heap::{Class, Closure, Handle, Heap};
use crate::runtime::value::Value;
use crate::runtime::{Runtime, records};

/// A unit that has used up its patience asks again after this many exits, in case of a refusal.
const EXITS_BETWEEN_REQUESTS: u32 = 64;

#[inline(always)]
fn value(tag: u64, payload: u64) -> Value {
    Words { tag, payload }.value()
}

impl Exchange {
    /// The result of work that may have allocated any amount.
    #[inline(always)]
    fn deliver(&mut self, result: Value) -> Words {
        if self.machine().runtime.heap.wants_collection() {
            return self.exit_for(Pending::Value(result));
        }
        result.into()
    }

    #[inline(always)]
    fn conclude(&mut self, builtin: &'static Builtin, count: usize, outcome: Outcome) -> Words {
        match outcome {
            Ok(result) => self.deliver(result),
            Err(fault) => {
                self.count = count;
                self.exit_for(Pending::Failure(builtin, fault))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn exit_for(&mut self, pending: Pending) -> Words {
        self.pending = Some(pending);
        Words::UNWIND
    }
}

pub(super) extern "C" fn exit(exchange: &mut Exchange, tables: &Tables, site: usize) -> Words {
    let (site, heap) = (&tables.sites[site], &mut exchange.machine().runtime.heap);
    let exit = &tables.exits[site.exit];
    match exchange.departure {
        Departure::Exit => exchange.unwound.push(exit, site.is_waiting, &exchange.spilled, heap),
        Departure::Capture(_) => exchange.chain.push(exit, &exchange.spilled, heap),
        Departure::Throw(..) => {}
    }
    if site.blame.is_some() {
        site.count.update(|count| (count + 1).min(1 << 16));
        exchange.blamed = tables.head.borrow().clone();
        exchange.is_failing = tables.patience.get() == 1;
        tables.patience.update(|left| if left == 1 { EXITS_BETWEEN_REQUESTS } else { left - 1 });
    }
    Words::UNWIND
}

/// Leaves the cursor with no vacancies if a collection is due.
pub(super) extern "C" fn find_vacancies(exchange: &mut Exchange, bytes: usize) {
    let heap = &mut exchange.machine().runtime.heap;
    if !heap.wants_collection() {
        heap.find_vacancies(Class::of(bytes));
    }
}

pub(super) extern "C" fn file_journal(exchange: &mut Exchange, _: usize) {
    exchange.machine().runtime.heap.file_journal();
}

pub(super) type Binary = extern "C" fn(&mut Exchange, u64, u64, u64, u64) -> Words;

pub(super) fn arithmetic(operator: Operator) -> Binary {
    macro_rules! helpers {
        ($($name:ident)*) => {
            match operator {$(Operator::$name => {
                extern "C" fn apply(exchange: &mut Exchange, a: u64, b: u64, c: u64, d: u64) -> Words {
                    let runtime = &mut exchange.machine().runtime;
                    match Operator::$name.apply(runtime, value(a, b), value(c, d)) {
                        Ok(result) => exchange.deliver(result),
                        Err(fault) => exchange.exit_for(Pending::Fault(fault)),
                    }
                }
                apply
            })*}
        };
    }
    helpers!(Add Subtract Multiply Divide Quotient Remainder Modulo)
}

/// 1 or 0 as the numbers are in this order or not, and 2 for a NaN or an error.
pub(super) extern "C" fn is_ordered(
    context: &Context,
    order: i64,
    tag_a: u64,
    a: u64,
    tag_b: u64,
    b: u64,
) -> u64 {
    let order: Ordering = order.cmp(&0);
    value(tag_a, a).is_ordered(order, value(tag_b, b), context).map_or(2, u64::from)
}

/// The numerator or the denominator of a ratio, if that is a word, and otherwise 0.
pub(super) extern "C" fn ratio_part<const INDEX: usize>(number: &Number) -> i64 {
    let Kind::Ratio { numerator, denominator } = number.kind() else { return 0 };
    [numerator, denominator][INDEX].to_i64().unwrap_or(0)
}

pub(super) type RealFunction = extern "C" fn(&Context, f64, f64) -> f64;

/// The library's function of one or two doubles. It gives a NaN for any result but a double.
pub(super) fn real_function(name: &str, count: usize) -> Option<RealFunction> {
    macro_rules! helpers {
        ($($name:literal $count:literal |$x:pat_param, $y:pat_param| $method:ident($($argument:ident),*);)*) => {
            match (name, count) {
                $(($name, $count) => {
                    extern "C" fn apply(context: &Context, $x: f64, $y: f64) -> f64 {
                        double(&context.$method($(&Number::from_f64($argument)),*))
                    }
                    Some(apply)
                })*
                _ => None,
            }
        };
    }
    helpers! {
        "exp" 1 |x, _| exp(x);
        "log" 1 |x, _| log(x);
        "sin" 1 |x, _| sin(x);
        "cos" 1 |x, _| cos(x);
        "tan" 1 |x, _| tan(x);
        "asin" 1 |x, _| asin(x);
        "acos" 1 |x, _| acos(x);
        "atan" 1 |x, _| atan(x);
        "sinh" 1 |x, _| sinh(x);
        "cosh" 1 |x, _| cosh(x);
        "tanh" 1 |x, _| tanh(x);
        "asinh" 1 |x, _| asinh(x);
        "acosh" 1 |x, _| acosh(x);
        "atanh" 1 |x, _| atanh(x);
        "expm1" 1 |x, _| expm1(x);
        "log1p" 1 |x, _| log1p(x);
        "log2" 1 |x, _| log2(x);
        "log10" 1 |x, _| log10(x);
        "cbrt" 1 |x, _| cbrt(x);
        "gamma" 1 |x, _| gamma(x);
        "log-gamma" 1 |x, _| log_gamma(x);
        "erf" 1 |x, _| erf(x);
        "erfc" 1 |x, _| erfc(x);
        "atan" 2 |y, x| atan2(y, x);
        "expt" 2 |x, y| expt(x, y);
    }
}

pub(super) extern "C" fn magnitude(context: &Context, re: f64, im: f64) -> f64 {
    double(&context.magnitude(&Number::from_complex_f64([re, im])))
}

/// Moving the result would load as one what was stored in pieces, which stalls the processor.
#[inline(always)]
fn double(result: &Result<Number, Error>) -> f64 {
    result.as_ref().ok().and_then(Number::as_f64).unwrap_or(f64::NAN)
}

/// Calls a built-in whose arguments are in the exchange, and have been counted.
pub(super) extern "C" fn call_builtin(
    exchange: &mut Exchange,
    builtin: &'static Builtin,
    count: usize,
) -> Words {
    let (runtime, arguments) = (&mut exchange.machine().runtime, &exchange.arguments[..count]);
    let outcome = match builtin.body {
        Body::General(function) => function(runtime, arguments),
        _ => call_on_numbers(builtin, runtime, arguments),
    };
    exchange.conclude(builtin, count, outcome)
}

#[inline(never)]
fn call_on_numbers(builtin: &Builtin, runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    builtin.call(runtime, arguments)
}

/// The same, for one that the translator knows to be a function of this many numbers.
pub(super) extern "C" fn call_function<const COUNT: usize>(
    exchange: &mut Exchange,
    builtin: &'static Builtin,
) -> Words {
    let runtime = &mut exchange.machine().runtime;
    let outcome = match (builtin.body, COUNT) {
        (Body::Unary(_), 1) | (Body::Binary(_), 2) => {
            builtin.call(runtime, &exchange.arguments[..COUNT])
        }
        _ => unreachable!("the translator has looked"),
    };
    exchange.conclude(builtin, COUNT, outcome)
}

/// Makes the call in the exchange if that needs no frame, or gets it ready for a unit.
pub(super) extern "C" fn prepare_call(exchange: &mut Exchange, is_outermost: bool) -> Words {
    match exchange.callee {
        Value::Builtin(Builtin { body: Body::Control(Control::CallWithContinuation), .. }) => {
            exchange.begin_capture()
        }
        Value::Continuation(continuation) => exchange.begin_throw(continuation, is_outermost),
        _ => None,
    }
    .unwrap_or_else(|| prepare_plain_call(exchange))
}

#[inline(never)]
extern "C" fn prepare_plain_call(exchange: &mut Exchange) -> Words {
    let runtime = &mut exchange.machine().runtime;
    if let Value::Builtin(&Builtin { body: Body::Control(control), .. }) = exchange.callee {
        spread(exchange, control, &runtime.heap);
    }
    let arguments = &exchange.arguments[..exchange.count];
    let result = match exchange.callee {
        Value::Builtin(builtin) if builtin.returns_at_once(exchange.count) => {
            Some(call_builtin(exchange, builtin, exchange.count))
        }
        Value::Closure(closure) => prepare_closure(exchange, closure, &mut runtime.heap),
        Value::RecordProcedure(procedure) => {
            let result = records::call(procedure, arguments, &mut runtime.heap);
            result.ok().map(|result| exchange.deliver(result))
        }
        Value::Host(procedure) => Some(match runtime.call_host(procedure, arguments) {
            Ok(result) => exchange.deliver(result),
            Err(fault) => exchange.exit_for(Pending::Fault(fault)),
        }),
        Value::Parameter(parameter) if arguments.is_empty() => {
            Some(runtime.parameter_value(parameter).into())
        }
        _ => None,
    };
    let result = result.unwrap_or_else(|| exchange.exit_for(Pending::Call));
    if result.tag == UNWIND
        && let Some(caller) = exchange.tail_caller()
    {
        exchange.unwound.push(caller, true, &[], &mut runtime.heap);
    }
    result
}

fn prepare_closure(
    exchange: &mut Exchange,
    closure: Handle<Closure>,
    heap: &mut Heap,
) -> Option<Words> {
    let code = closure.get().code();
    // In a large program, each step from here to the head may miss the cache.
    if code.entry.argument_count as usize == exchange.count {
        exchange.target = code.native_entry.get().address.0.addr();
        return (exchange.target != 0 && !heap.wants_collection()).then_some(Words::READY);
    }
    let bytecode = code.bytecode();
    let clause = bytecode.clauses().iter().find(|clause| clause.arity.admits(exchange.count))?;
    exchange.target = bytecode.head_at(clause.start)?.native_address.get();
    if exchange.target == 0 || heap.wants_collection() {
        return None;
    }
    if clause.arity.min != clause.arity.max {
        let rest = &exchange.arguments[clause.arity.min..exchange.count];
        *exchange.arguments.get_mut(clause.arity.min)? = heap.list(rest.iter().copied());
    }
    Some(Words::READY)
}

/// Turns a call of `apply` or its like into the call that it asks for, if that is short.
#[inline(always)]
fn spread(exchange: &mut Exchange, control: Control, heap: &Heap) {
    let [callee, .., mut last] = exchange.arguments[..exchange.count] else { return };
    let kept = exchange.count - 2;
    let length = match control {
        Control::Apply => heap.short_length(last, MOST_ARGUMENTS).unwrap_or(usize::MAX),
        Control::ApplyValues => heap.unpack_values(&last).len(),
        _ => usize::MAX,
    };
    if length > MOST_ARGUMENTS - kept {
        return;
    }
    (exchange.callee, exchange.count) = (callee, kept + length);
    (0..kept).for_each(|index| exchange.arguments[index] = exchange.arguments[index + 1]);
    let room = &mut exchange.arguments[kept..kept + length];
    if let Control::ApplyValues = control {
        return room.copy_from_slice(heap.unpack_values(&last));
    }
    for argument in room {
        let Value::Pair(pair) = last else { unreachable!("it has been measured") };
        (*argument, last) = (heap[pair].car, heap[pair].cdr);
    }
}
