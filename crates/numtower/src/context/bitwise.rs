//! Operations on exact integers alone: bits, and the integer square root.

use crate::error::Result;
use crate::integer::Integer;
use crate::{Context, Error, Number};

impl Context {
    /// The bits set in both, in two's complement.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bitwise_and(&"12".parse()?, &"-8".parse()?)?.to_string(), "8");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn bitwise_and(&self, a: &Number, b: &Number) -> Result<Number> {
        self.combine_bits(a, b, |a, b| a & b, |a, b| a & b)
    }

    /// The bits set in either, in two's complement.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bitwise_ior(&"12".parse()?, &"3".parse()?)?.to_string(), "15");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn bitwise_ior(&self, a: &Number, b: &Number) -> Result<Number> {
        self.combine_bits(a, b, |a, b| a | b, |a, b| a | b)
    }

    /// The bits set in just one, in two's complement.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bitwise_xor(&"5".parse()?, &"-2".parse()?)?.to_string(), "-5");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn bitwise_xor(&self, a: &Number, b: &Number) -> Result<Number> {
        self.combine_bits(a, b, |a, b| a ^ b, |a, b| a ^ b)
    }

    /// `-1 - n`: every bit flipped.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bitwise_not(&"5".parse()?)?.to_string(), "-6");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bitwise_not(&self, n: &Number) -> Result<Number> {
        self.admit((!self.exact_integer(n)?).into())
    }

    /// `n * 2^count`, rounded down.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.arithmetic_shift(&"-5".parse()?, &"-1".parse()?)?.to_string(), "-3");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn arithmetic_shift(&self, n: &Number, count: &Number) -> Result<Number> {
        match (n.as_i64(), count.as_i64()) {
            (Some(word), Some(count @ -63..=0)) => Ok(Number::from_i64(word >> -count)),
            (Some(word), Some(count @ 1..=63)) if word << count >> count == word => {
                Ok(Number::from_i64(word << count))
            }
            _ => self.shift_any_integer(n, count),
        }
    }

    fn shift_any_integer(&self, n: &Number, count: &Number) -> Result<Number> {
        let (n, count) = (self.exact_integer(n)?, self.exact_integer(count)?);
        let distance = count.saturated_size();
        if count.is_negative() || n.is_zero() {
            return Ok(n.long_shr(distance).into());
        }
        self.check_bits(n.bit_len().saturating_add(distance))?;
        Ok((n << distance).into())
    }

    /// The bits that `n` needs in two's complement, without the sign bit.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.integer_length(&"-256".parse()?)?.to_string(), "8");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn integer_length(&self, n: &Number) -> Result<Number> {
        self.count_bits(n, Integer::bit_len)
    }

    /// The number of one bits in `n`, or of zero bits if it is negative.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless every operand is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bit_count(&"-13".parse()?)?.to_string(), "2");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bit_count(&self, n: &Number) -> Result<Number> {
        self.count_bits(n, Integer::count_ones)
    }

    /// The square root of `n` rounded down, and `n` less its square.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is an exact integer that is not negative.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// let (root, rest) = context.exact_integer_sqrt(&"17".parse()?)?;
    /// assert_eq!(format!("{root} {rest}"), "4 1");
    /// # Ok::<(), numtower::Error>(())
    /// ```
    #[inline]
    pub fn exact_integer_sqrt(&self, n: &Number) -> Result<(Number, Number)> {
        let integer = self.exact_integer(n)?;
        if integer.is_negative() {
            return Err(Error::domain("expected an integer that is not negative", n));
        }
        let (root, rest) = integer.sqrt_rem();
        Ok((root.into(), rest.into()))
    }

    #[inline(always)]
    fn combine_bits(
        &self,
        a: &Number,
        b: &Number,
        on_words: impl FnOnce(i64, i64) -> i64,
        on_integers: impl Fn(&Integer, &Integer) -> Integer,
    ) -> Result<Number> {
        match (a.as_i64(), b.as_i64()) {
            (Some(a), Some(b)) => Ok(Number::from_i64(on_words(a, b))),
            _ => {
                let (a, b) = (self.exact_integer(a)?, self.exact_integer(b)?);
                // The result is at most one bit longer than they are.
                if a.most_bits().max(b.most_bits()) < self.max_bits {
                    return Ok(on_integers(a, b).into());
                }
                self.admit(on_integers(a, b).into())
            }
        }
    }

    /// Counts among the bits that differ from the sign bit.
    fn count_bits(&self, n: &Number, count: fn(&Integer) -> u64) -> Result<Number> {
        let n = self.exact_integer(n)?;
        Ok(Integer::from(if n.is_negative() { count(&!n) } else { count(n) }).into())
    }
}
