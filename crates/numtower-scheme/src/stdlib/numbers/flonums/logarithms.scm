;; A procedure that takes a flonum's logarithm to base x, which is above 1.
;; ((make-fllog-base 3.0) 81.0) ; => 4.0
(define (make-fllog-base x)
  (let ((base (%make-fllog-base x)))
    (lambda (y) (%fllog-base y base))))
