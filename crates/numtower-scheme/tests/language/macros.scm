;; R5RS 4.3: macros, with R7RS's patterns.

;; What a macro binds does not capture, and what it refers to is not captured.
(define-syntax exchange!
  (syntax-rules () ((_ a b) (let ((held a)) (set! a b) (set! b held)))))
(check (let ((held 1) (other 2)) (exchange! held other) (list held other)) => (2 1))
(check (let ((let 1) (set! 2)) (exchange! let set!) (list let set!)) => (2 1))
(check (let ((place 'defined))
         (let-syntax ((where (syntax-rules () ((_) place))))
           (let ((place 'used)) (where))))
       => defined)
(check (let ((n 1))
         (let-syntax ((bump! (syntax-rules () ((_) (set! n (+ n 1))))))
           (let ((n 10)) (bump!)))
         n)
       => 2)
(check (let ((v 'outer))
         (let-syntax ((wrap (syntax-rules ()
                              ((_ e) (let-syntax ((inner (syntax-rules () ((_) (let ((v 'inner)) e)))))
                                       (inner))))))
           (wrap v)))
       => outer)

;; Each use has temporaries of its own.
(define-syntax gather
  (syntax-rules ()
    ((_ () (name value) ...) (let ((name value) ...) (list name ...)))
    ((_ (e . more) done ...) (gather more done ... (t e)))))
(check (gather (1 2 3)) => (1 2 3))

;; Scope of keywords
(check (let ((f (lambda (x) 'procedure)))
         (let-syntax ((f (syntax-rules () ((_ x) 'macro))) (g (syntax-rules () ((_ x) (f x)))))
           (list (f 0) (g 0))))
       => (macro procedure))
(check (letrec-syntax ((even (syntax-rules () ((_) #t) ((_ x . more) (odd . more))))
                       (odd (syntax-rules () ((_) #f) ((_ x . more) (even . more)))))
         (list (even a b c) (odd a b c)))
       => (#f #t))
(check (let ((exchange! list)) (exchange! 1 2)) => (1 2))
(check (let ((x 'kept)) (let-syntax () (define x 'local) x) x) => kept)
(check (let ()
         (define-syntax later (syntax-rules () ((_) (helper))))
         (define (use) (later))
         (define (helper) 'found)
         (use))
       => found)

;; Literals match by binding.
(define-syntax arrow? (syntax-rules (=>) ((_ =>) #t) ((_ x) #f)))
(check (list (arrow? =>) (arrow? ->) (let ((=> 0)) (arrow? =>))) => (#t #f #f))
(check (let ((key 1))
         (let-syntax ((key? (syntax-rules (key) ((_ key) #t) ((_ x) #f))))
           (list (key? key) (let ((key 2)) (key? key)))))
       => (#t #f))
(define-syntax identifier-test
  (syntax-rules ()
    ((_ x) (let-syntax ((probe (syntax-rules () ((_ x) #t) ((_ y) #f)))) (probe anything)))))
(check (list (identifier-test a) (identifier-test 1) (identifier-test (a))) => (#t #f #f))
(check (let-syntax ((outer (syntax-rules ()
                             ((_ given) (let-syntax ((inner (syntax-rules (given)
                                                              ((_ same) 'variable)
                                                              ((_ other) 'literal))))
                                          (inner z))))))
         (outer same))
       => variable)

;; Patterns
(define-syntax shape
  (syntax-rules ()
    ((_ 1 "s" #\c #t) 'constants)
    ((_ #(first rest ... last)) '(first (rest ...) last))
    ((_ (a b) ... #f z) '((a ...) (b ...) z))
    ((_ (a ... y . tail)) '((a ...) y tail))
    ((_ _ _) 'two)
    ((_ . other) 'other)))
(check (list (shape 1 "s" #\c #t) (shape 1.0 "s" #\c #t)) => (constants (1.0 "s" #\c #t)))
(check (list (shape #(1 2 3 4)) (shape #(1 2)) (shape #(1))) => ((1 (2 3) 4) (1 () 2) (#(1))))
(check (list (shape (1 2) (3 4) #f 5) (shape #f 5)) => (((1 3) (2 4) 5) (() () 5)))
(check (list (shape (1 2 3 . 4)) (shape (1 2)) (shape ())) => (((1 2) 3 4) ((1) 2 ()) (())))
(check (list (shape a b) (shape . x)) => (two x))
(check (let-syntax ((m (syntax-rules (_) ((m _) 'literal) ((m x) 'other)))) (list (m _) (m 1)))
       => (literal other))
(check (let-syntax ((m (syntax-rules () ((name x) '(name x _))))) (m 1)) => (name 1 _))

;; Templates
(define-syntax regroup
  (syntax-rules () ((_ (key item ...) ...) '(#(key ...) ((item ... key) ...) (item ... ...)))))
(check (regroup (a 1 2) (b) (c 3)) => (#(a b c) ((1 2 a) (b) (3 c)) (1 2 3)))
(define-syntax cross (syntax-rules () ((_ k (a ...) (b ...)) '((k a b ...) ...))))
(check (cross 0 (1 2) (x y z)) => ((0 1 x y z) (0 2 x y z)))
(check (let-syntax ((m (syntax-rules () ((_ (a ...) b) '(a ... . b))))) (list (m () 1) (m (1) (2))))
       => (1 (1 2)))

;; Escaped and custom ellipses
(check (let-syntax ((m (syntax-rules () ((_ x) '((... ...) (... (x ...))))))) (m 1)) => (... (1 ...)))
(check (let-syntax ((m (syntax-rules etc () ((_ ... x etc) '(x etc ...))))) (m 1 2 3)) => (2 3 1))
(check (let ((... 0))
         (let-syntax ((m (syntax-rules () ((_ a ...) 'pair) ((_ . all) 'any)))) (list (m 1 2) (m 1))))
       => (pair any))

;; Macros that define macros and variables
(define-syntax define-tagger
  (syntax-rules ()
    ((_ name tag) (define-syntax name (syntax-rules () ((_ x (... ...)) '((tag x) (... ...))))))))
(define-tagger mark m)
(check (mark 1 2) => ((m 1) (m 2)))
(define-syntax define-counter
  (syntax-rules ()
    ((_ next start)
     (begin (define (next) (advance!) count)
            (define (advance!) (set! count (+ count 1)))
            (define count start)))))
(define count 'mine)
(define-counter low 0)
(define-counter high 100)
(check (let* ((a (low)) (b (high)) (c (low))) (list a b c count)) => (1 101 2 mine))
(check (let () (define-counter a 0) (define-counter b 10) (a) (list (a) (b))) => (2 11))
