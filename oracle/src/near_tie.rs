//! Floats at which a function comes very near a tie, as random ones almost never do.
//!
//! Over the floats that follow a starting point, the function's value in ulps is a polynomial in their
//! count, and only its fraction matters. Steps by the denominators of the slope's continued fraction
//! change that fraction ever less, so they can steer it to one half: the idea of Lefèvre's search.

use rug::{Float, Integer};

use crate::format::Format;

/// How many stretches of floats are searched. Each doubling comes about twice as near.
const STRETCHES: i128 = 128;

/// A float near `start` at which `function`, worked at the format that it is given, is almost a tie.
/// For a double that is typically within `2^-23` ulp. `None` where the function is not smooth and normal.
pub fn search(
    start: &Float,
    format: Format,
    function: impl Fn(Format, &Float) -> Float,
) -> Option<Float> {
    let (bits, wide) = (format.bits() as i32, format.doubled());
    let step_exponent = start.get_exp().filter(|_| format.is_normal(start))? - bits;
    let at = |count: i128| {
        Float::with_val(wide.bits(), (Float::with_val(128, count) << step_exponent) + start)
    };
    let [before, value, after] = [-1, 0, 1].map(|count| function(wide, &at(count)));
    let ulp_exponent = value.get_exp().filter(|_| format.is_normal(&value))? - bits;
    // Fractions of an ulp, in units of 2^-128, so that wrapping drops the whole ulps.
    let fraction =
        |x: Float| (x << (128 - ulp_exponent)).to_integer().as_ref().map(Integer::to_i128_wrapping);
    let slope = fraction((after.clone() - &before) / 2)?;
    let curvature = fraction((after + before) / 2 - &value)?;
    let offset = fraction(value)?.wrapping_add(i128::MIN);
    let miss = |k: i128| {
        offset.wrapping_add(k.wrapping_mul(slope.wrapping_add(k.wrapping_mul(curvature))))
    };

    let length = 1_i128 << (bits * 2 / 7);
    let strides = denominators(slope, length);
    let steer = |from: i128| {
        strides.iter().fold(from, |k, stride| {
            let change = miss(k + stride).wrapping_sub(miss(k)) as f64;
            let steps = (-(miss(k) as f64) / change).round();
            if (steps * *stride as f64).abs() < (4 * length) as f64 {
                k + steps as i128 * stride
            } else {
                k
            }
        })
    };
    let best = (0..STRETCHES).map(|n| steer(n * length)).min_by_key(|&k| miss(k).unsigned_abs())?;
    Some(format.round(&at(best))).filter(Float::is_normal)
}

/// The denominators, up to `most`, of the convergents of `slope / 2^128`.
fn denominators(slope: i128, most: i128) -> Vec<i128> {
    let (mut above, mut below) = (u128::MAX, slope.unsigned_abs());
    let mut found = vec![0, 1];
    while let (Some(term), &[.., earlier, latest]) = (above.checked_div(below), &found[..])
        && term <= (most / latest) as u128
    {
        found.push(earlier + term as i128 * latest);
        (above, below) = (below, above % below);
    }
    found.split_off(1)
}

#[cfg(test)]
mod tests {
    use numtower::Precision;

    use super::*;

    #[test]
    fn the_sine_comes_within_a_millionth_of_an_ulp_of_a_tie() {
        let format = Format { precision: Precision::DOUBLE, cost: 1 };
        let sine = |format: Format, x: &Float| format.reference(x.sin_ref());
        for start in [0.3, 0.9, 1.3, 2.1, 7.7] {
            let x = search(&Float::with_val(53, start), format, sine).unwrap();
            let truth = sine(format.doubled(), &x);
            assert!(format.ulps(&format.round(&truth), &truth, &truth) > 0.499_999, "{x}");
        }
    }
}
