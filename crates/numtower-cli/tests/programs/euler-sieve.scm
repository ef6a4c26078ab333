#!/usr/bin/env guile
!#
;; The sum of the primes below 20,000, and how many there are.
(define limit 20000)
(define sieve (make-initialized-vector limit (lambda (i) (> i 1))))
(do ((p 2 (1+ p))) ((> p (floor->exact (sqrt limit))))
  (do ((m (* p p) (+ m p))) ((>= m limit)) (vector-set! sieve m #f)))
(define primes (filter (lambda (i) (vector-ref sieve i)) (iota limit)))
(format #t "~d in ~a~%" (apply + primes) (length primes))
(write-line (subvector sieve 0 4))
