//! The Bessel functions that SRFI 144 takes from `libm`. They alone are not correctly rounded.

use numtower::Precision;
use rug::Float;

use super::Check;
use crate::format::Format;
use crate::random::Random;
use crate::verdict::Verdict;

const MAX_ORDER: u32 = 100;
/// More error than this, in ulps, contradicts the accuracy page.
const MAX_ULPS: f64 = 100.0;
const DOUBLE: Format = Format { precision: Precision::DOUBLE, cost: 10 };

pub fn checks() -> [Check; 2] {
    [
        Check::at(DOUBLE, "bessel j", |random, _| {
            judge(random, libm::jn, |order, x| DOUBLE.reference(x.jn_ref(order)))
        }),
        Check::at(DOUBLE, "bessel y", |random, _| {
            judge(random, libm::yn, |order, x| DOUBLE.reference(x.yn_ref(order)))
        }),
    ]
}

fn judge(
    random: &mut Random,
    ours: fn(i32, f64) -> f64,
    mpfr: fn(i32, &Float) -> Float,
) -> Verdict {
    let order = random.size(MAX_ORDER + 1) as i32 - 1;
    let exponents = if random.one_in(8) { -60..=60 } else { -3..=9 };
    let x = random.scaled(DOUBLE.bits(), exponents).abs();
    let (truth, result) = (mpfr(order, &x), ours(order, x.to_f64()));
    if !DOUBLE.is_normal(&truth) {
        return Verdict::NoPromise;
    }
    // Past its order the function oscillates, and near a zero its error is that of the crests.
    let crest =
        if x >= order { (std::f64::consts::FRAC_2_PI / x.to_f64()).min(1.0).sqrt() } else { 0.0 };
    let scale = Float::with_val(DOUBLE.bits(), crest).max(&truth.as_abs());
    match DOUBLE.ulps(&Float::with_val(DOUBLE.bits(), result), &truth, &scale) {
        error @ ..=MAX_ULPS => Verdict::Kept { error },
        _ => Verdict::Broken(format!("({order} {x}) gave {result:e}, not {truth}")),
    }
}
