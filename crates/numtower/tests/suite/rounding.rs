//! Ties and zeros among the parts of a result, and the functions beyond R7RS's. Irrational values are
//! from mpmath at 3,000 bits; the others follow from algebra.

use numtower::{Context, Dialect, ErrorKind, Number, Precision};

use crate::elementary::{assert_rounded, assert_written, evaluate};

#[test]
fn each_part_is_the_nearest_float() {
    assert_rounded(
        "
        sinh 710.0 => 1.1169973830808555e308
        sinh 1/3 => 0.3395405572561501
        sinh 1e-5 => 1.0000000000166668e-05
        cosh -709.5 => 6.774931596573164e307
        tanh 19.0 => 0.9999999999999999
        tanh 1/1000 => 0.0009999996666668
        asinh 1e300 => 691.4686750787737
        acosh 1000000000001/1000000000000 => 1.4142135623729772e-06
        atanh 999999999999/1000000000000 => 14.162084148243997
        expm1 -1/7 => -0.13312210024981838
        log1p -9999/10000 => -9.210340371976184
        log2 3 => 1.584962500721156
        log10 1/3 => -0.47712125471966244
        log2 -3 => 1.584962500721156+4.532360141827194i
        log1p -3 => 0.6931471805599453+3.141592653589793i
        sinh 1e-300+2.0i => -4.161468365471424e-301+0.9092974268256817i
        cosh 1/3+355/113i => -1.056071867829902-9.05772614102388e-08i
        tanh 400.0+1e-5i => 1.0+0.0i
        asinh 1e-300+2.0i => 1.3169578969248168+1.5707963267948966i
        acosh -1/2 => 0.0+2.0943951023931957i
        acosh -3.0-1e-200i => 1.762747174039086-3.141592653589793i
        atanh 1.0+1e-200i => 230.60508288968455+0.7853981633974483i
        exp -740.5 => 2.5e-322
        exp -708.5 => 2.006132305331306e-308
        exp 709.7 => 1.6549840276802644e308
        sin 1e22 => -0.8522008497671888
        cos 6381956970095103e200 => -0.995964416214557
        log 3+4i 10 => 0.6989700043360189+0.40271919627337316i
        log 2 -3 => 0.06874882335131484-0.19659419488678306i
        expt 2+3i 1/7-2i => -6.4630870764250625-5.6348340281111655i
        expt -1.0+1e-300i 2.5 => 2.5e-300+1.0i
        ",
    );
}

