//! The inner loops of every function: Taylor series and doubling formulas, in fixed point.
//!
//! They work on the center of a ball as a [`fraction`], in one block of memory, and bound their
//! errors in advance. The ball's radius is carried through by a bound on the derivative.

use super::ball::Ball;
use super::series::Series;
use crate::integer::fraction::{self, mul_error, top, with_room};

/// The common denominator of a run of terms stays below this, so that twice it fits a signed word.
const MAX_DENOMINATOR: u64 = 1 << 61;

impl Series {
    /// The sum to `bits` bits. `None` unless `|z| < 1/2`.
    pub(super) fn sum(self, z: &Ball, bits: i64) -> Option<Ball> {
        if z.magnitude() >= 0 {
            return None;
        }
        let bits = bits.min(4 - z.error_magnitude()).max(1);
        let len = words(bits);
        with_room(
            2 * len + 1,
            #[inline(always)]
            |room| {
                let (argument, sum) = room.split_at_mut(len);
                z.write_center(argument, 0);
                let negative = z.is_center_negative();
                let error = self.sum_fraction(sum, argument, negative, -z.magnitude(), bits) + 4;
                // The tail is less than 2 units, and the derivative less than 4.
                let radius = in_units(error, bits) + 2 + (4 << (z.error_magnitude() + bits).max(0));
                Some(Ball::from_fraction(false, sum, 64, bits + 64, radius))
            },
        )
    }

    /// Sums the terms above `2^-bits` by rectangular splitting, in which `n` terms cost `2 sqrt(n)` long
    /// products. `z` is below `2^-zeros`. `sum` holds zeros, and has one word more than `z`, for the whole part.
    ///
    /// Returns a bound on the rounding errors in units of `z`. With `m` for the error of a product, a power
    /// errs by less than `2 m`, so a term adds `2 m + 3` and a block `6 m`, and no later step enlarges them.
    #[inline(always)]
    fn sum_fraction(
        self,
        sum: &mut [u64],
        z: &[u64],
        negative: bool,
        zeros: i64,
        bits: i64,
    ) -> u64 {
        let len = z.len();
        let (terms, mut term_zeros) = self.negligible_term(-zeros, bits);
        let width = ((terms as f32 * 0.4).sqrt() as usize + 1).min(terms as usize);
        with_room(
            (width + 1) * len + 1,
            #[inline(always)]
            |room| {
                let (powers, product) = room.split_at_mut(width * len);
                powers[..len].copy_from_slice(z);
                for degree in 2..=width {
                    let (known, next) = powers.split_at_mut((degree - 1) * len);
                    let power = |degree: usize| &known[(degree - 1) * len..][..len];
                    let split = if degree % 2 == 0 { degree / 2 } else { 1 };
                    fraction::mul(&mut next[..len], power(split), power(degree - split));
                }
                let power = |degree: usize| &powers[(degree - 1) * len..][..len];
                // Horner's rule. The sum is the tail from term k over that term, times z^(k - start) and the
                // denominator. That is positive and at most twice the denominator.
                let (mut end, mut denominator) = (terms, 1_u64);
                for block in (0..terms.div_ceil(width as u64)).rev() {
                    let start = block * width as u64;
                    // The block is multiplied in the end by its first term, and needs no bits below that.
                    term_zeros -=
                        (start..end).map(|k| zeros + self.ratio_zeros(k + 1)).sum::<i64>();
                    let used = if len <= 4 { len } else { len - term_zeros as usize / 64 };
                    let sum = &mut sum[len - used..];
                    if end < terms {
                        fraction::mul(&mut product[..=used], sum, power(width));
                        sum.copy_from_slice(&product[..=used]);
                    }
                    for k in (start..end).rev() {
                        let (above, below) = self.ratio(k + 1);
                        if denominator.saturating_mul(below) > MAX_DENOMINATOR {
                            fraction::div_word(sum, std::mem::replace(&mut denominator, 1));
                        }
                        denominator *= below;
                        if above != 1 {
                            fraction::scale(sum, above);
                        }
                        if negative {
                            sum.iter_mut().for_each(|word| *word = !*word);
                        }
                        let whole = match (k - start) as usize {
                            0 => denominator,
                            degree => {
                                let term = top(power(degree), used);
                                fraction::add_scaled(&mut sum[..used], term, denominator)
                            }
                        };
                        sum[used] = sum[used].wrapping_add(whole);
                        if (sum[used] as i64) < 0 {
                            // Only rounding can have taken it below zero.
                            sum.fill(0);
                        }
                    }
                    end = start;
                }
                fraction::div_word(sum, denominator);
            },
        );
        9 * mul_error(len + 1) * terms
    }
}

