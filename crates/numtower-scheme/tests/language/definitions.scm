;; R5RS 5: program structure, with R7RS's definitions.

(define (latest) current)
(define current 1)
(define current 2)
(check (latest) => 2)

(begin (define grouped 3) (begin) (begin (define (nested . all) all)))
(check (nested grouped) => (3))

;; A name can pass from variable to keyword and back.
(define role 'variable)
(define-syntax role (syntax-rules () ((_) 'keyword)))
(check (role) => keyword)
(define (role) 'procedure)
(check (map (lambda (f) (f)) (list role)) => (procedure))

;; Internal definitions
(check (let ((x 1)) (define (get) x) (define x 2) (get)) => 2)
(check ((lambda (x) (define x 5) x) 1) => 5)
(check (let () (define a 1) (begin (define b (+ a 1)) (define c (* b 2))) (list a b c)) => (1 2 4))
(check (let ((log '())) (define a 1) (set! log (cons a log)) (define b (length log)) (list b log))
       => (1 (1)))
(check (let () (define (down n) (if (= n 0) 'end (down (- n 1)))) (down 10)) => end)
(check (let () (define (other) (down 0)) (define (down n) (if (= n 0) 'end (other))) (down 1)) => end)
(check (let () (define (when x) (list x)) (when 1)) => (1))
(check (begin (let () (define current 'inner) #f) current) => 2)

;; Several values
(define-values (head . rest) (values 1 2 3))
(define-values everything (values))
(define-values () (values))
(check (list head rest everything) => (1 (2 3) ()))
(check (let () (define-values (q r) (floor/ 7 2)) (define sum (+ q r)) (list q r sum)) => (3 1 4))
(check-error (let () (define-values (a b) (values 1)) a))

;; Records
(define-record-type interval (make-interval high low) interval?
  (low interval-low set-interval-low!)
  (high interval-high)
  (note interval-note set-interval-note!))
(check (let ((i (make-interval 9 1)))
         (set-interval-low! i 2)
         (set-interval-note! i 'n)
         (list (interval-low i) (interval-high i) (interval-note i)))
       => (2 9 n))
(check (map interval? (list (make-interval 1 0) '(1 0) (vector 1 0))) => (#t #f #f))
(check (let ((i (make-interval 1 0))) (list (vector? i) (pair? i) (procedure? i))) => (#f #f #f))
(check-error (interval-low 'other))
(check (let ((fresh (lambda () (define-record-type t (make) is?) (cons (make) is?))))
         (let ((a (fresh)) (b (fresh))) (list ((cdr a) (car a)) ((cdr a) (car b)))))
       => (#t #f))

;; Features
(cond-expand ((and r7rs (not no-such-feature)) (define chosen 'first)) (else (define chosen 'second)))
(check chosen => first)
(check (cond-expand ((or) 1) ((library (no such)) 2) ((and (library (scheme base)) (and)) 3)) => 3)
(check (and (memq 'ratios (features)) #t) => #t)
