//! The elementary functions, powers and roots. Reference values are from mpmath at 400 bits or more.

use numtower::{Context, Dialect, Error, ErrorKind, Number, Precision};

/// Evaluates a call written as `NAME ARGUMENT...`.
pub(crate) fn evaluate(context: Context, call: &str) -> Result<Number, Error> {
    let (name, arguments) = call.split_once(' ').unwrap();
    let arguments: Vec<_> = arguments.split(' ').map(|x| context.parse(x, 10).unwrap()).collect();
    match (name, &arguments[..]) {
        ("exp", [z]) => context.exp(z),
        ("log", [z]) => context.log(z),
        ("sin", [z]) => context.sin(z),
        ("cos", [z]) => context.cos(z),
        ("tan", [z]) => context.tan(z),
        ("asin", [z]) => context.asin(z),
        ("acos", [z]) => context.acos(z),
        ("atan", [z]) => context.atan(z),
        ("sinh", [z]) => context.sinh(z),
        ("cosh", [z]) => context.cosh(z),
        ("tanh", [z]) => context.tanh(z),
        ("asinh", [z]) => context.asinh(z),
        ("acosh", [z]) => context.acosh(z),
        ("atanh", [z]) => context.atanh(z),
        ("expm1", [z]) => context.expm1(z),
        ("log1p", [z]) => context.log1p(z),
        ("log2", [z]) => context.log2(z),
        ("log10", [z]) => context.log10(z),
        ("cbrt", [z]) => context.cbrt(z),
        ("sqrt", [z]) => context.sqrt(z),
        ("magnitude", [z]) => context.magnitude(z),
        ("angle", [z]) => context.angle(z),
        ("log", [z, base]) => context.log_base(z, base),
        ("atan", [y, x]) => context.atan2(y, x),
        ("expt", [base, exponent]) => context.expt(base, exponent),
        ("make-polar", [magnitude, angle]) => context.make_polar(magnitude, angle),
        _ => panic!("no such function: {call}"),
    }
}

fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.trim().lines().map(|row| row.trim().split_once(" => ").unwrap())
}

fn written(context: Context, call: &str) -> String {
    evaluate(context, call).map_or("error".into(), |z| context.format(&z, 10).unwrap())
}

pub(crate) fn assert_written(context: Context, table: &str) {
    for (call, answer) in rows(table) {
        assert_eq!(written(context, call), answer, "({call}) in {}", context.dialect());
    }
}

/// Each part must be the float nearest to the answer's, which may have more digits than it needs.
pub(crate) fn assert_rounded(table: &str) {
    for (call, answer) in rows(table) {
        let actual = evaluate(Context::default(), call).unwrap();
        assert!(actual.eqv(&answer.parse().unwrap()), "({call}) is {actual}, not {answer}");
    }
}

#[test]
fn exact_arguments_are_taken_at_their_exact_value() {
    assert_rounded(
        "
        sin 1/10 => 0.09983341664682815
        sin 355/113 => -2.6676418906241917e-07
        sin #e1e40 => -0.5696334009536363
        cos 837710/7 => -0.9858894290804588
        tan 11/7 => -1581.6660411069838
        exp 2000/3 => 3.3857477783871018e289
        exp -2200/3 => 3.2914e-319
        log 1/10 => -2.302585092994046
        log #e1e400 => 921.0340371976183
        log #e7e-400 => -919.0881270485629
        log 1000000000000000000001/1000000000000000000000 => 1e-21
        log 9007199254740993 => 36.7368005696771
        asin 1/3 => 0.3398369094541219
        acos 999999999999/1000000000000 => 1.4142135623732129e-06
        acos -999999999999/1000000000000 => 3.141591239376231
        atan 1/10 => 0.09966865249116202
        atan 1/10 3/10 => 0.3217505543966422
        atan #e1e400 #e3e400 => 0.3217505543966422
        angle #e-1e400+2e400i => 2.0344439357957027
        expt 1/10 3/10 => 0.5011872336272722
        expt 1000001/1000000 100000000/3 => 299554254305000.25
        expt #e1e400 1/3 => 2.1544346900318837e133
        expt 1.5 1000/7 => 1.4318388792868976e25
        sin 1234567890123456789012/7234567890123456789013 => 0.1698214285976316
        ",
    );
}

#[test]
fn square_roots_and_logarithms_to_a_base_are_rounded_once() {
    assert_rounded(
        "
        sqrt 1/10 => 0.31622776601683794
        sqrt 9007199254740993 => 94906265.62425156
        sqrt #e1e401 => 3.1622776601683794e200
        sqrt #e2e-640 => 1.414e-320
        magnitude 1/10+1/3i => 0.348010216963685
        log 0.1 3.0 => -2.0959032742893844
        log 125.0 5 => 3.0
        log 1e300 1.0000000000000002 => 3.1109764100390533e18
        log 8 4 => 1.5
        ",
    );
}

