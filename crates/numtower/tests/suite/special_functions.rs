//! The gamma and error functions. Reference values are from MPFR at 300 bits, and the special cases from C.

use numtower::{Context, Dialect, Error, ErrorKind, Number, Precision};

/// Evaluates a call written as `NAME ARGUMENT`.
fn evaluate(context: Context, call: &str) -> Result<Number, Error> {
    let (name, x) = call.split_once(' ').unwrap();
    let x = context.parse(x, 10).unwrap();
    match name {
        "gamma" => context.gamma(&x),
        "log-gamma" => context.log_gamma(&x),
        "erf" => context.erf(&x),
        "erfc" => context.erfc(&x),
        _ => panic!("no such function: {call}"),
    }
}

fn assert_values(context: Context, table: &str) {
    for (call, answer) in table.trim().lines().map(|row| row.trim().split_once(" => ").unwrap()) {
        let actual = evaluate(context, call).unwrap();
        assert!(actual.eqv(&context.parse(answer, 10).unwrap()), "({call}) is {actual}");
    }
}

#[test]
fn exact_values_and_limits() {
    assert_values(
        Context::default(),
        "
        gamma 1 => 1
        gamma 21 => 2432902008176640000
        gamma 0 => +inf.0
        gamma -0.0 => -inf.0
        gamma -3 => +nan.0
        gamma -1e300 => +nan.0
        gamma -2l0 => +nan.0
        gamma 1/0 => 1/0
        gamma -1/0 => 0/0
        gamma -inf.0 => +nan.0
        gamma 1l20 => +inf.0
        gamma -100000000000000000000.5l0 => -0l0
        log-gamma 1 => 0
        log-gamma 2.0 => 0.0
        log-gamma 1l0 => 0l0
        log-gamma -4.0 => +inf.0
        log-gamma -1/0 => 1/0
        log-gamma +nan.0 => +nan.0
        erf 0 => 0
        erf -0/1 => -0/1
        erf -0.0 => -0.0
        erf -inf.0 => -1.0
        erf -1l1000000 => -1l0
        erfc 0 => 1
        erfc 0f0 => 1f0
        erfc -1/0 => 2
        erfc -inf.0 => 2.0
        erfc 1/0 => 0
        erfc 1l1000000 => 0l0
        erfc -1l1000000 => 2l0
        erfc 1l-1000000 => 1l0
        gamma 5f0 => 24f0
        ",
    );
}

#[test]
fn near_zeros_and_poles() {
    assert_values(
        Context::default(),
        "
        gamma -0.9999999999999999 => -9007199254740992.0
        gamma -20.000000000000004 => -0.0001156951557295178
        gamma #e-3.0000000000000000000000000000000000000001 => 1.6666666666666665e39
        gamma -7.000000000000000000000000000001l0 => 1.98424042885530074830114718966665397522686554l26
        log-gamma 1.0000000000000002 => -1.2816762426960008e-16
        log-gamma 1.9999999999999998 => -9.387698065543117e-17
        log-gamma #e1.000000000000000000000000000000000000000000000000000000000001 => -5.772156649015329e-61
        log-gamma #e1.9999999999999999999999999999999999999999999999999999999999999 => -4.227843350984671e-62
        log-gamma -2.4570247382208006 => 5.619192358950097e-17
        log-gamma -2.457024738220800623039454147651179543l0 => -2.70501331636622066217960742897438536568647742l-34
        log-gamma 2.00000000000000000000000000000001l0 => 4.23411565711672358557619856097143660684905185l-33
        ",
    );
}

