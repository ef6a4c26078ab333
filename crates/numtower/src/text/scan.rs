//! Takes a numeral apart without computing its value, so that bad syntax costs no arithmetic.

use super::marker::Marker;
use super::{is_digit, special_name_at};
use crate::Error;
use crate::error::Result;

/// Exponents saturate here: far outside every float's range and every size limit, yet safe to
/// multiply by the bits in a digit.
const EXPONENT_CAP: i64 = 1 << 56;

/// A number as it was written.
pub(super) struct Literal<'a> {
    pub radix: u32,
    pub exactness: Option<Exactness>,
    pub form: Form<'a>,
}

/// What an `#e` or `#i` prefix asks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exactness {
    Exact,
    Inexact,
}

pub(super) enum Form<'a> {
    Real(Part<'a>),
    Rectangular(Part<'a>, Part<'a>),
    Polar(Part<'a>, Part<'a>),
}

/// One real number, at a byte offset in the text.
pub(super) struct Part<'a> {
    pub position: usize,
    pub negative: bool,
    pub magnitude: Magnitude<'a>,
}

pub(super) enum Magnitude<'a> {
    Infinity,
    Nan,
    Integer(&'a str),
    Ratio(Padded<'a>, Padded<'a>),
    Pointed(Pointed<'a>),
    /// Hexadecimal digits, before and after a point, times a power of two.
    HexFloat {
        whole: &'a str,
        fraction: &'a str,
        twos: i64,
    },
}

/// Digits, then a count of the `#` that stand for unknown ones.
#[derive(Clone, Copy)]
pub(super) struct Padded<'a> {
    pub digits: &'a str,
    pub hashes: usize,
}

/// A numeral with a point, an exponent or a `#`: a decimal, but in any radix.
pub(super) struct Pointed<'a> {
    pub whole: &'a str,
    pub fraction: &'a str,
    /// The written exponent, plus one for each `#` before the point.
    pub exponent: i64,
    pub marker: Marker,
}

pub(super) fn scan(text: &str, radix: u32) -> Result<Literal<'_>> {
    let mut scanner = Scanner { text, position: 0, radix };
    let exactness = scanner.prefixes()?;
    let form = scanner.form()?;
    Ok(Literal { radix: scanner.radix, exactness, form })
}

impl Part<'_> {
    /// The coefficient of `+i`, or the real part of `+2i`.
    fn implied(digit: &'static str, position: usize, negative: bool) -> Self {
        Part { position, negative, magnitude: Magnitude::Integer(digit) }
    }
}

struct Scanner<'a> {
    text: &'a str,
    position: usize,
    radix: u32,
}

impl<'a> Scanner<'a> {
    fn prefixes(&mut self) -> Result<Option<Exactness>> {
        let (mut radix, mut exactness) = (None, None);
        while self.eat(b'#') {
            let repeated = match self.peek() {
                Some(b'b') => radix.replace(2).is_some(),
                Some(b'o') => radix.replace(8).is_some(),
                Some(b'd') => radix.replace(10).is_some(),
                Some(b'x') => radix.replace(16).is_some(),
                Some(b'e') => exactness.replace(Exactness::Exact).is_some(),
                Some(b'i') => exactness.replace(Exactness::Inexact).is_some(),
                _ => return Err(self.error("expected one of b, o, d, x, e and i after `#`")),
            };
            if repeated {
                return Err(self.error("a number takes one radix prefix and one exactness prefix"));
            }
            self.position += 1;
        }
        self.radix = radix.unwrap_or(self.radix);
        Ok(exactness)
    }

