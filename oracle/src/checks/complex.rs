//! Complex functions and arithmetic against MPC.

use numtower::{Context, Number};
use rug::float::Round;
use rug::{Complex, Float, Rational};

use super::real::{seeks_tie, widened};
use super::{Check, Unary};
use crate::bridge::{from_float, from_parts, from_rational, to_fraction};
use crate::format::Format;
use crate::near_tie;
use crate::random::{Domain, Random};
use crate::verdict::{Call, Verdict};

struct Function {
    name: &'static str,
    ours: Unary,
    mpc: fn(Format, &Complex) -> Complex,
    /// Of the real and the imaginary part.
    domains: [Domain; 2],
}

macro_rules! function {
    ($name:ident, $mpc:ident, $re:ident, $im:ident) => {
        Function {
            name: stringify!($name),
            ours: Context::$name,
            mpc: |format, z| format.complex_reference(z.$mpc()),
            domains: [Domain::$re, Domain::$im],
        }
    };
}

static FUNCTIONS: [Function; 15] = [
    function!(sqrt, sqrt_ref, Reals, Reals),
    function!(exp, exp_ref, Exponents, Angles),
    Function {
        name: "log",
        ours: Context::log,
        // MPC 1.3.1 can lose bits of the real part near the unit circle, so it gets spare ones.
        mpc: |format, z| format.doubled().wider_by(z.prec().0).complex_reference(z.ln_ref()),
        domains: PLANE,
    },
    function!(sin, sin_ref, Angles, Exponents),
    function!(cos, cos_ref, Angles, Exponents),
    function!(tan, tan_ref, Angles, Exponents),
    function!(asin, asin_ref, Reals, Reals),
    function!(acos, acos_ref, Reals, Reals),
    function!(atan, atan_ref, Reals, Reals),
    function!(sinh, sinh_ref, Exponents, Angles),
    function!(cosh, cosh_ref, Exponents, Angles),
    function!(tanh, tanh_ref, Exponents, Angles),
    function!(asinh, asinh_ref, Reals, Reals),
    function!(acosh, acosh_ref, Reals, Reals),
    function!(atanh, atanh_ref, Reals, Reals),
];

pub const PLANE: [Domain; 2] = [Domain::Reals; 2];

pub fn checks(format: Format) -> Vec<Check> {
    let mut checks =
        vec![Check::at(format, "complex *", product), Check::at(format, "complex /", quotient)];
    for function in &FUNCTIONS {
        let name = function.name;
        checks.push(Check::at(format, &format!("complex {name}"), |random, format| {
            let z = Argument::inexact(random, function.domains, format);
            function.judge(&z.maybe_near_tie(random, format, function.mpc), format)
        }));
        let of_exact = Check::at(format, &format!("gaussian {name}"), |random, format| {
            function.judge(&Argument::exact(random, function.domains, format), format)
        });
        checks.push(of_exact.costlier(10));
    }
    checks
}

/// One number, as each side holds it.
pub struct Argument {
    pub ours: Number,
    pub mpc: Complex,
}

impl Argument {
    /// The format must hold the parts.
    pub fn from_floats(re: Float, im: Float, format: Format) -> Self {
        Self {
            ours: from_parts(&from_float(&re, format), &from_float(&im, format)),
            mpc: joined(re, im),
        }
    }

    /// Now and then, moves the real part so that one part of the function's value is almost a tie.
    pub fn maybe_near_tie(
        self,
        random: &mut Random,
        format: Format,
        function: impl Fn(Format, &Complex) -> Complex,
    ) -> Self {
        // MPC is slow, and the search calls it three times.
        if !seeks_tie(random, format) || !random.one_in(4) {
            return self;
        }
        let (im, wants_real) = (self.mpc.imag(), random.bool());
        let part = |format, re: &Float| {
            let (re, im) = function(format, &joined(re.clone(), im.clone())).into_real_imag();
            if wants_real { re } else { im }
        };
        match near_tie::search(self.mpc.real(), format, part) {
            Some(re) => Self::from_floats(re, im.clone(), format),
            None => self,
        }
    }

    pub fn inexact(random: &mut Random, domains: [Domain; 2], format: Format) -> Self {
        let mut parts = hard_point(random, domains, format).map(|part| format.round(&part));
        if random.one_in(16) {
            parts[random.usize(..2)] = random.signed(Float::new(format.bits()));
        }
        let [re, im] = parts;
        Self::from_floats(re, im, format)
    }

    /// Sometimes a real, which lies on the side of a cut that SRFI 70's formulas give it.
    pub fn exact(random: &mut Random, domains: [Domain; 2], format: Format) -> Self {
        let [re, im] = hard_point(random, domains, format).map(|part| random.ratio_near(&part));
        if random.one_in(8) {
            let zero = Float::with_val(2, if re > 1 { -0.0 } else { 0.0 });
            return Self { ours: from_rational(&re), mpc: joined(widened(&re, format), zero) };
        }
        let ours = from_parts(&from_rational(&re), &from_rational(&im));
        // Near the unit circle the parts cancel each other, so each needs the other's bits too.
        let bits = widened(&re, format).prec() + widened(&im, format).prec();
        Self { ours, mpc: Complex::with_val(bits, (&re, &im)) }
    }
}

