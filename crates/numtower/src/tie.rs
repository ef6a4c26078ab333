//! The ways to settle a rounding that falls halfway.

/// Where a number goes when it is halfway between the two nearest results.
///
/// ```
/// use numtower::{Context, Number, Tie};
///
/// let price: Number = "#e-2.665".parse()?;
/// let cents = |tie| Context::default().round_to_places(&price, 2, tie).map(|price| price * 100);
/// assert_eq!([cents(Tie::ToEven)?, cents(Tie::AwayFromZero)?, cents(Tie::Up)?], [-266, -267, -266]);
/// # Ok::<(), numtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tie {
    /// To the result whose last digit is even, as Scheme's `round` and IEEE 754 do.
    #[default]
    ToEven,
    /// To the result of greater magnitude, as is usual for money.
    AwayFromZero,
    /// To the result of lesser magnitude.
    TowardZero,
    /// Toward positive infinity.
    Up,
    /// Toward negative infinity.
    Down,
}

impl Tie {
    /// Whether a number that is halfway goes to the greater result.
    pub(crate) fn goes_up(self, negative: bool, odd_floor: bool) -> bool {
        match self {
            Self::ToEven => odd_floor,
            Self::AwayFromZero => !negative,
            Self::TowardZero => negative,
            Self::Up => true,
            Self::Down => false,
        }
    }
}
