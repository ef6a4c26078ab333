//! Single bits and fields of bits of exact integers, in two's complement.
//!
//! An index may be of any size. Only a result that would pass the size limit is refused.

use crate::error::Result;
use crate::integer::Integer;
use crate::{Context, Error, Number};

/// The bits from `start` upward, `width` of them.
struct Field {
    start: u64,
    width: Integer,
}

impl Context {
    /// Whether the bit worth `2^index` is a one.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless both are exact integers and the index is not negative.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert!(context.is_bit_set(&(-4).into(), &1000.into())?);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn is_bit_set(&self, n: &Number, index: &Number) -> Result<bool> {
        Ok(self.exact_integer(n)?.bit(self.bit_index(index)?.saturated_size()))
    }

    /// The index of the lowest one bit, or -1 for zero.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless `n` is an exact integer.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.first_set_bit(&48.into())?, 4);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn first_set_bit(&self, n: &Number) -> Result<Number> {
        let n = self.exact_integer(n)?;
        Ok(if n.is_zero() { Number::from_i64(-1) } else { n.trailing_zeros().into() })
    }

    /// The bits of `n` from index `start` up to but not including `end`, as an integer that is not negative.
    ///
    /// # Errors
    ///
    /// [`Domain`](crate::ErrorKind::Domain) unless all are exact integers and `0 <= start <= end`.
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bit_field(&0xabcd.into(), &4.into(), &12.into())?, 0xbc);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bit_field(&self, n: &Number, start: &Number, end: &Number) -> Result<Number> {
        let (n, field) = (self.exact_integer(n)?, self.field(start, end)?);
        self.admit(self.low_bits(&(n >> field.start), &field.width)?.into())
    }

    /// `n` with the low bits of `source` in place of a [field](Self::bit_field).
    ///
    /// # Errors
    ///
    /// As for [`bit_field`](Self::bit_field).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bit_field_replace(&0xabcd.into(), &7.into(), &4.into(), &12.into())?, 0xa07d);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bit_field_replace(
        &self,
        n: &Number,
        source: &Number,
        start: &Number,
        end: &Number,
    ) -> Result<Number> {
        let (n, source) = (self.exact_integer(n)?, self.exact_integer(source)?);
        self.admit(self.replace(n, source, &self.field(start, end)?)?.into())
    }

    /// `n` with a [field](Self::bit_field) turned `count` places toward its high end.
    ///
    /// # Errors
    ///
    /// As for [`bit_field`](Self::bit_field).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bit_field_rotate(&0xabcd.into(), &4.into(), &0.into(), &12.into())?, 0xacdb);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bit_field_rotate(
        &self,
        n: &Number,
        count: &Number,
        start: &Number,
        end: &Number,
    ) -> Result<Number> {
        let count = self.exact_integer(count)?;
        self.permute(n, start, end, |bits, width| {
            let up = count.modulo(width);
            let staying = (width - &up).saturated_size();
            Ok(&self.raised(bits.low_bits(staying), up.saturated_size())? | &(bits >> staying))
        })
    }

    /// `n` with the bits of a [field](Self::bit_field) in the opposite order.
    ///
    /// # Errors
    ///
    /// As for [`bit_field`](Self::bit_field).
    ///
    /// ```
    /// # let context = numtower::Context::default();
    /// assert_eq!(context.bit_field_reverse(&0b1011.into(), &0.into(), &6.into())?, 0b110100);
    /// # Ok::<(), numtower::Error>(())
    /// ```
    pub fn bit_field_reverse(&self, n: &Number, start: &Number, end: &Number) -> Result<Number> {
        self.permute(n, start, end, |bits, width| {
            self.raised(
                bits.reversed_bits(),
                (width - Integer::from(bits.bit_len())).saturated_size(),
            )
        })
    }

    /// Rearranges a field. `arrange` is given its bits, unless all match the sign, and its width.
    fn permute(
        &self,
        n: &Number,
        start: &Number,
        end: &Number,
        arrange: impl FnOnce(&Integer, &Integer) -> Result<Integer>,
    ) -> Result<Number> {
        let (n, field) = (self.exact_integer(n)?, self.field(start, end)?);
        // A negative integer has ones without end, so its zeros are moved instead.
        let flip = |bits: &Integer| if n.is_negative() { !bits } else { bits.clone() };
        let bits = self.low_bits(&(flip(n) >> field.start), &field.width)?;
        if bits.is_zero() {
            return Ok(n.clone().into());
        }
        self.admit(flip(&self.replace(&flip(n), &arrange(&bits, &field.width)?, &field)?).into())
    }

    fn replace(&self, n: &Integer, source: &Integer, field: &Field) -> Result<Integer> {
        let changes = self.low_bits(&(&(n >> field.start) ^ source), &field.width)?;
        Ok(n ^ &self.raised(changes, field.start)?)
    }

    fn low_bits(&self, n: &Integer, count: &Integer) -> Result<Integer> {
        if n.is_negative() && count.saturated_size() > n.bit_len() {
            self.check_bits(count.saturated_size() - 1)?;
        }
        Ok(n.low_bits(count.saturated_size()))
    }

    fn raised(&self, n: Integer, count: u64) -> Result<Integer> {
        if !n.is_zero() {
            self.check_bits(count.saturating_add(n.bit_len() - 1))?;
        }
        Ok(n << count)
    }

    fn field(&self, start: &Number, end: &Number) -> Result<Field> {
        let first = self.bit_index(start)?;
        let width = self.bit_index(end)? - first;
        if width.is_negative() {
            return Err(Error::domain("expected an end that is not before the start", end));
        }
        Ok(Field { start: first.saturated_size(), width })
    }

    fn bit_index<'a>(&self, index: &'a Number) -> Result<&'a Integer> {
        Some(self.exact_integer(index)?)
            .filter(|index| !index.is_negative())
            .ok_or_else(|| Error::domain("expected a bit index that is not negative", index))
    }
}
