//! The real elementary functions against MPFR, on floats and on exact arguments.

use numtower::{Context, Number, Precision};
use rug::ops::Pow;
use rug::{Float, Rational};

use super::{Binary, Check, Unary};
use crate::bridge::{from_float, from_parts, from_rational};
use crate::format::Format;
use crate::near_tie;
use crate::random::{Domain, Random, WIDE_EXPONENTS};
use crate::verdict::{Call, Verdict};

pub struct Function {
    pub name: &'static str,
    pub ours: Unary,
    pub mpfr: fn(Format, &Float) -> Float,
    domain: Domain,
    inverse: fn(Float) -> Float,
}

macro_rules! function {
    ($name:ident, $mpfr:ident, $domain:ident, $inverse:ident) => {
        function!($name, $mpfr, $domain, Float::$inverse)
    };
    ($name:ident, $mpfr:ident, $domain:ident, $inverse:expr) => {
        Function {
            name: stringify!($name),
            ours: Context::$name,
            mpfr: |format, x| format.reference(x.$mpfr()),
            domain: Domain::$domain,
            inverse: $inverse,
        }
    };
}

pub static FUNCTIONS: [Function; 20] = [
    function!(sqrt, sqrt_ref, Positive, square),
    function!(exp, exp_ref, Exponents, ln),
    function!(log, ln_ref, Positive, exp),
    function!(sin, sin_ref, Angles, asin),
    function!(cos, cos_ref, Angles, acos),
    function!(tan, tan_ref, Angles, atan),
    function!(asin, asin_ref, Unit, sin),
    function!(acos, acos_ref, Unit, cos),
    function!(atan, atan_ref, Reals, tan),
    function!(sinh, sinh_ref, Exponents, asinh),
    function!(cosh, cosh_ref, Exponents, acosh),
    function!(tanh, tanh_ref, Exponents, atanh),
    function!(asinh, asinh_ref, Reals, sinh),
    function!(acosh, acosh_ref, AboveOne, cosh),
    function!(atanh, atanh_ref, Unit, tanh),
    function!(expm1, exp_m1_ref, Exponents, ln_1p),
    function!(log1p, ln_1p_ref, AboveMinusOne, exp_m1),
    function!(log2, log2_ref, Positive, exp2),
    function!(log10, log10_ref, Positive, exp10),
    function!(cbrt, cbrt_ref, Reals, |x| x.pow(3)),
];

/// Doubles whose values are far nearer to a tie than the search comes: the sine's is within `2^-46` ulp. A method
/// that stops at two doubles can fail on these alone.
const HARDEST: [(&str, f64); 3] =
    [("sin", 1.874_743_350_001), ("cos", 7.159_740_650_828), ("atan", 12.131_125_758_41)];

pub struct BinaryFunction {
    pub name: &'static str,
    pub ours: Binary,
    pub mpfr: fn(Format, &Float, &Float) -> Float,
    /// The domain of the first argument.
    domain: Domain,
    /// Draws a second argument that is hard beside the first.
    partner: fn(&mut Random, &Float, Format) -> Float,
}

pub static BINARY_FUNCTIONS: [BinaryFunction; 4] = [
    BinaryFunction {
        name: "atan2",
        ours: Context::atan2,
        mpfr: |format, y, x| format.reference(y.atan2_ref(x)),
        domain: Domain::Reals,
        partner: other_coordinate,
    },
    BinaryFunction {
        name: "magnitude",
        ours: |context, x, y| context.magnitude(&from_parts(x, y)),
        mpfr: |format, x, y| format.reference(x.hypot_ref(y)),
        domain: Domain::Reals,
        partner: other_coordinate,
    },
    BinaryFunction {
        name: "expt",
        ours: Context::expt,
        mpfr: |format, x, y| format.reference(x.pow(y)),
        domain: Domain::Positive,
        partner: exponent,
    },
    BinaryFunction {
        name: "log-base",
        ours: Context::log_base,
        mpfr: log_base,
        domain: Domain::Positive,
        partner: |random, _, format| match random.bool() {
            true => Float::with_val(8, random.pick(&[2, 10, 3, 16])),
            false => random.float(Domain::Positive, format),
        },
    },
];

