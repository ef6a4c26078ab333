;; Interval arithmetic that divides across zero.
;; Cut a divisor at zero, so that one piece ends at -0/1 and the other begins at 0.
;; Their reciprocals then run out to -1/0 and 1/0 with no special case.

(define (span . points) (list (apply min points) (apply max points)))
(define low car)
(define high cadr)

(define (add x y) (span (+ (low x) (low y)) (+ (high x) (high y))))

(define (multiply x y)
  (span (* (low x) (low y)) (* (low x) (high y)) (* (high x) (low y)) (* (high x) (high y))))

(define (reciprocal x) (span (/ (low x)) (/ (high x))))

(define (cut-at-zero x)
  (if (< (low x) 0 (high x))
      (list (span (low x) -0/1) (span 0 (high x)))
      (list x)))

;; A quotient is a list of one or two intervals.
(define (divide x y)
  (map (lambda (piece) (multiply x (reciprocal piece))) (cut-at-zero y)))

(define (parallel r s) (reciprocal (add (reciprocal r) (reciprocal s))))

(define (show . items) (for-each display items) (newline))

(show "(1 2) / (3 4) = " (divide (span 1 2) (span 3 4)))
(show "(1 2) / (0 4) = " (divide (span 1 2) (span 0 4)))
(show "(1 2) / (-3 4) = " (divide (span 1 2) (span -3 4)))
(show "90 to 110 ohms, beside a dial from 0 to 50: " (parallel (span 90 110) (span 0 50)))
(show "90 to 110 ohms, beside a switch: " (parallel (span 90 110) (span 0 1/0)))
