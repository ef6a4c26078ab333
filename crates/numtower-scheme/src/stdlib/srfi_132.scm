;;; SRFI 132, sorting. Every sort is the same stable merge sort, which works on a copy, so an
;;; ordering that raises an error loses no items.

;; Merges a[i, a-end) and b[j, b-end) into the vector to, from the index at.
(define (%merge! less? to at a i a-end b j b-end)
  (let next ((at at) (i i) (j j))
    (cond ((and (< j b-end) (or (= i a-end) (less? (vector-ref b j) (vector-ref a i))))
           (vector-set! to at (vector-ref b j))
           (next (+ at 1) i (+ j 1)))
          ((< i a-end)
           (vector-set! to at (vector-ref a i))
           (next (+ at 1) (+ i 1) j)))))

;; The items of a vector in order. It may overwrite that vector, and may return it.
(define (%sorted less? items)
  (let ((size (vector-length items)))
    (do ((width 1 (* width 2))
         (from items to)
         (to (make-vector size) from))
        ((>= width size) from)
      (do ((start 0 (+ start width width)))
          ((>= start size))
        (let* ((middle (min (+ start width) size)) (end (min (+ middle width) size)))
          (%merge! less? to start from start middle from middle end))))))

(define (%sorted-list who less? list)
  (%check-list who less? list)
  (%sorted less? (list->vector list)))

(define (%sort-list! who less? list)
  (let ((sorted (%sorted-list who less? list)))
    (do ((rest list (cdr rest)) (index 0 (+ index 1)))
        ((null? rest) list)
      (set-car! rest (vector-ref sorted index)))))

;; The start and the end that the optional arguments select.
(define (%span who proc vector bounds)
  (%expect-procedure who proc)
  (%bounds who vector bounds))

(define (%sort-vector who less? vector bounds)
  (receive (start end) (%span who less? vector bounds)
    (%sorted less? (vector-copy vector start end))))

(define (%sort-vector! who less? vector bounds)
  (let ((sorted (%sort-vector who less? vector bounds)))
    (vector-copy! vector (if (null? bounds) 0 (car bounds)) sorted)))

