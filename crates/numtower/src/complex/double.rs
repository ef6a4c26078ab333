//! Complex arithmetic in hardware doubles.

use crate::operator::Operator;

// These are the textbook formulas, and give `None` where they would overflow or lose bits to underflow.
// A product is within 3.2 ulp of its larger part, and a quotient within 5.

#[inline(always)]
pub(crate) fn both_complex(
    operator: Operator,
    [a, b]: [f64; 2],
    [c, d]: [f64; 2],
) -> Option<[f64; 2]> {
    match operator {
        Operator::Add | Operator::Sub => {
            Some([operator.on_doubles(a, c), operator.on_doubles(b, d)])
        }
        Operator::Mul => Some(product(a, b, c, d)).filter(|[re, im]| (re + im).is_finite()),
        Operator::Div => {
            (is_moderate(a, b) && is_moderate(c, d)).then(|| quotient(a, Some(b), c, d))
        }
    }
}

#[inline(always)]
pub(crate) fn real_on_right(operator: Operator, [a, b]: [f64; 2], c: f64) -> [f64; 2] {
    [operator.on_doubles(a, c), if operator.is_additive() { b } else { operator.on_doubles(b, c) }]
}

#[inline(always)]
pub(crate) fn real_on_left(operator: Operator, a: f64, [c, d]: [f64; 2]) -> Option<[f64; 2]> {
    match operator {
        Operator::Add | Operator::Mul => Some(real_on_right(operator, [c, d], a)),
        Operator::Sub => Some([a - c, -d]),
        Operator::Div => {
            (is_moderate(a, 0.0) && is_moderate(c, d)).then(|| quotient(a, None, c, d))
        }
    }
}

#[inline(always)]
fn is_moderate(re: f64, im: f64) -> bool {
    (1e-100..1e100).contains(&(re.abs() + im.abs()))
}

#[inline(always)]
fn product(a: f64, b: f64, c: f64, d: f64) -> [f64; 2] {
    [a * c - b * d, a * d + b * c]
}

#[inline(always)]
fn quotient(a: f64, b: Option<f64>, c: f64, d: f64) -> [f64; 2] {
    let norm = c * c + d * d;
    times_conjugate(a, b, c, d).map(|part| part / norm)
}

#[inline(always)]
fn times_conjugate(a: f64, b: Option<f64>, c: f64, d: f64) -> [f64; 2] {
    b.map_or([a * c, -a * d], |b| product(a, b, c, -d))
}

/// A product or quotient of stand-ins. Where the formula loses an infinity or a zero to two NaNs,
/// it is recovered as C's Annex G requires.
pub(super) fn annex_g(operator: Operator, a: f64, b: Option<f64>, c: f64, d: f64) -> [f64; 2] {
    let im = b.unwrap_or(0.0);
    let plain = if operator == Operator::Mul { product(a, im, c, d) } else { quotient(a, b, c, d) };
    // A real dividend leaves fewer terms to turn into NaNs, so there one NaN is a loss.
    if plain.iter().filter(|part| part.is_nan()).count() < if b.is_some() { 2 } else { 1 } {
        return plain;
    }
    let (left_infinite, right_infinite) =
        (a.is_infinite() || im.is_infinite(), c.is_infinite() || d.is_infinite());
    let ([a_unit, b_unit], [c_unit, d_unit]) = (direction(a, im), direction(c, d));
    let (parts, scale) = match operator {
        Operator::Mul if left_infinite || right_infinite => {
            (product(a_unit, b_unit, c_unit, d_unit), f64::INFINITY)
        }
        Operator::Div if c == 0.0 && d == 0.0 => ([a, im], f64::INFINITY.copysign(c)),
        Operator::Div if left_infinite && c.is_finite() && d.is_finite() => {
            (times_conjugate(a_unit, b.and(Some(b_unit)), c, d), f64::INFINITY)
        }
        Operator::Div if right_infinite && a.is_finite() && im.is_finite() => {
            (times_conjugate(a, b, c_unit, d_unit), 0.0)
        }
        _ => return plain,
    };
    parts.map(|part| part * scale)
}

/// A finite number that points the same way: beside an infinite part, any other counts as zero. So does a NaN.
fn direction(re: f64, im: f64) -> [f64; 2] {
    let infinite = re.is_infinite() || im.is_infinite();
    [re, im].map(|part| match part {
        _ if part.is_infinite() => part.signum(),
        _ if part.is_nan() => 0.0,
        _ if infinite => 0.0_f64.copysign(part),
        _ => part,
    })
}
