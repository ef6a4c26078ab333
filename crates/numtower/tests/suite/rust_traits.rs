//! Kinds, formatting flags, bit operators, and the traits that every public type should have.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use numtower::{Context, Dialect, Error, ErrorKind, Key, Kind, Number, Precision, Tie};
use proptest::prelude::*;
use proptest::strategy::Union;

use crate::boundaries::all_numbers;
use crate::printing::seeded;
use crate::support::{assert_answers, n};

const _: () = {
    const fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn setting<T: Copy + Default + Eq + Hash>() {}
    plain::<(Number, Key, Error, ErrorKind, Kind, Context, Dialect, Precision, Tie)>();
    setting::<(Context, Dialect, Precision, Tie)>();
};

/// The number that a kind describes, from its parts alone. A long has none to lend.
fn rebuilt(kind: Kind, whole: &Number) -> Number {
    match kind {
        Kind::Integer(n) => {
            let size = n.words().rev().fold(Number::ZERO, |high, word| (high << 64) + word);
            if n.is_negative() { -size } else { size }
        }
        Kind::Ratio { numerator, denominator } => numerator.to_number() / denominator.to_number(),
        Kind::Infinity => Number::INFINITY,
        Kind::NegInfinity => Number::NEG_INFINITY,
        Kind::Nan => Number::NAN,
        Kind::NegZero => Number::NEG_ZERO,
        Kind::Single(x) => x.into(),
        Kind::Double(x) => x.into(),
        Kind::Long(precision) => Context::default().to_precision(whole, precision).unwrap(),
        Kind::Complex { re, im } => {
            let [re, im] = [re, im].map(|part| rebuilt(part.kind(), &part.to_number()));
            Context::default().make_rectangular(&re, &im).unwrap()
        }
    }
}

#[test]
fn a_kind_tells_all_about_its_number() {
    seeded(Union::new(all_numbers()), |number| {
        prop_assert!(rebuilt(number.kind(), &number).eqv(&number));
        Ok(())
    });
}

#[test]
fn only_numbers_that_own_memory_have_heap_bytes() {
    for text in [
        "340282366920938463463374607431768211455",
        "-9223372036854775808/3",
        "3-4i",
        "1.5+2i",
        "1/0",
        "1f0",
    ] {
        assert_eq!(n(text).heap_bytes(), 0, "{text}");
    }
    for text in [
        "340282366920938463463374607431768211456",
        "9223372036854775808/3",
        "1/2+i",
        "1f0+i",
        "1/0+i",
    ] {
        assert!(n(text).heap_bytes() > 0, "{text}");
    }
}

#[test]
fn flags_and_bit_operators_agree_with_primitive_integers() {
    macro_rules! in_every_style {
        ($n:expr) => {
            format!("{0:x} {0:#X} {0:#040o} {0:+b} {0:*<+#40x} {0:^40o}", $n)
        };
    }
    seeded((any::<i128>(), any::<i128>(), 0..128_u32), |(a, b, count)| {
        let (size, number) = (a.unsigned_abs() >> count, Number::from(a));
        prop_assert_eq!(in_every_style!(Number::from(size)), in_every_style!(size));
        prop_assert_eq!(
            [&number & b, b | &number, number.clone() ^ Number::from(b), !&number],
            [a & b, a | b, a ^ b, !a]
        );
        prop_assert_eq!([&number >> count, &number << count >> count], [a >> count, a]);
        Ok(())
    });
    assert_eq!(
        format!("{:#06x} {:#x} {:#06x}", n("+i"), n("-1/0"), n("-inf.0")),
        "    +i -0x1/0 -inf.0"
    );
}

#[test]
fn bit_operators_give_a_nan_for_other_numbers() {
    assert_answers(
        |[a, b]| Ok(format!("{} {} {}", a & b, a << b, a >> b)),
        "1/2 1 => 0/0 0/0 0/0; 1 1.0 => +nan.0 +nan.0 +nan.0; 4 -1 => 4 2 8; 4 -0/1 => 0 4 4; 1 #e1e30 => 0 0/0 0",
    );
}

#[test]
fn an_index_is_an_exact_integer_in_range() {
    assert_answers(
        |[n]| n.to_index(),
        "7 => 7; -0/1 => 0; 1.0 => Domain; -1 => Domain; 1/2 => Domain; #e1e30 => Domain",
    );
}

#[test]
fn errors_differ_by_what_they_blame() {
    let error = |text| Context::default().is_odd(&n(text)).unwrap_err();
    assert_eq!(error("0/0"), error("0/0"));
    assert_ne!(error("1/2"), error("0.5"));
}

#[test]
fn a_prefix_outranks_the_chosen_exactness() {
    let context = Context::default();
    let read = [
        context.parse_exact("1e-2+.5i", 10),
        context.parse_exact("#i1/2", 10),
        context.parse_inexact("#e.8", 16),
    ];
    assert_eq!(read.map(|number| number.unwrap().to_string()), ["1/100+1/2i", "0.5", "1/2"]);
}

#[cfg(feature = "num-traits")]
#[test]
fn generic_operations_agree_with_primitive_integers() {
    use num_traits::{CheckedDiv, CheckedEuclid, CheckedRem, CheckedShl, CheckedShr, Euclid, Pow};

    for (a, b) in (-7..=7_i64).flat_map(|a| (-3..=3).map(move |b| (a, b))) {
        let (x, y) = (Number::from(a), Number::from(b));
        let expected =
            a.checked_div_euclid(b).map(|quotient| (quotient.into(), a.rem_euclid(b).into()));
        assert_eq!(x.checked_div_rem_euclid(&y), expected);
        assert_eq!(x.checked_rem(&y), a.checked_rem(b).map(Number::from));
        assert_eq!((x.checked_div(&y).is_none(), x.rem_euclid(&y).is_nan()), (b == 0, b == 0));
        assert_eq!(
            [x.checked_shl(3).unwrap(), x.checked_shr(1).unwrap(), (&x).pow(3)],
            [a << 3, a >> 1, a.pow(3)]
        );
    }
    assert!(Number::from(7).pow(u64::MAX).is_nan() && Number::ONE.checked_shl(u32::MAX).is_none());
}
