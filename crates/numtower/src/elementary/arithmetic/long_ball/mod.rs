//! The arithmetic for longs, and for whatever two doubles cannot settle.

mod fraction;
mod functions;

use std::borrow::Cow;

use fraction::Fraction;

use super::scalar::{Attempt, Scalar, Stop};
use crate::Precision;
use crate::float::{Dyadic, Float};
use crate::integer::Integer;
use crate::multiprecision::balls::{self, Ball, PI};
use crate::real::Real;

/// A ball of any precision, with an exponent that no formula can exhaust.
///
/// Sums, products and quotients of exact values are exact while they are short enough. So
/// `3/5+4/5i` lies right on the unit circle, and a power that is a tie is in the end seen to be one.
#[derive(Clone)]
pub(in crate::elementary) struct LongBall {
    value: Value,
    /// The working precision. A constant has none, and takes the other operand's.
    bits: i64,
    /// The length up to which a result is kept exact.
    exact_bits: i64,
}

#[derive(Clone)]
enum Value {
    Zero {
        negative: bool,
    },
    Exact(Fraction),
    /// An exact value plus a trifle. Where the first is a tie, as `3x` may be in `(1 + xi)^3`, the sign
    /// of the second decides it, though it lie a billion digits lower.
    Beside(Fraction, Ball),
    Inexact(Ball),
}

/// Stands for the exponent of zero. It is below the range of every precision, and of a product of a few longs.
const NEGLIGIBLE: i64 = -(1 << 50);

impl LongBall {
    /// Finite reals, to be worked on with `bits` bits.
    pub(super) fn from_reals<const N: usize>(reals: [&Real; N], bits: i64) -> [Self; N] {
        let values = reals.map(|x| match x.is_zero() {
            true => Value::Zero { negative: x.is_sign_negative() },
            false => Value::Exact(Fraction::from_real(x)),
        });
        let length = |value: &Value| if let Value::Exact(x) = value { x.length() } else { 0 };
        let exact_bits = 4 * values.iter().map(length).sum::<i64>().max(bits);
        values.map(|value| Self { value, bits, exact_bits })
    }

    /// The float to which every number in the ball rounds, if there is one.
    pub(super) fn rounded(&self, precision: Precision) -> Option<Float> {
        match &self.value {
            Value::Zero { negative } => {
                Some(Float::from_f64(if *negative { -0.0 } else { 0.0 }, precision))
            }
            Value::Exact(x) => Some(x.to_float(precision)),
            Value::Beside(x, rest) => (rest.accuracy() >= 2)
                .then(|| x.round_beside(rest.is_center_negative(), rest.magnitude(), precision))
                .flatten()
                .or_else(|| balls::rounded(&self.to_ball(self.bits), precision)),
            Value::Inexact(ball) => balls::rounded(ball, precision),
        }
    }

    /// The least and the greatest number in the ball, unless it is exact or has few true bits.
    pub(in crate::elementary) fn ends(&self) -> Option<[Dyadic; 2]> {
        let is_exact = matches!(self.value, Value::Zero { .. } | Value::Exact(_));
        Some(self.to_ball(self.bits))
            .filter(|ball| !is_exact && ball.accuracy() > 8)
            .map(|ball| ball.ends())
    }

    pub(in crate::elementary) fn exact_bits(&self) -> i64 {
        self.exact_bits
    }

    /// Another number, to be worked on as this one is.
    pub(in crate::elementary) fn with_exact(&self, value: Dyadic) -> Self {
        self.with_fraction(value.into())
    }

    fn with(&self, value: Value) -> Self {
        Self { value, bits: self.bits, exact_bits: self.exact_bits }
    }

    fn with_ball(&self, ball: Option<Ball>) -> Attempt<Self> {
        Ok(self.with(Value::Inexact(ball.ok_or(Stop::Unsure)?)))
    }

    fn with_fraction(&self, x: Fraction) -> Self {
        self.with(if x.numerator.is_zero() {
            Value::Zero { negative: false }
        } else {
            Value::Exact(x)
        })
    }

    fn one(&self) -> Self {
        self.with_exact(Integer::ONE.into())
    }

