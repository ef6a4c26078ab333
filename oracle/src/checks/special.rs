//! The gamma and error functions against MPFR, on floats and on exact arguments.

use std::cmp::Ordering;

use numtower::Context;
use rug::Float;
use rug::float::Round;
use rug::ops::AssignRound;

use super::real::{is_beyond_mpfr, seeks_tie, widened};
use super::{Check, Unary};
use crate::bridge::{from_float, from_rational};
use crate::format::{Format, with_sticky_bit};
use crate::near_tie;
use crate::random::Random;
use crate::verdict::{Call, Verdict};

struct Function {
    name: &'static str,
    ours: Unary,
    mpfr: fn(Format, &Float) -> Float,
    /// Where it overflows, underflows or is zero, and where our methods change.
    landmarks: &'static [f64],
}

static FUNCTIONS: [Function; 4] = [
    Function {
        name: "gamma",
        ours: Context::gamma,
        mpfr: |format, x| format.reference(x.gamma_ref()),
        landmarks: &[0.5, -0.5, 32.0, 35.04, 171.624, -170.6, -177.5, -184.5],
    },
    Function {
        name: "log-gamma",
        ours: Context::log_gamma,
        mpfr: |format, x| {
            let (mut value, mut sign) = (Float::new(format.reference_bits()), Ordering::Equal);
            let direction = (&mut value, &mut sign).assign_round(x.ln_abs_gamma_ref(), Round::Zero);
            with_sticky_bit(value, direction)
        },
        landmarks: &[
            0.5,
            1.0,
            2.0,
            32.0,
            -2.457_024_738_220_800_6,
            -3.955_294_284_858_598,
            2.56e305,
        ],
    },
    Function {
        name: "erf",
        ours: Context::erf,
        mpfr: |format, x| format.reference(x.erf_ref()),
        landmarks: &[0.015_625, 0.5, 5.9, 6.0, 7.5],
    },
    Function {
        name: "erfc",
        ours: Context::erfc,
        mpfr: |format, x| format.reference(x.erfc_ref()),
        landmarks: &[2.5, -6.0, 9.2, 10.05, 25.0, 26.54, 27.2, 28.0],
    },
];

pub fn checks(format: Format) -> Vec<Check> {
    // At the widest, both sides would take minutes.
    let functions = FUNCTIONS.iter().filter(|_| format.bits() <= 10_000);
    let pair = |function: &'static Function| {
        [
            Check::at(format, &format!("real {}", function.name), |random, format| {
                function.of_float(random, format)
            }),
            Check::at(format, &format!("exact {}", function.name), |random, format| {
                function.of_exact(random, format)
            })
            .costlier(10),
        ]
    };
    functions.flat_map(pair).collect()
}

impl Function {
    fn argument(&self, random: &mut Random, bits: u32) -> Float {
        let landmark = match random.u32(..10) {
            0 => return random.scaled(bits, -1100..=0),
            1 => return random.scaled(bits, -(bits as i32) - 8..=0),
            2 if random.bool() => return random.scaled(bits, 6..=1030),
            2 => return random.scaled(bits, 6..=60),
            3 => f64::from(random.i32(-400..=400)) / 2.0,
            4 | 5 => random.pick(self.landmarks),
            _ => return random.scaled(bits, -3..=7),
        };
        let landmark = Float::with_val(bits, landmark);
        if random.one_in(8) { landmark } else { random.near(landmark, bits) }
    }

    fn of_float(&self, random: &mut Random, format: Format) -> Verdict {
        let mut x = format.round(&self.argument(random, format.bits()));
        if x.is_normal() && *x.as_abs() < 1000 && seeks_tie(random, format) {
            x = near_tie::search(&x, format, self.mpfr).unwrap_or(x);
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
        let bits = random.size(3 * format.bits().min(400) + 100) + 8;
        let x = match random.one_in(4) && format.bits() < 400 {
            true => self.almost_tied(random, format),
            false => self.argument(random, bits),
        };
        if !x.is_normal() {
            return Verdict::NoPromise;
        }
        let q = random.ratio_near(&x);
        let (ours, truth) = (from_rational(&q), (self.mpfr)(format, &widened(&q, format)));
        // Integers have exact values, and poles.
        if *q.denom() == 1 || is_beyond_mpfr(&truth, format) {
            return Verdict::NoPromise;
        }
        Call::new(&[&ours], (self.ours)(&format.context(), &ours))
            .is_correctly_rounded(&truth, format)
    }

    /// An argument at which the function comes far nearer a tie than it does at any float.
    fn almost_tied(&self, random: &mut Random, format: Format) -> Float {
        let wide = format.doubled();
        let start = Float::with_val(wide.bits(), random.scaled(format.bits(), -2..=1));
        let value = (self.mpfr)(wide, &start);
        if !value.is_normal() {
            return start;
        }
        let step = start.clone() >> format.bits();
        let slope = ((self.mpfr)(wide, &(step.clone() + &start)) - &value) / step;
        let tie = random.tie_beside(&format.round(&value), format);
        start - (value - tie) / slope
    }
}
