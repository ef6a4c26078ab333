;; Adler-32 of a text, through binary ports.
(define-library (checksum)
  (export adler)
  (import (scheme base))
  (cond-expand
   ((library (srfi 151)) (import (srfi 151)) (begin (define (join b a) (bitwise-ior (arithmetic-shift b 16) a))))
   (else (begin (define (join b a) (+ (* b 65536) a)))))
  (begin
    (define (adler port)
      (let loop ((a 1) (b 0))
        (let ((byte (read-u8 port)))
          (if (eof-object? byte) (join b a) (let ((a (modulo (+ a byte) 65521))) (loop a (modulo (+ a b) 65521)))))))))
(import (scheme base) (scheme write) (checksum))
(write-string (number->string (adler (open-input-bytevector (string->utf8 "Wikipedia"))) 16))
(newline)
