//! Blackman and Vigna's xoshiro256++, seeded through SplitMix64, and the numbers drawn from it.

use std::fmt::Write;

use numtower::{Context, Error, Number, Precision};

pub(super) type State = [u64; 4];

/// A state that depends on every word of `seed`.
pub(super) fn seeded(seed: impl IntoIterator<Item = u64>) -> State {
    let mix = |word: u64| {
        let word = word.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        word ^ word >> 31
    };
    seed.into_iter().fold([0, 1, 2, 3].map(mix), |state, word| state.map(|part| mix(part ^ word)))
}

#[inline]
fn next(state: &mut State) -> u64 {
    let [a, b, c, d] = *state;
    *state = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ b << 17, (d ^ b).rotate_left(45)];
    a.wrapping_add(d).rotate_left(23).wrapping_add(a)
}

/// Uniform below a positive `bound`, by Lemire's method.
#[inline]
pub(super) fn word_below(bound: u64, state: &mut State) -> u64 {
    loop {
        let product = u128::from(next(state)) * u128::from(bound);
        if product as u64 >= bound || product as u64 >= bound.wrapping_neg() % bound {
            return (product >> 64) as u64;
        }
    }
}

/// Uniform between 0 and 1, and never either.
#[inline]
pub(super) fn double(state: &mut State) -> f64 {
    ((next(state) >> 11) | 1) as f64 / (1_u64 << 53) as f64
}

/// Uniform below a positive exact integer.
pub(super) fn integer_below(bound: &Number, state: &mut State) -> Result<Number, Error> {
    let context = Context::default().with_max_bits(u64::MAX);
    let bits = context.integer_length(&(bound - 1))?.as_i64().unwrap_or_default() as u64;
    loop {
        let mut digits = format!("{:x}", next(state) & !(u64::MAX << (bits % 64)));
        for _ in 0..bits / 64 {
            write!(digits, "{:016x}", next(state)).expect("a string takes any text");
        }
        let drawn = context.parse(&digits, 16)?;
        if drawn < *bound {
            return Ok(drawn);
        }
    }
}

/// One of the multiples of 1/`steps` between 0 and 1, and never either.
pub(super) fn ratio(steps: &Number, state: &mut State) -> Result<Number, Error> {
    Ok((integer_below(&(steps - 1), state)? + 1) / steps)
}

/// The number of steps from 0 to 1 that a float of this precision can take evenly.
pub(super) fn steps_in(precision: Precision) -> Result<Number, Error> {
    Context::default().arithmetic_shift(&Number::ONE, &precision.bits().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first result is 5 * 2^23 + 1. The state then becomes 7, 0, 2^18 + 2 and 6 * 2^45.
    #[test]
    fn the_first_steps_match_a_calculation_by_hand() {
        let mut state = [1, 2, 3, 4];
        assert_eq!(next(&mut state), 5 * (1 << 23) + 1);
        assert_eq!(state, [7, 0, (1 << 18) + 2, 6 << 45]);
        assert_eq!(next(&mut state), 7 * (1 << 23) + (6 << 4) + 7);
    }
}
