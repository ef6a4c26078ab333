//! Powers and inverses modulo a positive integer.

use crate::cancel;
use crate::integer::buffer::Buffer;
use crate::integer::{Integer, backend, half_gcd, mul, words};

/// Past this length of the modulus, a product and a division beat Montgomery's schoolbook reduction.
const MONTGOMERY_WORDS: usize = 128;
/// Steps of a loop on short integers between looks at whether it is cancelled.
pub(super) const STEPS_PER_POLL: u64 = 32;

impl Integer {
    /// The power modulo a positive integer. The exponent must not be negative.
    pub(crate) fn modular_pow(&self, exponent: &Self, modulus: &Self) -> Self {
        let ring = Ring::new(modulus);
        ring.value(&ring.pow(&ring.residue(self), exponent))
    }

    /// The inverse modulo a positive integer, if they are coprime.
    pub(crate) fn modular_inverse(&self, modulus: &Self) -> Option<Self> {
        /// Past this length, the backend's quadratic method loses.
        const BACKEND_WORDS: usize = 512;
        let residue = self.modulo(modulus);
        let [gcd, cofactor] = if modulus.len() <= BACKEND_WORDS && !residue.is_zero() {
            backend::gcd_and_cofactor(modulus.magnitude(&mut 0), residue.magnitude(&mut 0))
        } else {
            half_gcd::gcd_and_cofactor([modulus.clone(), residue])
        };
        gcd.is_one().then(|| cofactor.modulo(modulus))
    }
}

/// Arithmetic on residues: integers from zero up to the modulus. For an odd modulus of middling length
/// they are in Montgomery's form, which is the value times 2^64 for each word of the modulus.
pub(super) struct Ring<'a> {
    modulus: &'a Integer,
    montgomery_factor: Option<u64>,
}

impl<'a> Ring<'a> {
    pub(super) fn new(modulus: &'a Integer) -> Self {
        let suits = modulus.is_odd() && (2..=MONTGOMERY_WORDS).contains(&modulus.len());
        let montgomery_factor = suits.then(|| words::negated_inverse(modulus.magnitude(&mut 0)[0]));
        Self { modulus, montgomery_factor }
    }

    pub(super) fn residue(&self, value: &Integer) -> Integer {
        let shift = self.montgomery_factor.map_or(0, |_| 64 * self.modulus.len() as u64);
        (value.clone() << shift).modulo(self.modulus)
    }

    fn value(&self, residue: &Integer) -> Integer {
        self.mul(residue, &Integer::ONE)
    }

    pub(super) fn sub(&self, a: Integer, b: &Integer) -> Integer {
        let difference = a - b;
        if difference.is_negative() { difference + self.modulus } else { difference }
    }

    #[inline]
    pub(super) fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        cancel::announce(|| 4 + backend::steps(2, self.modulus.len(), self.modulus.len()));
        match (a, b, self.modulus, self.montgomery_factor) {
            (&Integer::Small(a), &Integer::Small(b), &Integer::Small(modulus), _) => {
                Integer::Small((a as u128 * b as u128 % modulus as u128) as i64)
            }
            (.., Some(factor)) => self.montgomery_mul(a, b, factor),
            _ => (a * b).rem(self.modulus),
        }
    }

    fn montgomery_mul(&self, a: &Integer, b: &Integer, factor: u64) -> Integer {
        if a.is_zero() || b.is_zero() {
            return Integer::ZERO;
        }
        let (mut a_room, mut b_room, mut room) = (0, 0, 0);
        let (a, b) = (a.magnitude(&mut a_room), b.magnitude(&mut b_room));
        let modulus = self.modulus.magnitude(&mut room);
        let mut buffer = Buffer::new(2 * modulus.len());
        let product = &mut buffer.words()[..2 * modulus.len()];
        let (used, unused) = product.split_at_mut(a.len() + b.len());
        unused.iter_mut().for_each(|word| *word = 0);
        mul::multiply(used, a, b);
        let residue = Integer::build(false, modulus.len(), |residue| {
            words::reduce(residue, product, modulus, factor)
        });
        buffer.recycle();
        residue
    }

    /// By a window that slides over the exponent's bits, from the top.
    pub(super) fn pow(&self, base: &Integer, exponent: &Integer) -> Integer {
        // The table's cost, 2^(width - 1), is weighed against a product for every `width + 1` bits.
        let width = 1 + [24, 48, 96, 256, 768, 2048]
            .iter()
            .filter(|&&bits| exponent.bit_len() > bits)
            .count();
        let width = if self.modulus.len() > 1 << 14 { 1 } else { width as u64 };
        let mut odd_powers = vec![base.clone()];
        if width > 1 {
            let square = self.mul(base, base);
            for index in 1..1 << (width - 1) {
                odd_powers.push(self.mul(&odd_powers[index - 1], &square));
            }
        }
        let (mut power, mut end) = (self.residue(&Integer::ONE), exponent.bit_len());
        while end > 0 {
            let has_window = exponent.bit(end - 1);
            let start =
                (end.saturating_sub(width)..end - 1).find(|&bit| has_window && exponent.bit(bit));
            let mut window = 0;
            for bit in (start.unwrap_or(end - 1)..end).rev() {
                (power, window, end) =
                    (self.mul(&power, &power), window << 1 | usize::from(exponent.bit(bit)), bit);
                if bit % STEPS_PER_POLL == 0 {
                    cancel::poll();
                }
            }
            if has_window {
                power = self.mul(&power, &odd_powers[window / 2]);
            }
        }
        power
    }

    /// A power of two, which needs only squares and sums.
    pub(super) fn power_of_two(&self, exponent: &Integer) -> Integer {
        (0..exponent.bit_len()).rev().fold(self.residue(&Integer::ONE), |power, bit| {
            if bit % STEPS_PER_POLL == 0 {
                cancel::poll();
            }
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.sub(&square + &square, self.modulus) } else { square }
        })
    }
}
