//! The real functions at long precision. The digits expected here come from MPFR.

use numtower::{Context, Error, ErrorKind, Number, Precision};

type Function = fn(&Context, &Number) -> Result<Number, Error>;

fn with_bits(bits: u64) -> Context {
    Context::default().with_precision(Precision::from_bits(bits).unwrap())
}

fn read(context: &Context, text: &str) -> Number {
    context.parse(text, 10).unwrap()
}

#[track_caller]
fn assert_gives(context: &Context, result: Result<Number, Error>, expected: &str) {
    let result = result.unwrap();
    assert!(result.eqv(&read(context, expected)), "got {result}, expected {expected}");
}

/// The wider precision is past the change to the bit-burst method.
#[test]
fn the_last_digits_of_wide_significands_are_right() {
    let cases: [(Function, [i64; 2]); 9] = [
        (Context::exp, [491626046496693, 172514728425483]),
        (Context::log, [966042835117201, 708712213574921]),
        (Context::sin, [521835414932019, 277404164859653]),
        (Context::cos, [786808840098561, 2377155105155]),
        (Context::tan, [929419087745115, 645231334090097]),
        (Context::asin, [228286850762817, 568068554255473]),
        (Context::acos, [301775413413773, 457832091169097]),
        (Context::atan, [864493232198425, 16441759263533]),
        (Context::sqrt, [220242274341093, 31065329956481]),
    ];
    for (function, endings) in cases {
        for (context, ending) in [3000, 45_000].map(with_bits).iter().zip(endings) {
            let result = function(context, &read(context, "5/7")).unwrap();
            let significand = Number::from(result.to_fraction().unwrap().0);
            let last_digits = context.remainder(&significand, &10_i64.pow(15).into()).unwrap();
            assert_eq!(last_digits.as_i64().map(i64::abs), Some(ending));
        }
    }
}

#[test]
fn ill_conditioned_arguments_are_taken_exactly() {
    let context = with_bits(113);
    let hair = read(&context, "#e1e-60");
    let cases: [(Function, Number, &str); 6] = [
        (Context::sin, read(&context, "#e1e10000"), "-5.207937456157551655314815467183976415e-1"),
        (Context::tan, read(&context, "355/226"), "-7.497258185325587112905071831891248785e6"),
        (Context::log, Number::ONE + &hair, "1.000000000000000000000000000000000006e-60"),
        (Context::acos, Number::ONE - &hair, "1.414213562373095048801688724209698017e-30"),
        (Context::exp, read(&context, "-1000/3"), "1.718591656056231540366265707256660176e-145"),
        (Context::exp, 100_000_000.into(), "1.549976746648426504418458543333465176e43429448"),
    ];
    for (function, argument, expected) in cases {
        assert_gives(&context, function(&context, &argument), expected);
    }
}

/// With five bits, the floats from 32 up are the even numbers, and a tie goes to a multiple of 4.
#[test]
fn exact_ties_round_to_even() {
    let context = with_bits(5);
    let n = |text| read(&context, text);
    assert_gives(&context, context.expt(&n("7.0"), &n("2.0")), "48.0");
    assert_gives(&context, context.expt(&n("1/1225"), &n("-0.5")), "36.0");
    assert_gives(&context, context.expt(&n("1185921"), &n("0.25")), "32.0");
    assert_gives(&context, context.magnitude(&n("27.0+36.0i")), "44.0");
    assert_gives(&context, context.log_base(&n("8589934592"), &n("2.0")), "32.0");
    assert_gives(&context, context.log_base(&3_i64.pow(35).into(), &n("3.0")), "36.0");
}

#[test]
fn a_tiny_argument_on_a_tie_rounds_the_way_the_function_leans() {
    let context = with_bits(5);
    let scale = context.expt(&2.into(), &(-20_000_000).into()).unwrap();
    let cases: [(Function, i32); 4] =
        [(Context::sin, -1), (Context::atan, -1), (Context::tan, 1), (Context::asin, 1)];
    for (function, lean) in cases {
        for tie in [33, 35] {
            let result = function(&context, &(&scale * tie)).unwrap();
            assert!(result == &scale * (tie + lean), "{tie} leaning by {lean}");
        }
    }
}

/// The first guess at these is exact, which leaves nothing for a series to correct.
#[test]
fn logarithms_of_powers_of_two_are_multiples_of_one_constant() {
    let context = with_bits(113);
    assert_gives(&context, context.log(&2.into()), "0.6931471805599453094172321214581765681");
    assert_gives(&context, context.log(&65536.into()), "11.09035488895912495067571394333082509");
}

#[test]
fn wild_arguments_answer_or_are_refused() {
    let context = with_bits(113);
    let (huge, tiny) = (read(&context, "1e1000000000"), read(&context, "1e-1000000000"));
    for function in [Context::sin, Context::cos, Context::tan] {
        for angle in [&huge, &read(&context, "1e2000000")] {
            let error = function(&context, angle).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooLarge);
            assert!(error.to_string().starts_with("the angle is too large"));
        }
    }
    for function in [Context::sin, Context::tan, Context::asin, Context::atan] {
        assert!(function(&context, &tiny).unwrap().eqv(&tiny));
    }
    assert_gives(&context, context.cos(&tiny), "1.0");
    assert_gives(&context, context.exp(&tiny), "1.0");
    assert_gives(&context, context.exp(&huge), "+inf.0");
    assert_gives(&context, context.exp(&-&huge), "0.0");
    assert_gives(&context, context.expt(&huge, &huge), "+inf.0");
    assert_gives(&context, context.expt(&tiny, &huge), "0.0");
    assert_gives(&context, context.expt(&huge, &tiny), "1.0");
    let point = context.make_rectangular(&huge, &tiny).unwrap();
    assert!(context.magnitude(&point).unwrap().eqv(&huge));
}

/// Below a power of two an ulp is half as large, so that power is more than an ulp from this value.
#[test]
fn a_result_just_below_a_power_of_two_is_within_an_ulp() {
    let context = Context::default();
    let x = read(&context, "-241241587988550720730661142/897005264554795478069159");
    assert_gives(&context, context.exp(&x), "1.5862136483222806e-117");
}