(define (list-sort less? list) (vector->list (%sorted-list 'list-sort less? list)))

(define (list-stable-sort less? list) (vector->list (%sorted-list 'list-stable-sort less? list)))

(define (list-sort! less? list) (%sort-list! 'list-sort! less? list))

(define (list-stable-sort! less? list) (%sort-list! 'list-stable-sort! less? list))

(define (vector-sort less? vector . bounds) (%sort-vector 'vector-sort less? vector bounds))

(define (vector-stable-sort less? vector . bounds)
  (%sort-vector 'vector-stable-sort less? vector bounds))

(define (vector-sort! less? vector . bounds) (%sort-vector! 'vector-sort! less? vector bounds))

(define (vector-stable-sort! less? vector . bounds)
  (%sort-vector! 'vector-stable-sort! less? vector bounds))

(define (list-sorted? less? list)
  (%check-list 'list-sorted? less? list)
  (let next ((rest list))
    (or (null? rest)
        (null? (cdr rest))
        (and (not (less? (cadr rest) (car rest))) (next (cdr rest))))))

(define (vector-sorted? less? vector . bounds)
  (receive (start end) (%span 'vector-sorted? less? vector bounds)
    (let next ((index (+ start 1)))
      (or (>= index end)
          (and (not (less? (vector-ref vector index) (vector-ref vector (- index 1))))
               (next (+ index 1)))))))

(define (list-merge less? a b)
  (%check-sets 'list-merge less? (list a b))
  (list-merge! less? (list-copy a) (list-copy b)))

(define (list-merge! less? a b)
  (%check-sets 'list-merge! less? (list a b))
  (let ((head (list #f)))
    (let next ((last head) (a a) (b b))
      (cond ((or (null? a) (null? b)) (set-cdr! last (if (null? a) b a)) (cdr head))
            ((less? (car b) (car a)) (set-cdr! last b) (next b a (cdr b)))
            (else (set-cdr! last a) (next a (cdr a) b))))))

;; Merges into the vector to, or into a new one if that is #f, and returns it.
(define (%merge-vectors who less? to at a b bounds)
  (let*-values (((of-a of-b) (split-at bounds (min (length bounds) 2)))
                ((i a-end) (%span who less? a of-a))
                ((j b-end) (%span who less? b of-b)))
    (let* ((size (+ (- a-end i) (- b-end j))) (to (or to (make-vector size))))
      (receive (start end) (%bounds who to (list at))
        (when (> size (- end start)) (%expected who "a vector with room for both" to)))
      (%merge! less? to at a i a-end b j b-end)
      to)))

(define (vector-merge less? a b . bounds) (%merge-vectors 'vector-merge less? #f 0 a b bounds))

(define (vector-merge! less? to a b . bounds)
  (%bounds 'vector-merge! to '())
  (if (null? bounds)
      (%merge-vectors 'vector-merge! less? to 0 a b '())
      (%merge-vectors 'vector-merge! less? to (car bounds) a b (cdr bounds)))
  (if #f #f))

(define (list-delete-neighbor-dups same? list)
  (%check-list 'list-delete-neighbor-dups same? list)
  (list-delete-neighbor-dups! same? (list-copy list)))

(define (list-delete-neighbor-dups! same? list)
  (%check-list 'list-delete-neighbor-dups! same? list)
  (let next ((last list))
    (cond ((or (null? last) (null? (cdr last))) list)
          ((same? (car last) (cadr last)) (set-cdr! last (cddr last)) (next last))
          (else (next (cdr last))))))

(define (vector-delete-neighbor-dups same? vector . bounds)
  (receive (start end) (%span 'vector-delete-neighbor-dups same? vector bounds)
    (let ((copy (vector-copy vector start end)))
      (vector-copy copy 0 (vector-delete-neighbor-dups! same? copy)))))

(define (vector-delete-neighbor-dups! same? vector . bounds)
  (receive (start end) (%span 'vector-delete-neighbor-dups! same? vector bounds)
    (let next ((from start) (to start))
      (cond ((= from end) to)
            ((and (> to start) (same? (vector-ref vector (- to 1)) (vector-ref vector from)))
             (next (+ from 1) to))
            (else (vector-set! vector to (vector-ref vector from))
                  (next (+ from 1) (+ to 1)))))))

;; Reorders vector[start, end) so that the item at index is where sorting would put it, with none
;; greater before it and none less after it. This is Hoare's method, with scattered pivots.
(define (%select! less? vector index start end)
  (define (swap! i j)
    (let ((item (vector-ref vector i)))
      (vector-set! vector i (vector-ref vector j))
      (vector-set! vector j item)))
  (let narrow ((start start) (end end) (seed 1))
    (swap! start (+ start (modulo seed (- end start))))
    (let ((pivot (vector-ref vector start)))
      ;; The items in [low, next) are like the pivot, and those in [next, high) are unseen.
      (let part ((low start) (next (+ start 1)) (high end))
        (cond ((< next high)
               (let ((item (vector-ref vector next)))
                 (cond ((less? item pivot) (swap! low next) (part (+ low 1) (+ next 1) high))
                       ((less? pivot item) (swap! next (- high 1)) (part low next (- high 1)))
                       (else (part low (+ next 1) high)))))
              ((<= low index (- high 1)) pivot)
              (else (narrow (if (< index low) start high)
                            (if (< index low) low end)
                            (modulo (* seed 48271) 2147483647))))))))

(define (vector-select! less? vector k . bounds)
  (receive (start end) (%span 'vector-select! less? vector bounds)
    (unless (and (exact-nonnegative-integer? k) (< k (- end start)))
      (%expected 'vector-select! "a rank below the number of items" k))
    (%select! less? vector (+ start k) start end)))

(define (vector-separate! less? vector k . bounds)
  (receive (start end) (%span 'vector-separate! less? vector bounds)
    (unless (and (exact-nonnegative-integer? k) (<= k (- end start)))
      (%expected 'vector-separate! "a count up to the number of items" k))
    (when (< k (- end start)) (%select! less? vector (+ start k) start end))
    (if #f #f)))

;; The median of size items, given a procedure that finds the item of each rank.
(define (%median who size item-of knil mean)
  (let ((mean (%optional who mean (lambda (a b) (/ (+ a b) 2))))
        (half (quotient size 2)))
    (cond ((= size 0) knil)
          ((odd? size) (item-of half))
          (else (mean (item-of (- half 1)) (item-of half))))))

(define (vector-find-median less? vector knil . mean)
  (receive (start end) (%span 'vector-find-median less? vector '())
    (let ((copy (vector-copy vector)))
      (%median 'vector-find-median end (lambda (k) (%select! less? copy k 0 end)) knil mean))))

(define (vector-find-median! less? vector knil . mean)
  (%sort-vector! 'vector-find-median! less? vector '())
  (%median 'vector-find-median! (vector-length vector) (lambda (k) (vector-ref vector k)) knil mean))
