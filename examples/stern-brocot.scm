;; Every positive ratio lies in the Stern-Brocot tree, between 0 and 1/0.
;; The upper bound is a number like the rest: its numerator is 1 and its denominator 0.

(define (mediant a b)
  (/ (+ (numerator a) (numerator b)) (+ (denominator a) (denominator b))))

;; The simplest ratio within `tolerance` of x.
(define (search x tolerance)
  (let descend ((low 0) (high 1/0))
    (let ((middle (mediant low high)))
      (cond ((< middle (- x tolerance)) (descend middle high))
            ((> middle (+ x tolerance)) (descend low middle))
            (else middle)))))

(define (show name x)
  (display name)
  (display (map (lambda (tolerance) (search x tolerance)) '(1/100 1/10000 1/1000000)))
  (newline))

(show "pi: " (acos -1))
(show "days in a year: " #e365.24219)
(show "octaves in a fifth: " (log 3/2 2))
