//! The algorithms that need more than a loop: fast products and quotients, gcds, square roots and radix
//! conversion. They run on dashu, unless the `malachite` feature is on and the operands are past the point
//! where malachite is faster. Magnitudes are copied across and back, which is little beside such work.

mod dashu;
#[cfg(feature = "malachite")]
mod malachite;

pub(super) use dashu::gcd_and_cofactor;

use super::Integer;

/// The lengths, in words, at which an operation changes hands.
#[cfg(test)]
pub(super) const CROSSOVERS: &[usize] = cfg_select! {
    feature = "malachite" => &malachite::CROSSOVERS,
    _ => &[],
};

macro_rules! delegate {
    ($($(#[$doc:meta])* fn $name:ident($($operand:ident: $type:ty),*) -> $output:ty;)*) => {$(
        $(#[$doc])*
        pub(super) fn $name($($operand: $type),*) -> $output {
            #[cfg(feature = "malachite")]
            if let Some(answer) = malachite::$name($($operand),*) {
                return answer;
            }
            dashu::$name($($operand),*)
        }
    )*};
}

delegate! {
    fn mul(negative: bool, long: &[u64], short: &[u64]) -> Integer;
    fn div(negative: bool, a: &[u64], b: &[u64]) -> Integer;
    fn div_rem(a: &[u64], b: &[u64]) -> [Integer; 2];
    /// Neither operand may be zero.
    fn gcd(a: &[u64], b: &[u64]) -> Integer;
    fn sqrt_rem(n: &[u64]) -> [Integer; 2];
    fn to_digits(n: &[u64], radix: u32) -> String;
    fn from_digits(digits: &str, radix: u32) -> Integer;
}