/// 9007199254740993 and 9007199254740995 are each halfway between two doubles.
#[test]
fn a_part_that_is_a_tie_goes_to_the_even_float() {
    assert_rounded("
        expt 3.0 34 => 16677181699666568.0
        expt 3.0+0.0i 34 => 16677181699666568.0+0.0i
        expt 0.0+3.0i 34 => -16677181699666568.0+0.0i
        expt 9007199254740995+2i 1.0 => 9007199254740996.0+2.0i
        expt 9007199254740993+2i 1.0+0.0i => 9007199254740992.0+2.0i
        expt 81129638414606735738984533590021+36028797018963980i 0.5 => 9007199254740996.0+2.0i
        expt -730750818665451702490757660178213618792745926657 1/3 => 4503599627370496.0+7800463371553963.0i
        expt 2.0 -1075 => 0.0
        expt 2.0-0.0i -1075 => 0.0+0.0i
        make-polar 9007199254740993 0.0 => 9007199254740992.0+0.0i
        make-polar 9007199254740995 1e-300 => 9007199254740994.0+9.007199254740995e-285i
        ");
}

/// In each, the leading term is `3x`, a tie at five bits, and the next term is negative but in the last.
#[test]
fn a_term_a_billion_bits_down_breaks_a_tie() {
    let context = Context::default().with_precision(Precision::from_bits(5).unwrap());
    let long = |n: i64| context.inexact(&n.into()).unwrap();
    let tiny = context.expt(&long(2), &Number::from(-1_000_000_000)).unwrap();
    for (significand, below) in [(17, 50), (19, 56)] {
        let x = &tiny * significand;
        let z = context.make_rectangular(&long(1), &x).unwrap();
        let results = [
            (context.make_polar(&long(3), &x), below),
            (context.expt(&z, &long(3)), below),
            (context.expt(&z, &"3/2".parse().unwrap()).map(|power| power * 2), below + 2),
        ];
        for (result, expected) in results {
            assert_eq!(result.unwrap().imag_part() / &tiny, Number::from(expected));
        }
    }
}

#[test]
fn a_part_that_is_zero_is_found_at_once_and_has_its_sign() {
    assert_written(
        Context::default(),
        "
        expt -2.0+0.0i 2 => 4.0-0.0i
        expt -2.0-0.0i 2 => 4.0+0.0i
        expt -4.0-0.0i 0.5 => 0.0-2.0i
        expt 1.0-1.0i 4 => -4.0-0.0i
        expt -1.0+1.0i 2/3 => 0.0+1.2599210498948732i
        expt 2 1.0-0.0i => 2.0-0.0i
        expt +i +i => 0.2078795763507619+0.0i
        expt 3/5+4/5i +i => 0.39562233669393915+0.0i
        expt +i 1l1000000000 => 1.0l0+0.0l0i
        log 2.0+1.0i 3.0+4.0i => 0.5+0.0i
        log 3.0-4.0i 2.0-1.0i => 2.0-0.0i
        log 3/5+4/5i -7/25+24/25i => 0.5+0.0i
        log 0.5-0.0i 2 => -1.0-0.0i
        log 2 -1 => 0.0-0.2206356001526516i
        log 2l0+1l-1000000000i 2l0+1l-1000000000i => 1.0l0+0.0l0i
        ",
    );
}

#[test]
fn a_tiny_part_keeps_its_digits() {
    assert_written(
        Context::default(),
        "
        expt -1l0+1l-1000000000i 1/2 => 5.0l-1000000001+1.0l0i
        expt 1l-1000000000+1l0i 2.0 => -1.0l0+2.0l-1000000000i
        tanh 1l-1000000000 => 1.0l-1000000000
        expm1 -1l-1000000000 => -1.0l-1000000000
        ",
    );
}

#[test]
fn the_further_functions_are_exact_where_they_can_be() {
    assert_written(
        Context::default(),
        "
        sinh -0/1 => -0/1
        cosh -0/1 => 1
        acosh 1 => 0
        tanh -1/0 => -1
        expm1 -1/0 => -1
        log1p 1/0 => 1/0
        log2 1/1024 => -10
        log2 0/0 => 0/0
        log10 #e1e400 => 400
        log10 1000.0 => 3.0
        cbrt -27/8 => -3/2
        cbrt 27l0 => 3.0l0
        cbrt -0/1 => -0/1
        ",
    );
}

#[test]
fn the_further_functions_have_their_poles_and_cuts() {
    assert_written(
        Context::default(),
        "
        atanh 1 => +inf.0
        atanh -1.0-0.0i => -inf.0-0.0i
        log1p -1 => -inf.0
        log1p -2 => 0.0+3.141592653589793i
        atanh 2 => 0.5493061443340549-1.5707963267948966i
        atanh -2 => -0.5493061443340549+1.5707963267948966i
        atanh 2.0+0.0i => 0.5493061443340549+1.5707963267948966i
        asinh -2i => -1.3169578969248168-1.5707963267948966i
        asinh 0.0-2.0i => 1.3169578969248168-1.5707963267948966i
        acosh -2 => 1.3169578969248168+3.141592653589793i
        acosh -2.0-0.0i => 1.3169578969248168-3.141592653589793i
        log -inf.0+inf.0i 10 => +inf.0+1.0232822653813811i
        ",
    );
}

#[test]
fn the_hyperbolic_functions_follow_annex_g() {
    assert_written(
        Context::new(Dialect::R7rs),
        "
        sinh +inf.0+2.0i => -inf.0+inf.0i
        sinh +nan.0+0.0i => +nan.0+0.0i
        cosh +inf.0+0.0i => +inf.0+0.0i
        cosh -inf.0+2.0i => -inf.0-inf.0i
        tanh +inf.0+2.0i => 1.0-0.0i
        asinh +inf.0+inf.0i => +inf.0+0.7853981633974483i
        asinh 1.0-inf.0i => +inf.0-1.5707963267948966i
        acosh -inf.0+inf.0i => +inf.0+2.356194490192345i
        acosh +inf.0-1.0i => +inf.0-0.0i
        acosh -inf.0 => +inf.0+3.141592653589793i
        atanh +inf.0+1.0i => 0.0+1.5707963267948966i
        atanh 0.0+nan.0i => 0.0+nan.0i
        ",
    );
}

#[test]
fn a_real_function_refuses_a_complex_argument_and_a_power_a_huge_angle() {
    for name in ["expm1", "log1p", "log2", "log10", "cbrt"] {
        let error = evaluate(Context::default(), &format!("{name} 1+i")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Domain, "{name}");
    }
    let error = evaluate(Context::default(), "expt 1.5+1.0i 1l1000000000").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}
