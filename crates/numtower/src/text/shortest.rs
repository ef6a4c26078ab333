//! The fewest digits that read back as a given float.

use super::scale::Scale;
use crate::Precision;
use crate::float::Dyadic;
use crate::integer::Integer;

/// Digits with no zero at either end, worth `0.digits * radix^point`. Zero is the one digit `0`.
pub(super) struct Digits {
    pub digits: String,
    pub point: i64,
}

impl Digits {
    /// Tidies `digits * radix^exponent`, whose digits do not start with a zero.
    pub fn new(mut digits: String, exponent: i64) -> Digits {
        let point = exponent + digits.len() as i64;
        digits.truncate(digits.trim_end_matches('0').len());
        Digits { digits, point }
    }
}

/// The shortest digits of a float's magnitude, and of those the closest.
///
/// As in Giulietti's Schubfach: take the first power of the radix that is wider than the span of
/// numbers that round to the float. If a multiple of it lies in the span, no other does and none
/// is shorter. If not, the span holds multiples of the next power down.
pub(super) fn shortest(value: &Dyadic, precision: Precision, radix: u32) -> Digits {
    if value.mantissa.is_zero() {
        return Digits { digits: "0".to_owned(), point: 1 };
    }
    let span = Span::of(value, precision);

    // The span is at least three quarter-ulps wide, so this makes it a few digits wide in units.
    let exponent = (span.quarter_ulp as f64 / f64::from(radix).log2()).floor() as i64 - 1;
    let scale = Scale::new(span.quarter_ulp, radix, -exponent);
    let [low, twice_middle, high] = scale.apply([&span.low, &(&span.middle << 1), &span.high]);
    let first = low.floor() + Integer::from(i64::from(low.has_fraction() || !span.closed));
    let last = high.floor() - Integer::from(i64::from(!high.has_fraction() && !span.closed));

    let width = &last - &first;
    let (mut unit, mut exponent) = (1, exponent);
    while Integer::from(unit * i64::from(radix)) <= width {
        unit *= i64::from(radix);
        exponent += 1;
    }
    let multiples_of = |unit: i64| {
        let (unit, less_one) = (Integer::from(unit), Integer::from(unit - 1));
        ((&first + &less_one).div(&unit), last.div(&unit))
    };
    let (least, greatest) = multiples_of(unit * i64::from(radix));
    if least <= greatest {
        return Digits::new(least.to_digits(radix), exponent + 1);
    }
    let (least, greatest) = multiples_of(unit);
    Digits::new(twice_middle.round_over(2 * unit).clamp(least, greatest).to_digits(radix), exponent)
}

/// The numbers that round to a float, in units of `2^quarter_ulp`.
struct Span {
    low: Integer,
    middle: Integer,
    high: Integer,
    quarter_ulp: i64,
    /// Whether the ends belong to it, as they do when the float's last bit is even.
    closed: bool,
}

impl Span {
    /// `value` is normalized: its mantissa is odd.
    fn of(value: &Dyadic, precision: Precision) -> Span {
        let magnitude = value.mantissa.abs();
        let normal_ulp = value.magnitude_bits() - i64::from(precision.bits());
        let least_ulp = precision.least_exponent();
        let quarter_ulp = normal_ulp.max(least_ulp) - 2;
        let middle = &magnitude << (value.exponent - quarter_ulp) as u64;
        // Below a power of two the floats lie twice as close.
        let is_narrow_below = magnitude.is_one() && normal_ulp > least_ulp;
        Span {
            low: &middle - &Integer::from(if is_narrow_below { 1i64 } else { 2 }),
            high: &middle + &Integer::from(2i64),
            closed: middle.trailing_zeros() > 2,
            middle,
            quarter_ulp,
        }
    }
}
