//! Which exponent marker stands for which precision, in both directions.

use super::is_digit;
use crate::error::Result;
use crate::{Context, Precision};

/// What a numeral says about its precision.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Marker {
    /// One of `e`, `s`, `f`, `d` and `l`.
    pub letter: u8,
    /// A `|` before the letter makes it a marker in every radix, and binding in every dialect.
    pub barred: bool,
    /// The bits of a long, written after its exponent.
    pub width: Option<u64>,
}

impl Marker {
    /// What a numeral without a marker means.
    pub const NONE: Marker = Marker { letter: b'e', barred: false, width: None };

    /// The precision that this marker reads as.
    pub fn precision(self, context: &Context) -> Result<Precision> {
        if let Some(bits) = self.width {
            // A few characters must not buy more work than the context allows.
            context.check_unreduced_bits(bits)?;
            return Precision::from_bits(bits);
        }
        Ok(match self.letter {
            _ if !self.barred && !context.dialect().has_precision_markers() => context.precision(),
            b's' | b'f' => Precision::SINGLE,
            b'd' => Precision::DOUBLE,
            b'l' => context.long_precision(),
            _ => context.precision(),
        })
    }

    /// The plainest marker that reads as `precision`.
    pub fn for_precision(precision: Precision, context: &Context, radix: u32) -> Marker {
        let letter = match precision {
            _ if precision == context.precision() => b'e',
            Precision::SINGLE if is_digit(b'f', radix) => b's',
            Precision::SINGLE => b'f',
            Precision::DOUBLE => b'd',
            _ => b'l',
        };
        let width = (letter == b'l' && precision != context.long_precision())
            .then(|| precision.bits().into());
        let is_ignored =
            letter != b'e' && width.is_none() && !context.dialect().has_precision_markers();
        Marker { letter, barred: is_ignored || is_digit(letter, radix), width }
    }
}