/// A function `f(z) = z * series(z)` with `f(2^step z) = 2^step f(z) + f(z)^2`.
#[derive(Clone, Copy)]
pub(super) struct Doubling {
    series: Series,
    step: i64,
    /// Up to this magnitude, `f(z) / z` is below 4 and the derivative below 8.
    most_magnitude: i64,
}

impl Doubling {
    /// `exp z - 1`
    pub(super) const EXPM1: Self = Self { series: Series::Expm1, step: 1, most_magnitude: 1 };
    /// `2 (cosh x - 1)` with `z = x^2`, and `2 (cos x - 1)` with `z = -x^2`.
    pub(super) const VERSINE: Self = Self { series: Series::Versine, step: 2, most_magnitude: 4 };

    /// The value to `bits` bits of its own size, from the series at an argument with `zeros` leading zeros.
    pub(super) fn apply(self, z: Ball, zeros: i64, bits: i64) -> Ball {
        let steps = self.steps(z.magnitude() - self.most_magnitude);
        let z = z.times_power_of_two(-self.step * steps);
        let bits = bits.min(z.magnitude() + 6 - z.error_magnitude()).max(1);
        // With a constant length, the loops over words unroll.
        let value = match words(bits) {
            2 => self.apply_to_small(&z, zeros, bits, 2),
            3 => self.apply_to_small(&z, zeros, bits, 3),
            4 => self.apply_to_small(&z, zeros, bits, 4),
            len => self.apply_to_small(&z, zeros, bits, len),
        };
        (0..steps).fold(value, |value, _| &value.square() + &value.times_power_of_two(self.step))
    }

    /// How many steps make an argument smaller by `bits`.
    fn steps(self, bits: i64) -> i64 {
        (bits + self.step - 1).max(0) >> (self.step - 1)
    }

    /// The argument and the value share a power of two, which starts out small and grows at each step.
    /// So the fraction keeps its size, and its errors grow no more than the derivative does.
    #[inline(always)]
    fn apply_to_small(self, z: &Ball, zeros: i64, bits: i64, len: usize) -> Ball {
        let (negative, last_exponent) = (z.is_center_negative(), z.magnitude() + 2);
        let steps = self.steps(z.magnitude() - 1 + zeros);
        let mut exponent = last_exponent - self.step * steps;
        with_room(
            4 * len + 2,
            #[inline(always)]
            |room| {
                let (value, room) = room.split_at_mut(len);
                let (shifted, room) = room.split_at_mut(len);
                let (sum, product) = room.split_at_mut(len + 1);
                z.write_center(value, last_exponent);
                fraction::shift(shifted, value, exponent);
                let series_error =
                    self.series.sum_fraction(sum, shifted, negative, 3 - exponent, bits);
                fraction::mul(product, sum, value);
                value.copy_from_slice(&product[..len]);
                for _ in 0..steps {
                    fraction::mul(&mut product[..len], value, value);
                    fraction::shift(shifted, &product[..len], exponent - self.step);
                    if negative {
                        fraction::sub(value, shifted);
                    } else {
                        fraction::add(value, shifted);
                    }
                    exponent += self.step;
                }
                // The series is multiplied by less than 1/8, and a square by at most 4.
                let step_error = 4 * mul_error(len) + 1;
                let error = series_error + 8 * (steps as u64 + 1) * step_error;
                let inherited = 8 << (z.error_magnitude() + bits - exponent).max(0);
                let radius = in_units(error, bits) + 2 + inherited;
                Ball::from_fraction(negative, value, exponent, bits, radius)
            },
        )
    }
}

fn words(bits: i64) -> usize {
    (bits.unsigned_abs()).div_ceil(64) as usize
}

/// An error in the last of the words that hold `bits` bits, in units of the last of those bits.
fn in_units(error: u64, bits: i64) -> u64 {
    (error >> (-bits & 63)) + 1
}