    fn to_ball(&self, bits: i64) -> Cow<'_, Ball> {
        match &self.value {
            Value::Zero { .. } => Cow::Owned(Ball::around_zero(NEGLIGIBLE)),
            Value::Exact(x) => Cow::Owned(x.to_ball(bits)),
            Value::Beside(x, rest) => Cow::Owned(&x.to_ball(bits) + rest),
            Value::Inexact(ball) => Cow::Borrowed(ball),
        }
    }

    /// The operand whose precision a result takes.
    fn wider<'a>(&'a self, other: &'a Self) -> &'a Self {
        if self.bits < other.bits { other } else { self }
    }

    /// Both operands, if they are exact and `extra` more bits leave them short enough.
    fn both_exact<'a>(
        &'a self,
        other: &'a Self,
        extra: impl FnOnce(&Fraction, &Fraction) -> i64,
    ) -> Option<(&'a Fraction, &'a Fraction)> {
        let (Value::Exact(a), Value::Exact(b)) = (&self.value, &other.value) else { return None };
        (a.length() + b.length() + extra(a, b) <= self.wider(other).exact_bits).then_some((a, b))
    }

    /// A product with a zero, which is exact if its sign is known.
    fn zero_product(&self, other: &Self) -> Self {
        self.wider(other).with(match (self.is_negative(), other.is_negative()) {
            (Ok(a), Ok(b)) => Value::Zero { negative: a != b },
            _ => Value::Inexact(Ball::around_zero(NEGLIGIBLE)),
        })
    }

    /// The exact part of each operand and the rest of it, if each has an exact part and either has a rest.
    fn both_anchored(&self, other: &Self) -> Option<[(Self, Self); 2]> {
        let wider = self.wider(other);
        let split = |x: &Self| match &x.value {
            Value::Exact(_) => Some((wider.with(x.value.clone()), Self::constant(0.0))),
            Value::Beside(anchor, rest) => Some((
                wider.with(Value::Exact(anchor.clone())),
                wider.with(Value::Inexact(rest.clone())),
            )),
            _ => None,
        };
        let has_rest = |x: &Self| matches!(x.value, Value::Beside(..));
        (has_rest(self) || has_rest(other)).then(|| Some([split(self)?, split(other)?]))?
    }

    /// The sum with a number far below this one's last working bit, if this one has an exact part.
    fn with_trifle(&self, trifle: &Self, bits: i64) -> Option<Value> {
        if trifle.rough_exponent() >= self.rough_exponent() - bits - 8 {
            return None;
        }
        match &self.value {
            Value::Exact(x) => Some(Value::Beside(x.clone(), trifle.to_ball(bits).into_owned())),
            Value::Beside(x, rest) => Some(Value::Beside(x.clone(), rest + &*trifle.to_ball(bits))),
            _ => None,
        }
    }
}

impl Scalar for LongBall {
    fn constant(value: f64) -> Self {
        let value = match value {
            0.0 => Value::Zero { negative: value.is_sign_negative() },
            _ => Value::Exact(Float::Double(value).to_dyadic().into()),
        };
        Self { value, bits: 0, exact_bits: 0 }
    }

    fn pi(&self) -> Self {
        self.with(Value::Inexact(PI.to_ball(self.bits)))
    }

    fn log_two(&self) -> Attempt<Self> {
        self.one().scale(1).log()
    }

    fn is_zero(&self) -> bool {
        matches!(self.value, Value::Zero { .. })
    }

    fn is_negative(&self) -> Attempt<bool> {
        match &self.value {
            Value::Zero { negative } => Ok(*negative),
            Value::Exact(x) | Value::Beside(x, _) => Ok(x.numerator.is_negative()),
            Value::Inexact(ball) if ball.accuracy() >= 2 => Ok(ball.is_center_negative()),
            Value::Inexact(_) => Err(Stop::Unsure),
        }
    }

    fn rough_exponent(&self) -> i64 {
        match &self.value {
            Value::Zero { .. } => NEGLIGIBLE,
            Value::Exact(x) | Value::Beside(x, _) => x.magnitude() - 1,
            Value::Inexact(ball) => ball.magnitude() - 2,
        }
    }

    fn negate_if(&self, negate: bool) -> Self {
        self.with(match self.value.clone() {
            value if !negate => value,
            Value::Zero { negative } => Value::Zero { negative: !negative },
            Value::Exact(x) => Value::Exact(x.neg()),
            Value::Beside(x, rest) => Value::Beside(x.neg(), -rest),
            Value::Inexact(ball) => Value::Inexact(-ball),
        })
    }