#[test]
fn each_part_of_a_complex_result_is_accurate_in_the_hard_regions() {
    assert_rounded("
        sqrt 1.7e308+1.7e308i => 1.4325088230154573e154+5.933645827121221e153i
        sqrt 5e-324+5e-324i => 2.4421097261308304e-162+1.0115549693666347e-162i
        log 1.7e308+1.7e308i => 710.0734104835083+0.7853981633974483i
        log 5e-324+1e-323i => -743.6353529651642+1.1071487177940904i
        log 0.6+0.8i => 2.2204460492503132e-17+0.9272952180016123i
        log 3/5+4/5i => 0.0+0.9272952180016122i
        log 1.0+1e-100i => 5e-201+1e-100i
        log #e0.6+0.80000000000000000000000000000000000001i => 8e-39+0.9272952180016122i
        exp 710.0+0.8i => 1.556439142231316e308+1.6025697525437586e308i
        exp 709.0+1e-320i => 8.218407461554972e307+8.218315967526066e-13i
        exp 1/3+355/113i => -1.3956124250860398-3.7229941682352685e-07i
        sin 1e-320+710.0i => 1.116984947753046e-12+1.1169973830808555e308i
        sin 355/113+1/3i => -2.8172215541328807e-07-0.3395405572561381i
        cos 0.8+710.5i => 1.2830671601735164e308-1.3210954193997678e308i
        tan 1.0+360.0i => 3.69580447874e-313+1.0i
        tan 1.5707963267948966+1e-20i => 1.6331238917625912e16+2667093716979.68i
        asin 1.0+1e-300i => 1.5707963267948966+1e-150i
        asin 1e300+1e300i => 0.7853981633974483+691.8152486690536i
        acos #e1.00000000000000000000000000000000000001+1e-60i => 7.071067811865475e-42-1.414213562373095e-19i
        acos 0.5+1e-200i => 1.0471975511965979-1.1547005383792515e-200i
        atan 1e-300+1.0i => 0.7853981633974483+345.73433753938684i
        atan 1e200+1e100i => 1.5707963267948966+1e-300i
        atan #e1e-60+0.99999999999999999999999999999999999999i => 5e-23+44.09569035716684i
        make-polar 2 355/113 => -1.999999999999929-5.335283781248383e-07i
        expt -8 1/3 => 1.0+1.7320508075688772i
        expt -1 1000000000000000000001/3 => 0.5-0.8660254037844386i
        expt 1.0+1e-10i 100000 => 0.9999999999500006+9.999999999833339e-06i
        expt 1+2i 1/2-1/3i => 2.0753637243283753+0.608785274915358i
        ");
}

#[test]
fn complex_longs_are_as_accurate() {
    assert_rounded("
        sqrt 0.5+2l0i => 1.1317139242778694102990205212026682834l0+0.88361553087551326575757953545475664373l0i
        exp 0.5+2l0i => -0.68611014114984312465014135994287439861l0+1.4991780090003947158267901944880003128l0i
        log 0.5+2l0i => 0.72345949146816273070753518747838669972l0+1.3258176636680324650592392104284756312l0i
        sin 0.5+2l0i => 1.8036926955321817396623055121075626414l0+3.1828694483371487786546901061020842859l0i
        cos 0.5+2l0i => 3.3016373329140945574938792374713661488l0-1.7388095044743163343789999668606724204l0i
        tan 0.5+2l0i => 0.030215987322877574552928072793775170890l0+0.97994084996173806307278232348579325468l0i
        asin 0.5+2l0i => 0.22101863562288385890199175701540257835l0+1.4657153519472905217773448875306143047l0i
        acos 0.5+2l0i => 1.3497776911720127603293299346243488638l0-1.4657153519472905217773448875306143047l0i
        atan 0.5+2l0i => 1.4215468610018069802637577207311159681l0+0.50037000005253101744183408445131488109l0i
        ");
}

#[test]
fn longs_do_not_overflow_early() {
    assert_written(
        Context::default(),
        "
        sqrt -1l300000000000+0l0i => 0.0l0+1.0l150000000000i
        tan 1l0+1l99999i => 0.0l0+1.0l0i
        exp 1l99999+0l0i => +inf.0+0.0l0i
        expt 1.5l0 1l99999999999 => +inf.0
        ",
    );
}

#[test]
fn results_are_exact_wherever_they_can_be() {
    assert_written(
        Context::default(),
        "
        sqrt 9223372030926249001 => 3037000499
        sqrt -1/4 => +1/2i
        sqrt +2i => 1+i
        sqrt -5/9-4/3i => 2/3-i
        magnitude 5/13-12/13i => 1
        expt -4 1/4 => 1+i
        expt -4 3/4 => -2+2i
        expt 2+11i 1/3 => 2+i
        expt 2/27+11/27i -2/3 => 27/25-36/25i
        expt -1/4+1/4i 1/3 => 1/2+1/2i
        expt #e1e100000 1/50000 => 100
        expt 1 +i => 1
        expt +i 1000000000000000000000000000003 => -i
        expt -1 -9223372036854775808 => 1
        expt -2/3 -3 => -27/8
        log #e1e400 10 => 400
        log 81/16 2/3 => -4
        log 1 5 => 0
        log +2i 1+i => 2
        make-polar 0 1 => 0
        ",
    );
}

#[test]
fn a_root_or_a_power_on_another_branch_is_not_taken() {
    // -11-2i is the cube of 1+2i, and -8 that of -2.
    for call in ["expt -11-2i 1/3", "expt -8 1/3", "log -8 -2", "expt 2 1/123456789012345678901"] {
        assert!(!evaluate(Context::default(), call).unwrap().is_exact(), "({call})");
    }
}

#[test]
fn whole_and_half_powers_have_clean_parts() {
    assert_written(
        Context::default(),
        "
        expt 1.0+1.0i 2 => 0.0+2.0i
        expt 1.0+1.0i -2.0 => 0.0-0.5i
        expt 1e200+1e200i 2 => 0.0+inf.0i
        expt -4.0 0.5 => 0.0+2.0i
        expt -4.0 1.5 => 0.0-8.0i
        expt -4.0 -1/2 => 0.0-0.5i
        expt 1000.0 1/3 => 10.0
        expt -1.0 1e300 => 1.0
        ",
    );
}

#[test]
fn a_power_is_refused_just_past_the_size_limit() {
    let small = Context::default().with_max_bits(100);
    for call in ["expt 2 99", "expt 2/3 -63", "expt 1+i 198", "expt 1/2+1/2i 198", "expt 4 99/2"] {
        assert!(evaluate(small, call).unwrap().is_exact(), "({call})");
    }
    for call in ["expt 2 100", "expt 2/3 -64", "expt 1+i 200", "expt 4 101/2"] {
        assert_eq!(evaluate(small, call).unwrap_err().kind(), ErrorKind::TooLarge, "({call})");
    }
    for call in ["expt 7 #e1e12", "expt 1/7 #e1e30", "expt 3/5+4/5i #e1e12", "sin 1l1000000000"] {
        let error = evaluate(Context::default(), call).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge, "({call})");
    }
}

#[test]
fn exact_limits_stay_exact() {
    assert_written(
        Context::default(),
        "
        sin -0/1 => -0/1
        cos -0/1 => 1
        asin 1/0 => 0/0
        atan -1 1/0 => -0/1
        exp 1/0+2i => -1/0+1/0i
        tan 1+1/0i => +i
        sqrt -4-0/1i => -2i
        make-polar 1/0 1 => 1/0+1/0i
        atan 1/0+i => 1.5707963267948966+0.0i
        log -1/0 => +inf.0+3.141592653589793i
        log 1/0 2.0 => +inf.0
        ",
    );
}

#[test]
fn special_values_follow_annex_g() {
    for dialect in [Dialect::Extended, Dialect::R7rs] {
        assert_written(
            Context::new(dialect),
            "
            sqrt +nan.0-inf.0i => +inf.0-inf.0i
            sqrt -inf.0-1.0i => 0.0-inf.0i
            sqrt -0.0-0.0i => 0.0-0.0i
            exp -inf.0+2.0i => -0.0+0.0i
            exp +inf.0-0.0i => +inf.0-0.0i
            exp +inf.0+inf.0i => +inf.0+nan.0i
            exp 1000.0+0.0i => +inf.0+0.0i
            log -0.0-0.0i => -inf.0-3.141592653589793i
            log -inf.0+inf.0i => +inf.0+2.356194490192345i
            log +nan.0+inf.0i => +inf.0+nan.0i
            sin -0.0+inf.0i => -0.0+inf.0i
            sin 2.0+inf.0i => +inf.0-inf.0i
            cos 0.0+0.0i => 1.0-0.0i
            cos +nan.0+inf.0i => +inf.0+nan.0i
            tan 2.0-inf.0i => -0.0-1.0i
            tan +nan.0+0.0i => +nan.0+0.0i
            asin -inf.0+inf.0i => -0.7853981633974483+inf.0i
            acos -inf.0+1.0i => 3.141592653589793-inf.0i
            acos 0.0+nan.0i => 1.5707963267948966+nan.0i
            acos 1.0+0.0i => 0.0-0.0i
            atan -0.0-1.0i => -0.0-inf.0i
            atan -1.0-inf.0i => -1.5707963267948966-0.0i
            magnitude +nan.0+inf.0i => +inf.0
            ",
        );
    }
}

#[test]
fn a_signed_zero_picks_the_side_of_a_cut_and_any_other_follows_the_formulas() {
    let signs = |dialect, call| {
        let z = evaluate(Context::new(dialect), call).unwrap();
        [z.real_part(), z.imag_part()].map(|part| if part < 0 { "-" } else { "+" }).concat()
    };
    for (call, signed, unsigned) in [
        ("asin 2", "+-", "+-"),
        ("asin -2.0", "-+", "-+"),
        ("asin 2.0+0.0i", "++", "+-"),
        ("acos -2.0-0.0i", "++", "+-"),
        ("log -2.0-0.0i", "+-", "++"),
        ("atan +2i", "++", "++"),
        ("atan -2i", "--", "--"),
        ("atan 0.0-2.0i", "+-", "--"),
        ("atan -0.0+2.0i", "-+", "++"),
    ] {
        assert_eq!(signs(Dialect::Extended, call), signed, "({call})");
        assert_eq!(signs(Dialect::Srfi70, call), unsigned, "({call})");
    }
}

#[test]
fn the_dialects_differ_at_zeros_and_infinities() {
    let table = "
        log -0.0 => -inf.0 | -inf.0 | -inf.0+3.141592653589793i
        log 1.0 0.5 => -0.0 | 0.0 | -0.0
        log 2 1 => +inf.0 | +inf.0 | error
        sqrt -0.0 => -0.0 | 0.0 | -0.0
        angle -0.0 => 3.141592653589793 | 0.0 | 3.141592653589793
        atan -1e-300 1e300 => -0.0 | 0.0 | -0.0
        atan +i => 0.0+inf.0i | 0/0 | 0.0+inf.0i
        asin +inf.0 => +nan.0 | 0/0 | 1.5707963267948966-inf.0i
        expt -1e-200 3 => -0.0 | 0.0 | -0.0
        expt -0.0 -3 => -inf.0 | +inf.0 | -inf.0
        expt 0 +i => 0/0 | 0/0 | error
        expt 1.0 +inf.0 => +nan.0 | 0/0 | 1.0
        expt -inf.0 2.0 => +nan.0 | 0/0 | +inf.0
        expt -inf.0 3 => -inf.0 | -inf.0 | -inf.0
        expt +nan.0 0 => 1.0 | 1.0 | 1.0
        ";
    for (call, answers) in rows(table) {
        let actual = [Dialect::Extended, Dialect::Srfi70, Dialect::R7rs]
            .map(|dialect| written(Context::new(dialect), call));
        assert_eq!(actual.join(" | "), answers, "({call})");
    }
}

#[test]
fn a_result_has_the_widest_precision_of_its_operands_or_else_the_default() {
    let (single, double, long) = (Precision::SINGLE, Precision::DOUBLE, Precision::LONG);
    let default = Precision::from_digits(50).unwrap();
    for (call, precision) in [
        ("sin 1/10", default),
        ("sqrt -2", default),
        ("atan +inf.0", default),
        ("atan +inf.0 -inf.0", default),
        ("exp -inf.0", default),
        ("log 2 3", default),
        ("expt 2 1/3", default),
        ("asin 2", default),
        ("sin 1d0", double),
        ("expt 2d0 1/3", double),
        ("expt -2f0 1/3", single),
        ("expt 2f0 0", single),
        ("log -2f0", single),
        ("log -2f0 3d0", double),
        ("acos 1f0+1f0i", single),
        ("atan 1f0 +inf.0", single),
        ("make-polar 1f0 1l0|113", long),
    ] {
        let result = evaluate(Context::default().with_precision(default), call).unwrap();
        assert_eq!(result.precision(), Some(precision), "({call})");
    }
}

#[test]
fn a_large_square_keeps_its_exact_root_and_its_neighbours_do_not() {
    let context = Context::default();
    let start = context.expt(&Number::from(3), &Number::from(2000)).unwrap();
    for root in (0..70).map(|offset| &start + offset) {
        assert!(context.sqrt(&(&root * &root)).unwrap().eqv(&root));
        assert!(!context.sqrt(&(&root * &root + 1)).unwrap().is_exact());
    }
}
