;; A library in a file beside the program, imported under a prefix.
(import (scheme base) (scheme write) (prefix (geometry vector) v:))
(define t 10)
(define (vec-x v) 'mine)
(write (list (v:norm (v:vec 3 4)) (v:with-parts ((a b) (v:vec 1 2)) (+ a b t)) (v:x (v:vec 5 6))))
(newline)
