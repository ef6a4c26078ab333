;; Floyd and Warshall's shortest paths, with 1/0 for no edge.
;; It adds and compares like any length, and unlike +inf.0 it leaves the results of `min` exact.

(define lengths
  '((0   1/2 2   1/0 1/0)
    (1/0 0   2/3 3   1/0)
    (1/0 1/0 0   3/4 1/0)
    (1/5 1/0 1/0 0   1/0)
    (1/0 1/0 1   1/0 0)))

;; The table again, now that a path may also pass through vertex k.
(define (through k table)
  (map (lambda (row)
         (map (lambda (direct onward) (min direct (+ (list-ref row k) onward)))
              row
              (list-ref table k)))
       table))

(do ((k 0 (+ k 1))
     (table lengths (through k table)))
    ((= k (length lengths))
     (for-each (lambda (row) (display row) (newline)) table)))
