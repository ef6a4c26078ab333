//! The written form of a number: what reads back as the same number.

use std::convert::Infallible;
use std::ops::RangeInclusive;

use super::marker::Marker;
use super::shortest::{Digits, shortest};
use super::{check_radix, is_digit, special_name_at};
use crate::error::Result;
use crate::float::Float;
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::{Real, Special};
use crate::{Context, Number, Precision};

/// Where the point may stand, counted from the first digit, without an exponent: 1e-6 up to 1e21.
const DECIMAL_POINTS: RangeInclusive<i64> = -5..=21;

/// Other Schemes disagree on exponents outside radix 10, so there no double is given one.
const OTHER_POINTS: RangeInclusive<i64> = -1074..=1024;

impl Context {
    /// Writes a number so that [`parse`](Context::parse), with the same context and radix, reads
    /// it back as an [`eqv`](Number::eqv) number. Floats get the fewest digits that do so.
    ///
    /// A number that the dialect lacks is written as the one that stands for it there: in `r7rs`, `1/0` as
    /// `+inf.0` and `-0/1` as `0`.
    ///
    /// ```
    /// use numtower::{Context, Number};
    ///
    /// let context = Context::default();
    /// assert_eq!(context.format(&Number::from_f64(1e21), 10)?, "1.0e21");
    /// assert_eq!(context.format(&Number::from_f64(0.625), 2)?, "0.101");
    /// assert_eq!(context.format(&"255/7-i".parse()?, 16)?, "ff/7-i");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Domain`](crate::ErrorKind::Domain) if `radix` is not from 2 to 36.
    #[inline]
    pub fn format(&self, number: &Number, radix: u32) -> Result<String> {
        if radix == 10
            && let Some(text) = self.with_common_text(number, str::to_owned)
        {
            return Ok(text);
        }
        check_radix(radix)?;
        let writer = Writer::new(self, radix);
        Ok(if number.as_rational().is_some() {
            writer.written(number)
        } else {
            writer.written(&self.adopt(number))
        })
    }

    /// The short cut for word-sized integers and for doubles that zmij writes without an exponent.
    #[inline]
    pub(super) fn with_common_text<T>(
        &self,
        number: &Number,
        take: impl FnOnce(&str) -> T,
    ) -> Option<T> {
        if let Some(word) = number.as_i64() {
            return Some(take(itoa::Buffer::new().format(word)));
        }
        let x = number.as_f64().filter(|x| (1e-5..1e15).contains(&x.abs()))?;
        (self.precision() == Precision::DOUBLE).then(|| take(zmij::Buffer::new().format_finite(x)))
    }
}

/// Builds up the text of a number.
pub(super) struct Writer<'a> {
    context: &'a Context,
    radix: u32,
    pub text: String,
}

impl<'a> Writer<'a> {
    pub fn new(context: &'a Context, radix: u32) -> Self {
        // Room for any double in radix 10.
        Writer { context, radix, text: String::with_capacity(32) }
    }

    pub fn written(self, number: &Number) -> String {
        self.by_parts(number, Writer::real)
    }

    /// Writes `number`, leaving the look of each real part to `write_part`.
    pub fn by_parts(self, number: &Number, mut write_part: impl FnMut(&mut Self, &Real)) -> String {
        let Ok(text) = self.try_by_parts(number, |writer, part| {
            write_part(writer, part);
            Ok::<(), Infallible>(())
        });
        text
    }

    pub fn try_by_parts<E>(
        mut self,
        number: &Number,
        mut write_part: impl FnMut(&mut Self, &Real) -> std::result::Result<(), E>,
    ) -> std::result::Result<String, E> {
        if let Some(real) = number.as_real() {
            write_part(&mut self, &real)?;
            return Ok(self.text);
        }
        let (re, im) = number.parts();
        // Where `i` is a digit, `+2i` alone would be an integer.
        if !re.is_ordinary_zero() || is_digit(b'i', self.radix) {
            write_part(&mut self, &re)?;
        }
        let start = self.text.len();
        write_part(&mut self, &im)?;
        if !self.text[start..].starts_with(['+', '-']) {
            self.text.insert(start, '+');
        }
        // A coefficient of 1 goes without saying.
        if &self.text[start + 1..] == "1" {
            self.text.pop();
        }
        self.text.push('i');
        Ok(self.text)
    }

