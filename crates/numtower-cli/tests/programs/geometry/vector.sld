(define-library (geometry vector)
  (export vec vec? (rename vec-x x) (rename vec-y y) norm with-parts)
  (import (scheme base) (only (scheme inexact) sqrt))
  (begin
    (define-record-type <vec> (vec x y) vec? (x vec-x) (y vec-y))
    (define-syntax with-parts
      (syntax-rules () ((_ ((a b) v) body ...) (let* ((t v) (a (vec-x t)) (b (vec-y t))) body ...))))
    (define (norm v) (with-parts ((a b) v) (sqrt (+ (square a) (square b)))))))