pub fn checks(format: Format) -> Vec<Check> {
    let mut checks = Vec::new();
    for function in &FUNCTIONS {
        let name = function.name;
        checks.push(Check::at(format, &format!("real {name}"), |random, format| {
            function.of_float(random, format)
        }));
        checks.push(Check::at(format, &format!("exact {name}"), |random, format| {
            function.of_exact(random, format)
        }));
    }
    for function in &BINARY_FUNCTIONS {
        let name = function.name;
        checks.push(Check::at(format, &format!("real {name}"), |random, format| {
            function.of_floats(random, format)
        }));
        checks.push(Check::at(format, &format!("exact {name}"), |random, format| {
            function.of_exacts(random, format)
        }));
    }
    checks.push(Check::at(format, "real expt-ties", power_on_tie));
    checks
}

/// A float so near the ratio that no function can tell them apart at the format's precision.
pub fn widened(q: &Rational, format: Format) -> Float {
    let size = q.numer().significant_bits() + q.denom().significant_bits();
    Float::with_val(2 * size + format.reference_bits() + 100, q)
}

/// Whether this case should have its argument moved beside a tie. A long's are too many to search.
pub fn seeks_tie(random: &mut Random, format: Format) -> bool {
    !format.precision.is_long() && random.one_in(8)
}

/// Whether MPFR's range, which is narrower than a long's, may have cut the value short.
pub fn is_beyond_mpfr(truth: &Float, format: Format) -> bool {
    truth.is_nan()
        || format.precision.is_long()
            && truth.get_exp().is_none_or(|exponent| exponent.abs() > 1 << 29)
}

impl Function {
    fn of_float(&self, random: &mut Random, format: Format) -> Verdict {
        let mut x = random.extreme_float(self.domain, format);
        if let Some((_, hard)) = HARDEST.iter().find(|(name, _)| *name == self.name)
            && format.precision == Precision::DOUBLE
            && random.one_in(200)
        {
            x = random.signed(Float::with_val(format.bits(), hard));
        } else if seeks_tie(random, format) {
            x = near_tie::search(&x, format, self.mpfr).unwrap_or(x);
        } else if random.one_in(8) {
            // Where the function is flat, the float nearest to a tie's inverse comes very near the tie.
            let tie = random.tie_beside(&format.round(&(self.mpfr)(format, &x)), format);
            x = format.round(&(self.inverse)(Float::with_val(format.doubled().bits(), tie)));
        }
        let truth = (self.mpfr)(format, &x);
        if !x.is_normal() || is_beyond_mpfr(&truth, format) {
            return Verdict::NoPromise;
        }
        let ours = from_float(&x, format);
        Call::new(&[&ours], (self.ours)(&Context::default(), &ours))
            .is_correctly_rounded(&truth, format)
    }

    fn of_exact(&self, random: &mut Random, format: Format) -> Verdict {
        let Some(q) = (if random.one_in(4) {
            self.almost_tied(random, format)
        } else {
            Some(random.exact(self.domain, format))
        }) else {
            return Verdict::NoPromise;
        };
        let (ours, truth) = (from_rational(&q), (self.mpfr)(format, &widened(&q, format)));
        if is_beyond_mpfr(&truth, format) {
            return Verdict::NoPromise;
        }
        Call::new(&[&ours], (self.ours)(&format.context(), &ours))
            .is_correctly_rounded(&truth, format)
    }

    /// An argument at which the function comes far nearer a tie than it does at any float.
    fn almost_tied(&self, random: &mut Random, format: Format) -> Option<Rational> {
        let x =
            random.scaled(format.bits(), -3..=0).abs() + u8::from(self.domain == Domain::AboveOne);
        let result = format.round(&(self.mpfr)(format, &x));
        let tie = Float::with_val(
            format.bits() + 20 + random.size(200),
            random.tie_beside(&result, format),
        );
        (self.inverse)(tie).to_rational().filter(|q| *q > 0)
    }
}

