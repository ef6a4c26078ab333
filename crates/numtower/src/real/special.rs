//! The four exact numbers that mirror IEEE 754's special values.

/// `1/0`, `-1/0`, `0/0` or `-0/1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Special {
    Infinity,
    NegInfinity,
    Nan,
    NegZero,
}

impl Special {
    /// The inexact twin.
    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Infinity => f64::INFINITY,
            Self::NegInfinity => f64::NEG_INFINITY,
            Self::Nan => f64::NAN,
            Self::NegZero => -0.0,
        }
    }

    /// The exact twin, if `x` has one.
    pub(crate) fn from_f64(x: f64) -> Option<Self> {
        match x {
            f64::INFINITY => Some(Self::Infinity),
            f64::NEG_INFINITY => Some(Self::NegInfinity),
            _ if x.is_nan() => Some(Self::Nan),
            _ => (x == 0.0 && x.is_sign_negative()).then_some(Self::NegZero),
        }
    }
}
