//! The sieve of Eratosthenes, a segment at a time.

use crate::cancel;

/// Odd numbers in a segment: few enough for the processor's first cache.
const SEGMENT: u64 = 1 << 15;

/// Visits each odd prime up to `limit`, in order.
pub(super) fn for_each_odd_prime(limit: u64, mut visit: impl FnMut(u64)) {
    // An odd number's index is half of it. Each sieving prime is kept with the index of its next multiple.
    let (count, root) = (limit.div_ceil(2), limit.isqrt());
    let mut sievers: Vec<(usize, u64)> = Vec::new();
    let mut segment = vec![false; count.min(SEGMENT) as usize];
    for start in (1..count).step_by(SEGMENT as usize) {
        cancel::announce(|| segment.len());
        cancel::poll();
        let is_prime = &mut segment[..(count - start).min(SEGMENT) as usize];
        is_prime.fill(true);
        let strike = |is_prime: &mut [bool], (prime, next): &mut (usize, u64)| {
            let Ok(mut index) = usize::try_from(*next - start) else { return };
            while let Some(flag) = is_prime.get_mut(index) {
                (*flag, index) = (false, index + *prime);
            }
            *next = start + index as u64;
        };
        sievers.iter_mut().for_each(|siever| strike(is_prime, siever));
        for index in 0..is_prime.len() {
            let number = 2 * (start + index as u64) + 1;
            if number > root {
                break;
            }
            if is_prime[index] {
                let mut siever = (number as usize, number * number / 2);
                strike(is_prime, &mut siever);
                sievers.push(siever);
            }
        }
        // Gathering flags into a word first spares a branch on each, which the processor cannot predict.
        for (first, flags) in (start..).step_by(64).zip(is_prime.chunks(64)) {
            let mut bits =
                flags.iter().rev().fold(0_u64, |bits, &flag| bits << 1 | u64::from(flag));
            while bits != 0 {
                visit(2 * (first + u64::from(bits.trailing_zeros())) + 1);
                bits &= bits - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_those_of_trial_division() {
        let is_prime = |n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        for limit in (0..130).chain(2 * SEGMENT..2 * SEGMENT + 4).chain([5 * SEGMENT]) {
            let mut found = Vec::new();
            for_each_odd_prime(limit, |prime| found.push(prime));
            assert!(found.into_iter().eq((3..=limit).filter(is_prime)), "{limit}");
        }
    }
}
