//! Times the real elementary functions against MPFR.

use std::hint::black_box;
use std::time::{Duration, Instant};

use numtower::{Context, Number, Precision};
use rug::Float;
use rug::float::Constant;

use crate::bridge::from_float;
use crate::checks::real::{BINARY_FUNCTIONS, FUNCTIONS};
use crate::format::Format;

/// Each side repeats a call for about this long.
const BUDGET: Duration = Duration::from_millis(300);

/// Prints a row for each function named, or for all. Each result is checked too.
pub fn compare(names: &[String], digits: u64) -> Result<(), String> {
    let format = Format {
        precision: Precision::from_digits(digits).map_err(|error| error.to_string())?,
        cost: 1,
    };
    // Arguments of full length, since short ones are far easier.
    let [x, y] = [0.6, 7.0].map(|square| Float::with_val(format.bits(), square).sqrt());
    let (context, a, b) = (format.context(), from_float(&x, format), from_float(&y, format));
    let row = |name: &str,
               ours: &dyn Fn(&Context) -> Result<Number, numtower::Error>,
               mpfr: &dyn Fn() -> Float| {
        if !names.is_empty() && !names.iter().any(|wanted| wanted == name) {
            return Ok(());
        }
        // Both sides cache pi, so only its first call does any work.
        let budget = if name == "pi" { Duration::ZERO } else { BUDGET };
        let (result, our_time) = time(budget, || ours(&context));
        let (truth, their_time) = time(budget, mpfr);
        let ratio = our_time.as_secs_f64() / their_time.as_secs_f64();
        println!("{name:<10} {our_time:>10.2?} {their_time:>10.2?} {ratio:>6.2}");
        let agrees =
            result.is_ok_and(|result| result.eqv(&from_float(&format.round(&truth), format)));
        if agrees { Ok(()) } else { Err(format!("{name} disagrees with MPFR")) }
    };
    println!("{:<10} {:>10} {:>10} {:>6}", "function", "numtower", "MPFR", "ratio");
    row("pi", &|context| context.acos(&Number::from(-1)), &|| format.reference(Constant::Pi))?;
    for function in &FUNCTIONS {
        row(function.name, &|context| (function.ours)(context, &a), &|| {
            (function.mpfr)(format, &x)
        })?;
    }
    for function in &BINARY_FUNCTIONS {
        row(function.name, &|context| (function.ours)(context, &b, &a), &|| {
            (function.mpfr)(format, &y, &x)
        })?;
    }
    Ok(())
}

/// The result, and the time of the fastest call.
fn time<T>(budget: Duration, call: impl Fn() -> T) -> (T, Duration) {
    let (began, mut fastest) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let result = black_box(call());
        fastest = fastest.min(start.elapsed());
        if began.elapsed() >= budget {
            return (result, fastest);
        }
    }
}
