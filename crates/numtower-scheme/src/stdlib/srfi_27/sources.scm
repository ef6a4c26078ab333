;;; SRFI 27: the procedures that make procedures.

(define (%expect-source who source)
  (unless (random-source? source) (%expected who "a random source" source)))

(define (random-source-make-integers source)
  (%expect-source 'random-source-make-integers source)
  (lambda (n) (%random-integer n source)))

;; (random-source-make-reals source [unit])
(define random-source-make-reals
  (case-lambda
    ((source)
     (%expect-source 'random-source-make-reals source)
     (lambda () (%random-real source)))
    ((source unit)
     (%expect-source 'random-source-make-reals source)
     (unless (and (rational? unit) (< 0 unit 1))
       (%expected 'random-source-make-reals "a unit between 0 and 1" unit))
     (lambda () (%random-real source unit)))))
