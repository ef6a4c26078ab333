//! Gives a scanned numeral its value.

use super::positional::{over_power, round};
use super::scan::{Exactness, Form, Magnitude, Padded, Part, Pointed, scan};
use super::{bits_in, check_radix};
use crate::error::Result;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::rational::Rational;
use crate::real::{Real, Special};
use crate::{Context, Error, ErrorKind, Number, Precision};

/// The standard library stops reading an exponent at six digits, which is harmless only while the
/// digits before it are too few to bring the value back in range.
const LONGEST_FOR_STD: usize = 4096;

impl Context {
    /// Reads a number in Scheme's syntax. `radix` applies unless the text has a radix prefix.
    ///
    /// Inexact numbers are correctly rounded. The text must be the number alone, without spaces.
    ///
    /// ```
    /// use numtower::{Context, ErrorKind};
    ///
    /// let context = Context::default();
    /// assert_eq!(context.parse("#e1.25", 10)?.to_string(), "5/4");
    /// assert_eq!(context.parse("1e+fi", 16)?.to_string(), "30+15i");
    ///
    /// let error = context.parse("1/2.0", 10).unwrap_err();
    /// assert_eq!((error.kind(), error.position()), (ErrorKind::Syntax, Some(3)));
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::Syntax`] if the text is not a number in this dialect.
    /// - [`ErrorKind::TooLarge`] if the number would pass the size limit.
    /// - [`ErrorKind::Domain`] if `radix` is not from 2 to 36.
    #[inline]
    pub fn parse(&self, text: &str, radix: u32) -> Result<Number> {
        if radix == 10
            && let Some(number) = self.parse_common(text)
        {
            return Ok(number);
        }
        self.parse_any(text, radix, None)
    }

    /// Reads a number as if it had the prefix `#e`, unless it has `#i`. A decimal gives its exact value,
    /// not that of the nearest float.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.parse_exact("19.99", 10)?.to_string(), "1999/100");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn parse_exact(&self, text: &str, radix: u32) -> Result<Number> {
        self.parse_any(text, radix, Some(Exactness::Exact))
    }

    /// Reads a number as if it had the prefix `#i`, unless it has `#e`.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.parse_inexact("1/4", 10)?.to_string(), "0.25");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn parse_inexact(&self, text: &str, radix: u32) -> Result<Number> {
        self.parse_any(text, radix, Some(Exactness::Inexact))
    }

    /// The short cut for word-sized integers and plain doubles.
    #[inline]
    fn parse_common(&self, text: &str) -> Option<Number> {
        let (negative, unsigned) = match text.as_bytes() {
            [b'-', rest @ ..] => (true, rest),
            [b'+', rest @ ..] | rest => (false, rest),
        };
        let mut word = 0i64;
        for &byte in unsigned {
            let digit = byte.wrapping_sub(b'0');
            if digit > 9 {
                let is_plain = matches!(byte, b'.' | b'e') && text.len() <= LONGEST_FOR_STD;
                if !is_plain || self.precision() != Precision::DOUBLE {
                    return None;
                }
                // The dialect has a say in the sign of a zero.
                return text.parse().ok().filter(|&x: &f64| x != 0.0).map(Number::from_f64);
            }
            word = word.wrapping_mul(10).wrapping_add(digit.into());
        }
        // Nineteen digits fit in 64 bits, so at worst they overflow into the sign.
        let fits = (1..=19).contains(&unsigned.len()) && word >= 0;
        fits.then(|| Number::from_i64(if negative { -word } else { word }))
    }

    fn parse_any(&self, text: &str, radix: u32, exactness: Option<Exactness>) -> Result<Number> {
        check_radix(radix)?;
        let literal = scan(text, radix)?;
        let reader = Reader {
            context: self,
            radix: literal.radix,
            exactness: literal.exactness.or(exactness),
        };
        match &literal.form {
            Form::Real(x) => Ok(self.settle(reader.real(x)?)),
            Form::Rectangular(re, im) => Ok(self.complex(reader.real(re)?, reader.real(im)?)),
            Form::Polar(magnitude, angle) => reader.polar(magnitude, angle),
        }
    }
}

struct Reader<'a> {
    context: &'a Context,
    radix: u32,
    exactness: Option<Exactness>,
}

