//! Factorials and binomial coefficients: from their prime factors when they are large.

use std::ops::Range;

use super::sieve::for_each_odd_prime;
use crate::integer::{Integer, words};

/// Below this many factors, multiplying them out is quicker than sieving.
const SIEVED_FACTORS: u64 = 200;
/// So it is for a choice of less than this share of the whole.
const SIEVED_SHARE: u64 = 128;

impl Integer {
    pub(crate) fn factorial(n: u64) -> Self {
        if n < SIEVED_FACTORS {
            return (2..=n).collect::<Factors>().product();
        }
        from_primes(n, |prime| times_in_factorial(n, prime))
    }

    /// The ways to choose `k` of this many, where `k` is at most half.
    pub(crate) fn choose(&self, k: u64) -> Self {
        let Some(n) = self.to_i64().map(i64::unsigned_abs) else {
            return falling_product(self, 0..k).div(&Self::factorial(k));
        };
        if k < SIEVED_FACTORS || k < n / SIEVED_SHARE {
            return (n - k + 1..=n).collect::<Factors>().product().div(&Self::factorial(k));
        }
        from_primes(n, |prime| {
            // Kummer: the carries in `k + (n - k)`, written in that base.
            if prime > n / 2 {
                return (prime > n - k).into();
            }
            if prime.saturating_mul(prime) > n {
                return (n % prime < k % prime).into();
            }
            times_in_factorial(n, prime)
                - times_in_factorial(k, prime)
                - times_in_factorial(n - k, prime)
        })
    }
}

/// Legendre's formula.
fn times_in_factorial(mut n: u64, prime: u64) -> u64 {
    let mut times = 0;
    while n >= prime {
        n /= prime;
        times += n;
    }
    times
}

/// The product of the primes up to `limit`, each as often as `times` says. Going through the bits of those
/// counts leaves most of the work to squaring.
fn from_primes(limit: u64, times: impl Fn(u64) -> u64) -> Integer {
    let mut by_bit: Vec<Factors> = Vec::new();
    for_each_odd_prime(limit, |prime| {
        let mut bits = times(prime);
        while bits != 0 {
            let bit = bits.trailing_zeros() as usize;
            if bit >= by_bit.len() {
                by_bit.resize_with(bit + 1, Factors::default);
            }
            by_bit[bit].push(prime);
            bits &= bits - 1;
        }
    });
    let odd_part = by_bit
        .iter()
        .rev()
        .fold(Integer::ONE, |above, factors| &above * &above * factors.product());
    odd_part << times(2)
}

/// The product of `n - step` for each of the steps.
fn falling_product(n: &Integer, steps: Range<u64>) -> Integer {
    match steps.end - steps.start {
        0 => Integer::ONE,
        1 => n - Integer::from(steps.start),
        count => {
            let middle = steps.start + count / 2;
            falling_product(n, steps.start..middle) * falling_product(n, middle..steps.end)
        }
    }
}

/// Factors, as many to a word as fit.
#[derive(Default)]
struct Factors(Vec<u64>);

impl Factors {
    #[inline]
    fn push(&mut self, factor: u64) {
        match self.0.last_mut() {
            Some(last) if let Some(product) = last.checked_mul(factor) => *last = product,
            _ => self.0.push(factor),
        }
    }

    fn product(&self) -> Integer {
        balanced_product(&self.0)
    }
}

impl FromIterator<u64> for Factors {
    fn from_iter<I: IntoIterator<Item = u64>>(numbers: I) -> Self {
        let mut factors = Self::default();
        numbers.into_iter().for_each(|number| factors.push(number));
        factors
    }
}

fn balanced_product(factors: &[u64]) -> Integer {
    const LEAF_WORDS: usize = 24;
    if factors.len() > LEAF_WORDS {
        let (left, right) = factors.split_at(factors.len() / 2);
        return balanced_product(left) * balanced_product(right);
    }
    Integer::build(false, factors.len() + 1, |product| {
        product[0] = 1;
        for (len, &factor) in (1..).zip(factors) {
            product[len] = words::scale(&mut product[..len], factor);
        }
    })
}
