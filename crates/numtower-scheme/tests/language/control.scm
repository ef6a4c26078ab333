;; R5RS 6.4 and 6.5: control features and eval.

(check (map procedure? (list car 'car (lambda () 1) (call/cc values))) => (#t #f #t #t))
(check (list (apply + 1 2 '(3 4)) (apply list '())) => (10 ()))
(check (map + '(1 2 3) '(10 20)) => (11 22))
(check (let ((seen '())) (for-each (lambda (a b) (set! seen (cons (- a b) seen))) '(5 7) '(1 2)) seen) => (5 4))
(check (call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) cons) => (1 . 2))
(check (call-with-values values list) => ())
(check ((call/cc call/cc) (lambda (x) 'through)) => through)

;; Returning to `map` leaves its earlier result as it was.
(check (let ((again #f) (results '()))
         (let ((result (map (lambda (x) (call/cc (lambda (k) (if (= x 2) (set! again k)) x))) '(1 2 3))))
           (set! results (cons result results))
           (if (null? (cdr results)) (again 'two) results)))
       => ((1 two 3) (1 2 3)))

;; A loop's variables are restored with its continuation.
(check (let ((again #f) (rounds 0))
         (let ((total (do ((i 0 (+ i 1))
                           (sum 0 (+ sum (call/cc (lambda (k) (if (= i 1) (set! again k)) 1)))))
                          ((= i 3) sum))))
           (set! rounds (+ rounds 1))
           (if (= rounds 1) (again 100) total)))
       => 102)

(check (let ((trace '()) (again #f))
         (define (note x) (lambda () (set! trace (cons x trace))))
         (dynamic-wind (note 'in) (lambda () (call/cc (lambda (k) (set! again k)))) (note 'out))
         (if (< (length trace) 4) (again #f) (reverse trace)))
       => (in out in out))
(check (with-exception-handler (lambda (e) (* e 2)) (lambda () (+ 1 (raise-continuable 20)))) => 41)
(check (guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e))))
         (error "went wrong" 1 'two))
       => ("went wrong" 1 two))

(check (eval '(let ((x 6)) (* x 7)) (scheme-report-environment 5)) => 42)
(check ((eval '(lambda (f) (if #t (f 3))) (null-environment 5)) -) => -3)
(check (eval '`(1 ,(expt 2 3)) (environment '(scheme base))) => (1 8))
(check-error (eval '(if) (interaction-environment)))