    fn form(&mut self) -> Result<Form<'a>> {
        let start = self.position;
        let signed = self.at_sign();
        let zero = Part::implied("0", start, false);
        if signed && !is_digit(b'i', self.radix) && self.rest()[1..].eq_ignore_ascii_case(b"i") {
            return Ok(Form::Rectangular(zero, self.imaginary_part()?));
        }
        let first = self.part()?;
        let form = if self.eat(b'@') {
            Form::Polar(first, self.part()?)
        } else if self.at_sign() {
            Form::Rectangular(first, self.imaginary_part()?)
        } else if self.rest().eq_ignore_ascii_case(b"i") {
            if !signed {
                return Err(Error::syntax(start, "an imaginary part needs a sign, as in +2i"));
            }
            self.position += 1;
            Form::Rectangular(zero, first)
        } else {
            Form::Real(first)
        };
        self.end()?;
        Ok(form)
    }

    /// Reads from a sign to the end of the text.
    fn imaginary_part(&mut self) -> Result<Part<'a>> {
        // Cutting the `i` off first keeps it from being read as a digit in a large radix.
        let Some(coefficient) = self.text.strip_suffix(['i', 'I']) else {
            return Err(self.error("a sign here starts an imaginary part, which must end in `i`"));
        };
        self.text = coefficient;
        if let [sign] = *self.rest() {
            self.position += 1;
            return Ok(Part::implied("1", self.position - 1, sign == b'-'));
        }
        self.part()
    }

    fn part(&mut self) -> Result<Part<'a>> {
        let position = self.position;
        let signed = self.at_sign();
        let negative = self.sign();
        let magnitude = match signed.then(|| self.special()).flatten() {
            Some(special) => special,
            None => self.unsigned()?,
        };
        Ok(Part { position, negative, magnitude })
    }

    fn special(&mut self) -> Option<Magnitude<'a>> {
        let name = special_name_at(self.rest())?;
        // In a large radix `inf.01` is an ordinary numeral.
        if !matches!(self.rest()[name.len()..], [] | [b'i' | b'I'] | [b'+' | b'-' | b'@', ..]) {
            return None;
        }
        self.position += name.len();
        Some(if name == "inf.0" { Magnitude::Infinity } else { Magnitude::Nan })
    }

    fn unsigned(&mut self) -> Result<Magnitude<'a>> {
        let whole = self.padded();
        if !whole.digits.is_empty() && self.eat(b'/') {
            let denominator = self.padded();
            if denominator.digits.is_empty() {
                return Err(self.missing_digit("expected a digit after `/`"));
            }
            return Ok(Magnitude::Ratio(whole, denominator));
        }

        let has_point = self.eat(b'.');
        let fraction = if has_point && whole.hashes == 0 { self.digits(self.radix) } else { "" };
        if whole.digits.is_empty() && fraction.is_empty() {
            return Err(self.missing_digit("expected a digit"));
        }
        self.take_while(|byte| byte == b'#');

        if self.radix == 16 && self.eat(b'p') {
            let negative = self.sign();
            let exponent = self.count(10, "expected the decimal digits of a power of two")?;
            let twos = if negative { -exponent } else { exponent } + 4 * whole.hashes as i64;
            return Ok(Magnitude::HexFloat { whole: whole.digits, fraction, twos });
        }
        // The standards have `1e2` in radix 10 alone; elsewhere it is a mistaken digit.
        let suffix = if has_point || self.radix == 10 { self.suffix()? } else { None };
        if !has_point && whole.hashes == 0 && suffix.is_none() {
            return Ok(Magnitude::Integer(whole.digits));
        }
        let (marker, exponent) = suffix.unwrap_or((Marker::NONE, 0));
        let exponent = exponent + whole.hashes as i64;
        Ok(Magnitude::Pointed(Pointed { whole: whole.digits, fraction, exponent, marker }))
    }

    /// Reads an exponent marker, the exponent and a long's width, if there is a marker.
    fn suffix(&mut self) -> Result<Option<(Marker, i64)>> {
        let barred = self.eat(b'|');
        let letter = match self.peek() {
            Some(letter @ (b'e' | b's' | b'f' | b'd' | b'l')) => letter,
            _ if barred => return Err(self.error("a width may follow only an `l` exponent")),
            _ => return Ok(None),
        };
        self.position += 1;
        let negative = self.sign();
        let exponent = self.count(self.radix, "expected the digits of an exponent")?;
        let mut width = None;
        if self.eat(b'|') {
            if letter != b'l' {
                return Err(self.error("a width may follow only an `l` exponent"));
            }
            width = Some(self.count(10, "expected a width in bits after `|`")? as u64);
        }
        let marker = Marker { letter, barred, width };
        Ok(Some((marker, if negative { -exponent } else { exponent })))
    }

    fn count(&mut self, radix: u32, if_missing: &'static str) -> Result<i64> {
        match self.digits(radix) {
            "" => Err(self.missing_digit(if_missing)),
            digits => {
                Ok(i64::from_str_radix(digits, radix).map_or(EXPONENT_CAP, |n| n.min(EXPONENT_CAP)))
            }
        }
    }

    fn padded(&mut self) -> Padded<'a> {
        let digits = self.digits(self.radix);
        let hashes = if digits.is_empty() { 0 } else { self.take_while(|byte| byte == b'#').len() };
        Padded { digits, hashes }
    }

    fn digits(&mut self, radix: u32) -> &'a str {
        self.take_while(|byte| is_digit(byte, radix))
    }

    /// Skips any sign, and tells whether it was a minus.
    fn sign(&mut self) -> bool {
        !self.eat(b'+') && self.eat(b'-')
    }

    fn end(&self) -> Result<()> {
        let after_hash = || self.text[..self.position].trim_end_matches('.').ends_with('#');
        match self.peek() {
            None => Ok(()),
            Some(byte) if is_digit(byte, self.radix) && after_hash() => {
                Err(self.error("a digit cannot follow `#`"))
            }
            Some(_) => Err(self.missing_digit("unexpected character after the number")),
        }
    }

    /// Prefers the likelier story when the text holds a digit of some larger radix.
    fn missing_digit(&self, reason: &'static str) -> Error {
        match self.peek() {
            Some(byte) if self.radix != 10 && is_digit(byte, 36) && !is_digit(byte, self.radix) => {
                self.error("not a digit in this radix")
            }
            _ => self.error(reason),
        }
    }

    fn error(&self, reason: &'static str) -> Error {
        Error::syntax(self.position, reason)
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
        &self.text[start..self.position]
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.position += usize::from(found);
        found
    }

    fn at_sign(&self) -> bool {
        matches!(self.peek(), Some(b'+' | b'-'))
    }

    /// The next byte, in lower case.
    fn peek(&self) -> Option<u8> {
        self.rest().first().map(u8::to_ascii_lowercase)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }
}
