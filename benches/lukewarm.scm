;; The worst case for compiling: many procedures, each called just often enough to count as hot.
;; Run it with and without --no-jit, and name one shape: chains, helpers or table.

(define (name k) (string->symbol (string-append "f" (number->string k))))

(define (inc x) (+ x 1))
(define (small? x) (< x 50))
(define (head l) (car l))

;; Calls one of two earlier procedures, until the list runs out.
(define (link k)
  (let ((call (lambda (back)
                (if (< k back) 'a `(,(name (- k back)) (+ a 1) (cdr l))))))
    `(cond ((null? l) a)
           ((even? (+ a (car l))) (modulo (* 3 ,(call (+ 1 (modulo (* k 17) 29)))) 1001))
           (else (+ (vector-ref (vector a 2 ,k) (modulo a 3)) ,(call (+ 1 (modulo (* k 11) 31))))))))

;; Spends its time in procedures that are truly hot.
(define (user-of-helpers k)
  `(let ((b (inc a)) (c (inc (head l))))
     (if (small? c) (+ (inc b) (inc (inc c)) (inc (head l)) ,k) b)))

(define (sum-of-calls count body calls)
  (let ((procedures (make-vector count)))
    (do ((k 0 (+ k 1))) ((= k count))
      (eval `(define (,(name k) a l) ,(body k)))
      (vector-set! procedures k (eval (name k))))
    (do ((i 0 (+ i 1))
         (sum 0 (+ sum ((vector-ref procedures (modulo (* i 7) count)) i '(1 2 3 4 5 6 7 8 9 10)))))
        ((= i calls) sum))))

(display
 (case (string->symbol (cadr (command-line)))
   ((chains) (sum-of-calls 1500 link 600000))
   ((helpers) (sum-of-calls 600 user-of-helpers 3000000))
   ((table) (sum-of-calls 600 (lambda (k) `(+ a ,k)) 6000000))
   (else (error "expected chains, helpers or table"))))
(newline)
