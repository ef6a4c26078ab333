//! Tests of the space that programs take, which cannot be seen from outside.

use std::io;

use numtower::Context;

use super::Machine;
use crate::runtime::Runtime;
use crate::stdlib::CATALOGUE;
use crate::syntax::error::Result;
use crate::syntax::reader::Reader;

fn run(text: &str) -> Machine {
    try_to_run(text).unwrap()
}

fn try_to_run(text: &str) -> Result<Machine> {
    let context = Context::default();
    let streams = (Box::new(io::empty()), Box::new(io::sink()), Box::new(io::sink()));
    let mut machine =
        Machine::new(Runtime::new(context, streams.0, streams.1, streams.2), &CATALOGUE);
    let mut reader = Reader::from_text("test", text);
    while let Some(form) = reader.read(&context)? {
        machine.evaluate(&form)?;
    }
    Ok(machine)
}

/// How much more a program holds on to when its `TURNS` is 3000 than when it is 1.
/// It can call `(keep)` to save its continuation in `kept`.
fn growth(text: &str) -> usize {
    let [few, many] = ["1", "3000"].map(|turns| {
        let keep = "(define kept #f) (define (keep) (call/cc (lambda (k) (set! kept k))))";
        let mut machine = run(&format!("{keep} {}", text.replace("TURNS", turns)));
        machine.discard_frames();
        machine.collect();
        machine.runtime.heap.total_bytes()
    });
    many.saturating_sub(few)
}

/// Less than a byte for each turn.
const NEGLIGIBLE: usize = 3000;

/// `NEXT` in `context` is the recursive call.
fn growth_of_loop_through(context: &str) -> usize {
    let body = context.replace("NEXT", "(other (- n 1))");
    growth(&format!(
        "(define (loop n) (if (= n 0) (keep) {body})) (define (other n) (loop n)) (loop TURNS)"
    ))
}

#[test]
fn tail_calls_take_no_space() {
    assert!(growth_of_loop_through("(list NEXT)") > 16 * NEGLIGIBLE);
    for context in [
        "(loop (- n 1))",
        "(cond (#f 0) (n => (lambda (_) NEXT)))",
        "(case n ((a) 0) (else NEXT))",
        "(and n (or #f (when n (unless #f NEXT))))",
        "(let* ((a 1)) (letrec ((b 2)) (let-values (((c) 3)) NEXT)))",
        "(do ((i 0 (+ i 1))) ((= i 1) NEXT))",
        "((case-lambda ((a) 0) (rest NEXT)))",
        "(apply other (list (- n 1)))",
        "(call/cc (lambda (k) NEXT))",
        "(call-with-values values (lambda () NEXT))",
        "(eval (list 'other (- n 1)))",
        "(guard (e (#t NEXT)) (raise 0))",
    ] {
        assert!(growth_of_loop_through(context) < NEGLIGIBLE, "{context}");
    }
}

#[test]
fn a_tail_call_stays_one_when_its_primitive_is_redefined() {
    let text = "(define (loop n) (if (= n 0) (keep) (car n)))
                (set! car (lambda (n) (loop (- n 1))))
                (loop TURNS)";
    assert!(growth(text) < NEGLIGIBLE);
}

#[test]
fn a_chain_of_promises_takes_no_space() {
    let text = "(define (chain n) (if (= n 0) (delay (keep)) (delay-force (chain (- n 1)))))
                (force (chain TURNS))";
    assert!(growth(text) < NEGLIGIBLE);
}

#[test]
fn a_waiting_caller_holds_only_what_it_will_use() {
    let text = "(define (f items) (list (length items) (keep))) (f (make-list TURNS))";
    assert!(growth(text) < NEGLIGIBLE);
}

#[test]
fn cyclic_garbage_dead_numbers_and_dead_code_are_freed() {
    for garbage in [
        "(let ((v (make-vector 100))) (vector-set! v 0 v))",
        "(let ((p (list (arithmetic-shift 1 100000)))) (set-cdr! p p))",
        "(eval '(define (f x) (lambda () (+ x (f x)))))",
    ] {
        let machine = run(&format!("(do ((i 0 (+ i 1))) ((= i 8000)) {garbage})"));
        assert!(machine.runtime.heap.total_bytes() < 4 << 20, "{garbage}");
    }
}

#[test]
fn continuations_share_the_frames_they_have_in_common() {
    let text = "(define all '())
                (let down ((n 1000))
                  (if (> n 0)
                      (list (down (- n 1)))
                      (do ((i 0 (+ i 1))) ((= i TURNS)) (keep) (set! all (cons kept all)))))";
    // Each turn keeps a pair, a continuation and one frame, not a thousand.
    assert!(growth(text) < 3000 * 500);
}

/// Unit tests are built with these limits lowered, as the real ones take seconds to reach.
#[test]
fn what_grows_out_of_proportion_to_its_source_is_refused() {
    let doubled = "(do ((i 0 (+ i 1)) (x 0 (list x x))) ((= i 80) x))";
    let names = Vec::from_iter((0..200).map(|index| format!("x{index}")));
    let lambdas = String::from_iter(names.iter().map(|name| format!("(lambda ({name}) ")));
    let capturing = format!("{lambdas} (list {}) {}", names.join(" "), ")".repeat(names.len()));
    for (text, words) in [
        (format!("(write {doubled})"), "too long to print"),
        (format!("(eval (list 'quote {doubled}))"), "parts"),
        ("(define (f) (+ 1 (eval '(f)))) (f)".to_owned(), "through `eval`"),
        ("(define (f) (eval '(+ 1 (f)))) (f)".to_owned(), "through `eval`"),
        (capturing, "instructions"),
    ] {
        let error = try_to_run(&text).err().expect(words);
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn an_eval_that_has_returned_does_not_count_towards_the_limit() {
    run("(define (f n) (if (> n 0) (cons (eval n) (f (- n 1))))) (f 300)
         (define (g n) (eval n) (if (> n 0) (+ 1 (g (- n 1))) 0)) (g 300)");
}

/// This limit is lowered too.
#[test]
fn an_endless_datum_is_refused() {
    let endless: Box<dyn io::Read> = Box::new(io::repeat(b'a'));
    let mut reader = Reader::from_stream("test", Box::new(endless));
    assert!(reader.read(&Context::default()).unwrap_err().message().contains("a line or datum"));
}
