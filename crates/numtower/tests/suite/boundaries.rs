//! Numbers crowded around the places where a representation ends, for the property tests.

use numtower::{Context, IBig, Number, Precision};
use proptest::prelude::*;
use proptest::sample::select;

/// The ends of half words, significands, words, double words, and the range of doubles.
const EDGES: [usize; 14] = [0, 24, 31, 32, 53, 62, 63, 64, 127, 128, 192, 1022, 1024, 1074];

/// A source of one representation, or of the ones on either side of a boundary.
pub type Kind = BoxedStrategy<Number>;

/// `2^edge`, give or take a little, with either sign.
fn near(edges: &'static [usize]) -> impl Strategy<Value = IBig> + Clone {
    let offset = prop_oneof![4 => -3..=3_i64, 1 => any::<i16>().prop_map(i64::from)];
    (select(edges), offset, any::<bool>()).prop_map(|(edge, offset, negative)| {
        let magnitude = (IBig::ONE << edge) + offset;
        if negative { -magnitude } else { magnitude }
    })
}

pub fn big_integer() -> impl Strategy<Value = IBig> + Clone {
    near(&EDGES)
}

fn integer(edges: &'static [usize]) -> Kind {
    near(edges).prop_map(Number::from).boxed()
}

fn ratio(edges: &'static [usize]) -> Kind {
    let denominator = near(edges).prop_filter("a denominator", |d| !d.is_zero());
    (near(edges), denominator).prop_map(|(n, d)| Number::from(n) / Number::from(d)).boxed()
}

fn float(precision: Precision) -> Kind {
    prop_oneof![integer(&EDGES), ratio(&EDGES)]
        .prop_map(move |x| Context::default().to_precision(&x, precision).unwrap())
        .prop_filter("finite", Number::is_finite)
        .boxed()
}

/// The first and last few subnormal and normal doubles.
fn extreme_double() -> Kind {
    let ends = [3, f64::MIN_POSITIVE.to_bits(), f64::MAX.to_bits() - 3];
    (select(ends.to_vec()), -3..=3_i64, any::<bool>())
        .prop_map(|(end, offset, negative)| {
            f64::from_bits(end.wrapping_add_signed(offset) | u64::from(negative) << 63).into()
        })
        .boxed()
}

fn complex(part: Kind) -> Kind {
    (part.clone(), part)
        .prop_map(|(re, im)| Context::default().make_rectangular(&re, &im).unwrap())
        .boxed()
}

/// Words, double words and big integers.
pub fn integers() -> Vec<Kind> {
    vec![integer(&EDGES[..7]), integer(&EDGES[6..10]), integer(&EDGES[9..])]
}

pub fn rationals() -> Vec<Kind> {
    [integers(), vec![ratio(&EDGES[..7]), ratio(&EDGES)]].concat()
}

/// Every finite exact kind.
pub fn exact_numbers() -> Vec<Kind> {
    [rationals(), vec![complex(integer(&EDGES[..10])), complex(ratio(&EDGES[..10]))]].concat()
}

pub fn finite_floats() -> Vec<Kind> {
    let [single, double, long] = [Precision::SINGLE, Precision::DOUBLE, Precision::LONG].map(float);
    vec![single, double, long, extreme_double()]
}

pub fn finite_reals() -> Vec<Kind> {
    [rationals(), finite_floats()].concat()
}

/// Every real but a NaN.
pub fn ordered_reals() -> Vec<Kind> {
    let specials = ["1/0", "-1/0", "-0/1", "+inf.0", "-inf.0", "-0.0"].map(|x| x.parse().unwrap());
    [finite_reals(), vec![select(specials.to_vec()).boxed()]].concat()
}

pub fn all_numbers() -> Vec<Kind> {
    let nans = select(vec![Number::NAN, f64::NAN.into()]).boxed();
    let reals = [ordered_reals(), vec![nans]].concat();
    let complex_numbers = reals.iter().cloned().map(complex).collect();
    [reals, complex_numbers].concat()
}
