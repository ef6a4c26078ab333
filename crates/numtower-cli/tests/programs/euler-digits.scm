;; The digit sums of 2^1000 and 100!, and the first Fibonacci number of a thousand digits.
(define (digits n) (map char->digit (string->list (number->string n))))
(define (sum items) (reduce + 0 items))
(displayln (sum (digits (expt 2 1000))))
(displayln (sum (digits (fold * 1 (iota 100 1)))))
(displayln (let loop ([a 1] [b 1] [index 1]) (if (>= a (expt 10 999)) index (loop b (+ a b) (add1 index)))))
