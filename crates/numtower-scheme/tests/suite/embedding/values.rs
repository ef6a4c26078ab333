//! Values and calls that cross between Rust and Scheme.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use numtower::Number;
use numtower_scheme::{ErrorKind, Interpreter, IntoScheme, Object, Symbol, Vector};

use super::{both_ways, refusal};

fn written(value: impl IntoScheme) -> String {
    let mut scheme = Interpreter::default();
    let object = scheme.convert(value).unwrap();
    scheme.written(&object).unwrap()
}

#[test]
fn rust_values_become_scheme_values() {
    assert_eq!(
        written((true, 'λ', "a\"b", Symbol::from("a b"), None::<u8>, Some(1))),
        r#"(#t #\λ "a\"b" |a b| #f 1)"#
    );
    assert_eq!(
        written((u64::MAX, i8::MIN, 0.5, 0.5f32, Number::ONE / 0)),
        "(18446744073709551615 -128 0.5 0.5f0 1/0)"
    );
    assert_eq!(written((vec![[1, 2]], Vector(vec![&[3][..], &[]]))), "(((1 2)) #((3) ()))");
}

#[test]
fn scheme_values_become_rust_values() {
    let mut scheme = Interpreter::default();
    let found: (bool, char, String, Symbol, Option<u8>, f64, u128) =
        scheme.eval(r#"(list #f #\a "é" 'b #f 1/4 (expt 2 100))"#).unwrap();
    assert_eq!(found, (false, 'a', "é".to_owned(), "b".into(), None, 0.25, 1 << 100));
    let entries: Vec<(u8, Vec<u8>)> = scheme.eval("'#((1 #(2)) #(3 (4)))").unwrap();
    assert_eq!(entries, [(1, vec![2]), (3, vec![4])]);
    assert_eq!(scheme.eval("'((1 . 2))"), Ok(vec![(1, 2)]));
    assert_eq!(scheme.eval("(values 1 2 3)"), Ok(Vector(vec![1, 2, 3])));
    assert_eq!(scheme.eval(""), Ok(()));
}

#[test]
fn a_value_of_the_wrong_kind_is_named() {
    let mut scheme = Interpreter::default();
    for (error, message) in [
        (scheme.eval::<u8>("256").err(), "expected an exact integer that fits in u8, got 256"),
        (scheme.eval::<i64>("1.0").err(), "expected an exact integer that fits in i64, got 1.0"),
        (scheme.eval::<f64>("+i").err(), "expected a real number, got +i"),
        (scheme.eval::<bool>("'()").err(), "expected a boolean, got ()"),
        (scheme.eval::<Vec<String>>("'(a)").err(), "expected a string, got a"),
        (scheme.eval::<Vec<u8>>("'(1 . 2)").err(), "expected a proper list, got (1 . 2)"),
        (scheme.eval::<(u8, u8, u8)>("'(1 2)").err(), "expected a list of 3, got (1 2)"),
        (scheme.get::<()>("nothing").err(), "unbound variable: nothing"),
        (scheme.get::<()>("if").err(), "`if` is syntax, not a variable"),
        (scheme.call::<()>("pi", ()).err(), "expected a procedure to call, got 3.141592653589793"),
    ] {
        assert_eq!(error.expect(message).to_string(), message);
    }
    let circular = scheme.eval::<Vec<u8>>("'#0=(1 . #0#)").unwrap_err();
    assert!(circular.message().starts_with("expected a proper list"));
}

#[test]
fn a_closure_is_a_procedure_like_any_other() {
    for mut scheme in both_ways() {
        scheme.collect_eagerly();
        let mut total = 0;
        scheme.register("tally", move |n: i64| {
            total += n;
            total
        });
        scheme.register("repeat", |text: String, count: usize| vec![text; count]);
        let text = r#"(define (last-tally n) (do ((i 1 (+ i 1)) (t 0 (tally i))) ((> i n) t)))
                      (list (last-tally 100) (map tally '(1 2)) (apply repeat '("a" 2)) (procedure? tally) tally)"#;
        let result = scheme.eval(text).unwrap();
        let expected = r#"(5050 (5051 5053) ("a" "a") #t #<procedure tally>)"#;
        assert_eq!(scheme.written(&result).unwrap(), expected);
    }
}

#[test]
fn a_closure_runs_once_and_its_errors_can_be_caught() {
    for mut scheme in both_ways() {
        let calls = Rc::new(Cell::new(0));
        let counted = calls.clone();
        scheme.register("halve", move |n: u32| {
            counted.update(|count| count + 1);
            if n.is_multiple_of(2) { Ok(n / 2) } else { Err(format!("{n} is odd")) }
        });
        let text = "(map (lambda (n) (guard (e (#t (condition/report-string e))) (number->string (halve n))))
                         '(4 3 a))";
        let expected =
            ["2", "halve: 3 is odd", "halve: expected an exact integer that fits in u32, got a"];
        assert_eq!(scheme.eval::<Vec<String>>(text).unwrap(), expected);
        assert_eq!(calls.get(), 2);
        assert_eq!(refusal(&mut scheme, "(halve)"), "halve: expected 1 argument, got 0");
        let error = scheme.eval::<()>("(+ 1\n (halve 1))").unwrap_err();
        assert_eq!(error.to_string(), "script:2:2: halve: 1 is odd");
    }
}

#[test]
#[cfg(panic = "unwind")]
fn a_panic_reaches_the_host_and_leaves_the_interpreter_usable() {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    for mut scheme in both_ways() {
        scheme.register("explode", || -> u8 { resume_unwind(Box::new(7_u8)) });
        let run = AssertUnwindSafe(|| scheme.eval::<()>("(guard (e (#t 0)) (+ 1 (explode)))"));
        assert_eq!(catch_unwind(run).unwrap_err().downcast_ref(), Some(&7_u8));
        assert_eq!(refusal(&mut scheme, "(error \"unhandled\")"), "unhandled");
    }
}

#[test]
fn a_definition_replaces_a_built_in_a_macro_or_an_import() {
    for mut scheme in both_ways() {
        let text = "(import (rename (scheme base) (cdr rest)))
                    (define-syntax m (syntax-rules () ((_) 0)))
                    (define (f) (car '(1)))
                    (f)";
        scheme.eval::<()>(text).unwrap();
        assert_eq!(scheme.call("rest", ([1, 2],)), Ok(vec![2]));
        scheme.define("rest", 2).unwrap();
        scheme.define("m", 3).unwrap();
        assert_eq!(scheme.eval("(list (f) rest m)"), Ok((1, 2, 3)));
    }
    for mut scheme in both_ways() {
        scheme.eval::<()>("(define (f) (car '(1))) (f)").unwrap();
        scheme.register("car", |_: Object| 4);
        assert_eq!(scheme.call("f", ()), Ok(4));
    }
}

#[test]
fn a_call_may_take_many_arguments_and_any_kind_of_procedure() {
    for mut scheme in both_ways() {
        assert_eq!(scheme.call("+", vec![1; 1000]), Ok(1000));
        let escape: Object = scheme.eval("(lambda (k) (k 5))").unwrap();
        assert_eq!(scheme.call("call/cc", (&escape,)), Ok(5));
        assert_eq!(scheme.call::<()>("exit", (3,)).unwrap_err().kind(), ErrorKind::Exit(3));
    }
}

#[test]
fn a_held_value_survives_collection() {
    for mut scheme in both_ways() {
        scheme.collect_eagerly();
        let held = Rc::new(RefCell::new(Vec::new()));
        let keeper = held.clone();
        scheme.register("keep", move |procedure: Object| keeper.borrow_mut().push(procedure));
        let text =
            "(do ((i 0 (+ i 1))) ((= i 20)) (let ((l (make-list 3 i))) (keep (lambda () l))))
                    (do ((i 0 (+ i 1))) ((= i 200)) (make-list 100 'litter))";
        scheme.eval::<()>(text).unwrap();
        assert_eq!(held.borrow().len(), 20);
        for (index, procedure) in held.borrow().iter().enumerate() {
            assert_eq!(scheme.apply(procedure, ()), Ok(vec![index; 3]));
        }
    }
}

#[test]
fn a_closure_is_dropped_once_nothing_can_call_it() {
    let (mut scheme, witness) = (Interpreter::default(), Rc::new(()));
    scheme.collect_eagerly();
    let held = witness.clone();
    scheme.register("f", move || Rc::strong_count(&held));
    assert_eq!(scheme.eval("(f)"), Ok(2));
    scheme.eval::<()>("(set! f 0) (do ((i 0 (+ i 1))) ((= i 200)) (make-list 100 i))").unwrap();
    assert_eq!(Rc::strong_count(&witness), 1);
}

#[test]
fn another_interpreters_object_is_an_error() {
    let [mut own, mut other] = both_ways();
    let object: Object = own.eval("(lambda () 'only-here)").unwrap();
    drop(own);
    let smuggled = object.clone();
    other.register("smuggle", move || smuggled.clone());
    for outcome in [
        other.apply(&object, ()),
        other.define("x", [&object]),
        other.call("list", (&object,)),
        other.convert(&object),
        other.eval("(smuggle)"),
        other.written(&object).map(drop),
    ] {
        assert_eq!(outcome.unwrap_err().message(), "the object is another interpreter's");
    }
    assert!(object.is_procedure());
    assert_eq!(format!("{object:?}"), "Object(..)");
}

#[test]
fn a_closure_may_run_another_interpreter_under_its_own_limits() {
    let [mut inner, mut outer] = both_ways();
    outer.set_max_steps(Some(10_000));
    outer.register("ask", move |text: String| inner.eval::<Symbol>(&text));
    let text = r#"(eq? 'done-within (ask "(do ((i 0 (+ i 1))) ((= i 50000) 'done-within))"))"#;
    assert_eq!(outer.eval(text), Ok(true));
}
