//! Powers and inverses modulo a positive integer.

use num_modular::{Montgomery, Reducer};

use crate::cancel;
use crate::integer::buffer::Buffer;
use crate::integer::{Integer, backend, half_gcd, mul, words};

/// Past this length of the modulus, a product and a division beat Montgomery's schoolbook reduction.
const MONTGOMERY_WORDS: usize = 128;
/// Steps of a loop on short integers between looks at whether it is cancelled.
pub(super) const STEPS_PER_POLL: u64 = 32;

/// Runs the block with the modulus as an array, if it has so few words that residues are best kept in arrays too.
macro_rules! if_short {
    ($modulus:ident, $block:block) => {
        if_short!($modulus, $block, 2 3 4 5 6 7 8)
    };
    ($modulus:ident, $block:block, $($len:literal)*) => {
        $(if let Ok($modulus) = <&[u64; $len]>::try_from($modulus) $block)*
    };
}

impl Integer {
    /// The power modulo a positive integer. The exponent must not be negative.
    pub(crate) fn modular_pow(&self, exponent: &Self, modulus: &Self) -> Self {
        if let (&Self::Small(exponent), &Self::Small(odd @ 3..)) = (exponent, modulus)
            && odd % 2 == 1
            && let Self::Small(base) = self.modulo(modulus)
        {
            let ring = Montgomery::<u64>::new(odd.unsigned_abs());
            let power = ring.pow(ring.transform(base.unsigned_abs()), &exponent.unsigned_abs());
            return ring.residue(power).into();
        }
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
        if_short!(modulus, {
            let product = words::short_product(&padded(a), &padded(b), modulus, factor);
            return Integer::from_words(false, &product);
        });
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

    pub(super) fn pow(&self, base: &Integer, exponent: &Integer) -> Integer {
        let (one, mut room) = (self.residue(&Integer::ONE), 0);
        let modulus = self.modulus.magnitude(&mut room);
        if let Some(factor) = self.montgomery_factor {
            if_short!(modulus, {
                let [one, base] = [&one, base].map(|x| padded(x.magnitude(&mut 0)));
                let mul = |a: &_, b: &_| words::short_product(a, b, modulus, factor);
                return Integer::from_words(false, &by_windows(one, base, exponent, true, mul));
            });
        }
        by_windows(one, base.clone(), exponent, modulus.len() <= 1 << 14, |a, b| self.mul(a, b))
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

#[inline(always)]
fn padded<const N: usize>(words: &[u64]) -> [u64; N] {
    std::array::from_fn(|index| words.get(index).copied().unwrap_or(0))
}

/// A power, by a window that slides over the exponent's bits from the top. It is one bit wide unless there is
/// room for a table.
fn by_windows<T>(
    one: T,
    base: T,
    exponent: &Integer,
    has_room: bool,
    mul: impl Fn(&T, &T) -> T,
) -> T {
    // The table's cost, 2^(width - 1), is weighed against a product for every `width + 1` bits.
    let widens = |&&bits: &&u64| has_room && exponent.bit_len() > bits;
    let width = 1 + [24, 48, 96, 256, 768, 2048].iter().filter(widens).count() as u64;
    let mut odd_powers = vec![base];
    if width > 1 {
        let square = mul(&odd_powers[0], &odd_powers[0]);
        for index in 1..1 << (width - 1) {
            odd_powers.push(mul(&odd_powers[index - 1], &square));
        }
    }
    let (mut power, mut end, mut room) = (one, exponent.bit_len(), 0);
    let words = exponent.magnitude(&mut room);
    let is_set = |bit: u64| words[(bit / 64) as usize] >> (bit % 64) & 1 == 1;
    while end > 0 {
        let has_window = is_set(end - 1);
        let start = (end.saturating_sub(width)..end - 1).find(|&bit| has_window && is_set(bit));
        let mut window = 0;
        for bit in (start.unwrap_or(end - 1)..end).rev() {
            (power, window, end) =
                (mul(&power, &power), window << 1 | usize::from(is_set(bit)), bit);
            if bit % STEPS_PER_POLL == 0 {
                cancel::poll();
            }
        }
        if has_window {
            power = mul(&power, &odd_powers[window / 2]);
        }
    }
    power
}
