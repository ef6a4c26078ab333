//! Rust's own text traits, which mean the default context.

use std::fmt::{self, Alignment, Write};
use std::str::FromStr;

use super::format::Writer;
use crate::{Context, Error, Number};

/// `Debug` abbreviates past this, so that a failed assertion stays readable and prompt.
const DEBUG_DIGITS: usize = 1000;

/// Reads Scheme's number syntax, as [`Context::parse`] does with the default context in radix 10.
///
/// ```
/// use numtower::Number;
///
/// assert_eq!("#x-ff/10".parse::<Number>()?.to_string(), "-255/16");
/// assert!("1,000".parse::<Number>().is_err());
/// # Ok::<(), numtower::Error>(())
/// ```
impl FromStr for Number {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Number, Error> {
        Context::default().parse(text, 10)
    }
}

/// Writes the form that reads back as the same number, or with a precision that many correctly
/// rounded decimal places. Width, fill, alignment, `+` and `0` work as for primitive numbers.
///
/// A long float whose whole part would pass the default size limit ignores the precision.
///
/// ```
/// use numtower::Number;
///
/// let seventh: Number = "1/7".parse()?;
/// assert_eq!(format!("{seventh}"), "1/7");
/// assert_eq!(format!("{seventh:.20}"), "0.14285714285714285714");
/// assert_eq!(format!("{seventh:+08.3}"), "+000.143");
/// assert_eq!(format!("{seventh:*^7}"), "**1/7**");
/// # Ok::<(), numtower::Error>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let context = Context::default();
        if let Some(places) = f.precision() {
            let limit = if self.is_exact() { Context::UNLIMITED } else { context };
            if let Ok(text) = limit.format_fixed(self, places) {
                return pad(f, &text);
            }
        }
        let common = context.with_common_text(self, |text| pad(f, text));
        common.unwrap_or_else(|| pad(f, &Writer::new(&context, 10).written(self)))
    }
}

/// As `Display`, but a number of over a thousand digits is [abbreviated](Context::abbreviate).
impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(_) => fmt::Display::fmt(self, f),
            None => pad(f, &Context::default().abbreviate(self, DEBUG_DIGITS)),
        }
    }
}

macro_rules! in_radix {
    ($($(#[$doc:meta])* $format:ident $radix:literal $prefix:literal $case:path;)*) => {$(
        $(#[$doc])*
        impl fmt::$format for Number {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut text = Writer::new(&Context::default(), $radix).written(self);
                $case(&mut text);
                pad_with_prefix(f, if f.alternate() { $prefix } else { "" }, &text)
            }
        }
    )*};
}

in_radix! {
    /// Writes any number as [`Context::format`] does in radix 16. A negative one has a minus sign, not a two's
    /// complement. `#` puts `0x` after the sign, and width, fill, alignment, `+` and `0` work as for primitive integers.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// assert_eq!(format!("{:#07x} {:X}", Number::from(-255), Number::from(171) / 16), "-0x00ff AB/10");
    /// assert_eq!(format!("{:b} {:#o}", Number::from(0.625), Number::from(8)), "0.101 0o10");
    /// ```
    LowerHex 16 "0x" str::make_ascii_lowercase;
    /// As `LowerHex`, in capitals.
    UpperHex 16 "0x" str::make_ascii_uppercase;
    /// As `LowerHex`, in radix 8.
    Octal 8 "0o" str::make_ascii_lowercase;
    /// As `LowerHex`, in radix 2.
    Binary 2 "0b" str::make_ascii_lowercase;
}

/// Writes scientific notation, correctly rounded to the precision's places. Without a precision, an integer gets all
/// its digits, a float the fewest that identify it, and a ratio up to 17. The other flags work as for `Display`.
///
/// ```
/// use numtower::Number;
///
/// assert_eq!(format!("{:e} {:.2e}", Number::from(1200), Number::from(2) / 3), "1.2e3 6.67e-1");
/// assert_eq!(format!("{:+E}", Number::from(0.025)), "+2.5E-2");
/// ```
impl fmt::LowerExp for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &scientific(self, f.precision())?)
    }
}

/// As `LowerExp`, with a capital `E`.
impl fmt::UpperExp for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &scientific(self, f.precision())?.replace('e', "E"))
    }
}

fn scientific(number: &Number, places: Option<usize>) -> Result<String, fmt::Error> {
    let text = match places {
        Some(places) => Context::UNLIMITED.format_scientific(number, places + 1),
        None => Context::UNLIMITED.shortest_scientific(number),
    };
    text.map_err(|_| fmt::Error)
}

#[inline]
fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    pad_with_prefix(f, "", text)
}

/// The prefix goes after the sign, if a digit does.
#[inline]
fn pad_with_prefix(f: &mut fmt::Formatter<'_>, prefix: &str, text: &str) -> fmt::Result {
    if f.width().is_none() && !f.sign_plus() && prefix.is_empty() {
        return f.write_str(text);
    }
    let (sign, rest) = match text.as_bytes() {
        [b'+' | b'-', ..] => text.split_at(1),
        _ => (if f.sign_plus() { "+" } else { "" }, text),
    };
    // A prefix or zeros would change the meaning of `+i` and `+inf.0`.
    let has_digits = rest.starts_with(|c: char| c.is_ascii_hexdigit());
    let prefix = if has_digits { prefix } else { "" };
    let gap = f.width().unwrap_or(0).saturating_sub(sign.len() + prefix.len() + rest.len());
    if f.sign_aware_zero_pad() && has_digits {
        return write!(f, "{sign}{prefix}{}{rest}", "0".repeat(gap));
    }
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => gap / 2,
        Some(Alignment::Right) | None => gap,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write!(f, "{sign}{prefix}{rest}")?;
    (before..gap).try_for_each(|_| f.write_char(fill))
}
