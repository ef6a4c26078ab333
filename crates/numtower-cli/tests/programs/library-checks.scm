;; A small test framework, with state, a parameter and conditions of its own.
(define-library (checks)
  (export expect summary tolerance)
  (import (scheme base) (scheme case-lambda) (scheme write) (srfi 1))
  (begin
    (define tolerance (make-parameter 0 abs))
    (define results '())
    (define record!
      (case-lambda ((passed?) (record! passed? "")) ((passed? why) (set! results (alist-cons passed? why results)))))
    (define-syntax expect
      (syntax-rules (=>)
        ((_ form => wanted)
         (guard (e ((error-object? e) (record! #f (error-object-message e))))
           (record! (<= (abs (- form wanted)) (tolerance)))))))
    (define (summary)
      (let-values (((passed failed) (partition car results)))
        (write (list (length passed) (map cdr failed)))
        (newline)))))
(import (scheme base) (checks))
(expect (+ 1 1) => 2)
(parameterize ((tolerance -1/100)) (expect 22/7 => 3.14))
(expect (error "broken" 1) => 0)
(summary)
