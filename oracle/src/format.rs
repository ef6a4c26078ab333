//! numtower's precisions, modelled in MPFR.

use std::cmp::Ordering;
use std::fmt;

use numtower::{Context, Precision};
use rug::float::{Round, Special};
use rug::ops::AssignRound;
use rug::{Complex, Float};

/// How many more bits a reference value has than the result that it judges.
const GUARD_BITS: u32 = 24;

#[derive(Clone, Copy)]
pub struct Format {
    pub precision: Precision,
    /// How many times fewer cases run at this precision than at a double's.
    pub cost: u64,
}

impl Format {
    /// At 5 bits ties are common, and at 70,000 the functions use their algorithms for huge numbers.
    pub fn all() -> impl Iterator<Item = Self> {
        let longs = [(5, 20), (113, 20), (334, 50), (1000, 200), (10_000, 2000), (70_000, 20_000)]
            .map(|(bits, cost)| (Precision::from_bits(bits).expect("a valid width"), cost));
        let hardware = [(Precision::SINGLE, 10), (Precision::DOUBLE, 1)];
        hardware.into_iter().chain(longs).map(|(precision, cost)| Self { precision, cost })
    }

    pub fn bits(self) -> u32 {
        self.precision.bits()
    }

    /// A format with over twice the bits, and no bounds on its exponent.
    pub fn doubled(self) -> Self {
        self.wider_by(self.bits() + 20)
    }

    pub fn wider_by(self, bits: u32) -> Self {
        let precision = Precision::from_bits((self.bits() + bits).into()).expect("a valid width");
        Self { precision, ..self }
    }

    pub fn reference_bits(self) -> u32 {
        self.bits() + GUARD_BITS
    }

    /// A context in which this is the default precision.
    pub fn context(self) -> Context {
        Context::default().with_precision(self.precision)
    }

    /// MPFR's exponents for the least and the greatest normal number. A long's lie outside MPFR's range.
    pub fn exponent_range(self) -> Option<(i32, i32)> {
        match self.precision {
            Precision::SINGLE => Some((f32::MIN_EXP, f32::MAX_EXP)),
            Precision::DOUBLE => Some((f64::MIN_EXP, f64::MAX_EXP)),
            _ => None,
        }
    }

    /// Rounds to nearest, with the format's overflow and subnormals.
    pub fn round(self, value: &Float) -> Float {
        let (mut rounded, direction) = Float::with_val_round(self.bits(), value, Round::Nearest);
        let Some((least, greatest)) = self.exponent_range() else { return rounded };
        let least_subnormal = Float::with_val(2, 1) << (least - self.bits() as i32);
        if *value.as_abs() < least_subnormal {
            let rounds_up = *value.as_abs() > least_subnormal.clone() / 2;
            return Float::with_val(
                self.bits(),
                if rounds_up { least_subnormal } else { Float::new(2) },
            )
            .copysign(value);
        }
        rounded.subnormalize_round(least, direction, Round::Nearest);
        if rounded.get_exp() > Some(greatest) {
            return Float::with_val(self.bits(), Special::Infinity).copysign(value);
        }
        rounded
    }

    /// Whether a value is neither zero, subnormal nor infinite in this format.
    pub fn is_normal(self, value: &Float) -> bool {
        let (least, greatest) = self.exponent_range().unwrap_or((i32::MIN, i32::MAX));
        value.get_exp().is_some_and(|exponent| (least..=greatest).contains(&exponent))
    }

    /// A reference value that [`Self::round`] takes to the same float as it would the true value.
    pub fn reference<T>(self, computation: T) -> Float
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (value, direction) =
            Float::with_val_round(self.reference_bits(), computation, Round::Zero);
        with_sticky_bit(value, direction)
    }

    /// As [`Self::reference`], for each part.
    pub fn complex_reference<T>(self, computation: T) -> Complex
    where
        Complex: AssignRound<T, Round = (Round, Round), Ordering = (Ordering, Ordering)>,
    {
        let (value, directions) =
            Complex::with_val_round(self.reference_bits(), computation, (Round::Zero, Round::Zero));
        let (re, im) = value.into_real_imag();
        Complex::from((with_sticky_bit(re, directions.0), with_sticky_bit(im, directions.1)))
    }

    /// The distance from `actual` to `truth`, in units in the last place of `scale`.
    pub fn ulps(self, actual: &Float, truth: &Float, scale: &Float) -> f64 {
        if actual == truth || actual.is_infinite() && *actual == self.round(truth) {
            return 0.0;
        }
        let (least, greatest) =
            self.exponent_range().unwrap_or((rug::float::exp_min(), rug::float::exp_max()));
        // An infinity counts as the float that would follow the greatest.
        let actual =
            if actual.is_infinite() { actual.clone().signum() << greatest } else { actual.clone() };
        let error = Float::with_val(53, &actual - truth).abs();
        let ulp_exponent = scale.get_exp().unwrap_or(least).max(least) - self.bits() as i32;
        let ulps = (error >> ulp_exponent).to_f64();
        if ulps.is_nan() { f64::INFINITY } else { ulps }
    }
}

/// One more bit, set if anything was cut off, keeps a value off the ties.
pub fn with_sticky_bit(mut value: Float, direction: Ordering) -> Float {
    value.set_prec(value.prec() + 1);
    match direction {
        _ if !value.is_normal() => {}
        Ordering::Less => value.next_up(),
        Ordering::Greater => value.next_down(),
        Ordering::Equal => {}
    }
    value
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.precision {
            Precision::SINGLE => f.write_str("single"),
            Precision::DOUBLE => f.write_str("double"),
            long => write!(f, "long {}", long.bits()),
        }
    }
}
