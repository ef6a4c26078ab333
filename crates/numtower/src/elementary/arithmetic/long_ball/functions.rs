//! The transcendental functions of a long ball: `multiprecision`'s, except at zero and at tiny arguments.

use super::{LongBall, Value};
use crate::elementary::arithmetic::scalar::{Attempt, Scalar, Stop};
use crate::multiprecision::Exact;
use crate::multiprecision::balls::{self, Ball, Curve, MAX_ANGLE_MAGNITUDE, Rotation};

/// Whether, in any series at `x`, each term is below the last working bit of the one before.
fn is_tiny(x: &LongBall) -> bool {
    x.is_zero() || x.rough_exponent() < -x.bits - 8
}

/// The sum of a series at a tiny `x`, whose terms begin `first + x^degree / divisor`.
fn series(first: &LongBall, x: &LongBall, degree: u32, divisor: f64) -> Attempt<LongBall> {
    if x.is_zero() {
        return Ok(first.clone());
    }
    let about_one = x.with(Value::Inexact(Ball::one(x.bits)));
    let power = (0..degree).fold(about_one, |power, _| power.mul(x));
    Ok(first.add(&power.div(&LongBall::constant(divisor))?))
}

/// A function of a ball that must be clear of zero.
fn of_sharp(x: &LongBall, function: fn(&Ball, i64) -> Option<Ball>) -> Attempt<LongBall> {
    let ball = x.to_ball(x.bits);
    x.with_ball((ball.accuracy() > 8).then(|| function(&ball, x.bits)).flatten())
}

pub(super) fn exp(x: &LongBall) -> Attempt<LongBall> {
    if is_tiny(x) {
        return series(&x.one(), x, 1, 1.0);
    }
    // The bits before the point are lost; with over 64 of them, the result is out of range.
    let ball = x.to_ball(x.bits + x.rough_exponent().clamp(0, 64));
    if ball.magnitude() > 0 && ball.accuracy() < ball.magnitude().min(64) + 8 {
        return Err(Stop::Unsure);
    }
    x.with_ball(balls::exp_ball(&ball, x.bits))
}

pub(super) fn expm1(x: &LongBall) -> Attempt<LongBall> {
    if is_tiny(x) {
        return series(x, x, 2, 2.0);
    }
    let wider = LongBall { bits: x.bits - x.rough_exponent().min(0), ..x.clone() };
    Ok(x.with(exp(&wider)?.plus(-1.0).value))
}

/// With `m = e^|x| - 1`, twice the first is `m + m / (m + 1)`, which cancels nothing.
pub(super) fn sinh_cosh(x: &LongBall) -> Attempt<(LongBall, LongBall)> {
    if is_tiny(x) {
        return Ok((series(x, x, 3, 6.0)?, series(&x.one(), x, 2, 2.0)?));
    }
    let excess = expm1(&x.abs())?;
    let fall = excess.div(&excess.plus(1.0))?;
    let (sinh, cosh) = (excess.add(&fall).scale(-1), excess.sub(&fall).scale(-1).plus(1.0));
    Ok((sinh.negate_if(x.is_negative()?), cosh))
}

pub(super) fn log(x: &LongBall) -> Attempt<LongBall> {
    if !matches!(x.value, Value::Inexact(_)) && x.rough_exponent().abs() <= 1 {
        let excess = x.plus(-1.0);
        if excess.rough_exponent() < -2 {
            return log1p(&excess);
        }
    }
    of_sharp(x, balls::log_ball)
}

pub(super) fn log1p(x: &LongBall) -> Attempt<LongBall> {
    match x.rough_exponent() {
        _ if is_tiny(x) => series(x, x, 2, -2.0),
        ..-2 => of_sharp(x, balls::log1p_ball),
        _ => of_sharp(&x.plus(1.0), balls::log_ball),
    }
}

pub(super) fn sin_cos(x: &LongBall) -> Attempt<(LongBall, LongBall)> {
    if is_tiny(x) {
        return Ok((series(x, x, 3, -6.0)?, series(&x.one(), x, 2, -2.0)?));
    }
    if x.rough_exponent() > MAX_ANGLE_MAGNITUDE && x.is_negative().is_ok() {
        return Err(Stop::HugeAngle);
    }
    let Rotation { cos, sin } = rotation(x).ok_or(Stop::Unsure)?;
    Ok((x.with(Value::Inexact(sin)), x.with(Value::Inexact(cos))))
}

fn rotation(angle: &LongBall) -> Option<Rotation> {
    if let Value::Exact(x) = &angle.value {
        return balls::rotation(&Exact::new(&x.numerator, &x.denominator, x.exponent), angle.bits);
    }
    let ball = angle.to_ball(angle.bits);
    if ball.magnitude() <= 0 {
        return Rotation::by(&ball, Curve::Circle, angle.bits);
    }
    // Neither the sine nor the cosine moves further than the angle does.
    let error = Ball::around_zero(Some(ball.error_magnitude()).filter(|&bits| bits < 0)?);
    let Rotation { cos, sin } = balls::rotation(&ball.center().into(), angle.bits)?;
    Some(Rotation { cos: &cos + &error, sin: &sin + &error })
}

pub(super) fn atan2(y: &LongBall, x: &LongBall) -> Attempt<LongBall> {
    let (wider, is_below) = (y.wider(x), y.is_negative()?);
    if y.is_zero() {
        return Ok(if x.is_negative()? { wider.pi().negate_if(is_below) } else { y.clone() });
    }
    let bits = wider.bits;
    if y.rough_exponent() - x.rough_exponent() < -bits - 16 && !x.is_negative()? {
        let slope = y.div(x)?;
        return series(&slope, &slope, 3, -3.0);
    }
    wider.with_ball(balls::angle(&y.to_ball(bits), &x.to_ball(bits), bits))
}
