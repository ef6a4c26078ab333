//! Powers, logarithms to a base and the polar form, where the result is complex.

use numtower::Number;
use rug::ops::Pow;
use rug::{Complex, Float, Rational};

use super::Check;
use super::complex::{Argument, PLANE, is_finite};
use super::real::{is_beyond_mpfr, widened};
use crate::bridge::{from_float, from_rational};
use crate::format::Format;
use crate::random::{Domain, Random};
use crate::verdict::{Call, Verdict};

pub fn checks(format: Format) -> Vec<Check> {
    vec![
        Check::at(format, "complex expt", power),
        Check::at(format, "complex expt-ties", power_with_short_parts),
        Check::at(format, "complex log-base", logarithm),
        Check::at(format, "complex make-polar", polar),
        Check::at(format, "gaussian expt", power_of_exacts).costlier(10),
    ]
}

fn real(x: Float, format: Format) -> Argument {
    Argument { ours: from_float(&x, format), mpc: x.into() }
}

/// MPC has rules of its own for the sign of a power's zero part.
fn judge_power(z: &Argument, w: &Argument, format: Format) -> Verdict {
    // MPC makes up for cancelling a few bits at a time, so thousands of them would take it hours.
    let excess = Float::with_val(z.mpc.prec().0, z.mpc.norm_ref()) - 1_u8;
    if format.bits() > 1000 && excess.get_exp() < Some(-200) {
        return Verdict::NoPromise;
    }
    let exponent = Complex::with_val(53, z.mpc.ln_ref()) * &w.mpc;
    if !is_finite(&exponent) || *exponent.real().as_abs() > 1 << 28 || w.mpc == 0 {
        return Verdict::NoPromise;
    }
    // Where a power is exact, MPC 1.3.1 may take -0 for the upper side of the cut.
    let truth = if z.mpc.imag().is_sign_negative() {
        format.complex_reference((&*z.mpc.as_conj()).pow(&*w.mpc.as_conj())).conj()
    } else {
        format.complex_reference((&z.mpc).pow(&w.mpc))
    };
    Call::new(&[&z.ours, &w.ours], format.context().expt(&z.ours, &w.ours))
        .has_rounded_parts(&truth, false, format)
}

fn power(random: &mut Random, format: Format) -> Verdict {
    let [re, im] = [(); 2].map(|()| format.round(&random.scaled(format.bits(), -6..=5)));
    let w = match random.u32(..16) {
        0..4 => {
            let count = random.i32(-40..=40) << random.pick(&[0, 0, 0, 4, 20]);
            Argument { ours: count.into(), mpc: Complex::with_val(8, count) }
        }
        4..8 => real(re, format),
        _ => Argument::from_floats(re, im, format),
    };
    let z = Argument::inexact(random, PLANE, format)
        .maybe_near_tie(random, format, |format, z| format.complex_reference(z.pow(&w.mpc)));
    judge_power(&z, &w, format)
}

/// A power of a power of a short number, so that the parts are often zeros, floats or ties.
fn power_with_short_parts(random: &mut Random, format: Format) -> Verdict {
    let (count, degree) = (random.i32(1..=7), random.pick(&[1, 1, 2, 4]));
    let length = (format.bits() + 1).div_ceil(count.unsigned_abs()).min(format.bits() / degree);
    let [a, b] = [(); 2].map(|()| {
        let size = Float::with_val(format.bits(), random.natural(length.max(1)) | 1);
        random.signed(size)
    });
    let b = match random.u32(..4) {
        0 => random.signed(a.clone()),
        1 => random.signed(Float::new(format.bits())),
        _ => b,
    };
    let root = Complex::from(if random.bool() { (a, b) } else { (b, a) }) << random.i32(-20..=0);
    let (re, im) = Complex::with_val(format.bits(), (&root).pow(degree)).into_real_imag();
    let exponent = Float::with_val(format.bits(), random.pick(&[count, count, -count])) / degree;
    let z = Argument::from_floats(format.round(&re), format.round(&im), format);
    judge_power(&z, &real(exponent, format), format)
}

fn power_of_exacts(random: &mut Random, format: Format) -> Verdict {
    let mut z = Argument::exact(random, PLANE, format);
    // A denominator that is prime to 6 keeps the parts irrational, which an inexact reference needs.
    let exponent = Rational::from((random.i32(-300..=300), random.pick(&[7, 11, 101])));
    if *exponent.denom() == 1 || z.mpc == 1 {
        return Verdict::NoPromise;
    }
    if z.mpc.imag().is_zero() {
        z.mpc.mut_imag().abs_mut();
    }
    let mpc = Complex::with_val(z.mpc.prec().0 + format.reference_bits(), &exponent);
    judge_power(&z, &Argument { ours: from_rational(&exponent), mpc }, format)
}

/// MPC has no such function, so the reference is a wide quotient, and no judge of a part that cancels.
fn logarithm(random: &mut Random, format: Format) -> Verdict {
    let z = Argument::inexact(random, PLANE, format);
    let base = match random.bool() {
        true => Argument::inexact(random, PLANE, format),
        false => real(Float::with_val(format.bits(), random.pick(&[2.0, 10.0, 0.5, -3.0])), format),
    };
    let bits = format.doubled().bits() + 60;
    let [above, below] = [&z, &base].map(|z| Complex::with_val(bits, z.mpc.ln_ref()));
    let product = Complex::with_val(bits, &above * &*below.as_conj());
    let cancels = |sum: &Float, a: &Float, b: &Float| {
        let term = Float::with_val(53, a * b);
        term.is_normal() && *sum.as_abs() < term.abs() >> 50
    };
    let truth = product.clone() / Float::with_val(bits, below.norm_ref());
    if !is_finite(&truth)
        || above == 0
        || cancels(product.real(), above.real(), below.real())
        || cancels(product.imag(), above.imag(), below.real())
    {
        return Verdict::NoPromise;
    }
    Call::new(&[&z.ours, &base.ours], format.context().log_base(&z.ours, &base.ours))
        .has_rounded_parts(&truth, false, format)
}

fn polar(random: &mut Random, format: Format) -> Verdict {
    let is_exact = random.one_in(4);
    let [(magnitude, radius), (angle, theta)]: [(Number, Float); 2] =
        [Domain::Reals, Domain::Angles].map(|domain| {
            if is_exact {
                let q = random.exact(domain, format);
                return (from_rational(&q), widened(&q, format));
            }
            let x = random.float(domain, format);
            (from_float(&x, format), x)
        });
    // The product of two short numbers may be a tie, from which only the angle's square parts it.
    let tininess = theta.get_exp().unwrap_or(0).min(0).unsigned_abs();
    let bits = format.doubled().bits() + radius.prec() + 2 * tininess;
    let (sin, cos) =
        (Float::with_val(bits, theta.sin_ref()), Float::with_val(bits, theta.cos_ref()));
    let truth = Complex::from((cos * &radius, sin * &radius));
    if is_beyond_mpfr(truth.imag(), format) {
        return Verdict::NoPromise;
    }
    Call::new(&[&magnitude, &angle], format.context().make_polar(&magnitude, &angle))
        .has_rounded_parts(&truth, true, format)
}