impl Reader<'_> {
    fn polar(&self, magnitude: &Part, angle: &Part) -> Result<Number> {
        let context = self.context;
        let (length, turn) =
            (context.settle(self.real(magnitude)?), context.settle(self.real(angle)?));
        context
            .make_polar(&length, &turn)
            .and_then(|z| {
                if self.exactness == Some(Exactness::Exact) {
                    context.exact_twin(&z)
                } else {
                    Ok(z)
                }
            })
            .map_err(|error| at(angle, error))
    }

    fn real(&self, part: &Part) -> Result<Real> {
        let looks_exact = match part.magnitude {
            Magnitude::Integer(_) => true,
            Magnitude::Ratio(numerator, denominator) => numerator.hashes + denominator.hashes == 0,
            _ => false,
        };
        if self.exactness.map_or(looks_exact, |wanted| wanted == Exactness::Exact) {
            return self.exact(part);
        }
        let magnitude = self.inexact(part)?;
        Ok(Real::Float(if part.negative && !magnitude.is_nan() {
            magnitude.neg()
        } else {
            magnitude
        }))
    }

    fn exact(&self, part: &Part) -> Result<Real> {
        let magnitude = match &part.magnitude {
            Magnitude::Infinity => return self.exact_special(part, false),
            Magnitude::Nan => return self.exact_special(part, true),
            Magnitude::Integer(digits) => Rational::from(self.exact_integer(digits, 0)?),
            Magnitude::Ratio(numerator, denominator) => {
                if is_zero(denominator.digits) {
                    return self.exact_special(part, is_zero(numerator.digits));
                }
                let read =
                    |padded: &Padded| self.exact_integer(padded.digits, padded.hashes as i64);
                Rational::new(read(numerator)?, read(denominator)?)
            }
            Magnitude::Pointed(pointed) => self.exact_pointed(pointed)?,
            Magnitude::HexFloat { whole, fraction, twos } => {
                let value = hex_float(whole, fraction, *twos);
                self.context.check_bits(value.rational_bits())?;
                value.to_rational()
            }
        };
        // `-0` alone is plain zero, so that programs written without exact specials never meet one.
        let keeps_sign = !matches!(part.magnitude, Magnitude::Integer(_))
            && self.context.dialect().has_exact_negative_zero();
        Ok(match part.negative {
            true if keeps_sign && magnitude.is_zero() => Real::Special(Special::NegZero),
            true => Real::Rational(-&magnitude),
            false => Real::Rational(magnitude),
        })
    }

    fn exact_special(&self, part: &Part, is_nan: bool) -> Result<Real> {
        let special = match (is_nan, part.negative) {
            (true, _) => Special::Nan,
            (false, true) => Special::NegInfinity,
            (false, false) => Special::Infinity,
        };
        let dialect = self.context.dialect();
        if dialect.has_exact_specials() {
            Ok(Real::Special(special))
        } else if self.exactness.is_some() {
            Err(Error::syntax(part.position, "this dialect has no exact infinity or NaN"))
        } else if dialect.divides_by_exact_zero() {
            Ok(Float::Double(special.to_f64()).into())
        } else {
            Err(Error::syntax(part.position, "this dialect has no ratio with a zero denominator"))
        }
    }

    /// `digits * radix^zeros`, refused before any work if it cannot fit.
    fn exact_integer(&self, digits: &str, zeros: i64) -> Result<Integer> {
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return Ok(Integer::ZERO);
        }
        self.context.check_bits(bits_in(digits.len() as i64 - 1 + zeros, self.radix))?;
        let value = self.integer(Padded { digits, hashes: zeros as usize });
        self.context.check_bits(value.bit_len())?;
        Ok(value)
    }

    fn exact_pointed(&self, pointed: &Pointed) -> Result<Rational> {
        let (digits, exponent) = significand(pointed);
        if exponent >= 0 || digits.is_empty() {
            return Ok(Rational::from(self.exact_integer(&digits, exponent)?));
        }
        // Reducing divides the denominator by the numerator at most.
        self.context.check_bits(bits_in(-exponent - digits.len() as i64, self.radix))?;
        let numerator = self.exact_integer(&digits, 0)?;
        let (numerator, denominator) = over_power(numerator, self.radix, exponent.unsigned_abs());
        self.context.check_bits(denominator.bit_len())?;
        Ok(Rational::from_coprime(numerator, denominator))
    }

    fn inexact(&self, part: &Part) -> Result<Float> {
        let default = self.context.precision();
        Ok(match &part.magnitude {
            Magnitude::Infinity => Float::Double(f64::INFINITY),
            Magnitude::Nan => Float::Double(f64::NAN),
            Magnitude::Integer(digits) => {
                round(digits.trim_start_matches('0'), self.radix, 0, default)
            }
            Magnitude::Ratio(numerator, denominator) if is_zero(denominator.digits) => {
                Float::Double(if is_zero(numerator.digits) { f64::NAN } else { f64::INFINITY })
            }
            Magnitude::Ratio(numerator, denominator) => Float::from_ratio(
                &self.integer(*numerator),
                &self.integer(*denominator),
                0,
                default,
            ),
            Magnitude::Pointed(pointed) => {
                let precision =
                    pointed.marker.precision(self.context).map_err(|error| at(part, error))?;
                let (digits, exponent) = significand(pointed);
                round(&digits, self.radix, exponent, precision)
            }
            Magnitude::HexFloat { whole, fraction, twos } => {
                Float::from_dyadic(&hex_float(whole, fraction, *twos), default)
            }
        })
    }

    fn integer(&self, padded: Padded) -> Integer {
        let value = Integer::from_digits(padded.digits, self.radix);
        match padded.hashes as u64 {
            0 => value,
            zeros => {
                let twos = self.radix.trailing_zeros();
                let odd_power = Integer::from(i64::from(self.radix >> twos)).pow(zeros);
                (&value * &odd_power) << (zeros * u64::from(twos))
            }
        }
    }
}

/// A part that the arithmetic rejects is not a number, unless only its size is at fault.
fn at(part: &Part, error: Error) -> Error {
    match error.kind() {
        ErrorKind::TooLarge => error,
        _ => Error::syntax(part.position, error.to_string()),
    }
}

fn hex_float(whole: &str, fraction: &str, twos: i64) -> Dyadic {
    let mantissa = Integer::from_digits(&[whole, fraction].concat(), 16);
    Dyadic { mantissa, exponent: twos - 4 * fraction.len() as i64 }.normalized()
}

fn is_zero(digits: &str) -> bool {
    digits.bytes().all(|digit| digit == b'0')
}

/// The digits without a point or a zero at either end, and the power of the radix they count.
fn significand(pointed: &Pointed) -> (String, i64) {
    let joined = [pointed.whole, pointed.fraction].concat();
    let trimmed = joined.trim_end_matches('0');
    let exponent = pointed.exponent + pointed.whole.len() as i64 - trimmed.len() as i64;
    (trimmed.trim_start_matches('0').to_owned(), exponent)
}
