;; Continued fractions, a + 1/(b + 1/(c + ...)), with no check for zero.
;; The empty fraction is 1/0, and a division by zero on the way is undone by the next one.

(define (terms x)
  (if (infinite? x)
      '()
      (cons (floor x) (terms (/ (- x (floor x)))))))

(define (value terms)
  (if (null? terms)
      1/0
      (+ (car terms) (/ (value (cdr terms))))))

(define (show from to) (for-each display (list from " is " to)) (newline))

(for-each (lambda (x) (show x (terms x)))
          '(355/113 -7/3 1/0))

(for-each (lambda (terms) (show terms (value terms)))
          '((3 7 15 1 292) (2 5 0) (4 3 1 -1) (2 1 -1)))
