;;; The procedures of SRFI 151 that call other procedures.

;; Combines the bits of k, lowest first, as (proc boolean so-far).
;; (bitwise-fold (lambda (bit ones) (if bit (+ ones 1) ones)) 0 13) ; => 3
(define (bitwise-fold proc seed k)
  (%fold-bits 'bitwise-fold proc proc seed k))

;; Calls proc on each bit of k as a boolean, lowest first.
;; (let ((seen '())) (bitwise-for-each (lambda (bit) (set! seen (cons bit seen))) 4) seen) ; => (#t #f #f)
(define (bitwise-for-each proc k)
  (%fold-bits 'bitwise-for-each proc (lambda (bit nothing) (proc bit) nothing) (if #f #f) k))

(define (%fold-bits who proc combine seed k)
  (unless (procedure? proc) (%expected who "a procedure" proc))
  (unless (exact-integer? k) (%expected who "an exact integer" k))
  (let ((end (integer-length k)))
    (do ((index 0 (+ index 1))
         (so-far seed (combine (bit-set? index k) so-far)))
        ((= index end) so-far))))

;; The integer with a bit from mapper for each state, lowest first, until stop? is true.
;; (bitwise-unfold (lambda (n) (> n 7)) prime? (lambda (n) (+ n 1)) 0) ; => 172
(define (bitwise-unfold stop? mapper successor seed)
  (for-each (lambda (proc) (unless (procedure? proc) (%expected 'bitwise-unfold "a procedure" proc)))
            (list stop? mapper successor))
  (let next ((state seed) (booleans '()))
    (if (stop? state)
        (list->bits (reverse booleans))
        (let ((bit (and (mapper state) #t)))
          (next (successor state) (cons bit booleans))))))

;; (make-bitwise-generator k [start])
;; A procedure that gives the next bit of k as a boolean each time, lowest first and without end.
;; (let* ((next (make-bitwise-generator 2)) (first (next))) (list first (next))) ; => (#f #t)
(define make-bitwise-generator
  (case-lambda
    ((k) (make-bitwise-generator k 0))
    ((k index)
     (unless (exact-integer? k) (%expected 'make-bitwise-generator "an exact integer" k))
     (unless (and (exact-integer? index) (>= index 0))
       (%expected 'make-bitwise-generator "an exact non-negative integer" index))
     (lambda ()
       (set! index (+ index 1))
       (bit-set? (- index 1) k)))))
