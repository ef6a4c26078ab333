//! Why an operation has no answer.

use std::borrow::Cow;
use std::fmt;

use crate::{Key, Number};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The class of an [`Error`], for an interpreter to map to its own conditions.
///
/// ```
/// use numtower::{Context, ErrorKind, Number};
///
/// let error = Context::default().modulo(&Number::ONE, &Number::ZERO).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::DivisionByZero);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A divisor was zero, where the dialect has no answer for that.
    DivisionByZero,
    /// An operand is not of the kind that the operation needs.
    Domain,
    /// The result, or the work to find it, would pass a limit.
    TooLarge,
    /// The text is not a number.
    Syntax,
    /// Another thread stopped the work. See [`cancellable`](crate::cancellable).
    Cancelled,
}

/// The failure of an operation.
///
/// It displays as the reason alone, so that the caller can name the operation and the operand in its own style.
///
/// ```
/// use numtower::{Context, Number};
///
/// let error = Context::default().is_odd(&Number::from_f64(1.5)).unwrap_err();
/// assert_eq!(error.to_string(), "expected an integer");
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    reason: Cow<'static, str>,
    operand: Option<Number>,
    position: Option<usize>,
}

impl Error {
    /// The class of the failure. See [`ErrorKind`] for an example.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The operand at fault, if one is.
    ///
    /// ```
    /// use numtower::{Context, Number};
    ///
    /// let error = Context::default().compare(&Number::ONE, &Number::i()).unwrap_err();
    /// assert_eq!(error.operand(), Some(&Number::i()));
    /// ```
    pub fn operand(&self) -> Option<&Number> {
        self.0.operand.as_ref()
    }

    /// The byte offset at which text stopped being a number.
    ///
    /// ```
    /// let error = "12x".parse::<numtower::Number>().unwrap_err();
    /// assert_eq!(error.position(), Some(2));
    /// ```
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    #[cold]
    fn new(
        kind: ErrorKind,
        reason: Cow<'static, str>,
        operand: Option<Number>,
        position: Option<usize>,
    ) -> Self {
        Self(Box::new(Details { kind, reason, operand, position }))
    }

    #[cold]
    pub(crate) fn domain(reason: impl Into<Cow<'static, str>>, operand: &Number) -> Self {
        Self::new(ErrorKind::Domain, reason.into(), Some(operand.clone()), None)
    }

    /// A domain error for a dialect or a precision, where no [`Number`] is at fault.
    pub(crate) fn bad_setting(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Domain, reason.into(), None, None)
    }

    pub(crate) fn too_large(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::TooLarge, reason.into(), None, None)
    }

    #[cold]
    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorKind::DivisionByZero, "division by zero".into(), None, None)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the operation was cancelled".into(), None, None)
    }

    pub(crate) fn syntax(position: usize, reason: impl Into<Cow<'static, str>>) -> Self {
        Self::new(ErrorKind::Syntax, reason.into(), None, Some(position))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.reason)
    }
}

/// Errors are equal if their kinds, wording and positions are, and their operands are [`eqv`](Number::eqv).
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        let details =
            |error: &'_ Self| (error.kind(), error.position(), error.operand().cloned().map(Key));
        self.0.reason == other.0.reason && details(self) == details(other)
    }
}

impl Eq for Error {}

impl std::error::Error for Error {}
