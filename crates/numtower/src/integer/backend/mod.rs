//! The algorithms that need more than a loop: fast products and quotients, gcds, square roots and radix
//! conversion. They run on dashu, unless the `malachite` feature is on and the operands are past the point
//! where malachite is faster. Magnitudes are copied across and back, which is little beside such work.

mod dashu;
#[cfg(feature = "malachite")]
mod malachite;

pub(super) use dashu::gcd_and_cofactor;

use super::Integer;
use crate::cancel;

/// The lengths, in words, at which an operation changes hands.
#[cfg(test)]
pub(super) const CROSSOVERS: &[usize] = cfg_select! {
    feature = "malachite" => &malachite::CROSSOVERS,
    _ => &[],
};

/// Roughly the work in this many products of operands of these lengths.
pub(super) fn steps(products: usize, a: usize, b: usize) -> usize {
    let levels = (a.min(b) + 1).ilog2() as usize;
    a.max(b).saturating_mul(products * (1 + levels * levels / 4))
}

macro_rules! delegate {
    ($($(#[$doc:meta])* fn $name:ident($($operand:ident: $type:ty),*) -> $output:ty, $steps:expr;)*) => {$(
        $(#[$doc])*
        pub(super) fn $name($($operand: $type),*) -> $output {
            cancel::announce(|| $steps);
            #[cfg(feature = "malachite")]
            if let Some(answer) = malachite::$name($($operand),*) {
                return answer;
            }
            dashu::$name($($operand),*)
        }
    )*};
}

delegate! {
    fn mul(negative: bool, long: &[u64], short: &[u64]) -> Integer, steps(1, long.len(), short.len());
    fn div(negative: bool, a: &[u64], b: &[u64]) -> Integer, steps(2, a.len(), b.len());
    fn div_rem(a: &[u64], b: &[u64]) -> [Integer; 2], steps(2, a.len(), b.len());
    /// Neither operand may be zero.
    fn gcd(a: &[u64], b: &[u64]) -> Integer, steps(16, a.len(), b.len());
    fn sqrt_rem(n: &[u64]) -> [Integer; 2], steps(2, n.len(), n.len());
    fn to_digits(n: &[u64], radix: u32) -> String, steps(4, n.len(), n.len());
    fn from_digits(digits: &str, radix: u32) -> Integer, steps(4, digits.len() / 16, digits.len() / 16);
}
