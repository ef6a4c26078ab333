//! Field operations and rounding directions as values, so that each layer needs one function for all four.

use std::cmp::Ordering;

use crate::Tie;

/// One of the four field operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl Operator {
    #[inline(always)]
    pub(crate) fn on_doubles(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
        }
    }

    #[inline(always)]
    pub(crate) fn is_additive(self) -> bool {
        matches!(self, Self::Add | Self::Sub)
    }
}

/// A way to round to an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    /// Ties go to the even integer.
    Nearest,
}

impl Rounding {
    /// Whether a number that is not an integer goes to the one above it. `beside_half` compares what it has
    /// over its floor with a half.
    #[inline(always)]
    pub(crate) fn rounds_up(
        self,
        negative: bool,
        beside_half: impl FnOnce() -> Ordering,
        odd_floor: bool,
    ) -> bool {
        match self {
            Self::Floor => false,
            Self::Ceiling => true,
            Self::Truncate => negative,
            Self::Nearest => beside_half().then(odd_floor.cmp(&false)).is_gt(),
        }
    }

    #[inline]
    pub(crate) fn on_double(self, x: f64) -> f64 {
        match self {
            Self::Floor => x.floor(),
            Self::Ceiling => x.ceil(),
            Self::Truncate => x.trunc(),
            Self::Nearest => x.round_ties_even(),
        }
    }
}

/// A way to choose the integer quotient of a division with a remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Division {
    Floor,
    Ceiling,
    Truncate,
    Nearest(Tie),
}

impl Division {
    /// The rounding of the quotient, if it goes one way.
    #[inline]
    pub(crate) fn direction(self) -> Option<Rounding> {
        match self {
            Self::Floor => Some(Rounding::Floor),
            Self::Ceiling => Some(Rounding::Ceiling),
            Self::Truncate => Some(Rounding::Truncate),
            Self::Nearest(_) => None,
        }
    }
}