    fn abs(&self) -> Self {
        self.negate_if(match &self.value {
            Value::Inexact(ball) => ball.is_center_negative(),
            _ => matches!(self.is_negative(), Ok(true)),
        })
    }

    fn add(&self, other: &Self) -> Self {
        let wider = self.wider(other);
        if let Some((a, b)) = self.both_exact(other, |a, b| (a.exponent - b.exponent).abs()) {
            return wider.with_fraction(a.add(b));
        }
        wider.with(match (&self.value, &other.value) {
            (Value::Zero { negative: a }, Value::Zero { negative: b }) => {
                Value::Zero { negative: *a && *b }
            }
            (Value::Zero { .. }, value) | (value, Value::Zero { .. }) => value.clone(),
            _ if let Some(sum) = self.with_trifle(other, wider.bits) => sum,
            _ if let Some(sum) = other.with_trifle(self, wider.bits) => sum,
            _ if let Some([(a, a_rest), (b, b_rest)]) = self.both_anchored(other) => {
                a.add(&b).add(&a_rest.add(&b_rest)).value
            }
            _ => Value::Inexact(&*self.to_ball(wider.bits) + &*other.to_ball(wider.bits)),
        })
    }

    fn mul(&self, other: &Self) -> Self {
        let wider = self.wider(other);
        match self.both_exact(other, |_, _| 0) {
            Some((a, b)) => wider.with(Value::Exact(a.mul(b))),
            None if self.is_zero() || other.is_zero() => self.zero_product(other),
            None if let Some([(a, a_rest), (b, b_rest)]) = self.both_anchored(other) => {
                a.mul(&b).add(&a.mul(&b_rest).add(&a_rest.mul(other)))
            }
            None => {
                wider.with(Value::Inexact(&*self.to_ball(wider.bits) * &*other.to_ball(wider.bits)))
            }
        }
    }

    fn div(&self, other: &Self) -> Attempt<Self> {
        let wider = self.wider(other);
        match self.both_exact(other, |_, _| 0) {
            Some((a, b)) => Ok(wider.with(Value::Exact(a.div(b)))),
            None if self.is_zero() => Ok(self.zero_product(other)),
            None if let Some([(a, a_rest), (b, b_rest)]) = self.both_anchored(other) => {
                let quotient = a.div(&b)?;
                Ok(quotient.add(&a_rest.sub(&quotient.mul(&b_rest)).div(other)?))
            }
            None => wider.with_ball(self.to_ball(wider.bits).div(&other.to_ball(wider.bits))),
        }
    }

    fn scale(&self, twos: i32) -> Self {
        let twos = i64::from(twos);
        self.with(match self.value.clone() {
            Value::Exact(x) => Value::Exact(x.scale(twos)),
            Value::Beside(x, rest) => Value::Beside(x.scale(twos), rest.times_power_of_two(twos)),
            Value::Inexact(ball) => Value::Inexact(ball.times_power_of_two(twos)),
            zero => zero,
        })
    }

    fn split_whole(&self) -> Attempt<(u8, Self)> {
        let Value::Exact(x) = &self.value else { return Ok((0, self.clone())) };
        let (whole, rest) = x.split_whole();
        Ok((whole, self.with_fraction(rest)))
    }

    fn sqrt(&self) -> Attempt<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.with_ball(Some(self.to_ball(self.bits).sqrt_abs()))
    }

    fn exp(&self) -> Attempt<Self> {
        functions::exp(self)
    }

    fn expm1(&self) -> Attempt<Self> {
        functions::expm1(self)
    }

    fn log(&self) -> Attempt<Self> {
        functions::log(self)
    }

    fn log1p(&self) -> Attempt<Self> {
        functions::log1p(self)
    }

    fn sin_cos(&self) -> Attempt<(Self, Self)> {
        functions::sin_cos(self)
    }

    fn sinh_cosh(&self) -> Attempt<(Self, Self)> {
        functions::sinh_cosh(self)
    }

    fn atan2(&self, x: &Self) -> Attempt<Self> {
        functions::atan2(self, x)
    }

    fn over_log_of(&self, base: u8) -> Attempt<Self> {
        self.div(&self.with_exact(Integer::Small(base.into()).into()).log()?)
    }
}
