//! The optional features. Each test runs when its feature is on.

#[cfg(feature = "serde")]
mod serde {
    use std::collections::BTreeMap;

    use numtower::{Context, Key, Number, Precision};

    /// Version 1 of the stored form. Every later release must read these as the same numbers.
    #[test]
    fn stored_samples_keep_their_meaning() {
        let context = Context::default();
        let tenth = |precision| context.to_precision(&(Number::ONE / 10), precision).unwrap();
        let complex = |re: Number, im: Number| context.make_rectangular(&re, &im).unwrap();
        for (stored, number) in [
            ("-7", Number::from(-7)),
            ("340282366920938463463374607431768211456", Number::from(u128::MAX) + 1),
            ("-22/7", Number::from(-22) / 7),
            ("1/0", Number::INFINITY),
            ("-1/0", Number::NEG_INFINITY),
            ("0/0", Number::NAN),
            ("-0/1", Number::NEG_ZERO),
            ("0.1", Number::from(0.1)),
            ("-0.0", Number::from(-0.0)),
            ("5.0e-324", Number::from(5e-324)),
            ("-inf.0", Number::from(f64::NEG_INFINITY)),
            ("+nan.0", Number::from(f64::NAN)),
            ("0.1f0", Number::from(0.1f32)),
            ("0.1l0", tenth(Precision::LONG)),
            ("0.1l0|200", tenth(Precision::from_bits(200).unwrap())),
            ("+i", Number::i()),
            ("1/2-1/0i", complex(Number::ONE / 2, Number::NEG_INFINITY)),
            ("1.5f0-0.0f0i", complex(1.5f32.into(), (-0.0f32).into())),
        ] {
            let json = format!("\"{stored}\"");
            assert_eq!(serde_json::to_string(&number).unwrap(), json);
            assert!(serde_json::from_str::<Number>(&json).unwrap().eqv(&number), "{stored}");
        }
    }

    type Stored = (Vec<Number>, BTreeMap<Key, u8>);

    /// The long numbers are past the buffers that formats keep for short strings.
    fn awkward_numbers() -> Stored {
        let wide = Context::default().with_precision(Precision::from_digits(5000).unwrap());
        let long = (Number::ONE << 40_000_u32) / 3;
        let mut numbers = vec![wide.inexact(&long).unwrap(), &long * Number::i(), long];
        numbers.extend(["0", "-0/1", "0/0", "-0.0", "0.1f0", "+nan.0"].map(crate::support::n));
        let keys = numbers.iter().cloned().map(Key).zip(0..).collect();
        (numbers, keys)
    }

    #[test]
    fn text_and_binary_formats_read_back_from_slices_and_readers() {
        let stored = awkward_numbers();
        let json = serde_json::to_vec(&stored).unwrap();
        let compact = postcard::to_stdvec(&stored).unwrap();
        let mut cbor = Vec::new();
        ciborium::into_writer(&stored, &mut cbor).unwrap();
        let mut scratch = vec![0; compact.len()];
        let copies: [Stored; 5] = [
            serde_json::from_slice(&json).unwrap(),
            serde_json::from_reader(&json[..]).unwrap(),
            postcard::from_bytes(&compact).unwrap(),
            postcard::from_io((&compact[..], &mut scratch)).unwrap().0,
            ciborium::from_reader(&cbor[..]).unwrap(),
        ];
        for (index, (numbers, keys)) in copies.into_iter().enumerate() {
            assert!(numbers.into_iter().map(Key).eq(stored.0.iter().cloned().map(Key)), "{index}");
            assert!(keys == stored.1, "{index}");
        }
    }

    #[test]
    fn bad_text_is_an_error() {
        for (json, reason) in [
            (r##""#e1e999999999""##, "limit"),
            (r#""1/x""#, "byte 2"),
            ("0.1", "a number in a string"),
        ] {
            let error = serde_json::from_str::<Number>(json).unwrap_err();
            assert!(error.to_string().contains(reason), "{json}: {error}");
        }
    }
}

#[cfg(feature = "num-traits")]
#[test]
fn num_traits_follow_the_primitives() {
    use num_traits::{Inv, Signed, ToPrimitive};
    use numtower::Number;

    let ratio = Number::from(-7) / 2;
    assert_eq!((ratio.to_i32(), ratio.to_u64(), ratio.to_f32()), (Some(-3), None, Some(-3.5)));
    assert_eq!(
        format!("{} {} {}", ratio.abs(), ratio.signum(), ratio.clone().inv()),
        "7/2 -1 -2/7"
    );
    assert_eq!((Number::i() * 4 + 3).signum().to_string(), "3/5+4/5i");
    assert_eq!(Number::NAN.to_i64(), None);
}

#[cfg(feature = "num-bigint")]
#[test]
fn big_integers_cross_both_ways() {
    use num_bigint::{BigInt, BigUint};
    use numtower::Number;

    for bits in [0, 7, 8, 63, 64, 127, 128, 192, 1000] {
        for offset in -1..=1 {
            for sign in [1, -1] {
                let integer: BigInt = ((BigInt::from(1) << bits) + offset) * sign;
                let number = Number::from(integer.clone());
                assert_eq!(number.to_string(), integer.to_string());
                assert_eq!(BigUint::try_from(&number).ok(), integer.to_biguint());
                assert_eq!(BigInt::try_from(number).unwrap(), integer);
            }
        }
    }
}

#[cfg(feature = "num-rational")]
#[test]
fn ratios_are_reduced_on_the_way_in_and_checked_on_the_way_out() {
    use num_rational::{BigRational, Rational32};
    use numtower::Number;

    assert_eq!(Number::from(Rational32::new_raw(2, -4)).to_string(), "-1/2");
    assert_eq!(BigRational::try_from(Number::from(0.1)).ok(), BigRational::from_float(0.1));
    assert!(Rational32::try_from(Number::from(0.1)).is_err());
}

#[cfg(feature = "num-complex")]
#[test]
fn complex_parts_keep_their_signs() {
    use num_complex::Complex;
    use numtower::Number;

    assert_eq!(Number::from(Complex::new(-0.0, f64::INFINITY)).to_string(), "-0.0+inf.0i");
    assert_eq!(Number::from(Complex::new(Number::ONE, Number::i())), 0);
}
