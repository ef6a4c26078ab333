//! The size limit on exact numbers, and the limit on precision.

use numtower::{Context, Error, ErrorKind, Number, Precision};

type Binary = fn(&Context, &Number, &Number) -> Result<Number, Error>;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn two_to(count: u32) -> Number {
    Context::default().arithmetic_shift(&Number::ONE, &count.into()).unwrap()
}

fn is_refused<T>(result: Result<T, Error>) -> bool {
    result.is_err_and(|error| error.kind() == ErrorKind::TooLarge)
}

#[test]
fn a_result_is_given_at_the_limit_and_refused_one_bit_under_it() {
    let i = Number::i();
    let cases: [(Binary, Number, Number, u64); 9] = [
        (Context::add, two_to(299), two_to(299), 301),
        (Context::sub, -two_to(299), two_to(299), 301),
        (Context::mul, two_to(150), two_to(150), 301),
        (Context::mul, two_to(40), two_to(40), 81),
        (Context::div, two_to(150), 1 / two_to(150), 301),
        (Context::add, 1 / two_to(150), 1 / (two_to(150) + 1), 301),
        (Context::mul, two_to(150) * &i, two_to(150) + &i, 301),
        (Context::lcm, two_to(150), two_to(150) + 1, 301),
        (Context::arithmetic_shift, Number::ONE, 300.into(), 301),
    ];
    for (operation, a, b, bits) in cases {
        assert!(operation(&Context::default().with_max_bits(bits), &a, &b).is_ok(), "{a}, {b}");
        assert!(
            is_refused(operation(&Context::default().with_max_bits(bits - 1), &a, &b)),
            "{a}, {b}"
        );
    }
}

#[test]
fn factors_that_cancel_do_not_count() {
    let (context, ratio) = (Context::default().with_max_bits(100), two_to(99) / 3);
    assert_eq!(context.mul(&ratio, &(1 / &ratio)).unwrap(), 1);
}

#[test]
fn a_refused_update_leaves_its_operand_unchanged() {
    let mut a = two_to(200);
    assert!(is_refused(Context::default().with_max_bits(210).mul_assign(&mut a, &two_to(20))));
    assert_eq!(a, two_to(200));
}

#[test]
fn a_wild_long_is_never_expanded() {
    let (context, seven) = (Context::default(), Number::from(7));
    for wild in ["1l99999999999", "1l-99999999999"].map(number) {
        assert!(is_refused(context.exact(&wild)));
        assert!(is_refused(context.rationalize(&wild, &seven)));
        assert_eq!(
            context.add(&wild, &seven).unwrap(),
            if wild > 1 { wild } else { seven.clone() }
        );
    }
    assert!(is_refused(context.modulo(&number("1l99999999999"), &seven)));
    assert_eq!(context.exact_ceiling(&number("1l-99999999999")).unwrap(), 1);
}

#[test]
fn precision_runs_from_one_digit_to_a_million() {
    assert!(Precision::from_digits(1).is_ok() && Precision::from_digits(1_000_000).is_ok());
    assert_eq!(Precision::from_digits(0).unwrap_err().kind(), ErrorKind::Domain);
    assert!(is_refused(Precision::from_digits(1_000_001)));
    assert!(is_refused(Precision::from_digits(u64::MAX)));
}

#[test]
fn rationalize_finds_a_long_continued_fraction() {
    // No other fraction with so small a denominator lies this close to a ratio of Fibonacci numbers.
    let (a, b) = (0..20_000).fold((Number::ONE, Number::ONE), |(a, b), _| (b.clone(), a + b));
    let (golden, tolerance) = (&b / &a, 1 / (&a * &a * 8));
    let nearby = &golden + &tolerance / 3;
    assert!(Context::default().rationalize(&nearby, &tolerance).unwrap().eqv(&golden));
}
