//! `format`: SRFI 28's, with MIT Scheme's destination, radixes and widths.

use super::Builtin;
use super::output::emit;
use super::strings::new_string;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::printer::{self, Style};
use crate::runtime::value::Value;
use crate::syntax::meter;

pub(super) static BUILTINS: &[Builtin] =
    &[Builtin::new("(format [destination] template obj ...)", format).help(
        "Fills in ~a, ~s, ~d, ~b, ~o, ~x, ~% and ~~, and returns the text or writes it to #t or a port.",
        r#"(format "~a is ~b" 5 5) ; => "5 is 101""#,
    )];

fn format(runtime: &mut Runtime, args: &[Value]) -> Outcome {
    let (destination, template, objects) = match args {
        [to @ (Value::True | Value::False | Value::Port(_)), template, objects @ ..] => {
            (*to, template, objects)
        }
        _ => (Value::False, &args[0], &args[1..]),
    };
    let text = fill(template, objects, runtime)?;
    match destination {
        Value::False => new_string(&text, &mut runtime.heap),
        Value::True => emit(&text, None, runtime),
        port => emit(&text, Some(&port), runtime),
    }
}

fn fill(template: &Value, objects: &[Value], runtime: &Runtime) -> Outcome<String> {
    let refuse = |message: &str| Fault::with_irritants(message, vec![*template]);
    meter::afford(runtime.heap[template.string()?].len())?;
    let mut rest = runtime.heap[template.string()?].iter().copied().peekable();
    let (mut text, mut objects) = (String::new(), objects.iter());
    while let Some(character) = rest.next() {
        if character != '~' {
            text.push(character);
            continue;
        }
        let digits = std::iter::from_fn(|| rest.next_if(char::is_ascii_digit)?.to_digit(10));
        let width =
            digits.fold(0_usize, |width, it| width.saturating_mul(10).saturating_add(it as usize));
        let is_flipped = rest.next_if_eq(&'@').is_some();
        let letter = rest.next().ok_or_else(|| refuse("a directive is cut short in"))?;
        let mut object = || objects.next().ok_or_else(|| refuse("too few arguments for"));
        let mut number = |radix| {
            let number = object()?.number()?;
            runtime.calculate(|context| context.format(&number, radix))
        };
        let (piece, pads_left) = match letter.to_ascii_lowercase() {
            '%' | 'n' => ("\n".to_owned(), false),
            '~' => ("~".to_owned(), false),
            'b' => (number(2)?, true),
            'o' => (number(8)?, true),
            'd' => (number(10)?, true),
            'x' => (number(16)?, true),
            'a' => (printer::print(object()?, Style::Display, runtime)?, is_flipped),
            's' => (printer::print(object()?, Style::Write, runtime)?, is_flipped),
            _ => return Err(refuse(&format!("there is no directive `~{letter}`, as used in"))),
        };
        runtime.heap.check_room::<u8>(width.max(piece.len()).saturating_add(text.len()))?;
        meter::afford(width.max(piece.len()))?;
        let padding = " ".repeat(width.saturating_sub(piece.chars().count()));
        text.extend(if pads_left { [padding, piece] } else { [piece, padding] });
    }
    Ok(text)
}
