//! Scheme's numeric tower.

/// A number of any kind.
#[derive(Clone, Debug)]
pub struct Number;

/// Settings for arithmetic.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context;

/// Which rules apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Both documents.
    Extended,
    /// SRFI 70.
    Srfi70,
    /// R7RS.
    R7rs,
}
