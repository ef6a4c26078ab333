//! Functions as Taylor polynomials on short intervals. Each piece is worked out when it is first needed,
//! together with a bound on its error.

use std::sync::OnceLock;

use super::{Argument, DoubleBall, UNDERFLOW, ordered_sum};
use crate::Precision;
use crate::elementary::arithmetic::Scalar;
use crate::error::Result;
use crate::float::{Float, two_to};
use crate::multiprecision::Exact;
use crate::operator::Operator;

/// The most terms that a piece has.
pub(super) const TERMS: usize = 12;

/// The coefficients from degree 0 up. The first that a piece leaves out must bound it on the whole interval.
pub(super) type Expansion = [Argument; TERMS + 1];

/// A polynomial whose first `HEAD` coefficients, two or three, have two doubles each.
pub(super) struct Piece<const HEAD: usize = 3, const TAIL: usize = 9> {
    head: [[f64; 2]; HEAD],
    tail: [f64; TAIL],
    /// The error at a distance `h` from the center is less than these times 1, `|h|` and `|h|^HEAD`.
    error: [f64; 3],
    reach: f64,
}

impl<const HEAD: usize, const TAIL: usize> Piece<HEAD, TAIL> {
    /// `reach` is the greatest distance from the center.
    pub(super) fn new(expansion: &Expansion, reach: f64) -> Self {
        // A ball for an argument may stray a little past the reach.
        let reach = reach * 1.001;
        let of_head =
            |error: f64, c: &Argument| error * reach + c.radius + c.hi.abs() * two_to(-100);
        // A term of the tail is rounded once, and then at most three times for each degree.
        let of_tail = |error: f64, degree: usize| {
            let c = expansion[degree];
            error * reach + c.radius + c.hi.abs() * (3 * degree + 1) as f64 * two_to(-53)
        };
        let remainder = expansion[HEAD + TAIL];
        Self {
            head: std::array::from_fn(|degree| [expansion[degree].hi, expansion[degree].lo]),
            tail: std::array::from_fn(|past| expansion[HEAD + past].hi),
            error: [
                of_head(0.0, &expansion[0]) + UNDERFLOW,
                expansion[1..HEAD].iter().rfold(0.0, of_head),
                (HEAD..HEAD + TAIL).rfold(remainder.hi.abs() + remainder.radius, of_tail),
            ],
            reach,
        }
    }

    /// The value at `x - center`, which must be exact for the high part. The constant term is zero, or
    /// exceeds the rest.
    #[inline(always)]
    pub(super) fn at<const FMA: bool>(&self, x: DoubleBall<FMA>, center: f64) -> DoubleBall<FMA> {
        let h = x.hi - center;
        let (high, mut low, mut radius) = self.unsummed::<FMA>(h);
        if !x.is_double {
            let (slope, steepest) = self.slope(h);
            low += slope * x.lo;
            // The low part is below 2^-39 of the reach, over which the slope changes by 11 `steepest` at most.
            let straying = x.lo.abs() * two_to(-34) + x.radius;
            radius = self.error_at::<FMA>(h.abs() + x.lo.abs() + x.radius) + steepest * straying;
            return DoubleBall { radius, ..DoubleBall::sum(high, low) };
        }
        DoubleBall::new(high, low, radius)
    }

    /// The value at `h` as a double and a far smaller rest, and a bound on their error.
    #[inline(always)]
    pub(super) fn unsummed<const FMA: bool>(&self, h: f64) -> (f64, f64, f64) {
        let (mad, [mut high, low]) = (DoubleBall::<FMA>::mad, self.head[HEAD - 1]);
        let mut low = mad(h, DoubleBall::<FMA>::polynomial(h, &self.tail), low);
        for degree in (0..HEAD - 1).rev() {
            let ([hi, lo], (product, error)) =
                (self.head[degree], DoubleBall::<FMA>::product(h, high));
            let sum = DoubleBall::<FMA>::sum(hi, product);
            let (sum, sum_error) =
                if degree == 0 { ordered_sum(hi, product) } else { (sum.hi, sum.lo) };
            (high, low) = (sum, mad(h, low, (error + lo) + sum_error));
        }
        (high, low, self.error_at::<FMA>(h.abs()))
    }

    #[inline(always)]
    fn error_at<const FMA: bool>(&self, distance: f64) -> f64 {
        let (mad, power) =
            (DoubleBall::<FMA>::mad, if HEAD == 2 { distance } else { distance * distance });
        mad(mad(power, self.error[2], self.error[1]), distance, self.error[0])
    }

    /// The derivative at `h`, and a bound on it over the whole piece.
    fn slope(&self, h: f64) -> (f64, f64) {
        let step = |(slope, steepest): (f64, f64), degree: usize| {
            let coefficient =
                self.head.get(degree).map_or_else(|| self.tail[degree - HEAD], |c| c[0]);
            let term = degree as f64 * coefficient;
            (slope * h + term, steepest * self.reach + term.abs())
        };
        (1..HEAD + TAIL).rfold((0.0, 0.0), step)
    }
}

/// Pieces at 32 centers to each doubling, from `first` on.
pub(super) struct Octaves<const N: usize> {
    first: f64,
    expand: fn(f64) -> Expansion,
    pieces: [OnceLock<Piece>; N],
}

impl<const N: usize> Octaves<N> {
    /// `expand` ends on a plain Taylor coefficient. Toward the interval's lower end, that must grow no faster
    /// than `x^-(TERMS + 1)`, and toward the upper end not at all.
    pub(super) const fn new(first: f64, expand: fn(f64) -> Expansion) -> Self {
        Self { first, expand, pieces: [const { OnceLock::new() }; N] }
    }

    /// The piece nearest to `x`, and its center.
    #[inline(always)]
    pub(super) fn near(&self, x: f64) -> (&Piece, f64) {
        let place = (x.to_bits() + (1 << 46)) >> 47;
        let center = f64::from_bits(place << 47);
        let piece =
            self.pieces[(place - (self.first.to_bits() >> 47)) as usize].get_or_init(move || {
                let mut expansion = (self.expand)(center);
                expansion[TERMS] = expansion[TERMS].mul(&Argument::constant(1.25));
                Piece::new(&expansion, f64::from_bits(place >> 5 << 52) / 64.0)
            });
        (piece, center)
    }
}

/// A function's value from multiple precision, where it is zero or not far from 1.
pub(super) fn precise(function: fn(&Exact, Precision) -> Result<Float>, x: f64) -> Argument {
    let value = function(&Float::Double(x).to_dyadic().into(), Precision::long(106))
        .expect("a table's arguments are ordinary");
    let hi = value.to_f64();
    let lo = value.apply(Operator::Sub, &Float::Double(hi), Precision::DOUBLE).to_f64();
    Argument { hi, lo, radius: hi.abs() * two_to(-105), is_double: false }
}
