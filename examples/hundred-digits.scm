;; Run: numtower --precision 100 examples/hundred-digits.scm
;; Plain Scheme, at whatever precision it is given. Try it without the flag too.

;; Gauss and Legendre's pi. Each round doubles the correct digits.
(define (pi-by-means rounds)
  (do ((round 0 (+ round 1))
       (a 1 (/ (+ a b) 2))
       (b (sqrt 1/2) (sqrt (* a b)))
       (t 1/4 (- t (* (expt 2 round) (square (/ (- a b) 2))))))
      ((= round rounds) (/ (square (+ a b)) (* 4 t)))))

(define (show x) (display x) (newline))

(for-each (lambda (rounds) (show (pi-by-means rounds))) '(1 2 3 4 5 6))
(define pi (* 4 (atan 1)))
(show pi)

;; Ramanujan's constant, which misses an integer by less than a double can tell.
(show (exp (* pi (sqrt 163))))
