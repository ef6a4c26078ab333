//! Euclid's algorithm in less than quadratic time: the steps that remove some bits from a pair are found
//! from twice as many leading bits, and applied as one matrix.
//!
//! Every matrix has determinant 1 or -1, so the gcd is kept whatever the leading bits suggest. The margins
//! here affect speed alone.

use super::Integer;

/// What a step in 128 bits removes.
const WORD_GAIN: u64 = 62;
/// Up to this many bits are removed by such steps, and more by recursion.
const RECURSIVE_GAIN: u64 = 32 * WORD_GAIN;
/// Fewer bits than this are not worth a step.
const LEAST_GAIN: u64 = 16;

/// Two integers that are not negative, the larger first.
type Pair = [Integer; 2];

/// Each row makes a member of the new pair from the old pair.
struct Matrix([[Integer; 2]; 2]);

impl Matrix {
    const IDENTITY: Self = Self([[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]]);

    fn times(&self, [a, b]: [&Integer; 2]) -> [Integer; 2] {
        self.0.each_ref().map(|[x, y]| x * a + y * b)
    }

    /// These steps after `earlier`.
    fn after(self, earlier: &Self) -> Self {
        let [[a, b], [c, d]] = &earlier.0;
        if b.is_zero() && c.is_zero() && a.is_one() && d.is_one() {
            return self;
        }
        let ([a, c], [b, d]) = (self.times([a, c]), self.times([b, d]));
        Self([[a, b], [c, d]])
    }
}

/// Brings a pair down to one with the same gcd whose smaller member has at most `bits` bits.
pub(super) fn shorten(pair: &mut Pair, bits: u64) {
    while pair[1].bit_len() > bits {
        step(pair, pair[0].bit_len() / 6);
    }
}

/// The gcd of a pair, and a factor whose product with the smaller member is that gcd modulo the larger.
pub(super) fn gcd_and_cofactor(mut pair: Pair) -> [Integer; 2] {
    let mut cofactors = [Integer::ZERO, Integer::ONE];
    while !pair[1].is_zero() {
        let gain = pair[0].bit_len().div_ceil(2);
        cofactors = step(&mut pair, gain).times(cofactors.each_ref());
    }
    let ([gcd, _], [cofactor, _]) = (pair, cofactors);
    [gcd, cofactor]
}

/// Makes the smaller member, which is not zero, smaller: by up to about `gain` bits, or by one division.
fn step(pair: &mut Pair, gain: u64) -> Matrix {
    let bits = pair[0].bit_len();
    let gain = if gain > RECURSIVE_GAIN { gain } else { gain.min(WORD_GAIN) };
    if gain < LEAST_GAIN || bits - pair[1].bit_len() >= gain / 2 {
        let (quotient, remainder) = pair[0].div_rem(&pair[1]);
        pair[0] = std::mem::replace(&mut pair[1], remainder);
        return Matrix([[Integer::ZERO, Integer::ONE], [Integer::ONE, -quotient]]);
    }
    let dropped = bits.saturating_sub(2 * gain);
    let mut leading = pair.each_ref().map(|member| member >> dropped);
    let mut matrix;
    if gain <= WORD_GAIN {
        matrix = halve_inline(&leading, gain + 2);
        *pair = matrix.times(pair.each_ref());
    } else {
        matrix = halve(&mut leading, gain + 2);
        let [a, b] =
            matrix.times(pair.each_ref().map(|member| member.low_bits(dropped)).each_ref());
        *pair = [(&leading[0] << dropped) + a, (&leading[1] << dropped) + b];
    }
    // The bits left out can spoil the signs and the order.
    for (member, row) in pair.iter_mut().zip(&mut matrix.0) {
        if member.is_negative() {
            (*member, *row) = (-&*member, row.each_ref().map(|entry| -entry));
        }
    }
    if pair[0] < pair[1] {
        pair.swap(0, 1);
        matrix.0.swap(0, 1);
    }
    matrix
}

/// Reduces a pair until its smaller member has about `target` bits, which is half of them.
fn halve(pair: &mut Pair, target: u64) -> Matrix {
    let mut matrix = Matrix::IDENTITY;
    let most_gain = (pair[0].bit_len() - target) / 2 + 2 * LEAST_GAIN;
    while pair[1].bit_len() >= target + LEAST_GAIN {
        let gain = most_gain.min(pair[0].bit_len() - target);
        matrix = step(pair, gain).after(&matrix);
    }
    matrix
}

/// [`halve`] for members of up to 124 bits, whose matrix fits words.
fn halve_inline(pair: &Pair, target: u64) -> Matrix {
    let [mut a, mut b] =
        pair.each_ref().map(|member| member.to_sign_magnitude().map_or(0, |(_, size)| size));
    let [mut upper, mut lower] = [[1_i64, 0], [0, 1]];
    while b >> target != 0 {
        let quotient = a / b;
        (a, b) = (b, a - quotient * b);
        (upper, lower) =
            (lower, [0, 1].map(|column| upper[column] - quotient as i64 * lower[column]));
    }
    Matrix([upper, lower].map(|row| row.map(Integer::Small)))
}
