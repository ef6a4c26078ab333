//! Which library exports which names.
//!
//! A program sees every built-in without an import. Where a library gives a name another meaning
//! than that, the built-in is called `%name`, and so is the export here: importing the library
//! then binds `name` to it.

use crate::syntax::expander::BuiltinLibrary;

pub(super) static LIBRARIES: &[BuiltinLibrary] = &[
    ("(scheme base)", &[CORE, ARITHMETIC, BASE, BINARY]),
    ("(scheme case-lambda)", &["case-lambda"]),
    ("(scheme char)", &[CHARACTERS, CASE_CONVERSION]),
    ("(scheme complex)", &[COMPLEX]),
    ("(scheme cxr)", &[DEEP_ACCESSORS]),
    ("(scheme eval)", &["environment eval"]),
    (
        "(scheme file)",
        &[FILES, "delete-file file-exists? open-binary-input-file open-binary-output-file"],
    ),
    ("(scheme inexact)", &[ELEMENTARY, "finite? infinite? nan?"]),
    ("(scheme lazy)", &["delay delay-force force make-promise promise?"]),
    ("(scheme load)", &["load"]),
    ("(scheme process-context)", &[PROCESS]),
    ("(scheme read)", &["read"]),
    ("(scheme repl)", &["interaction-environment"]),
    ("(scheme time)", &["current-jiffy current-second jiffies-per-second"]),
    ("(scheme write)", &["display write write-shared write-simple"]),
    (
        "(scheme r5rs)",
        &[CORE, ARITHMETIC, CHARACTERS, COMPLEX, DEEP_ACCESSORS, ELEMENTARY, FILES, R5RS],
    ),
    ("(srfi 70)", &[ARITHMETIC, COMPLEX, ELEMENTARY, SRFI_70]),
    ("(srfi 1)", &[SRFI_1, DEEP_ACCESSORS]),
    ("(scheme list)", &[SRFI_1, DEEP_ACCESSORS]),
    ("(srfi 8)", &["receive"]),
    ("(srfi 27)", &[SRFI_27]),
    ("(srfi 28)", &["format"]),
    ("(srfi 69)", &[SRFI_69]),
    ("(srfi 132)", &[SRFI_132]),
    ("(scheme sort)", &[SRFI_132]),
    ("(numtower extras)", &[EXTRAS]),
    ("(srfi 94)", &[TYPE_RESTRICTED]),
    ("(srfi 141)", &[DIVISION]),
    ("(scheme division)", &[DIVISION]),
    ("(srfi 143)", &[FIXNUMS]),
    ("(scheme fixnum)", &[FIXNUMS]),
    ("(srfi 144)", &[FLONUM_CONSTANTS, FLONUMS]),
    ("(scheme flonum)", &[FLONUM_CONSTANTS, FLONUMS]),
    ("(srfi 151)", &[BITWISE]),
    ("(scheme bitwise)", &[BITWISE]),
    ("(numtower math)", &[MORE_ELEMENTARY, EXACT_MATH]),
    ("(numtower unsigned-zero)", &[]),
    // These requests became parts of R7RS.
    ("(srfi 6)", &["get-output-string open-input-string open-output-string"]),
    ("(srfi 9)", &["define-record-type"]),
    ("(srfi 11)", &["let-values let*-values"]),
    ("(srfi 16)", &["case-lambda"]),
    ("(srfi 23)", &["error"]),
    ("(srfi 34)", &["guard raise with-exception-handler"]),
    ("(srfi 39)", &["make-parameter parameterize"]),
];

/// What R5RS and `(scheme base)` share, apart from numbers.
const CORE: &str = "
    ... => _ else unquote unquote-splicing
    and begin case cond define define-syntax do if lambda let let* let-syntax letrec letrec-syntax
    or quasiquote quote set! syntax-rules
    eq? equal? eqv? boolean? not symbol? symbol->string string->symbol
    pair? cons car cdr set-car! set-cdr! caar cadr cdar cddr null? list? list length append reverse
    list-tail list-ref memq memv member assq assv assoc
    char? char=? char<? char>? char<=? char>=? char->integer integer->char
    string? make-string string string-length string-ref string-set! string=? string<? string>?
    string<=? string>=? substring string-append string->list list->string string-copy string-fill!
    vector? make-vector vector vector-length vector-ref vector-set! vector->list list->vector
    vector-fill!
    procedure? apply map for-each call-with-current-continuation values call-with-values
    dynamic-wind
    input-port? output-port? current-input-port current-output-port close-input-port
    close-output-port read-char peek-char eof-object? char-ready? newline write-char";

const ARITHMETIC: &str = "
    number? complex? real? rational? integer? exact? inexact? = < > <= >=
    zero? positive? negative? odd? even? max min + * - / abs quotient remainder modulo gcd lcm
    numerator denominator floor ceiling truncate round rationalize expt
    number->string string->number";

