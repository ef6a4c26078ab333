//! An infix calculator on the numeric tower.
//!
//! ```text
//! $ cargo run --example calculator -- '1/3 + 2^-2' 'sqrt(-4) * (1 + i)' '1/0 - 5'
//! 7/12 = 0.58(3)
//! -2+2i
//! 1/0
//! ```

use std::error::Error;
use std::process::ExitCode;

use numtower::{Context, Number};

type Outcome = Result<Number, Box<dyn Error>>;

/// Deeper nesting is refused, as it would overflow the stack.
const MAX_DEPTH: usize = 200;

fn main() -> ExitCode {
    for expression in std::env::args().skip(1) {
        match evaluate(&expression) {
            Ok(value) => println!("{}", describe(&value)),
            Err(error) => {
                eprintln!("{expression}: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

/// The number, and for a ratio its decimal too: exact if that is short, else rounded.
fn describe(value: &Number) -> String {
    let context = Context::default();
    let written = context.abbreviate(value, 60);
    if !value.is_exact() || !context.is_rational(value) || value.is_exact_integer() {
        return written;
    }
    match context.format_repeating(value) {
        Ok(decimal) if decimal.len() <= 30 => format!("{written} = {decimal}"),
        _ => format!("{written} ≈ {value:.20}"),
    }
}

fn evaluate(text: &str) -> Outcome {
    let mut calculator = Calculator { context: Context::default(), rest: text, depth: 0 };
    let value = calculator.sum()?;
    match calculator.rest.trim() {
        "" => Ok(value),
        rest => Err(format!("expected an operator before `{rest}`").into()),
    }
}

/// A recursive-descent parser that computes as it goes.
struct Calculator<'a> {
    context: Context,
    rest: &'a str,
    depth: usize,
}

impl<'a> Calculator<'a> {
    fn sum(&mut self) -> Outcome {
        let mut total = self.product()?;
        loop {
            match self.take(&['+', '-']) {
                Some('+') => total += self.product()?,
                Some(_) => total -= self.product()?,
                None => return Ok(total),
            }
        }
    }

    fn product(&mut self) -> Outcome {
        let mut total = self.power()?;
        loop {
            match self.take(&['*', '/']) {
                Some('*') => total *= self.power()?,
                Some(_) => total /= self.power()?,
                None => return Ok(total),
            }
        }
    }

    fn power(&mut self) -> Outcome {
        if self.take(&['-']).is_some() {
            return Ok(-self.nested(Self::power)?);
        }
        let base = self.atom()?;
        if self.take(&['^']).is_none() {
            return Ok(base);
        }
        // A context's methods report an oversize result, such as 9^9^99, before computing it.
        let exponent = self.nested(Self::power)?;
        Ok(self.context.expt(&base, &exponent)?)
    }

    fn atom(&mut self) -> Outcome {
        if self.take(&['(']).is_some() {
            let value = self.nested(Self::sum)?;
            self.take(&[')']).ok_or("expected `)`")?;
            return Ok(value);
        }
        let function = match self.word() {
            "" => return Err("expected a number".into()),
            "i" => return Ok(Number::i()),
            "abs" => Context::magnitude,
            "sqrt" => Context::sqrt,
            "exp" => Context::exp,
            "log" => Context::log,
            "sin" => Context::sin,
            "cos" => Context::cos,
            "atan" => Context::atan,
            word => return word.parse().map_err(|error| format!("`{word}`: {error}").into()),
        };
        let argument = self.nested(Self::atom)?;
        Ok(function(&self.context, &argument)?)
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Outcome) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err("nested too deeply".into());
        }
        self.depth += 1;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    /// Takes the next character if it is one of `symbols`.
    fn take(&mut self, symbols: &[char]) -> Option<char> {
        let rest = self.rest.trim_start();
        self.rest = rest.strip_prefix(symbols)?;
        rest.chars().next()
    }

    /// Takes a name or a numeral. A sign after `1e` belongs to the exponent.
    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let is_numeral = rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let ends_word = |&(at, c): &(usize, char)| match c {
            '+' | '-' => !(is_numeral && rest[..at].ends_with(char::is_alphabetic)),
            _ => !c.is_alphanumeric() && c != '.',
        };
        let (word, rest) =
            rest.split_at(rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at));
        self.rest = rest;
        word
    }
}

#[test]
fn calculates() {
    for (expression, shown) in [
        ("1/3 + 2^-2", "7/12 = 0.58(3)"),
        ("1/97", "1/97 ≈ 0.01030927835051546392"),
        ("sqrt(-4) * (1 + i)", "-2+2i"),
        ("1/0 - 5", "1/0"),
        ("-2^2^3 - 1e-1", "-256.1"),
        ("4 * atan(1l0)", "3.1415926535897932384626433832795028l0"),
    ] {
        assert_eq!(describe(&evaluate(expression).unwrap()), shown);
    }
    for mistake in ["", "1 +", "(1", "1 2", "1.2.3", "9^9^99", &"(".repeat(100_000)] {
        assert!(evaluate(mistake).is_err(), "{mistake}");
    }
}
