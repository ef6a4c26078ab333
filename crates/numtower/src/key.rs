//! Numbers as keys: a total order and a hash, both in step with `eqv?`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::Number;
use crate::real::Real;

impl Number {
    /// Orders any two numbers, and calls them equal only if they are [`eqv`](Number::eqv).
    ///
    /// The order is by the value of the real part, then of the imaginary part, with NaN last.
    /// Among numbers of one value, negative zeros come first, then exact numbers, then the
    /// narrower precision.
    ///
    /// ```
    /// use numtower::Number;
    ///
    /// let mut numbers = [Number::NAN, Number::from(1.0), Number::i(), Number::ONE, Number::NEG_INFINITY];
    /// numbers.sort_by(Number::total_cmp);
    /// assert_eq!(format!("{numbers:?}"), "[-1/0, +i, 1, 1.0, 0/0]");
    /// ```
    pub fn total_cmp(&self, other: &Number) -> Ordering {
        if let (Some(a), Some(b)) = (self.as_i64(), other.as_i64()) {
            return a.cmp(&b);
        }
        let by_value =
            |a: &Real, b: &Real| a.compare(b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()));
        let form = |x: &Real| (!x.is_sign_negative(), !x.is_exact(), x.precision());
        let ((a_re, a_im), (b_re, b_im)) = (self.parts(), other.parts());
        by_value(&a_re, &b_re)
            .then_with(|| by_value(&a_im, &b_im))
            .then_with(|| (form(&a_re), form(&a_im)).cmp(&(form(&b_re), form(&b_im))))
    }
}

/// A number as a key for maps and sets. It is equal under [`Number::eqv`], and ordered by
/// [`Number::total_cmp`].
///
/// `Number` itself cannot be one, as its `==` is Scheme's `=`, under which a NaN differs from
/// itself. Hash values may change between releases.
///
/// ```
/// use numtower::{Key, Number};
/// use std::collections::HashSet;
///
/// let numbers = [Number::from(2), Number::from(4) / 2, Number::from(2.0), Number::NAN, Number::NAN];
/// let distinct: HashSet<Key> = numbers.into_iter().map(Key).collect();
/// assert_eq!(distinct.len(), 3);
/// assert!(distinct.contains(&Key(Number::NAN)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Key(pub Number);

impl From<Number> for Key {
    fn from(number: Number) -> Key {
        Key(number)
    }
}

impl From<Key> for Number {
    fn from(key: Key) -> Number {
        key.0
    }
}

/// As for its number.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl PartialEq for Key {
    #[inline]
    fn eq(&self, other: &Key) -> bool {
        self.0.eqv(&other.0)
    }
}

impl Eq for Key {}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Key) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Key {
    fn cmp(&self, other: &Key) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Some(word) = self.0.as_i64() {
            return word.hash(state);
        }
        let (re, im) = self.0.parts();
        for part in [re, im] {
            match &*part {
                Real::Rational(rational) => rational.hash(state),
                Real::Special(special) => special.hash(state),
                Real::Float(float) if float.is_finite() => {
                    let value = float.to_dyadic();
                    (value.mantissa, value.exponent, float.precision()).hash(state);
                }
                Real::Float(float) => (float.is_nan(), float.is_sign_negative()).hash(state),
            }
        }
    }
}
