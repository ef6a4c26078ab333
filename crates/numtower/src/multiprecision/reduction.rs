//! Ways to make an argument small enough for a series.

use super::ball::Ball;
use crate::float::{Dyadic, Float};

/// Below this precision, halving an argument is a faster way to make it small than cutting pieces off it.
const BIT_BURST_BITS: i64 = 65_000;
/// An argument with `1 / SMALL_FRACTION` of its places zero is small enough for rectangular splitting.
const SMALL_FRACTION: i64 = 512;

/// Parts `x` into short pieces and a small rest, for the bit-burst method: each piece has twice as
/// many bits as the last, but is as much smaller, so that binary splitting is quick on them all.
pub(super) fn burst(x: &Ball, bits: i64) -> (Vec<Dyadic>, Ball) {
    let (mut pieces, mut rest) = (Vec::new(), x.clone());
    while bits >= BIT_BURST_BITS && rest.magnitude() > -bits / SMALL_FRACTION {
        let Some((piece, smaller)) = rest.split_at((2 * rest.magnitude()).min(-32)) else { break };
        pieces.push(piece);
        rest = smaller;
    }
    (pieces, rest)
}

/// Whether the arctangent's series converges so fast at `x` that reducing the argument would not pay.
pub(super) fn is_small_for_arctangent(x: &Ball, bits: i64) -> bool {
    x.magnitude() <= -guess_bits(bits) / 2 || x.magnitude() <= -bits / 32 - 2
}

/// Up to this accuracy, a guess comes from a double.
const DOUBLE_GUESS_BITS: i64 = 64;

/// How accurate a guess should be, for a series to finish the job.
fn guess_bits(bits: i64) -> i64 {
    (bits / 128).max(DOUBLE_GUESS_BITS)
}

/// A rough value of a function, as a number known to `bits` bits. Its errors, and so the platform's, cost only time.
pub(super) fn guess(
    x: &Ball,
    bits: i64,
    on_double: fn(f64) -> f64,
    on_ball: fn(&Ball, i64) -> Option<Ball>,
) -> Option<Ball> {
    let rough = match guess_bits(bits) {
        DOUBLE_GUESS_BITS => {
            Some(on_double(x.to_f64())).filter(|y| y.is_finite()).map(Float::Double)?.to_dyadic()
        }
        fewer_bits => on_ball(&x.shortened(fewer_bits), fewer_bits)?.center(),
    };
    Some(if rough.mantissa.is_zero() {
        Ball::around_zero(-bits)
    } else {
        Ball::from_dyadic(&rough, bits)
    })
}

/// The precision for the series that corrects a guess. A perfect guess leaves a rest with no accuracy at all.
pub(super) fn correction_bits(rest: &Ball) -> i64 {
    rest.accuracy().max(DOUBLE_GUESS_BITS)
}