/// What `(scheme base)` adds to R5RS.
const BASE: &str = "
    cond-expand define-record-type define-values guard include include-ci let*-values let-values
    letrec* parameterize syntax-error unless when
    exact inexact exact-integer? exact-integer-sqrt square floor/ floor-quotient floor-remainder
    truncate/ truncate-quotient truncate-remainder
    boolean=? symbol=? make-list list-copy list-set! string-copy! string-map string-for-each
    string->vector vector->string vector-append vector-copy vector-copy! vector-map vector-for-each
    call/cc make-parameter features
    error error-object? error-object-message error-object-irritants file-error? read-error?
    raise raise-continuable with-exception-handler
    port? textual-port? binary-port? input-port-open? output-port-open? close-port call-with-port
    current-error-port open-input-string open-output-string get-output-string
    eof-object read-line read-string write-string flush-output-port";

const BINARY: &str = "
    bytevector bytevector? make-bytevector bytevector-length bytevector-u8-ref bytevector-u8-set!
    bytevector-append bytevector-copy bytevector-copy! string->utf8 utf8->string
    open-input-bytevector open-output-bytevector get-output-bytevector
    read-u8 peek-u8 u8-ready? write-u8 read-bytevector read-bytevector! write-bytevector";

const SRFI_1: &str = "
    cons list xcons cons* make-list list-tabulate list-copy circular-list iota
    pair? null? proper-list? circular-list? dotted-list? not-pair? null-list? list=
    car cdr caar cadr cdar cddr set-car! set-cdr! list-ref car+cdr
    first second third fourth fifth sixth seventh eighth ninth tenth
    take drop take-right drop-right take! drop-right! split-at split-at! last last-pair
    length length+ append concatenate reverse append! concatenate! reverse!
    append-reverse append-reverse! zip unzip1 unzip2 unzip3 unzip4 unzip5 count
    map for-each fold unfold pair-fold reduce fold-right unfold-right pair-fold-right reduce-right
    append-map append-map! map! pair-for-each filter-map map-in-order
    filter partition remove filter! partition! remove!
    member memq memv find find-tail any every list-index
    take-while drop-while take-while! span break span! break!
    delete delete! delete-duplicates delete-duplicates!
    assoc assq assv alist-cons alist-copy alist-delete alist-delete!
    lset<= lset= lset-adjoin lset-union lset-union! lset-intersection lset-intersection!
    lset-difference lset-difference! lset-xor lset-xor!
    lset-diff+intersection lset-diff+intersection!";

const SRFI_27: &str = "
    random-integer random-real default-random-source make-random-source random-source?
    random-source-state-ref random-source-state-set! random-source-randomize!
    random-source-pseudo-randomize! random-source-make-integers random-source-make-reals";

const SRFI_69: &str = "
    make-hash-table hash-table? alist->hash-table
    hash-table-equivalence-function hash-table-hash-function
    hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete! hash-table-exists?
    hash-table-update! hash-table-update!/default hash-table-size hash-table-keys hash-table-values
    hash-table-walk hash-table-fold hash-table->alist hash-table-copy hash-table-merge!
    hash string-hash string-ci-hash hash-by-identity";

const SRFI_132: &str = "
    list-sorted? vector-sorted? list-sort list-stable-sort list-sort! list-stable-sort!
    vector-sort vector-stable-sort vector-sort! vector-stable-sort!
    list-merge list-merge! vector-merge vector-merge!
    list-delete-neighbor-dups list-delete-neighbor-dups!
    vector-delete-neighbor-dups vector-delete-neighbor-dups!
    vector-find-median vector-find-median! vector-select! vector-separate!";

const EXTRAS: &str = "
    true false nil 1+ -1+ 1- add1 sub1 inc dec cube random runtime real-time time
    cons-stream the-empty-stream stream-car stream-cdr stream-null? stream-pair? stream-ref
    stream-head stream-tail stream-map stream-filter stream-for-each stream->list
    stream list->stream stream-append stream-nil empty-stream? stream-first stream-rest
    symbol<? string-head string-tail string-reverse string-pad-left string-pad-right
    char->digit digit->char fresh-line printf condition/report-string
    symbol-append string-null? string-index string-search-forward displayln
    call-with-output-string with-output-to-string user-initial-environment system-global-environment
    floor->exact ceiling->exact round->exact truncate->exact make-initialized-vector subvector
    hash-table-count hash-table-contains? hash-table-clear!
    reduce-left fold-left list-head except-last-pair sort sort!
    make-equal-hash-table make-strong-eqv-hash-table hash-table/get hash-table/put!
    assert identity fluid-let load-option pp write-line format
    exact-rational? exact-nonnegative-integer?";

const CHARACTERS: &str = "
    char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?
    char-upcase char-downcase char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
    string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?";

const CASE_CONVERSION: &str =
    "char-foldcase digit-value string-upcase string-downcase string-foldcase";

const COMPLEX: &str = "make-rectangular make-polar real-part imag-part magnitude angle";

const ELEMENTARY: &str = "exp log sin cos tan asin acos atan sqrt";

const MORE_ELEMENTARY: &str = "
    sinh cosh tanh asinh acosh atanh expm1 log1p log2 log10 cbrt gamma log-gamma erf erfc pi";

