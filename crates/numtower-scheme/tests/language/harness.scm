;; (check EXPRESSION => DATUM) passes if the value is equal? to the datum.
;; (check-error EXPRESSION) passes if evaluating it raises.
;; The files beside this one are portable R7RS, so another Scheme can confirm their answers.

(define checks 0)
(define failures '())

(define (record-check expression expected thunk)
  (let ((actual (guard (condition (#t 'raised)) (thunk))))
    (set! checks (+ checks 1))
    (unless (equal? actual expected)
      (set! failures (cons (list expression 'gave actual) failures)))))

(define-syntax check
  (syntax-rules (=>)
    ((_ expression => expected) (record-check 'expression 'expected (lambda () expression)))))

(define-syntax check-error
  (syntax-rules ()
    ((_ expression) (check expression => raised))))
