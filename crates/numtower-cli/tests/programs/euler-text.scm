;; Palindromes in two bases below a thousand, and a search in a long product.
(define (palindrome? text) (string=? text (string-reverse text)))
(define (text-of n) (with-output-to-string (lambda () (display n))))
(write-line (fold-left + 0 (filter (lambda (n) (and (palindrome? (text-of n)) (palindrome? (number->string n 2)))) (iota 1000))))
(define product (call-with-output-string (lambda (port) (write (expt 2 64) port))))
(write-line (list (string-search-forward "709" product 0) (string-index product #\6) (string-null? product)))
