//! Each operation that machine code does itself, on the awkward operands of each kind.

use super::{contexts, interpreter, outcome};

/// The first of each kind is ordinary, so that code is compiled for that kind and nothing else.
const KINDS: [&str; 3] = [
    "6 3 0 1 -1 -7 49 63 -64 4294967296 4503599761588224 9007199254740993 \
     9223372036854775807 -9223372036854775808",
    "0.5d0 2d0 0d0 -0d0 -2.5d0 -0.25d0 9007199254740992d0 9223372036854775808d0 -1d308 5d-324 +inf.0 +nan.0",
    "1.5d0+2d0i -3d0+0d0i -0d0-0d0i 1d200-1d200i 1d-200+1d-170i +inf.0+1d0i 1d0+nan.0i",
];

const UNARY: &str = "- / abs square sqrt exact inexact floor ceiling round truncate exact-round \
    exact-floor zero? positive? negative? even? odd? integer? rational? real? exact? inexact? \
    exact-integer? number? numerator denominator exact-integer-sqrt bitwise-not magnitude real-part \
    imag-part exp log sin cos tan asin acos atan integer->char \
    tanh acosh atanh log1p log2 cbrt log-gamma erfc flacosh fllog2 flgamma \
    fxneg fxabs fxsquare fxnot fxzero? fxpositive? fxnegative? fxodd? fxeven? fl- fl/ flabs flsquare \
    flsqrt flzero? flpositive? flnegative? flodd? flfloor flround flexp fllog flsin flasin flatan";

const BINARY: &str = "+ - * / quotient remainder modulo floor-quotient floor/ truncate/ = < >= min \
    max bitwise-and bitwise-ior bitwise-xor arithmetic-shift make-rectangular atan eq? eqv? equal? \
    fx+ fx- fx* fxquotient fxremainder fx=? fx<? fx>? fx<=? fx>=? fxmin fxmax fxand fxior fxxor \
    fl+ fl- fl* fl/ flquotient flremainder fl=? fl<? fl>? fl<=? fl>=? flmin flmax flexpt flatan";

const OTHERS: &str = "(+ a -1) (- a 1) (* a 3) (/ a 2) (/ 1 a) (- 0 a) (quotient a 8) (modulo a 8) \
    (modulo a 7) (modulo a -7) (remainder a 7) (expt a 2) (expt a 3) (expt a 0.5d0) (expt -2d0 (* a 0.5d0)) \
    (arithmetic-shift a -3) (arithmetic-shift a 3) (eqv? a 0) (< a 0.5d0) (apply + a a (list 1)) \
    (< -1 a 7) (<= 0d0 a 1d0) (= a a 6) (max a 3 -1) (min 0d0 a a) (bitwise-xor a 5 a a) \
    (numerator (/ a 4)) (denominator (/ 6 a)) (numerator (/ (* a a) 5)) (denominator (* a a a))";

/// The built-ins are the oracle: `apply` reaches them with no shortcut.
#[test]
fn intrinsics_agree_with_the_built_ins() {
    let calls = |names: &str, arguments| {
        Vec::from_iter(names.split(' ').map(|name| format!("({name} {arguments})"))).join(" ")
    };
    let program = format!(
        "(define kinds '(({}) ({}) ({})))
         (define (try f a b) (guard (e (#t 'error)) (call-with-values (lambda () (f a b)) list)))
         (define (compare call firsts seconds)
           (define inline (eval `(lambda (a b) ,call)))
           (define general (eval `(lambda (a b) (apply ,(car call) (list-copy (list ,@(cdr call)))))))
           (do ((i 0 (+ i 1))) ((= i 17)) (try inline (car firsts) (car seconds)))
           (for-each (lambda (a)
                       (for-each (lambda (b)
                                   (unless (equal? (try inline a b) (try general a b))
                                     (error \"differs\" call a b)))
                                 seconds))
                     firsts))
         (for-each (lambda (firsts)
                     (for-each (lambda (call) (compare call firsts '(#f))) '({} {OTHERS}))
                     (for-each (lambda (seconds)
                                 (for-each (lambda (call) (compare call firsts seconds)) '({})))
                               kinds))
                   kinds)
         'agree",
        KINDS[0],
        KINDS[1],
        KINDS[2],
        calls(UNARY, "a"),
        calls(BINARY, "a b"),
    );
    for context in contexts() {
        let mut interpreter = interpreter(context.with_max_bits(200), Some(16));
        assert_eq!(outcome(&mut interpreter, &program), "agree", "{context:?}");
    }
}

#[test]
fn intrinsics_on_data_agree_with_the_built_ins() {
    let program = "
        (define (try f x) (guard (e (#t 'error)) (f x)))
        (define (compare call operands)
          (define inline (eval `(lambda (a) ,call)))
          (define general (eval `(lambda (a) (apply ,(car call) (list-copy (list ,@(cdr call)))))))
          (do ((i 0 (+ i 1))) ((= i 17)) (try inline (car operands)))
          (for-each (lambda (a) (unless (equal? (try inline a) (try general a)) (error \"differs\" call a)))
                    operands))
        (define characters (append (map integer->char (iota 128)) '(#\\xe9 #\\x663 5)))
        (for-each (lambda (name) (compare (list name 'a) characters))
                  '(char-alphabetic? char-numeric? char-upper-case? char-lower-case? char-upcase char-downcase))
        (define bytes (bytevector 7 255 0))
        (for-each (lambda (call) (compare call '(1 0 2 3 4 -1 255 256 1.0 x)))
                  '((list-ref '(a b c) a) (list-tail '(a b . c) a) (bytevector-u8-ref bytes a)
                    (bytevector-u8-set! bytes a 9) (bytevector-u8-set! bytes 2 a)))
        (compare '(bytevector-length a) (list bytes (bytevector) \"abc\"))
        bytes";
    assert_eq!(outcome(&mut interpreter(contexts()[0], Some(16)), program), "#u8(9 9 255)");
}
