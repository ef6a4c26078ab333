//! Products.

use std::ops::{Mul, MulAssign};

use super::{Integer, backend};

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: Self) -> Integer {
        match (self, other) {
            (Integer::Big(a), Integer::Big(b)) => backend::mul(a, b).into(),
            (Integer::Small(1), factor) | (factor, Integer::Small(1)) => factor.clone(),
            (Integer::Big(big), factor) | (factor, Integer::Big(big)) => {
                Integer::from_changed(big, |product| *product *= &*factor.as_ibig())
            }
            _ => self
                .inline_product(other)
                .unwrap_or_else(|| (&*self.as_ibig() * &*other.as_ibig()).into()),
        }
    }
}

impl Integer {
    #[inline]
    fn inline_product(&self, other: &Self) -> Option<Self> {
        let (a_negative, a) = self.to_sign_magnitude()?;
        let (b_negative, b) = other.to_sign_magnitude()?;
        Some(Self::from_sign_magnitude(a_negative != b_negative, a.checked_mul(b)?))
    }
}

impl MulAssign<&Self> for Integer {
    fn mul_assign(&mut self, other: &Self) {
        // Only a product by one or two words can be formed in the operand's own buffer.
        let in_place =
            !matches!(other, Self::Big(_)) && self.try_update(|big| *big *= &*other.as_ibig());
        if !in_place {
            *self = &*self * other;
        }
    }
}
