//! Fields of bits, against a model that moves one bit at a time.

use numtower::{Context, Number};
use proptest::prelude::*;

use crate::boundaries::big_integer;
use crate::printing::seeded;
use crate::support::assert_answers;

fn bit(n: &Number, index: i64) -> bool {
    (n >> index) & 1 == 1
}

/// `n`, with each bit from `start` to `end` set as `wanted` says, given its place in the field.
fn rewritten(n: &Number, start: i64, end: i64, wanted: impl Fn(i64) -> bool) -> Number {
    let changes = (start..end).filter(|&index| bit(n, index) != wanted(index - start));
    changes.fold(n.clone(), |n, index| n ^ Number::ONE << index)
}

#[test]
fn fields_agree_with_single_bits() {
    let context = Context::default();
    let integer = || {
        (big_integer(), any::<i64>(), 0..100)
            .prop_map(|(n, noise, up)| Number::from(n) ^ Number::from(noise) << up)
    };
    seeded(
        (integer(), integer(), 0..140_i64, 0..140_i64, -200..200_i64),
        |(n, source, start, width, count)| {
            let end = start + width;
            let (from, to) = (&start.into(), &end.into());
            prop_assert_eq!(context.is_bit_set(&n, from)?, bit(&n, start));
            prop_assert_eq!(
                context.bit_field(&n, from, to)?,
                rewritten(&Number::ZERO, 0, width, |i| bit(&n, start + i))
            );
            prop_assert_eq!(
                context.bit_field_replace(&n, &source, from, to)?,
                rewritten(&n, start, end, |i| bit(&source, i))
            );
            prop_assert_eq!(
                context.bit_field_reverse(&n, from, to)?,
                rewritten(&n, start, end, |i| bit(&n, end - 1 - i))
            );
            let rotated =
                rewritten(&n, start, end, |i| bit(&n, start + (i - count).rem_euclid(width)));
            prop_assert_eq!(context.bit_field_rotate(&n, &count.into(), from, to)?, rotated);
            Ok(())
        },
    );
}

#[test]
fn a_huge_index_is_refused_only_for_a_huge_result() {
    let context = Context::default();
    assert_answers(
        |[n, start, end]| context.bit_field(n, start, end),
        "6 1 #e1e30 => 3; -1 #e1e30 1000000000000000000000000000003 => 7; -1 0 #e1e12 => TooLarge; 1 -1 0 => Domain",
    );
    assert_answers(
        |[n, count, start, end]| context.bit_field_rotate(n, count, start, end),
        "6 -1 0 #e1e30 => 3; -7 1 0 #e1e30 => -13; 1 #e1e30 0 #e1e30 => 1; 1 -1 0 #e1e12 => TooLarge",
    );
    assert_answers(
        |[n, start, end]| context.bit_field_reverse(n, start, end),
        "-1 0 #e1e30 => -1; 1 0 #e1e30 => TooLarge",
    );
}
