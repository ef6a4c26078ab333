//! Seeded arguments, crowded into the regions where implementations go wrong.

use std::ops::{Deref, DerefMut, RangeInclusive};

use rug::float::Constant;
use rug::integer::Order;
use rug::{Float, Integer, Rational};

use crate::format::Format;

pub struct Random(fastrand::Rng);

/// A function's domain, which tells its hard regions too.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Reals,
    Positive,
    /// From -1 to 1.
    Unit,
    AboveOne,
    AboveMinusOne,
    /// Hard near the multiples of pi/2.
    Angles,
    /// Hard near the multiples of log 2, among which are the edges of overflow and underflow.
    Exponents,
}

/// The exponents drawn for numbers that no hardware format bounds.
pub const WIDE_EXPONENTS: (i32, i32) = (-1500, 1500);

impl Random {
    pub fn new(seed: u32) -> Self {
        Self(fastrand::Rng::with_seed(seed.into()))
    }

    pub fn one_in(&mut self, n: u32) -> bool {
        self.u32(..n) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.usize(..choices.len())]
    }

    /// From 1 to `most`, each order of magnitude being as likely as the next.
    pub fn size(&mut self, most: u32) -> u32 {
        (f64::from(most + 1).powf(self.f64()) as u32).clamp(1, most)
    }

    /// A positive integer of exactly `bits` bits, often with the long runs that strain carries.
    pub fn natural(&mut self, bits: u32) -> Integer {
        let top = Integer::from(1) << (bits - 1);
        let low = match self.u32(..8) {
            0 => Integer::from(self.i32(-3..=3)),
            1 => (0..self.u32(1..6)).fold(Integer::new(), |runs, _| {
                runs ^ ((Integer::from(1) << self.u32(..bits)) - 1)
            }),
            _ => Integer::from_digits(
                &(0..bits.div_ceil(64)).map(|_| self.u64(..)).collect::<Vec<_>>(),
                Order::Lsf,
            ),
        };
        low.keep_bits(bits - 1) + top
    }

    /// An integer of up to about `most_bits` bits, often at the edge of a representation.
    pub fn integer(&mut self, most_bits: u32) -> Integer {
        let bits = match self.u32(..16) {
            0 => return Integer::from(self.i32(-2..=2)),
            1..=4 => self.pick(&[31, 53, 63, 64, 127, 128, 192]).min(most_bits) + self.u32(..2),
            5..=7 => self.size(most_bits).next_multiple_of(64) + self.u32(..2),
            8..=11 => self.u32(1..=most_bits),
            _ => self.size(most_bits),
        };
        let magnitude = self.natural(bits);
        self.signed(magnitude)
    }

    pub fn rational(&mut self, most_bits: u32) -> Rational {
        let denominator = self.integer(most_bits).abs().max(1.into());
        Rational::from((self.integer(most_bits), denominator))
    }

    pub fn signed<T: std::ops::Neg<Output = T>>(&mut self, magnitude: T) -> T {
        if self.bool() { -magnitude } else { magnitude }
    }

    /// A number of either sign, with at most `bits` bits and an MPFR exponent in the range.
    pub fn scaled(&mut self, bits: u32, exponents: RangeInclusive<i32>) -> Float {
        let length = if self.one_in(8) { self.size(bits) } else { bits };
        let magnitude =
            Float::with_val(bits, self.natural(length)) << (self.i32(exponents) - length as i32);
        self.signed(magnitude)
    }

    /// A number that agrees with `target` to anything from a few bits to all of them.
    pub fn near(&mut self, target: Float, bits: u32) -> Float {
        let offset = self.scaled(bits, -(bits as i32) - 4..=-2);
        Float::with_val(bits, offset * &target + target)
    }

    /// A number with `bits` bits, in the domain; its exponent is mostly in the range.
    fn real(&mut self, domain: Domain, bits: u32, (least, greatest): (i32, i32)) -> Float {
        let width = bits as i32;
        let x = match (self.u32(..8), domain) {
            (0, _) => self.scaled(bits, -width - 8..=0),
            (1, _) => self.scaled(bits, least - width.min(53)..=0),
            (2 | 3, Domain::Angles) => {
                let size = self.size(70);
                let multiple = Float::with_val(bits + 80, Constant::Pi) / 2 * self.natural(size);
                let multiple = self.signed(multiple);
                if self.bool() {
                    Float::with_val(bits, multiple)
                } else {
                    self.near(multiple, bits)
                }
            }
            (2 | 3, Domain::Exponents) => {
                let anywhere = self.i32(least..greatest);
                let twos =
                    self.pick(&[greatest, least - 1, least - width, least - width - 1, anywhere]);
                self.near(Float::with_val(bits, Constant::Log2) * twos, bits)
            }
            (2 | 3, _) => {
                let unit = self.signed(Float::with_val(bits, 1));
                self.near(unit, bits)
            }
            (4, Domain::Exponents) => self.scaled(bits, 0..=greatest.ilog2() as i32 + 1),
            (4, _) => self.scaled(bits, 0..=greatest),
            (5, Domain::Reals | Domain::Positive) => {
                let edge = self.pick(&[least, least / 2, greatest / 2, greatest - 1]);
                self.scaled(bits, edge - 1..=edge + 1)
            }
            _ => self.scaled(bits, -4..=5),
        };
        match domain {
            Domain::Positive => x.abs(),
            Domain::AboveOne if *x.as_abs() < 1 && self.bool() => x.abs() + 1,
            Domain::AboveOne if *x.as_abs() < 1 => x.abs().recip(),
            Domain::AboveOne => x.abs(),
            Domain::AboveMinusOne if x < -1 => -x,
            Domain::Unit if *x.as_abs() > 1 => x.recip(),
            _ => x,
        }
    }

    /// A finite number of the format that is not zero.
    pub fn float(&mut self, domain: Domain, format: Format) -> Float {
        loop {
            let x = format.round(&self.real(
                domain,
                format.bits(),
                format.exponent_range().unwrap_or(WIDE_EXPONENTS),
            ));
            if x.is_normal() {
                return x;
            }
        }
    }

    /// As [`Self::float`], but a long is sometimes far too large or small to expand.
    pub fn extreme_float(&mut self, domain: Domain, format: Format) -> Float {
        let x = self.float(domain, format);
        match domain {
            _ if !format.precision.is_long() || !self.one_in(8) => x,
            Domain::Reals | Domain::Positive if self.bool() => x << self.size(1 << 28),
            Domain::AboveOne => x << self.size(1 << 28),
            _ => x >> self.size(1 << 28),
        }
    }

    /// A ratio in the domain that is not zero, and that the format is unlikely to hold.
    pub fn exact(&mut self, domain: Domain, format: Format) -> Rational {
        let bits = self.size(3 * format.bits() + 100) + 8;
        let exponents = format.exponent_range().filter(|_| self.bool()).unwrap_or(WIDE_EXPONENTS);
        let x = self.real(domain, bits, exponents);
        self.ratio_near(&x)
    }

    /// `x` itself, or a convergent of its continued fraction: as near as a ratio of that size can be.
    pub fn ratio_near(&mut self, x: &Float) -> Rational {
        let exact = x.to_rational().expect("a finite number");
        if self.one_in(4) {
            return exact;
        }
        let (mut above, mut below) = exact.into_numer_denom();
        let mut earlier = (Integer::new(), Integer::from(1));
        let mut convergent = (Integer::from(1), Integer::new());
        for _ in 0..self.u32(3..x.prec() / 2 + 4) {
            if below != 0 {
                let (term, rest): (Integer, Integer) = above.div_rem_ref(&below).into();
                let next = (earlier.0 + &term * &convergent.0, earlier.1 + &term * &convergent.1);
                (earlier, convergent, above, below) = (convergent, next, below, rest);
            }
        }
        convergent.into()
    }

    /// A number halfway between `x` and one of its neighbours in the format.
    pub fn tie_beside(&mut self, x: &Float, format: Format) -> Float {
        let least = format.exponent_range().map_or(i32::MIN, |(least, _)| least);
        let half_ulp = Float::with_val(2, 1)
            << (x.get_exp().unwrap_or(0).max(least) - format.bits() as i32 - 1);
        Float::with_val(format.bits() + 2, x + &self.signed(half_ulp))
    }
}

impl Deref for Random {
    type Target = fastrand::Rng;

    fn deref(&self) -> &fastrand::Rng {
        &self.0
    }
}

impl DerefMut for Random {
    fn deref_mut(&mut self) -> &mut fastrand::Rng {
        &mut self.0
    }
}
