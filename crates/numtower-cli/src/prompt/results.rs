//! Results as the prompt shows them, with a comment where one helps.

use numtower::{Context, Number, Precision};
use numtower_scheme::{Interpreter, Object};

use super::comment;

/// Text up to this long is shown whole: about a screenful.
const WHOLE_BYTES: usize = 4000;
/// What is shown of anything longer, and of each number in it.
const ABBREVIATED_BYTES: usize = 300;
const ABBREVIATED_DIGITS: usize = 40;

pub fn describe(interpreter: &Interpreter, value: &Object) -> String {
    let decimal = value.to_number().and_then(|z| decimal_value(interpreter.context(), &z));
    let mut notes = Vec::from_iter(decimal.as_deref());
    let text = interpreter.written_if_short(value, WHOLE_BYTES).unwrap_or_else(|| {
        notes.push(",full shows it all");
        interpreter.abbreviated(value, ABBREVIATED_BYTES, ABBREVIATED_DIGITS)
    });
    if notes.is_empty() { text } else { format!("{text} {}", comment(notes.join("; "))) }
}

/// The nearest inexact number, if either part of `z` is a ratio.
fn decimal_value(context: Context, z: &Number) -> Option<String> {
    let is_ratio = |x: Number| x.is_exact() && x.is_finite() && !x.is_exact_integer();
    if !is_ratio(z.real_part()) && !is_ratio(z.imag_part()) {
        return None;
    }
    // A long of a double's width has the same digits, but doesn't overflow.
    let precision = Precision::from_bits(Precision::DOUBLE.bits().into()).ok()?;
    let context = context.with_precision(precision);
    context.format(&context.inexact(z).ok()?, 10).ok()
}
