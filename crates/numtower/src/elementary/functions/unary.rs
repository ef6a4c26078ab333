//! What all the transcendental functions of one argument share.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::{double_parts, final_double, round_real};
use crate::elementary::arithmetic::{Attempt, Formula, Scalar, ziv};
use crate::elementary::formulas::Complex;
use crate::elementary::{compare_size_with_one, is_regular, limits, to_exact};
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::integer::Integer;
use crate::multiprecision::Exact;
use crate::number::Repr;
use crate::rational::Rational;
use crate::real::Real;
use crate::{Context, Number, Precision};

/// A function of one argument.
pub(super) trait Function {
    const RULES: Rules;

    /// The formula for a real result. In hardware it must give up outside the real domain.
    fn real<S: Scalar>(x: &S) -> Attempt<S>;

    fn complex<S: Scalar>(z: Complex<S>) -> Attempt<Complex<S>>;

    /// The value at a rational too far from 1 for a double, if the hardware can still find it.
    fn of_far_rational(_: &Rational) -> Option<f64> {
        None
    }
}

/// All that sets a function apart but its formulas.
pub(super) struct Rules {
    /// The one Gaussian rational at which the value is rational too.
    pub(super) exact_at: i64,
    pub(super) cut: Cut,
    /// Whether the value is infinite where a cut ends.
    pub(super) has_poles: bool,
    /// The part of the argument that is an angle, if either is.
    pub(super) angle: Option<Part>,
    /// The value at a real zero, infinity, NaN or pole.
    pub(super) real_limit: fn(f64) -> f64,
    /// The value where a part is not finite, or at a pole.
    pub(super) complex_limit: fn(f64, f64) -> (f64, f64),
    /// A quicker way to a real result in multiple precision than the formula.
    pub(super) long: Option<fn(&Exact, Precision) -> Result<Float>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Real,
    Imaginary,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cut {
    None,
    /// The real axis below this number.
    Below(i64),
    /// An axis, past 1 in both directions.
    Outward(Part),
}

struct OnReals<F>(PhantomData<F>);

struct OnPlane<F>(PhantomData<F>);

impl<F: Function> Formula<1, 1> for OnReals<F> {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [x]: &[S; 1]) -> Attempt<[S; 1]> {
        Ok([F::real(x)?])
    }
}

/// Of a numerator and a denominator.
impl<F: Function> Formula<2, 1> for OnReals<F> {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [n, d]: &[S; 2]) -> Attempt<[S; 1]> {
        Ok([F::real(&n.div(d)?)?])
    }
}

impl<F: Function> Formula<2, 2> for OnPlane<F> {
    #[inline(always)]
    fn apply<S: Scalar>(&self, [re, im]: &[S; 2]) -> Attempt<[S; 2]> {
        Ok(F::complex(Complex::new(re.clone(), im.clone()))?.into_parts())
    }
}

/// A function's values at finite arguments, behind pointers so that the rules are compiled once.
struct Values {
    real: fn(&Real, Precision) -> Result<Float>,
    complex: fn([&Real; 2], Precision) -> Result<[Float; 2]>,
}

fn of_real<F: Function>(x: &Real, precision: Precision) -> Result<Float> {
    round_real(OnReals::<F>(PhantomData), [x], precision, || match F::RULES.long {
        Some(function) => function(&to_exact(x), precision),
        None => ziv::in_software(OnReals::<F>(PhantomData), [x], precision, |_, _| {}).map(|[y]| y),
    })
}

fn of_complex<F: Function>(parts: [&Real; 2], precision: Precision) -> Result<[Float; 2]> {
    ziv::round(OnPlane::<F>(PhantomData), parts, precision)
}

impl Context {
    #[inline(always)]
    pub(super) fn unary<F: Function>(&self, z: &Number) -> Result<Number> {
        match z.as_f64().and_then(of_double::<F>).and_then(final_double) {
            Some(value) => Ok(value),
            None => self.unary_of_any_number::<F>(z),
        }
    }

    /// For a function that takes only real arguments.
    #[inline(always)]
    pub(super) fn unary_of_real<F: Function>(&self, x: &Number) -> Result<Number> {
        match x.as_f64().and_then(of_double::<F>).and_then(final_double) {
            Some(value) => Ok(value),
            None if x.as_rational().is_some() => self.unary_of_any_number::<F>(x),
            None => self.unary_of_any_number::<F>(&self.real(x)?.into_owned().into()),
        }
    }

    #[inline(never)]
    fn unary_of_any_number<F: Function>(&self, z: &Number) -> Result<Number> {
        if let Some(parts @ [re, _]) = double_parts(z).or_else(|| self.gaussian_parts(z)) {
            if (re != 0.0 || F::RULES.cut != Cut::Outward(Part::Imaginary))
                && let Some(value) = self.of_double_parts(OnPlane::<F>(PhantomData), parts)
            {
                return Ok(value);
            }
        } else if let Some(value) = self.of_rational::<F>(z) {
            return Ok(Number::from_f64(value));
        } else if let Repr::Real(Real::Float(Float::Single(x))) = *z.repr()
            && let Some(value) = of_double::<F>(x.into())
            && let Some([value]) = ziv::narrowed([value], Precision::SINGLE)
        {
            return Ok(self.settle(value.into()));
        }
        self.by_rules(&F::RULES, &Values { real: of_real::<F>, complex: of_complex::<F> }, z)
    }

