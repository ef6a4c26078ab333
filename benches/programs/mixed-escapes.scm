;; A continuation for every call: lattice paths, each count returned through the caller's escape.
(define (paths return x y)
  (if (or (= x 0) (= y 0))
      (return 1)
      (return (+ (call-with-current-continuation (lambda (k) (paths k (- x 1) y)))
                 (call-with-current-continuation (lambda (k) (paths k x (- y 1))))))))
(display (call-with-current-continuation (lambda (k) (paths k 12 12))))
(newline)
;; An escape from a recursion, through `dynamic-wind`.
(define entries 0)
(define (position item items)
  (call-with-current-continuation
   (lambda (found)
     (dynamic-wind
      (lambda () (set! entries (+ entries 1)))
      (lambda ()
        (let search ((rest items) (index 0))
          (cond ((null? rest) 0) ((eqv? (car rest) item) (found index)) (else (+ 0 (search (cdr rest) (+ index 1)))))))
      (lambda () #f)))))
(do ((i 0 (+ i 1)) (sum 0 (+ sum (position (modulo i 13) '(3 1 4 11 5 9 2 6 8 7)))))
    ((= i 300000) (display (list sum entries)) (newline)))
