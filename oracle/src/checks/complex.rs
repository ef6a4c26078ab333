//! Complex functions and arithmetic against MPC.

use numtower::{Context, Number};
use rug::ops::Pow;
use rug::{Complex, Float};

use super::real::widened;
use super::{Check, Unary};
use crate::bridge::{from_float, from_parts, from_rational};
use crate::format::Format;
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

static FUNCTIONS: [Function; 9] = [
    function!(sqrt, sqrt_ref, Reals, Reals),
    function!(exp, exp_ref, Exponents, Angles),
    Function {
        name: "log",
        ours: Context::log,
        // MPC 1.3.1 can lose bits of the real part near the unit circle, so it gets spare ones.
        mpc: |format, z| Complex::with_val(2 * format.reference_bits() + z.prec().0, z.ln_ref()),
        domains: PLANE,
    },
    function!(sin, sin_ref, Angles, Exponents),
    function!(cos, cos_ref, Angles, Exponents),
    function!(tan, tan_ref, Angles, Exponents),
    function!(asin, asin_ref, Reals, Reals),
    function!(acos, acos_ref, Reals, Reals),
    function!(atan, atan_ref, Reals, Reals),
];

const PLANE: [Domain; 2] = [Domain::Reals; 2];

pub fn checks(format: Format) -> Vec<Check> {
    let mut checks = vec![
        Check::at(format, "complex *", product),
        Check::at(format, "complex /", quotient),
        Check::at(format, "complex expt", power),
    ];
    for function in &FUNCTIONS {
        let name = function.name;
        checks.push(Check::at(format, &format!("complex {name}"), |random, format| {
            function.judge(&Argument::inexact(random, function.domains, format), format)
        }));
        let of_exact = Check::at(format, &format!("gaussian {name}"), |random, format| {
            function.judge(&Argument::exact(random, function.domains, format), format)
        });
        checks.push(of_exact.costlier(10));
    }
    checks
}

/// One number, as each side holds it.
struct Argument {
    ours: Number,
    mpc: Complex,
}

impl Argument {
    fn inexact(random: &mut Random, domains: [Domain; 2], format: Format) -> Self {
        let mut parts = hard_point(random, domains, format).map(|part| format.round(&part));
        if random.one_in(16) {
            parts[random.usize(..2)] = random.signed(Float::new(format.bits()));
        }
        let [re, im] = parts;
        Self {
            ours: from_parts(&from_float(&re, format), &from_float(&im, format)),
            mpc: joined(re, im),
        }
    }

    /// Sometimes a real, which lies on the side of a cut that SRFI 70's formulas give it.
    fn exact(random: &mut Random, domains: [Domain; 2], format: Format) -> Self {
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
        0 => return domains.map(|domain| random.float(domain, format)),
        1 => {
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

fn is_finite(z: &Complex) -> bool {
    z.real().is_finite() && z.imag().is_finite()
}

impl Function {
    fn judge(&self, z: &Argument, format: Format) -> Verdict {
        let truth = (self.mpc)(format, &z.mpc);
        if !is_finite(&truth) {
            return Verdict::NoPromise;
        }
        Call::new(&[&z.ours], (self.ours)(&format.context(), &z.ours))
            .has_accurate_parts(&truth, format)
    }
}

/// A point whose parts are of any sizes, which costs MPC's arithmetic nothing.
fn operand(random: &mut Random, format: Format) -> Argument {
    if random.bool() {
        return Argument::inexact(random, PLANE, format);
    }
    let [re, im] = PLANE.map(|domain| random.float(domain, format));
    Argument {
        ours: from_parts(&from_float(&re, format), &from_float(&im, format)),
        mpc: joined(re, im),
    }
}

fn product(random: &mut Random, format: Format) -> Verdict {
    let (z, w) = (operand(random, format), operand(random, format));
    let truth = format.complex_reference(&z.mpc * &w.mpc);
    // A product may overflow early.
    if format.round(&(Float::with_val(53, truth.abs_ref()) * 2)).is_infinite() {
        return Verdict::NoPromise;
    }
    Call::new(&[&z.ours, &w.ours], format.context().mul(&z.ours, &w.ours))
        .is_accurate_beside_larger_part(&truth, 1.0, format)
}

fn quotient(random: &mut Random, format: Format) -> Verdict {
    let (z, w) = (operand(random, format), operand(random, format));
    let truth = format.complex_reference(&z.mpc / &w.mpc);
    if !is_finite(&truth) {
        return Verdict::NoPromise;
    }
    Call::new(&[&z.ours, &w.ours], format.context().div(&z.ours, &w.ours))
        .is_accurate_beside_larger_part(&truth, 1.0, format)
}

/// The error is in units of `1 + |w log z|` ulps.
fn power(random: &mut Random, format: Format) -> Verdict {
    let z = Argument::inexact(random, PLANE, format);
    let [re, im] = [(); 2].map(|()| format.round(&random.scaled(format.bits(), -6..=5)));
    let w = match random.u32(..4) {
        0 => {
            let count = random.i32(-40..=40);
            Argument { ours: count.into(), mpc: Complex::with_val(8, count) }
        }
        1 => Argument { ours: from_float(&re, format), mpc: re.into() },
        _ => Argument {
            ours: from_parts(&from_float(&re, format), &from_float(&im, format)),
            mpc: joined(re, im),
        },
    };
    let exponent = Complex::with_val(53, z.mpc.ln_ref()) * &w.mpc;
    if !is_finite(&exponent) {
        return Verdict::NoPromise;
    }
    let (truth, allowance) =
        (format.complex_reference((&z.mpc).pow(&w.mpc)), 1.0 + exponent.abs().real().to_f64());
    let operands = [&z.ours, &w.ours];
    Call::new(&operands, format.context().expt(&z.ours, &w.ours))
        .is_accurate_beside_larger_part(&truth, allowance, format)
}
