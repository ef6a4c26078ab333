//! Every exact special against every other and against small numbers, with hardware doubles as
//! the judge: the result must be the exact twin of IEEE 754's.

use numtower::{Context, Dialect, Error, Number};

const SPECIALS: [&str; 4] = ["1/0", "-1/0", "0/0", "-0/1"];
/// Doubles hold these, and all their sums, products and quotients.
const SMALL: [&str; 11] = ["0", "1", "-1", "2", "-2", "4", "-4", "1/2", "-1/2", "1/4", "-1/4"];

type Unary = fn(&Context, &Number) -> Result<Number, Error>;
type HardwareUnary = fn(f64) -> f64;
type HardwareBinary = fn(f64, f64) -> f64;
type Binary = fn(&Context, &Number, &Number) -> Result<Number, Error>;

const FIELD: [(&str, Binary, HardwareBinary); 4] = [
    ("+", Context::add, |x, y| x + y),
    ("-", Context::sub, |x, y| x - y),
    ("*", Context::mul, |x, y| x * y),
    ("/", Context::div, |x, y| x / y),
];

/// An exact number and its twin. The twin comes from hardware division of the written terms.
struct Twins {
    exact: Number,
    double: f64,
    special: bool,
}

fn twins() -> Vec<Twins> {
    let twins = |text: &&str| {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        Twins {
            exact: text.parse().unwrap(),
            double: above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap(),
            special: SPECIALS.contains(text),
        }
    };
    SPECIALS.iter().chain(&SMALL).map(twins).collect()
}

fn each_pair(check: impl Fn(&Twins, &Twins)) {
    let all = twins();
    all.iter().for_each(|a| all.iter().for_each(|b| check(a, b)));
}

fn exact_twin(x: f64) -> Number {
    match x {
        f64::INFINITY => Number::INFINITY,
        f64::NEG_INFINITY => Number::NEG_INFINITY,
        _ if x.is_nan() => Number::NAN,
        0.0 if x.is_sign_negative() => Number::NEG_ZERO,
        _ => format!("{}/65536", x * 65536.0).parse().unwrap(),
    }
}

/// IEEE 754's result, but for the sign of a zero that comes from ordinary operands.
fn expected(result: f64, any_special: bool) -> Number {
    exact_twin(if any_special { result } else { result + 0.0 })
}

#[track_caller]
fn assert_same(actual: Result<Number, Error>, expected: &Number, call: std::fmt::Arguments) {
    let actual = actual.unwrap();
    assert!(actual.eqv(expected), "({call}) is {actual}, not {expected}");
}

#[test]
fn binary_operations_give_the_exact_twin() {
    fn minimum(x: f64, y: f64) -> f64 {
        if x.is_nan() || y.is_nan() { f64::NAN } else { std::cmp::min_by(x, y, f64::total_cmp) }
    }
    let extremes: [(_, Binary, HardwareBinary); 2] =
        [("min", Context::min, minimum), ("max", Context::max, |x, y| -minimum(-x, -y))];
    for (name, operation, hardware) in FIELD.into_iter().chain(extremes) {
        each_pair(|a, b| {
            let twin = expected(hardware(a.double, b.double), a.special || b.special);
            let actual = operation(&Context::default(), &a.exact, &b.exact);
            assert_same(actual, &twin, format_args!("{name} {} {}", a.exact, b.exact));
        });
    }
}

#[test]
fn powers_give_the_exact_twin_where_that_is_the_limit() {
    each_pair(|a, b| {
        if a.special || b.special || a.double == 0.0 {
            let actual = Context::default().expt(&a.exact, &b.exact);
            let twin = match (a.double, b.double, a.double.powf(b.double)) {
                (..0.0, y, power) if y.is_infinite() && power != 0.0 => Number::NAN,
                (f64::NEG_INFINITY, 0.5, _) => "+1/0i".parse().unwrap(),
                (f64::NEG_INFINITY, 0.25, _) => "1/0+1/0i".parse().unwrap(),
                (.., power) => exact_twin(power),
            };
            assert_same(actual, &twin, format_args!("expt {} {}", a.exact, b.exact));
        }
    });
}

#[test]
fn unary_operations_give_the_exact_twin() {
    let operations: [(_, Unary, HardwareUnary); 7] = [
        ("abs", Context::abs, f64::abs),
        ("/", Context::recip, f64::recip),
        ("square", Context::square, |x| x * x),
        ("floor", Context::floor, f64::floor),
        ("ceiling", Context::ceiling, f64::ceil),
        ("truncate", Context::truncate, f64::trunc),
        ("round", Context::round, f64::round_ties_even),
    ];
    let context = Context::default();
    for Twins { exact, double, special } in twins() {
        for (name, operation, hardware) in operations {
            let twin = expected(hardware(double), special);
            assert_same(operation(&context, &exact), &twin, format_args!("{name} {exact}"));
        }
        // Negation alone turns an ordinary operand into a negative zero.
        assert_same(context.neg(&exact), &exact_twin(-double), format_args!("- {exact}"));
        if special && double != f64::NEG_INFINITY {
            let twin = exact_twin(double.sqrt());
            assert_same(context.sqrt(&exact), &twin, format_args!("sqrt {exact}"));
        }
    }
}

