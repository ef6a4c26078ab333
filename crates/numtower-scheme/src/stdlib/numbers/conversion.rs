//! Conversion between exactnesses, between precisions, and to and from text.

use numtower::{Context, ErrorKind, Number, Precision};

use super::{Answer, Builtin, unary};
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::value::Value;
use crate::syntax::meter;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::unary("(exact z)", Context::exact)
        .help("The exact number with the value of z.", "(exact 0.375) ; => 3/8"),
    Builtin::unary("(inexact z)", Context::inexact)
        .help("The nearest inexact number.", "(inexact 1/3) ; => 0.3333333333333333"),
    Builtin::unary("(inexact->exact z)", Context::exact)
        .help("The same as exact.", "(inexact->exact 1e20) ; => 100000000000000000000"),
    Builtin::unary("(exact->inexact z)", Context::inexact)
        .help("The same as inexact.", "(exact->inexact 1/8) ; => 0.125"),
    Builtin::new("(precision-bits z)", precision_bits).help(
        "The bits in the significand, or #f for an exact number, an infinity or a NaN.",
        "(precision-bits 0.1) ; => 53",
    ),
    Builtin::new("(round-to-bits z bits)", round_to_bits).help(
        "The nearest inexact number of that precision: 24 is single, 53 double, any other long.",
        "(round-to-bits 1/3 24) ; => 0.33333334f0",
    ),
    Builtin::new("(number->string z [radix])", number_to_string).help(
        "The shortest text that reads back as z, in a radix from 2 to 36.",
        r#"(number->string 255 16) ; => "ff""#,
    ),
    Builtin::new("(string->number string [radix])", string_to_number).help(
        "The number that the whole string spells, or #f.",
        r#"(string->number "-101/10" 2) ; => -5/2"#,
    ),
    Builtin::new("(number->fixed-decimal z places)", |runtime, args| {
        to_digits(runtime, args, Context::format_fixed)
    })
    .help(
        "A string of z, correctly rounded to that many decimal places.",
        r#"(number->fixed-decimal 2/3 5) ; => "0.66667""#,
    ),
    Builtin::new("(number->scientific z digits)", |runtime, args| {
        to_digits(runtime, args, Context::format_scientific)
    })
    .help(
        "A string of z in scientific notation, correctly rounded to that many significant digits.",
        r#"(number->scientific (factorial 100) 4) ; => "9.333e157""#,
    ),
    Builtin::new("(number->repeating-decimal z)", number_to_repeating_decimal).help(
        "A string of the whole decimal of z, with the digits that repeat in parentheses.",
        r#"(number->repeating-decimal 5/14) ; => "0.3(571428)""#,
    ),
];

fn precision_bits(_: &mut Runtime, arguments: &[Value]) -> Outcome {
    let precision = arguments[0].number()?.precision();
    Ok(precision.map_or(Value::False, |precision| i64::from(precision.bits()).into()))
}

fn round_to_bits(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let bits = arguments[1].count()? as u64;
    let in_hardware =
        [Precision::SINGLE, Precision::DOUBLE].into_iter().find(|p| u64::from(p.bits()) == bits);
    let precision = in_hardware.map_or_else(|| Precision::from_bits(bits), Ok)?;
    unary(runtime, &arguments[0], |context, z| context.to_precision(z, precision))
        .map(|z| runtime.heap.number(z))
}

fn number_to_string(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let (z, radix) = (arguments[0].number()?, radix(arguments.get(1))?);
    // Refuse before spending a minute on digits that would not fit.
    let fewest_digits = z.heap_bytes() * 8 / (radix.ilog2() as usize + 1);
    runtime.heap.ensure_room::<char>(fewest_digits)?;
    let text = runtime.calculate(|context| context.format(&z, radix))?;
    ascii_string(runtime, &text)
}

fn string_to_number(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let (text, radix) = (&runtime.heap[arguments[0].string()?], radix(arguments.get(1))?);
    meter::afford(text.len())?;
    // Only ASCII can spell a number, so the rest need not be encoded.
    let bytes: Vec<u8> = text.iter().map(|&c| u32::from(c).min(0xFF) as u8).collect();
    let Ok(text) = str::from_utf8(&bytes) else {
        return Ok(Value::False);
    };
    match runtime.calculate(|context| Ok(context.parse(text, radix)))? {
        Err(error) if error.kind() == ErrorKind::Syntax => Ok(Value::False),
        parsed => Ok(runtime.heap.number(parsed?)),
    }
}

/// Writes a number with the count of digits that the second argument gives.
fn to_digits(
    runtime: &mut Runtime,
    arguments: &[Value],
    write: fn(&Context, &Number, usize) -> Answer<String>,
) -> Outcome {
    let (z, count) = (arguments[0].number()?, arguments[1].count()?);
    runtime.heap.ensure_room::<char>(count)?;
    let text = runtime.calculate(|context| write(context, &z, count))?;
    ascii_string(runtime, &text)
}

fn number_to_repeating_decimal(runtime: &mut Runtime, arguments: &[Value]) -> Outcome {
    let text = unary(runtime, &arguments[0], Context::format_repeating)?;
    ascii_string(runtime, &text)
}

fn radix(argument: Option<&Value>) -> Outcome<u32> {
    match argument {
        None => Ok(10),
        Some(&Value::Fixnum(radix @ 2..=36)) => Ok(radix as u32),
        Some(other) => Err(Fault::expected("a radix from 2 to 36", other)),
    }
}

/// The text of a number is ASCII, so it needs no decoding.
fn ascii_string(runtime: &mut Runtime, text: &str) -> Outcome {
    runtime.heap.ensure_room::<char>(text.len())?;
    Ok(runtime.heap.string(text.bytes().map(char::from).collect()))
}
