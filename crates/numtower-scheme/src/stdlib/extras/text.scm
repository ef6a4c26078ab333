;;; (numtower extras): strings, symbols and digits, as MIT Scheme has them.

(define (symbol<? a b) (string<? (symbol->string a) (symbol->string b)))

(define (string-head string end) (substring string 0 end))

(define (string-tail string start) (substring string start))

(define (string-reverse string) (list->string (reverse! (string->list string))))

;; The string at this width, with characters added or dropped on the left.
;; (string-pad-left "12345" 3) ; => "345"
(define (string-pad-left string width . char)
  (%expect-count 'string-pad-left width)
  (let ((excess (- (string-length string) width)))
    (string-append (make-string (max 0 (- excess)) (%optional 'string-pad-left char #\space))
                   (substring string (max 0 excess)))))

(define (string-pad-right string width . char)
  (%expect-count 'string-pad-right width)
  (let ((kept (min width (string-length string))))
    (string-append (substring string 0 kept)
                   (make-string (- width kept) (%optional 'string-pad-right char #\space)))))

(define (char->digit char . radix)
  (string->number (string char) (%optional 'char->digit radix 10)))

(define (digit->char digit . radix)
  (%expect-count 'digit->char digit)
  (let ((digits (number->string (abs digit) (%optional 'digit->char radix 10))))
    (and (= (string-length digits) 1) (string-ref digits 0))))
