//! The Baillie-PSW test (Baillie and Wagstaff, "Lucas Pseudoprimes", 1980), and the search for a prime.
//! No composite is known to pass, and none below 2^64 does.

use num_modular::{Montgomery, Reducer};

use super::modular::{Ring, STEPS_PER_POLL};
use super::sieve::for_each_odd_prime;
use crate::cancel;
use crate::integer::{Integer, words};

const SMALL_PRIMES: [u64; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

impl Integer {
    pub(crate) fn is_prime(&self) -> bool {
        match *self {
            Self::Small(..2) => false,
            Self::Small(word) => {
                match SMALL_PRIMES.iter().find(|&&prime| word.unsigned_abs().is_multiple_of(prime))
                {
                    Some(&factor) => factor == word.unsigned_abs(),
                    None => word < 59 * 59 || is_prime_word(word.unsigned_abs()),
                }
            }
            _ => {
                !self.is_negative()
                    && self.is_odd()
                    && !self.has_small_factor()
                    && self.passes_both_tests()
            }
        }
    }

    /// The least prime above this integer.
    pub(crate) fn next_prime(&self) -> Self {
        if *self < Self::Small(2) {
            return Self::Small(2);
        }
        let mut start = &(self + &Self::ONE) | &Self::ONE;
        while matches!(start, Self::Small(_)) {
            if start.is_prime() {
                return start;
            }
            start += &Self::Small(2);
        }
        // The odd numbers from `start` are sieved in runs of about three times the usual gap.
        let bits = start.bit_len();
        let sieve_limit =
            (bits.saturating_mul(bits).saturating_mul(bits) / 8192).clamp(200, 1 << 26);
        loop {
            let mut is_candidate = vec![true; bits as usize];
            for_each_odd_prime(sieve_limit, |prime| {
                cancel::announce(|| 8 + start.len());
                cancel::poll();
                let short = (prime - words::rem_word(start.magnitude(&mut 0), prime)) % prime;
                let first = (short + prime * (short % 2)) / 2;
                is_candidate
                    .iter_mut()
                    .skip(first as usize)
                    .step_by(prime as usize)
                    .for_each(|flag| *flag = false);
            });
            let offsets = (0..bits).filter(|&index| is_candidate[index as usize]);
            if let Some(prime) =
                offsets.map(|index| &start + Self::from(2 * index)).find(Self::passes_both_tests)
            {
                return prime;
            }
            start += &Self::from(2 * bits);
        }
    }

    /// Trial division of an odd integer beyond a word, by about as many numbers as it has bits.
    fn has_small_factor(&self) -> bool {
        let mut found = false;
        for_each_odd_prime(self.bit_len().min(1 << 16), |prime| {
            cancel::announce(|| self.len());
            cancel::poll();
            found = found || words::rem_word(self.magnitude(&mut 0), prime) == 0;
        });
        found
    }

    /// For an odd integer above 3.
    fn passes_both_tests(&self) -> bool {
        let ring = Ring::new(self);
        self.is_strong_probable_prime(&ring) && self.is_strong_lucas_probable_prime(&ring)
    }

    /// Miller and Rabin's test, to base 2.
    fn is_strong_probable_prime(&self, ring: &Ring) -> bool {
        let (even, minus_one) = (self - &Self::ONE, ring.residue(&Self::Small(-1)));
        let twos = even.trailing_zeros();
        let mut power = ring.power_of_two(&(even >> twos));
        power == ring.residue(&Self::ONE)
            || (0..twos).any(|_| {
                cancel::poll();
                let square = ring.mul(&power, &power);
                std::mem::replace(&mut power, square) == minus_one
            })
    }

    /// The strong test with Selfridge's parameters, P = 1 and Q = (1 - D) / 4.
    ///
    /// It runs on `W(k) = V(2k) / Q^k`, a Lucas sequence with parameters `1/Q - 2` and 1, which takes two products
    /// for each bit. `U(d)` or `V(d)` is zero just if `W(d), W(d + 1)` is `W(0), W(1)` or its negative, and `V(2k)`
    /// just if `W(k)` is.
    fn is_strong_lucas_probable_prime(&self, ring: &Ring) -> bool {
        let inverse = self
            .selfridge_discriminant()
            .and_then(|d| Self::Small((1 - d) / 4).modular_inverse(self));
        let Some(inverse) = inverse else { return false };
        let (two, parameter) =
            (ring.residue(&Self::Small(2)), ring.residue(&(inverse - Self::Small(2))));
        let doubled = |w: &Self| ring.sub(ring.mul(w, w), &two);
        let even = self + &Self::ONE;
        let twos = even.trailing_zeros();
        let (mut w, mut next) = (two.clone(), parameter.clone());
        for bit in (twos..even.bit_len()).rev() {
            if bit % STEPS_PER_POLL == 0 {
                cancel::poll();
            }
            let between = ring.sub(ring.mul(&w, &next), &parameter);
            (w, next) =
                if even.bit(bit) { (between, doubled(&next)) } else { (doubled(&w), between) };
        }
        let negated = |residue: &Self| ring.sub(Self::ZERO, residue);
        w == two && next == parameter
            || w == negated(&two) && next == negated(&parameter)
            || (1..twos).any(|_| {
                cancel::poll();
                let following = doubled(&w);
                std::mem::replace(&mut w, following).is_zero()
            })
    }

    /// The first of 5, -7, 9, -11... whose Jacobi symbol is -1, unless the search shows a factor.
    fn selfridge_discriminant(&self) -> Option<i64> {
        for size in (5..).step_by(2) {
            // Each candidate is 1 modulo 4, so reciprocity turns its symbol over without a sign.
            match jacobi(words::rem_word(self.magnitude(&mut 0), size), size) {
                -1 => return Some(if size % 4 == 1 { size as i64 } else { -(size as i64) }),
                0 if *self != Self::from(size) => break,
                // A square has no such number.
                _ if size == 17 && self.sqrt_rem().1.is_zero() => break,
                _ => {}
            }
        }
        None
    }
}

/// Miller and Rabin's test of an odd word above 61, to bases that no composite of its size passes: Jaeschke's
/// for 32 bits, and Sinclair's for 64. It gives the answers of the other test in far less time.
fn is_prime_word(n: u64) -> bool {
    let bases: &[u64] = match n >> 32 {
        0 => &[2, 7, 61],
        _ => &[2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022],
    };
    let (ring, twos) = (Montgomery::<u64>::new(n), (n - 1).trailing_zeros());
    let (one, minus_one) = (ring.transform(1), ring.transform(n - 1));
    bases.iter().all(|&base| {
        let power = ring.pow(ring.transform(base), &((n - 1) >> twos));
        let squares = std::iter::successors(Some(power), |&power| Some(ring.sqr(power)));
        power == one || squares.take(twos as usize).any(|power| power == minus_one)
    })
}

/// The Jacobi symbol of `a` over the odd number `n`.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut negative = false;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3);
        (a, n) = (n % a, a);
    }
    i8::from(n == 1) * if negative { -1 } else { 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The odd composites in a range that pass `test`, which every odd prime there must.
    fn pseudoprimes(range: std::ops::Range<i64>, test: fn(&Integer, &Ring) -> bool) -> Vec<i64> {
        let is_pseudoprime = |&n: &i64| {
            let (is_prime, integer) =
                ((2..=n.isqrt()).all(|divisor| n % divisor != 0), Integer::Small(n));
            let passes = test(&integer, &Ring::new(&integer));
            assert!(passes || !is_prime, "{n}");
            passes && !is_prime
        };
        range.step_by(2).filter(is_pseudoprime).collect()
    }

    #[test]
    fn the_test_for_words_agrees_with_the_general_one() {
        // The least composites that pass for the first 4, 5, 6, 8 and 11 primes (OEIS A014233), and for 2, 7 and 61.
        let hard = [
            3_215_031_751,
            2_152_302_898_747,
            3_474_749_660_383,
            341_550_071_728_321,
            3_825_123_056_546_413_051,
            4_759_123_141,
        ];
        assert!(!hard.into_iter().any(is_prime_word));
        for start in [3001, (1 << 32) - 999, i64::MAX - 2000] {
            for n in (start..start + 2000).step_by(2) {
                assert_eq!(is_prime_word(n as u64), Integer::Small(n).passes_both_tests(), "{n}");
            }
        }
    }

    #[test]
    fn each_half_of_the_test_has_its_published_pseudoprimes() {
        // OEIS A001262 and A217255.
        assert_eq!(
            pseudoprimes(5..16_000, Integer::is_strong_probable_prime),
            [2047, 3277, 4033, 4681, 8321, 15_841]
        );
        assert_eq!(
            pseudoprimes(101..26_000, Integer::is_strong_lucas_probable_prime),
            [5459, 5777, 10_877, 16_109, 18_971, 22_499, 24_569, 25_199]
        );
    }
}
