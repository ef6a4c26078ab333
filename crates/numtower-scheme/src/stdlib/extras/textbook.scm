;;; (numtower extras): constants, counting, lists, tables and output, as MIT Scheme has them.

(define true #t)

(define false #f)

(define nil '())

(define (1+ z) (+ z 1))

(define (-1+ z) (- z 1))

(define (1- z) (- z 1))

(define (add1 z) (+ z 1))

(define (sub1 z) (- z 1))

(define (inc z) (+ z 1))

(define (dec z) (- z 1))

(define (cube z) (* z z z))

;; (floor->exact x)
(define floor->exact exact-floor)

;; (ceiling->exact x)
(define ceiling->exact exact-ceiling)

;; (round->exact x)
(define round->exact exact-round)

;; (truncate->exact x)
(define truncate->exact exact-truncate)

(define (identity obj) obj)

(define (exact-rational? obj) (and (rational? obj) (exact? obj)))

(define (exact-nonnegative-integer? obj) (and (exact-integer? obj) (>= obj 0)))

;; (fold-left proc initial list1 list2 ...)
(define fold-left
  (case-lambda
    ((proc initial list)
     (%check-list 'fold-left proc list)
     (do ((rest list (cdr rest))
          (result initial (proc result (car rest))))
         ((null? rest) result)))
    ((proc initial list . others)
     (fold-left (lambda (result row) (apply proc result row))
                initial
                (reverse! (%rows-backward 'fold-left proc (cons list others)))))))

(define (reduce-left proc initial list)
  (%check-list 'reduce-left proc list)
  (if (null? list) initial (fold-left proc (car list) (cdr list))))

(define (make-initialized-vector count proc)
  (%expect-count 'make-initialized-vector count)
  (%expect-procedure 'make-initialized-vector proc)
  (%tabulate count proc))

(define (subvector vector start end) (vector-copy vector start end))

;; A sorted copy of a list or vector. The ordering may also come first, as in Chez Scheme.
;; (sort '(3 1 2) <) ; => (1 2 3)
(define (sort items less?)
  (cond ((and (procedure? items) (not (procedure? less?))) (sort less? items))
        ((vector? items) (%sort-vector 'sort less? items '()))
        (else (vector->list (%sorted-list 'sort less? items)))))

(define (sort! items less?)
  (cond ((and (procedure? items) (not (procedure? less?))) (sort! less? items))
        ((vector? items) (%sort-vector! 'sort! less? items '()) items)
        (else (%sort-list! 'sort! less? items))))

(define (make-equal-hash-table . size) (make-hash-table equal?))

(define (make-strong-eqv-hash-table . size) (make-hash-table eqv?))

;; (hash-table/get table key default)
(define hash-table/get hash-table-ref/default)

;; (hash-table/put! table key value)
(define hash-table/put! hash-table-set!)

;; (hash-table-count table)
(define hash-table-count hash-table-size)

;; (hash-table-contains? table key)
(define hash-table-contains? hash-table-exists?)

(define (hash-table-clear! table)
  (for-each (lambda (key) (hash-table-delete! table key)) (hash-table-keys table)))

(define (displayln obj . port)
  (let ((port (%optional 'displayln port (current-output-port))))
    (display obj port)
    (newline port)))

(define (write-line obj . port)
  (let ((port (%optional 'write-line port (current-output-port))))
    (write obj port)
    (newline port)))

;; (pp obj [port])
(define pp write-line)

(define (printf template . objs) (apply format #t template objs))

(define (%time thunk)
  (let* ((start (real-time)) (result (thunk)))
    (format (current-error-port) "; ~a ms~%" (/ (round (* 10 (- (real-time) start))) 10))
    result))