const DEEP_ACCESSORS: &str = "
    caaar caadr cadar caddr cdaar cdadr cddar cdddr
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
    cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr";

const FILES: &str = "
    open-input-file open-output-file call-with-input-file call-with-output-file
    with-input-from-file with-output-to-file";

const PROCESS: &str =
    "command-line exit emergency-exit get-environment-variable get-environment-variables";

const R5RS: &str = "
    delay force exact->inexact inexact->exact eval load read write display
    interaction-environment null-environment scheme-report-environment";

const SRFI_70: &str = "
    exact->inexact inexact->exact finite? infinite?
    exact-floor exact-ceiling exact-truncate exact-round";

const TYPE_RESTRICTED: &str = "
    real-exp real-ln real-log real-sin real-cos real-tan real-asin real-acos real-atan real-sqrt
    real-expt integer-sqrt integer-log integer-expt quo rem ln
    %mod %quotient %remainder %modulo %abs %atan %make-rectangular %make-polar";

const DIVISION: &str = "
    floor/ floor-quotient floor-remainder ceiling/ ceiling-quotient ceiling-remainder
    truncate/ truncate-quotient truncate-remainder round/ round-quotient round-remainder
    euclidean/ euclidean-quotient euclidean-remainder balanced/ balanced-quotient balanced-remainder";

const FIXNUMS: &str = "
    fx-width fx-greatest fx-least fixnum? fx=? fx<? fx>? fx<=? fx>=?
    fxzero? fxpositive? fxnegative? fxodd? fxeven? fxmax fxmin
    fx+ fx- fxneg fx* fxquotient fxremainder fxabs fxsquare fxsqrt fx+/carry fx-/carry fx*/carry
    fxnot fxand fxior fxxor fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right
    fxbit-count fxlength fxif fxbit-set? fxcopy-bit fxfirst-set-bit
    fxbit-field fxbit-field-rotate fxbit-field-reverse";

const FLONUM_CONSTANTS: &str = "
    fl-e fl-1/e fl-e-2 fl-e-pi/4 fl-log2-e fl-log10-e fl-log-2 fl-1/log-2 fl-log-3 fl-log-pi
    fl-log-10 fl-1/log-10 fl-pi fl-1/pi fl-2pi fl-pi/2 fl-pi/4 fl-pi-squared fl-degree fl-2/pi
    fl-2/sqrt-pi fl-sqrt-2 fl-sqrt-3 fl-sqrt-5 fl-sqrt-10 fl-1/sqrt-2 fl-cbrt-2 fl-cbrt-3
    fl-4thrt-2 fl-phi fl-log-phi fl-1/log-phi fl-euler fl-e-euler fl-sin-1 fl-cos-1 fl-gamma-1/2
    fl-gamma-1/3 fl-gamma-2/3 fl-greatest fl-least fl-epsilon fl-fast-fl+*
    fl-integer-exponent-zero fl-integer-exponent-nan";

const FLONUMS: &str = "
    flonum fladjacent flcopysign make-flonum flinteger-fraction flexponent flinteger-exponent
    flnormalized-fraction-exponent flsign-bit flonum? fl=? fl<? fl>? fl<=? fl>=? flunordered?
    flinteger? flzero? flpositive? flnegative? flodd? fleven? flfinite? flinfinite? flnan?
    flnormalized? fldenormalized? flsubnormal? flmax flmin fl+ fl* fl+* fl- fl/ flabs flabsdiff
    flposdiff flsgn flnumerator fldenominator flfloor flceiling flround fltruncate flquotient
    flremainder flremquo flexp flexp2 flexp-1 flsquare flsqrt flcbrt flhypot flexpt fllog fllog1+
    fllog2 fllog10 flsin flcos fltan flasin flacos flatan flsinh flcosh fltanh flasinh flacosh
    flatanh flgamma flloggamma flfirst-bessel flsecond-bessel flerf flerfc make-fllog-base";

const BITWISE: &str = "
    bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
    bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
    arithmetic-shift bit-count integer-length bitwise-if
    bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
    bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set
    bit-field-replace bit-field-replace-same bit-field-rotate bit-field-reverse
    bits->list list->bits bits->vector vector->bits bits
    bitwise-fold bitwise-for-each bitwise-unfold make-bitwise-generator";

const EXACT_MATH: &str = "
    conjugate signum div mod div-and-mod div0 mod0 div0-and-mod0 factorial binomial integer-root
    modular-expt modular-inverse prime? next-prime number->scientific";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stdlib;
    use crate::syntax::expander::is_keyword;

    #[test]
    fn every_export_exists() {
        let groups = LIBRARIES.iter().flat_map(|(_, groups)| *groups);
        let missing: Vec<&str> = groups
            .flat_map(|group| group.split_whitespace())
            .filter(|name| !matches!(*name, "..." | "=>" | "_" | "else"))
            .filter(|name| !is_keyword(name) && stdlib::find(name).is_none())
            .collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}