    #[inline(always)]
    fn of_rational<F: Function>(&self, z: &Number) -> Option<f64> {
        let x = z.as_rational().filter(|_| self.precision() == Precision::DOUBLE)?;
        match x.word_parts().and_then(|(n, d)| small_double(n).zip(small_double(d))) {
            Some((whole, 1.0)) if whole == F::RULES.exact_at as f64 => None,
            Some((whole, 1.0)) => of_double::<F>(whole),
            Some((n, d)) => ziv::of_doubles(OnReals::<F>(PhantomData), [n, d]),
            None => self
                .of_ordinary_reals(OnReals::<F>(PhantomData), [z])
                .or_else(|| F::of_far_rational(x)),
        }
    }

    fn by_rules(&self, rules: &Rules, values: &Values, z: &Number) -> Result<Number> {
        if !z.is_exact() || *z != Number::from_i64(rules.exact_at) {
            return self.approximate(rules, values, z, self.result_precision(&[z]));
        }
        // The doubles are exact here, and tell the signs of any zeros.
        let value = self.approximate(rules, values, z, Precision::DOUBLE)?;
        let (re, im) = value.parts();
        Ok(self.complex_limit((re.stand_in(), im.stand_in()), true, Precision::DOUBLE))
    }

    fn approximate(
        &self,
        rules: &Rules,
        values: &Values,
        z: &Number,
        precision: Precision,
    ) -> Result<Number> {
        let exact_limit = z.is_exact() && !z.is_finite();
        let (re, im) = z.parts();
        if let Some(part) = rules.angle {
            self.check_angle(if part == Part::Real { &re } else { &im })?;
        }
        let complex = |re: &Real, im: &Real| {
            if re.is_finite() && im.is_finite() && !rules.has_pole_at(re, im) {
                Ok(self.complex_floats((values.complex)([re, im], precision)?))
            } else {
                Ok(self.complex_limit(rules.limit(re, im)?, exact_limit, precision))
            }
        };
        if !im.is_ordinary_zero() {
            // A zero with no sign takes the side of the cut that SRFI 70's formula gives.
            let unsigned_zero =
                re.is_ordinary_zero() || re.is_zero() && !self.dialect().has_negative_zero();
            if rules.cut == Cut::Outward(Part::Imaginary) && unsigned_zero && exceeds_one(&im) {
                return complex(&signed_zero(im.is_sign_negative()), &im);
            }
            return complex(&re, &im);
        }
        if self.leaves_real_line(rules, &re) {
            // By SRFI 70's formulas, the cut past 1 belongs to the lower half plane.
            let is_past_one = rules.cut == Cut::Outward(Part::Real) && !re.is_sign_negative();
            complex(&re, &signed_zero(is_past_one))
        } else if is_regular(&re) && !rules.has_pole_at(&re, &im) {
            Ok(self.settle((values.real)(&re, precision)?.into()))
        } else {
            Ok(self.real_limit((rules.real_limit)(re.stand_in()), exact_limit, precision))
        }
    }

    /// Whether the value at the real `x` is a complex number.
    fn leaves_real_line(&self, rules: &Rules, x: &Real) -> bool {
        let follows_c = self.dialect().follows_c_at_infinity();
        match (rules.cut, x.stand_in()) {
            // R7RS puts -0.0 on the logarithm's cut.
            (Cut::Below(0), 0.0) => follows_c && x.is_sign_negative(),
            (Cut::Below(_), f64::NEG_INFINITY) => follows_c || x.is_exact(),
            (Cut::Below(end), _) => compare_with(x, end).is_some_and(Ordering::is_lt),
            (Cut::Outward(Part::Real), _) => exceeds_one(x) && (follows_c || x.is_finite()),
            _ => false,
        }
    }
}

impl Rules {
    fn has_pole_at(&self, re: &Real, im: &Real) -> bool {
        let is_unit = |x| compare_size_with_one(x).is_some_and(Ordering::is_eq);
        self.has_poles
            && match self.cut {
                Cut::Below(end) => {
                    im.is_zero() && compare_with(re, end).is_some_and(Ordering::is_eq)
                }
                Cut::Outward(Part::Real) => im.is_zero() && is_unit(re),
                _ => re.is_zero() && is_unit(im),
            }
    }

    fn limit(&self, re: &Real, im: &Real) -> Result<(f64, f64)> {
        let stand_in = |x: &Real, part| match self.angle == Some(part) {
            true => limits::angle_stand_in(x),
            false => Ok(x.stand_in()),
        };
        Ok((self.complex_limit)(stand_in(re, Part::Real)?, stand_in(im, Part::Imaginary)?))
    }
}

#[inline(always)]
fn of_double<F: Function>(x: f64) -> Option<f64> {
    ziv::of_doubles(OnReals::<F>(PhantomData), [x])
}

/// A word below `2^51` in size, as a double. On x86-64 a cast would wait for its register's last value, which is
/// often the result of the call before.
#[inline(always)]
fn small_double(word: i64) -> Option<f64> {
    const OFFSET: f64 = 1.5 * two_to(52);
    (word.unsigned_abs() < 1 << 51)
        .then(|| f64::from_bits(OFFSET.to_bits().wrapping_add_signed(word)) - OFFSET)
}

/// A zero that carries a sign, to place a real argument on one side of a branch cut.
fn signed_zero(negative: bool) -> Real {
    Float::Double(if negative { -0.0 } else { 0.0 }).into()
}

fn compare_with(x: &Real, whole: i64) -> Option<Ordering> {
    match whole {
        0 => x.stand_in().partial_cmp(&0.0),
        _ => x.compare(&Integer::Small(whole).into()),
    }
}

fn exceeds_one(x: &Real) -> bool {
    compare_size_with_one(x).is_some_and(Ordering::is_gt)
}