fn joined(re: Float, im: Float) -> Complex {
    Complex::from((re, im))
}

/// Near the unit circle, near the branch points 1, -1, i and -i, or with each part hard by itself.
fn hard_point(random: &mut Random, domains: [Domain; 2], format: Format) -> [Float; 2] {
    let bits = format.bits();
    let mut parts = match random.u32(..16) {
        // MPC is slow on parts of very different sizes, so these are few.
        0 if random.one_in(4) => return domains.map(|domain| random.float(domain, format)),
        0 | 1 => {
            let re = random.float(domains[0], format);
            let im = if domains == PLANE {
                random.scaled(bits, -3..=-1) * &re
            } else {
                random.scaled(bits, -3..=3)
            };
            return [re, im];
        }
        2..=5 => {
            let (sin, cos) = random.scaled(bits + 10, -20..=2).sin_cos(Float::new(bits + 10));
            [if random.bool() { random.near(cos, bits) } else { cos }, sin]
        }
        6..=9 => [
            random.near(Float::with_val(bits, 1), bits),
            random.scaled(bits, -(bits.min(200) as i32) - 10..=-1),
        ],
        _ => [(); 2].map(|()| random.scaled(bits, -4..=4)),
    };
    parts.rotate_left(random.usize(..2));
    parts.map(|part| random.signed(part))
}

pub fn is_finite(z: &Complex) -> bool {
    z.real().is_finite() && z.imag().is_finite()
}

/// Where `x^2 - y^2` is exactly 1 or -1, as at 1.25+0.75i, MPC 1.3.1's arcsine adds bits until memory runs out.
fn stalls_mpc(z: &Complex) -> bool {
    let (x, y) = (z.real(), z.imag());
    let (gap, direction) = Float::with_val_round(2, x * x - y * y, Round::Nearest);
    x.is_normal() && y.is_normal() && direction.is_eq() && gap.abs() == 1
}

/// MPC is given a ratio rounded, which moves a point such as 4/5+3/5i off the unit circle.
fn is_exact_unit(z: &Number) -> bool {
    let square = |part: Number| to_fraction(&part).map(|it| Rational::from(it).square());
    z.is_exact()
        && square(z.real_part()).zip(square(z.imag_part())).is_some_and(|(a, b)| a + b == 1)
}

impl Function {
    fn judge(&self, z: &Argument, format: Format) -> Verdict {
        if (self.name.starts_with("asin") || self.name.starts_with("acos")) && stalls_mpc(&z.mpc) {
            return Verdict::NoPromise;
        }
        let mut truth = (self.mpc)(format, &z.mpc);
        if self.name == "log" && is_exact_unit(&z.ours) {
            *truth.mut_real() = Float::new(format.bits());
        }
        // A zero with no sign is on whichever side of a cut the library's own tests say.
        let is_on_cut = self.name == "asinh" && z.ours.is_exact() && z.mpc.real().is_zero();
        if !is_finite(&truth) || is_on_cut {
            return Verdict::NoPromise;
        }
        Call::new(&[&z.ours], (self.ours)(&format.context(), &z.ours)).has_rounded_parts(
            &truth,
            !z.ours.is_exact(),
            format,
        )
    }
}

/// A point whose parts are of any sizes, which costs MPC's arithmetic nothing.
fn operand(random: &mut Random, format: Format) -> Argument {
    if random.bool() {
        return Argument::inexact(random, PLANE, format);
    }
    let [re, im] = PLANE.map(|domain| random.float(domain, format));
    Argument::from_floats(re, im, format)
}

fn product(random: &mut Random, format: Format) -> Verdict {
    let (z, w) = (operand(random, format), operand(random, format));
    let truth = format.complex_reference(&z.mpc * &w.mpc);
    // A product may overflow early.
    if format.round(&(Float::with_val(53, truth.abs_ref()) * 2)).is_infinite() {
        return Verdict::NoPromise;
    }
    Call::new(&[&z.ours, &w.ours], format.context().mul(&z.ours, &w.ours))
        .is_accurate_beside_larger_part(&truth, format)
}

fn quotient(random: &mut Random, format: Format) -> Verdict {
    let (z, w) = (operand(random, format), operand(random, format));
    let truth = format.complex_reference(&z.mpc / &w.mpc);
    if !is_finite(&truth) {
        return Verdict::NoPromise;
    }
    Call::new(&[&z.ours, &w.ours], format.context().div(&z.ours, &w.ours))
        .is_accurate_beside_larger_part(&truth, format)
}
