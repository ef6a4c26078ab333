//! Operators, conversions and keys.

use std::collections::{BTreeSet, HashSet};

use numtower::{Context, ErrorKind, IBig, Key, Number};

fn n(text: &str) -> Number {
    text.parse().unwrap()
}

/// Numbers of every representation, in `total_cmp`'s order.
fn assorted() -> Vec<Number> {
    "-1/0 -inf.0 -1l99999999999 #e-1e50 -9223372036854775808 -0/1 -0.0f0 -0.0 -0.0l0 0 0.0-0.0i 0.0 0.0+0.0i +i \
     1l-99999999999 1/3 1/2 0.5f0 0.5 0.5l0|53 0.5l0 1/2+i 0.5+1.0i 9223372036854775808 #e1e50 1/0 +inf.0 0/0 +nan.0"
        .split_whitespace()
        .map(n)
        .collect()
}

#[test]
fn every_form_of_an_operator_agrees_with_the_context() {
    macro_rules! check {
        ($a:ident $op:tt $assign:tt $b:ident, $method:ident) => {
            let expected = Context::default().$method($a, $b).unwrap();
            let mut assigned = $a.clone();
            assigned $assign $b;
            for result in [$a $op $b, $a.clone() $op $b, $a $op $b.clone(), $a.clone() $op $b.clone(), assigned] {
                assert!(result.eqv(&expected), "{} {} {}", $a, stringify!($op), $b);
            }
        };
    }
    let numbers = assorted();
    for a in &numbers {
        for b in &numbers {
            check!(a + += b, add);
            check!(a - -= b, sub);
            check!(a * *= b, mul);
            check!(a / /= b, div);
        }
    }
}

#[test]
fn primitives_serve_on_either_side() {
    let third = n("1/3");
    assert_eq!((&third + 1).to_string(), "4/3");
    assert_eq!((1u8 - &third).to_string(), "2/3");
    assert_eq!((2i64 / third.clone()).to_string(), "6");
    assert_eq!((&third * 1.5f32).to_string(), "0.5f0");
    assert_eq!((7u64 % n("5/2")).to_string(), "2");
    assert_eq!(
        (-Number::from(u128::MAX) - 1).to_string(),
        "-340282366920938463463374607431768211456"
    );
    assert!(third > 0 && third < 0.34 && third != 1.0 / 3.0);
}

#[test]
fn sums_and_products_take_owned_borrowed_and_primitive_terms() {
    let terms = [n("1/2"), n("1/3"), n("+i")];
    assert_eq!(terms.iter().sum::<Number>().to_string(), "5/6+i");
    assert_eq!(terms.into_iter().product::<Number>().to_string(), "+1/6i");
    assert_eq!([u64::MAX, 1].into_iter().sum::<Number>().to_string(), "18446744073709551616");
    assert_eq!([-0.0, -0.0].into_iter().sum::<Number>().to_string(), "-0.0");
    assert_eq!((0..0).sum::<Number>().to_string(), "0");
}

#[test]
fn try_from_refuses_any_loss() {
    assert_eq!(u8::try_from(n("255.0")).unwrap(), 255);
    assert_eq!(u8::try_from(n("-0/1")).unwrap(), 0);
    assert_eq!(i128::try_from(Number::from(i128::MIN)).unwrap(), i128::MIN);
    assert_eq!(u128::try_from(Number::from(u128::MAX)).unwrap(), u128::MAX);
    for text in
        ["256", "-1", "1/2", "0.5", "+i", "1/0", "+nan.0", "1l99999999999", "1l-99999999999"]
    {
        assert_eq!(u8::try_from(n(text)).unwrap_err().kind(), ErrorKind::Domain, "{text}");
    }
    assert!(i128::try_from(Number::from(i128::MIN) - 1).is_err());
    assert!(u128::try_from(Number::from(u128::MAX) + 1).is_err());

    assert_eq!(f64::try_from(n("9007199254740992")).unwrap(), 2f64.powi(53));
    assert_eq!(f32::try_from(n("-1/0")).unwrap(), f32::NEG_INFINITY);
    assert!(f64::try_from(n("0/0")).unwrap().is_nan());
    for text in ["9007199254740993", "0.1l0", "#e1e400", "1.0+1.0i"] {
        assert!(f64::try_from(n(text)).is_err(), "{text}");
    }
    assert!(f32::try_from(n("0.1")).is_err());

    assert_eq!(IBig::try_from(n("1e22")).unwrap(), IBig::from(10).pow(22));
    assert_eq!(IBig::try_from(n("1l99999999999")).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(n("1/0").to_fraction().unwrap_err().kind(), ErrorKind::Domain);
}

#[test]
fn the_total_order_tells_apart_what_eqv_does() {
    let numbers = assorted();
    for (i, a) in numbers.iter().enumerate() {
        for (j, b) in numbers.iter().enumerate() {
            assert_eq!((a.total_cmp(b), a.eqv(b)), (i.cmp(&j), i == j), "{a} and {b}");
        }
    }
}

#[test]
fn keys_are_equal_however_the_number_was_made() {
    let roundabout = [
        n("#e1e50") * 3 / 3,
        n("1l0") / 4 * 2,
        n("1/6") * 2,
        Number::from(-f64::NAN),
        n("1.0+2.0i") / 2,
    ];
    let keys = || assorted().into_iter().chain(roundabout.clone()).map(Key);
    assert_eq!(keys().collect::<HashSet<_>>().len(), assorted().len());
    assert_eq!(keys().collect::<BTreeSet<_>>().len(), assorted().len());
}
