//! The divisions beyond floor and truncate, against their definitions.

use numtower::{Context, Error, Number};
use proptest::prelude::*;
use proptest::strategy::Union;

use crate::boundaries::{finite_reals, rationals};
use crate::printing::seeded;

type Division = fn(&Context, &Number, &Number) -> Result<(Number, Number), Error>;
/// Whether a remainder is in range for a divisor.
type Range = fn(&Number, &Number) -> bool;

const DIVISIONS: [(Division, Range); 4] = [
    (Context::ceiling_div, |r, d| r * d <= 0 && r * r < d * d),
    (Context::round_div, |r, d| r * r * 4 <= d * d),
    (Context::euclidean_div, |r, d| *r >= 0 && r * r < d * d),
    (Context::balanced_div, |r, d| r * r * 4 < d * d || *r < 0 && r * r * 4 == d * d),
];

#[test]
fn exact_quotients_leave_remainders_in_range() {
    let context = Context::default();
    let divisor = Union::new(rationals()).prop_filter("a divisor", |d| !d.is_zero());
    seeded((Union::new(rationals()), divisor, -9..9), |(n, d, halves)| {
        for n in [n, &d * halves / 2] {
            for (divide, is_in_range) in DIVISIONS {
                let (q, r) = divide(&context, &n, &d)?;
                prop_assert!(q.is_exact_integer() && &q * &d + &r == n && is_in_range(&r, &d));
            }
            prop_assert_eq!(context.round_div(&n, &d)?.0, context.round(&(&n / &d))?);
        }
        Ok(())
    });
}

#[test]
fn rounded_remainders_stay_in_range() {
    let context = Context::default();
    let divisor = Union::new(finite_reals()).prop_filter("a divisor", |d| !d.is_zero());
    seeded((Union::new(finite_reals()), divisor), |(n, d)| {
        for (divide, is_in_range) in DIVISIONS {
            let (_, r) = divide(&context, &n, &d)?;
            prop_assert!(
                r.is_infinite() || is_in_range(&context.exact(&r)?, &context.exact(&d)?),
                "{}",
                r
            );
        }
        Ok(())
    });
}
