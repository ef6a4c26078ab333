;;; (numtower extras): the streams of SICP. One is the empty list, or a pair whose cdr is a promise.

(define the-empty-stream '())

(define (stream-null? obj) (null? obj))

(define stream-nil '())

(define (empty-stream? obj) (null? obj))

(define (stream-pair? obj) (and (pair? obj) (promise? (cdr obj))))

(define (stream-car stream)
  (if (pair? stream) (car stream) (%expected 'stream-car "a stream that is not empty" stream)))

(define (stream-cdr stream)
  (if (stream-pair? stream)
      (force (cdr stream))
      (%expected 'stream-cdr "a stream that is not empty" stream)))

(define (stream-first stream) (stream-car stream))

(define (stream-rest stream) (stream-cdr stream))

(define (stream . items) (list->stream items))

(define (list->stream list)
  (fold-right (lambda (item rest) (cons item (make-promise rest))) '() (%proper 'list->stream list)))

(define (stream-append . streams)
  (let next ((stream '()) (others streams))
    (cond ((%goes-on? 'stream-append stream)
           (cons-stream (car stream) (next (force (cdr stream)) others)))
          ((null? others) '())
          (else (next (car others) (cdr others))))))

;; Whether a stream has an item.
(define (%goes-on? who stream)
  (or (stream-pair? stream) (if (null? stream) #f (%expected who "a stream" stream))))

(define (%expect-count who k)
  (unless (exact-nonnegative-integer? k) (%expected who "an exact non-negative integer" k)))

(define (%ends-early who k) (%expected who "an index within the stream" k))

(define (%stream-tail who stream k)
  (%expect-count who k)
  (do ((rest stream (force (cdr rest))) (left k (- left 1)))
      ((= left 0) rest)
    (unless (%goes-on? who rest) (%ends-early who k))))

(define (stream-tail stream k) (%stream-tail 'stream-tail stream k))

(define (stream-ref stream k)
  (let ((rest (%stream-tail 'stream-ref stream k)))
    (if (%goes-on? 'stream-ref rest) (car rest) (%ends-early 'stream-ref k))))

;; The first k items, or all if k is #f or there are fewer, with the last first. No more are forced.
(define (%stream-items who stream k)
  (let next ((rest stream) (left k) (items '()))
    (cond ((or (and left (= left 0)) (not (%goes-on? who rest))) items)
          ((and left (= left 1)) (cons (car rest) items))
          (else (next (force (cdr rest)) (and left (- left 1)) (cons (car rest) items))))))

;; A stream of the first k items.
;; (stream->list (stream-head (let from ((n 1)) (cons-stream n (from (+ n 1)))) 3)) ; => (1 2 3)
(define (stream-head stream k)
  (%expect-count 'stream-head k)
  (let ((items (%stream-items 'stream-head stream k)))
    (unless (= (length items) k) (%ends-early 'stream-head k))
    (list->stream (reverse! items))))

(define (stream->list stream . k)
  (let ((k (%optional 'stream->list k #f)))
    (when k (%expect-count 'stream->list k))
    (reverse (%stream-items 'stream->list stream k))))

(define (%all-go-on? who streams) (every (lambda (stream) (%goes-on? who stream)) streams))

;; (stream-map proc stream1 stream2 ...)
(define stream-map
  (case-lambda
    ((proc stream)
     (if (%goes-on? 'stream-map stream)
         (cons-stream (proc (car stream)) (stream-map proc (force (cdr stream))))
         '()))
    ((proc a b)
     (if (and (%goes-on? 'stream-map a) (%goes-on? 'stream-map b))
         (cons-stream (proc (car a) (car b)) (stream-map proc (force (cdr a)) (force (cdr b))))
         '()))
    ((proc stream . others)
     (let next ((streams (cons stream others)))
       (if (%all-go-on? 'stream-map streams)
           (cons-stream (apply proc (%cars streams)) (next (map stream-cdr streams)))
           '())))))

(define (stream-filter pred stream)
  (cond ((not (%goes-on? 'stream-filter stream)) '())
        ((pred (car stream)) (cons-stream (car stream) (stream-filter pred (force (cdr stream)))))
        (else (stream-filter pred (force (cdr stream))))))

;; (stream-for-each proc stream1 stream2 ...)
(define stream-for-each
  (case-lambda
    ((proc stream)
     (when (%goes-on? 'stream-for-each stream)
       (proc (car stream))
       (stream-for-each proc (force (cdr stream)))))
    ((proc stream . others)
     (let ((streams (cons stream others)))
       (when (%all-go-on? 'stream-for-each streams)
         (apply proc (%cars streams))
         (apply stream-for-each proc (map stream-cdr streams)))))))
