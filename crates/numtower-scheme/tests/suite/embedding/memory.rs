//! The limits on memory and on the stack.

use numtower::Context;

use super::{both_ways, refusal};

#[test]
fn memory_is_limited_by_whatever_route() {
    for mut scheme in both_ways() {
        scheme.set_max_memory(1 << 20);
        for (text, words) in [
            ("(do ((all '() (cons all 0))) (#f))", "out of memory"),
            ("(make-string 1000000)", "out of memory"),
            ("(expt 7 300000000)", "out of memory"),
            ("(iota 8000 (expt 2 1000000))", "out of memory"),
            (
                "(let ((port (open-output-string))) (do () (#f) (write-string \"text\" port)))",
                "out of memory",
            ),
            ("(display (make-list 9000 (make-string 9000)))", "too long to print"),
            ("(eval (do ((i 0 (+ i 1)) (x 0 (list '+ x x))) ((= i 20) x)))", "parts"),
            ("(do ((i 0 (+ i 1))) (#f) (string->symbol (number->string i)))", "too many symbols"),
        ] {
            let message = refusal(&mut scheme, text);
            assert!(message.contains(words), "{text}: {message}");
        }
        assert_eq!(scheme.context(), Context::default());
    }
}

#[test]
fn interpreters_share_no_limit() {
    let [mut small, mut large] = both_ways();
    small.set_max_memory(1 << 20);
    let hoard = "(define hoard (cons (arithmetic-shift 1 40000000)
                                     (map (lambda (i) (string->symbol (number->string i))) (iota 20000))))";
    large.eval::<()>(hoard).unwrap();
    let churn = "(do ((i 0 (+ i 1))) ((= i 200) 'a-new-name) (arithmetic-shift i 400000))";
    assert_eq!(small.eval(churn), Ok(()));
    assert!(refusal(&mut small, hoard).contains("out of memory"));
}

#[test]
fn a_host_that_only_defines_leaves_no_garbage_behind() {
    let [mut scheme, _] = both_ways();
    scheme.set_max_memory(1 << 20);
    let witness = std::rc::Rc::new(());
    for _ in 0..100 {
        let held = witness.clone();
        scheme.register("f", move || std::rc::Rc::strong_count(&held));
        scheme.define("data", vec![0; 10_000]).unwrap();
    }
    assert!(std::rc::Rc::strong_count(&witness) < 20);
}

#[test]
fn the_stack_is_limited_even_after_it_has_been_deeper() {
    for mut scheme in both_ways() {
        scheme.eval::<()>("(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))").unwrap();
        assert_eq!(scheme.call("depth", (50_000,)), Ok(50_000));
        for bytes in [256 << 10, 16 << 10] {
            scheme.set_max_stack(bytes);
            assert_eq!(scheme.call("depth", (bytes / 128,)), Ok(bytes / 128));
            let error = scheme.call::<()>("depth", (bytes / 4,)).unwrap_err();
            assert!(error.message().starts_with("stack overflow"), "{error}");
        }
        assert_eq!(scheme.eval("(guard (e (#t -1)) (depth 50000))"), Ok(-1));
    }
}
