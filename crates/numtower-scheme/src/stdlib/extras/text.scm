;;; (numtower extras): strings, symbols and digits, as MIT Scheme has them.

(define (symbol<? a b) (string<? (symbol->string a) (symbol->string b)))

(define (symbol-append . symbols) (string->symbol (apply string-append (map symbol->string symbols))))

(define (string-null? string) (= (string-length string) 0))

(define (string-index string wanted)
  (unless (char? wanted) (%expect-procedure 'string-index wanted))
  (let next ((index 0))
    (and (< index (string-length string))
         (let ((char (string-ref string index)))
           (if (if (char? wanted) (char=? char wanted) (wanted char)) index (next (+ index 1)))))))

(define (string-search-forward pattern string start)
  (%expect-count 'string-search-forward start)
  (let try ((start start) (matched 0))
    (cond ((> (+ start (string-length pattern)) (string-length string)) #f)
          ((= matched (string-length pattern)) start)
          ((char=? (string-ref pattern matched) (string-ref string (+ start matched)))
           (try start (+ matched 1)))
          (else (try (+ start 1) 0)))))

(define (call-with-output-string proc)
  (%expect-procedure 'call-with-output-string proc)
  (let ((port (open-output-string)))
    (proc port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (%expect-procedure 'with-output-to-string thunk)
  (call-with-output-string (lambda (port) (%parameterize thunk current-output-port port))))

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