#[test]
fn conversions_pair_the_twins_but_drop_the_sign_of_an_inexact_zero() {
    let context = Context::default();
    for Twins { exact, double, .. } in twins() {
        assert_same(context.inexact(&exact), &double.into(), format_args!("inexact {exact}"));
        let converted = if double == 0.0 { &Number::ZERO } else { &exact };
        assert_same(context.exact(&double.into()), converted, format_args!("exact {double}"));
        assert!(!exact.eqv(&double.into()));
    }
}

#[test]
fn comparisons_agree_with_hardware_in_either_exactness() {
    each_pair(|a, b| {
        for other in [b.exact.clone(), b.double.into()] {
            let order = Context::default().compare(&a.exact, &other).unwrap();
            assert_eq!(order, a.double.partial_cmp(&b.double), "{} and {other}", a.exact);
            assert_eq!(a.exact == other, a.double == b.double, "{} and {other}", a.exact);
        }
    });
}

#[test]
fn an_inexact_operand_is_contagious_unless_an_exact_infinity_absorbs_it() {
    let context = Context::default();
    for (name, operation, hardware) in FIELD {
        each_pair(|a, b| {
            let (exact, inexact) = (&a.exact, &Number::from(b.double));
            let absorbs = a.double.is_infinite()
                && b.double.is_finite()
                && (b.double != 0.0 || ["+", "-"].contains(&name));
            let result = |x: f64, absorbs| if absorbs { exact_twin(x) } else { x.into() };
            assert_same(
                operation(&context, exact, inexact),
                &result(hardware(a.double, b.double), absorbs),
                format_args!("{name} {exact} {inexact}"),
            );
            assert_same(
                operation(&context, inexact, exact),
                &result(hardware(b.double, a.double), absorbs && name != "/"),
                format_args!("{name} {inexact} {exact}"),
            );
        });
    }
}

#[test]
fn a_real_and_a_complex_number_combine_part_by_part() {
    let context = Context::default();
    let complex = |re: &Number, im: &Number| context.make_rectangular(re, im).unwrap();
    for (name, operation, hardware) in FIELD {
        for x in twins() {
            each_pair(|re, im| {
                if im.exact.eqv(&Number::ZERO) {
                    return;
                }
                let part = |part: &Twins| {
                    expected(hardware(part.double, x.double), part.special || x.special)
                };
                let scaled = ["*", "/"].contains(&name);
                let twin = complex(&part(re), &if scaled { part(im) } else { im.exact.clone() });
                let z = complex(&re.exact, &im.exact);
                let actual = operation(&context, &z, &x.exact);
                assert_same(actual, &twin, format_args!("{name} {z} {}", x.exact));
            });
        }
    }
}

#[test]
fn complex_infinities_survive_products_and_quotients_as_annex_g_says() {
    let number = |text: &str| text.parse::<Number>().unwrap();
    for infinite in ["1/0+i", "2-1/0i", "-1/0+0/0i", "+inf.0+1.0i", "+inf.0-inf.0i"].map(number) {
        for finite in ["1", "-2.5", "3+4i", "1.0-2.0i"].map(number) {
            assert!((&finite / &infinite).is_zero(), "{finite} / {infinite}");
            assert!((&infinite / &finite).is_infinite(), "{infinite} / {finite}");
            assert!((&infinite * &finite).is_infinite(), "{infinite} * {finite}");
        }
    }
}

#[test]
fn unsigned_zero_is_extended_without_the_exact_negative_zero() {
    let (extended, unsigned) = (Context::default(), Context::new(Dialect::UnsignedZero));
    let without_sign = |z: Number| {
        let part = |x: Number| if x.eqv(&Number::NEG_ZERO) { Number::ZERO } else { x };
        extended.make_rectangular(&part(z.real_part()), &part(z.imag_part())).unwrap()
    };
    let assert_agrees = |call: &dyn Fn(&Context) -> Result<Number, Error>, label: String| {
        let written = |result: Result<Number, Error>| result.ok().map(|z| z.to_string());
        assert_eq!(written(call(&unsigned)), written(call(&extended).map(without_sign)), "{label}");
    };
    for text in ["-0/1", "#e-0.0", "-0/1+i", "1-0/1i", "-0.0", "-1/0"] {
        assert_agrees(&|context| context.parse(text, 10), text.to_owned());
    }
    let operands = "0 1 -1 -3 -1/2 1/0 -1/0 0/0 -0.0 -2.5 -inf.0 -i -1+2i -1/0i 2-1/0i -1.5-0.0i";
    let operands = Vec::from_iter(operands.split(' ').map(|text| text.parse::<Number>().unwrap()));
    let unary: [Unary; 14] = [
        Context::neg,
        Context::recip,
        Context::square,
        Context::exact,
        Context::ceiling,
        Context::exact_round,
        Context::numerator,
        Context::angle,
        Context::sqrt,
        Context::exp,
        Context::log,
        Context::sin,
        Context::tan,
        Context::atan,
    ];
    let binary: [Binary; 10] = [
        Context::add,
        Context::sub,
        Context::mul,
        Context::div,
        Context::expt,
        Context::atan2,
        Context::quotient,
        Context::remainder,
        Context::rationalize,
        Context::make_polar,
    ];
    for a in &operands {
        for (index, operation) in unary.iter().enumerate() {
            assert_agrees(&|context| operation(context, a), format!("unary {index} of {a}"));
        }
        for b in &operands {
            for (index, operation) in binary.iter().enumerate() {
                let label = format!("binary {index} of {a} and {b}");
                assert_agrees(&|context| operation(context, a, b), label);
            }
        }
    }
}