#[test]
fn huge_and_tiny_arguments() {
    assert_values(
        Context::default(),
        "
        gamma 171.6 => 1.5858969096672565e308
        gamma 171.7 => +inf.0
        gamma -177.5 => 5e-324
        gamma -190.5 => -0.0
        gamma 1e-308 => 1e308
        gamma -1l-1000 => -9.99999999999999999999999999999999959159108926l999
        gamma 1000000.5l0 => 8.26393065533984358297830461755570921769933281l5565705
        log-gamma 5e-324 => 744.4400719213812
        log-gamma 2.5e305 => 1.7555118602376452e308
        log-gamma #e1e300 => 6.897755278982137e302
        log-gamma 1l1000 => 2.30158509299404568401799145468436410777949797l1003
        log-gamma -1000000000000000.5 => -3.353877639491072e16
        erf 5e-324 => 5e-324
        erf 1l-1000 => 1.12837916709551257389615890312154521777211191l-1000
        erf 5.9 => 0.9999999999999999
        erf 8.5l0 => 9.99999999999999999999999999999997237675928666l-1
        erfc 26.0 => 5.663192408856143e-296
        erfc 27.2 => 1e-323
        erfc 27.3 => 0.0
        erfc 9.5l0 => 3.76921448565487994167708732104732196962089308l-41
        erfc 10000l0 => 3.63998738656419805283843523931627560029906698l-43429453
        erfc -5.8 => 1.9999999999999998
        erfc 50/3 => 7.788287711778883e-123
        ",
    );
}

#[test]
fn ties_and_near_ties_end_the_search() {
    // 6! is 101101 in binary, then zeros: halfway between two floats of five bits.
    let five_bits = Context::default().with_precision(Precision::from_bits(5).unwrap());
    assert_eq!(evaluate(five_bits, "gamma 7.0").unwrap(), 704);
    // Just below a reciprocal that is a tie, where the even neighbour is the one above.
    let context = Context::default();
    let tie = context.expt(&2.into(), &900.into()).unwrap() * ((1_i64 << 53) + 3);
    let below = context.expt(&2.into(), &900.into()).unwrap() * ((1_i64 << 53) + 2);
    assert_eq!(context.gamma(&(Number::ONE / tie)).unwrap(), below);
}

#[test]
fn identities_hold_at_a_thousand_digits() {
    let context = Context::default().with_precision(Precision::from_digits(1000).unwrap());
    let at = |call| evaluate(context, call).unwrap();
    let pi = context.acos(&(-1).into()).unwrap();
    assert!(at("gamma 1/2").eqv(&{
        let wider = context.with_precision(Precision::from_digits(1050).unwrap());
        let root = wider.sqrt(&wider.acos(&(-1).into()).unwrap()).unwrap();
        context.inexact(&context.exact(&root).unwrap()).unwrap()
    }));
    let ratios = [
        at("gamma 1/6") * at("gamma 5/6") / &pi / 2,
        context.exp(&(at("log-gamma -1/6") + at("log-gamma 7/6"))).unwrap() / &pi / 2,
        at("erf 7/3") + at("erfc 7/3"),
        at("erf 40") + at("erfc 40"),
    ];
    for ratio in ratios {
        assert!(context.abs(&(ratio - 1)).unwrap() < context.parse("1e-997", 10).unwrap());
    }
}

#[test]
fn dialects_keep_their_zeros() {
    assert_values(Context::new(Dialect::Srfi70), "gamma -190.5 => 0.0");
    assert_values(Context::new(Dialect::R7rs), "gamma -190.5 => -0.0\nerfc -inf.0 => 2.0");
}

#[test]
fn bad_and_oversize_requests_are_refused() {
    let context = Context::default();
    let wide = context.with_precision(Precision::from_digits(30_001).unwrap());
    for (context, call, kind) in [
        (context, "gamma 1000000000000", ErrorKind::TooLarge),
        (context.with_max_bits(100), "gamma 100", ErrorKind::TooLarge),
        (wide, "gamma 1/3", ErrorKind::TooLarge),
        (wide, "log-gamma 1/3", ErrorKind::TooLarge),
        (context, "gamma 1+i", ErrorKind::Domain),
        (context, "erf 1.0+2.0i", ErrorKind::Domain),
    ] {
        assert_eq!(evaluate(context, call).unwrap_err().kind(), kind, "{call}");
    }
}