    pub fn real(&mut self, real: &Real) {
        match real {
            Real::Rational(ratio) => self.ratio(ratio, Writer::integer),
            Real::Float(float) => self.float(float),
            Real::Special(special) => self.text.push_str(match special {
                Special::Infinity => "1/0",
                Special::NegInfinity => "-1/0",
                Special::Nan => "0/0",
                Special::NegZero => "-0/1",
            }),
        }
    }

    pub fn ratio(&mut self, ratio: &Rational, write_integer: impl Fn(&mut Self, &Integer)) {
        let (numerator, denominator) = ratio.parts();
        write_integer(self, &numerator);
        if !denominator.is_one() {
            self.text.push('/');
            write_integer(self, &denominator);
        }
    }

    pub fn integer(&mut self, integer: &Integer) {
        match integer.to_i64() {
            Some(word) if self.radix == 10 => self.text.push_str(itoa::Buffer::new().format(word)),
            _ if self.text.is_empty() => self.text = integer.to_digits(self.radix),
            _ => self.text.push_str(&integer.to_digits(self.radix)),
        }
    }

    fn float(&mut self, float: &Float) {
        let Some(precision) = float.precision() else {
            return self.text.push_str(match float.to_f64() {
                f64::INFINITY => "+inf.0",
                f64::NEG_INFINITY => "-inf.0",
                _ if self.context.dialect().nan_is_real() => "+nan.0",
                _ => "0/0",
            });
        };
        if float.is_sign_negative() {
            self.text.push('-');
        }
        let start = self.text.len();
        let exponent = match *float {
            Float::Double(x) if self.radix == 10 => {
                self.restyle(zmij::Buffer::new().format_finite(x.abs()))
            }
            Float::Single(x) if self.radix == 10 => {
                self.restyle(zmij::Buffer::new().format_finite(x.abs()))
            }
            _ => {
                let Digits { digits, point } = shortest(&float.to_dyadic(), precision, self.radix);
                let (first, rest) = digits.split_at(1);
                self.place_point(first, rest, point)
            }
        };
        // In a large radix, ordinary digits can spell `inf.0`.
        if self.radix > 10 && special_name_at(&self.text.as_bytes()[start..]).is_some() {
            self.text.insert(start, '0');
        }
        self.suffix(precision, exponent);
    }

    /// Rewrites zmij's digits in Scheme's style, and returns the exponent still to be written.
    fn restyle(&mut self, numeral: &str) -> i64 {
        // An exponent is among the last bytes. Where zmij does without one, so does Scheme.
        let tail = numeral.len().saturating_sub("e-308".len());
        let Some(offset) = numeral.as_bytes()[tail..].iter().position(|&byte| byte == b'e') else {
            self.text.push_str(numeral);
            return 0;
        };
        let (mantissa, exponent) = numeral.split_at(tail + offset);
        let exponent: i64 = exponent[1..].parse().expect("zmij writes a decimal exponent");
        if mantissa.len() > 1 && !DECIMAL_POINTS.contains(&(exponent + 1)) {
            self.text.push_str(mantissa);
            return exponent;
        }
        self.place_point(&mantissa[..1], mantissa.get(2..).unwrap_or(""), exponent + 1)
    }

    /// Writes a digit and the digits after it with a point, and returns the exponent that makes
    /// them worth `0.digits * radix^point`.
    fn place_point(&mut self, first: &str, rest: &str, point: i64) -> i64 {
        let plain_points = if self.radix == 10 { DECIMAL_POINTS } else { OTHER_POINTS };
        let shown_point = if plain_points.contains(&point) { point } else { 1 };
        let zeros = |count: usize| std::iter::repeat_n('0', count);
        if shown_point <= 0 {
            self.text.push_str("0.");
            self.text.extend(zeros(shown_point.unsigned_abs() as usize));
            self.text.extend([first, rest]);
        } else {
            let places = shown_point as usize - 1;
            let (whole, fraction) = rest.split_at(places.min(rest.len()));
            self.text.extend([first, whole]);
            self.text.extend(zeros(places - whole.len()));
            self.text.extend([".", if fraction.is_empty() { "0" } else { fraction }]);
        }
        point - shown_point
    }

    fn suffix(&mut self, precision: Precision, exponent: i64) {
        if exponent == 0 && precision == self.context.precision() {
            return;
        }
        let marker = Marker::for_precision(precision, self.context, self.radix);
        if marker.barred {
            self.text.push('|');
        }
        self.text.push(char::from(marker.letter));
        self.integer(&Integer::from(exponent));
        if let Some(width) = marker.width {
            self.text.extend(["|", itoa::Buffer::new().format(width)]);
        }
    }
}
