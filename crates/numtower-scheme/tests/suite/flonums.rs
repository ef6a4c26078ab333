//! What the portable checks of SRFI 144 cannot show, since it takes other precisions or dialects.

use numtower::{Context, Dialect};
use numtower_scheme::{Interpreter, Program};

use crate::support::assert_refused;

fn written(dialect: Dialect, text: &str) -> String {
    let mut interpreter = Interpreter::new(Context::new(dialect));
    let values = interpreter.run(Program::from_text("flonums", text)).unwrap();
    interpreter.written(&values[0]).unwrap()
}

#[test]
fn each_constant_is_the_flonum_nearest_to_its_definition() {
    let program = "
        (define long-pi (acos -1l0))
        (define long-phi (/ (+ 1 (sqrt 5l0)) 2))
        (define long-euler (/ (log-gamma (- 1 (expt 2l0 -100))) (expt 2l0 -100)))
        (define-syntax wrong
          (syntax-rules ()
            ((_ (name value) ...) (append (if (eqv? name (flonum value)) '() '(name)) ...))))
        (wrong
          (fl-e (exp 1l0))
          (fl-1/e (exp -1l0))
          (fl-e-2 (exp 2l0))
          (fl-e-pi/4 (exp (/ long-pi 4)))
          (fl-log2-e (/ (log 2l0)))
          (fl-log10-e (/ (log 10l0)))
          (fl-log-2 (log 2l0))
          (fl-1/log-2 (/ (log 2l0)))
          (fl-log-3 (log 3l0))
          (fl-log-pi (log long-pi))
          (fl-log-10 (log 10l0))
          (fl-1/log-10 (/ (log 10l0)))
          (fl-pi long-pi)
          (fl-1/pi (/ long-pi))
          (fl-2pi (* 2 long-pi))
          (fl-pi/2 (/ long-pi 2))
          (fl-pi/4 (/ long-pi 4))
          (fl-pi-squared (square long-pi))
          (fl-degree (/ long-pi 180))
          (fl-2/pi (/ 2 long-pi))
          (fl-2/sqrt-pi (/ 2 (sqrt long-pi)))
          (fl-sqrt-2 (sqrt 2l0))
          (fl-sqrt-3 (sqrt 3l0))
          (fl-sqrt-5 (sqrt 5l0))
          (fl-sqrt-10 (sqrt 10l0))
          (fl-1/sqrt-2 (sqrt .5l0))
          (fl-cbrt-2 (expt 2l0 1/3))
          (fl-cbrt-3 (expt 3l0 1/3))
          (fl-4thrt-2 (expt 2l0 1/4))
          (fl-phi long-phi)
          (fl-log-phi (log long-phi))
          (fl-1/log-phi (/ (log long-phi)))
          (fl-euler long-euler)
          (fl-e-euler (exp long-euler))
          (fl-sin-1 (sin 1l0))
          (fl-cos-1 (cos 1l0))
          (fl-gamma-1/2 (sqrt long-pi))
          (fl-gamma-1/3 (gamma (/ 3l0)))
          (fl-gamma-2/3 (gamma (/ 2 3l0))))";
    assert_eq!(written(Dialect::Extended, program), "()");
}

#[test]
fn a_dialect_with_one_zero_is_never_given_the_other() {
    let zeros =
        "(map flsign-bit (list (fl- 0.0) (fl* -1.0 0.0) (flceiling -0.5) (flgamma -190.5)))";
    assert_eq!(written(Dialect::Srfi70, zeros), "(0 0 0 0)");
    assert_eq!(written(Dialect::Extended, zeros), "(1 1 1 1)");
}

#[test]
fn errors_name_the_procedure_and_the_value() {
    assert_refused(&[
        ("(fl+ 1.0 2f0)", "fl+: expected a flonum, got 2.0f0"),
        ("(flsin 1l0)", "flsin: expected a flonum, got 1.0l0"),
        ("(make-fllog-base 0.5)", "make-fllog-base: expected a base above 1, got 0.5"),
        ("(flfirst-bessel 2000000 1.0)", "flfirst-bessel: expected an order from"),
    ]);
}