impl BinaryFunction {
    fn of_floats(&self, random: &mut Random, format: Format) -> Verdict {
        let x = random.extreme_float(self.domain, format);
        let y = format.round(&(self.partner)(random, &x, format));
        let x = match seeks_tie(random, format) {
            true => {
                near_tie::search(&x, format, |format, x| (self.mpfr)(format, x, &y)).unwrap_or(x)
            }
            false => x,
        };
        let truth = (self.mpfr)(format, &x, &y);
        if !y.is_normal() || is_beyond_mpfr(&truth, format) {
            return Verdict::NoPromise;
        }
        let (a, b) = (from_float(&x, format), from_float(&y, format));
        Call::new(&[&a, &b], (self.ours)(&Context::default(), &a, &b))
            .is_correctly_rounded(&truth, format)
    }

    fn of_exacts(&self, random: &mut Random, format: Format) -> Verdict {
        let p = random.exact(self.domain, format);
        let x = widened(&p, format);
        let partner = (self.partner)(random, &x, format);
        if !partner.is_normal() {
            return Verdict::NoPromise;
        }
        let q = random.ratio_near(&partner);
        // A large exact power is exact, and may rightly be refused.
        if self.name == "expt" && *q.denom() < 100 && *q.as_abs() > 50 {
            return Verdict::NoPromise;
        }
        // A tiny angle lies nearer to a tie in `p / q` than rounded operands show, so they are made whole.
        let scale = match self.name {
            "atan2" => Rational::from(p.denom()) * q.denom(),
            _ => Rational::from(1),
        };
        let [x, y] = [&p, &q].map(|operand| widened(&(scale.clone() * operand), format));
        let truth = (self.mpfr)(format, &x, &y);
        if is_beyond_mpfr(&truth, format) || truth.is_zero() {
            return Verdict::NoPromise;
        }
        let (a, b) = (from_rational(&p), from_rational(&q));
        Call::new(&[&a, &b], (self.ours)(&format.context(), &a, &b))
            .is_correctly_rounded(&truth, format)
    }
}

fn other_coordinate(random: &mut Random, x: &Float, format: Format) -> Float {
    let spread = random.size(format.bits() + 8) as i32;
    match random.u32(..3) {
        0 => random.float(Domain::Reals, format),
        _ => random.scaled(format.bits(), -spread..=spread) << x.get_exp().unwrap_or(0),
    }
}

/// Mostly, an exponent that keeps the power in range or just at its edge.
fn exponent(random: &mut Random, base: &Float, format: Format) -> Float {
    match random.u32(..4) {
        0 => Float::with_val(format.bits(), random.i32(-80..=80)) / random.pick(&[1, 1, 2, 3]),
        1 => random.scaled(format.bits(), -8..=6),
        _ => {
            let (least, _) = format.exponent_range().unwrap_or(WIDE_EXPONENTS);
            let log_of_power = random.float(Domain::Exponents, format);
            let log_of_power = if log_of_power.get_exp() < Some(least / 2) {
                log_of_power.signum()
            } else {
                log_of_power
            };
            log_of_power / Float::with_val(format.bits(), base.ln_ref())
        }
    }
}

/// MPFR has no such function. The quotient is wide enough that it misleads only on an exact tie.
fn log_base(format: Format, x: &Float, base: &Float) -> Float {
    if *base == 1 || *x == 1 {
        return Float::with_val(2, f64::NAN);
    }
    let log = |x: &Float| Float::with_val(format.reference_bits() + 100, x.ln_ref());
    // Rounding to fewer bits than the logarithms have puts such a tie back in its place.
    format.reference(&Float::with_val(format.reference_bits() + 80, log(x) / log(base)))
}

/// A power with one bit more than the format has: exactly halfway between two floats.
fn power_on_tie(random: &mut Random, format: Format) -> Verdict {
    let (numerator, denominator) =
        random.pick(&[(2, 1), (3, 1), (5, 1), (3, 2), (5, 2), (5, 4), (7, 4)]);
    let root =
        Float::with_val(format.bits(), random.natural((format.bits() + 1).div_ceil(numerator)) | 1)
            << random.i32(-9..=0);
    let x = format.round(&root.pow(denominator));
    let y = Float::with_val(format.bits(), numerator) / denominator;
    let (a, b): (Number, Number) = (from_float(&x, format), from_float(&y, format));
    Call::new(&[&a, &b], Context::default().expt(&a, &b))
        .is_correctly_rounded(&format.reference((&x).pow(&y)), format)
}
