;;; SRFI 1: filtering, searching and deleting.

(define (filter pred list)
  (%check-list 'filter pred list)
  (let ((captures (%captures)))
    (do ((rest list (cdr rest))
         (kept '() (if (pred (car rest)) (cons (car rest) kept) kept)))
        ((null? rest) (%reverse-own kept captures)))))

(define (remove pred list)
  (%check-list 'remove pred list)
  (filter (lambda (item) (not (pred item))) list))

(define (partition pred list)
  (%check-list 'partition pred list)
  (let next ((rest list) (in '()) (out '()))
    (cond ((null? rest) (values (reverse in) (reverse out)))
          ((pred (car rest)) (next (cdr rest) (cons (car rest) in) out))
          (else (next (cdr rest) in (cons (car rest) out))))))

(define (filter! pred list)
  (%check-list 'filter! pred list)
  (let ((head (cons #f list)))
    (let next ((last head))
      (cond ((null? (cdr last)) (cdr head))
            ((pred (cadr last)) (next (cdr last)))
            (else (set-cdr! last (cddr last)) (next last))))))

(define (remove! pred list)
  (%check-list 'remove! pred list)
  (filter! (lambda (item) (not (pred item))) list))

;; (partition! pred list)
(define partition! partition)

;; A search may be given a circular list, so it checks the list only on coming to its end.
(define (%ended who end list result)
  (if (null? end) result (%expected who "a proper list" list)))

(define (%find-tail who pred list)
  (%expect-procedure who pred)
  (let next ((rest list))
    (cond ((not (pair? rest)) (%ended who rest list #f))
          ((pred (car rest)) rest)
          (else (next (cdr rest))))))

(define (find-tail pred list) (%find-tail 'find-tail pred list))

(define (find pred list)
  (let ((rest (%find-tail 'find pred list)))
    (and rest (car rest))))

(define (drop-while pred list)
  (%expect-procedure 'drop-while pred)
  (or (%find-tail 'drop-while (lambda (item) (not (pred item))) list) '()))

;; The items before the first for which the truth of pred is stop, and the rest.
(define (%divide who pred stop list)
  (%expect-procedure who pred)
  (let next ((rest list) (front '()))
    (cond ((not (pair? rest)) (values (%ended who rest list (reverse front)) rest))
          ((if (pred (car rest)) stop (not stop)) (values (reverse front) rest))
          (else (next (cdr rest) (cons (car rest) front))))))

(define (span pred list) (%divide 'span pred #f list))

(define (break pred list) (%divide 'break pred #t list))

(define (take-while pred list)
  (receive (front rest) (%divide 'take-while pred #f list) front))

;; (span! pred list)
(define span! span)

;; (break! pred list)
(define break! break)

;; (take-while! pred list)
(define take-while! take-while)

;; The next row of lists that are being searched, or #f once any has ended.
(define (%next-row who lists)
  (or (%cars lists)
      (begin (for-each (lambda (rest) (unless (pair? rest) (%proper who rest))) lists) #f)))

;; The result of pred on the first row for which its truth is decisive, or else on the last.
(define (%decide who pred decisive lists)
  (%expect-procedure who pred)
  (let next ((row (%next-row who lists)) (lists lists))
    (if row
        (let* ((rests (%cdrs lists)) (following (%next-row who rests)))
          (if following
              (let ((result (apply pred row)))
                (if (if result decisive (not decisive)) result (next following rests)))
              (apply pred row)))
        (not decisive))))

;; (any pred list1 list2 ...)
(define any
  (case-lambda
    ((pred list)
     (%expect-procedure 'any pred)
     (let next ((rest list))
       (cond ((not (pair? rest)) (%ended 'any rest list #f))
             ((null? (cdr rest)) (pred (car rest)))
             (else (or (pred (car rest)) (next (cdr rest)))))))
    ((pred list . others) (%decide 'any pred #t (cons list others)))))

;; (every pred list1 list2 ...)
(define every
  (case-lambda
    ((pred list)
     (%expect-procedure 'every pred)
     (let next ((rest list))
       (cond ((not (pair? rest)) (%ended 'every rest list #t))
             ((null? (cdr rest)) (pred (car rest)))
             (else (and (pred (car rest)) (next (cdr rest)))))))
    ((pred list . others) (%decide 'every pred #f (cons list others)))))

;; (list-index pred list1 list2 ...)
(define list-index
  (case-lambda
    ((pred list)
     (%expect-procedure 'list-index pred)
     (let next ((rest list) (index 0))
       (cond ((not (pair? rest)) (%ended 'list-index rest list #f))
             ((pred (car rest)) index)
             (else (next (cdr rest) (+ index 1))))))
    ((pred list . others)
     (%expect-procedure 'list-index pred)
     (let next ((lists (cons list others)) (index 0))
       (let ((row (%next-row 'list-index lists)))
         (and row (if (apply pred row) index (next (%cdrs lists) (+ index 1)))))))))

;; The optional equivalence among the arguments, once it and the list have been checked.
(define (%equivalence who arguments list)
  (let ((same? (%optional who arguments equal?)))
    (%check-list who same? list)
    same?))

(define (delete obj list . same?)
  (let ((same? (%equivalence 'delete same? list)))
    (filter (lambda (item) (not (same? obj item))) list)))

(define (delete! obj list . same?)
  (let ((same? (%equivalence 'delete! same? list)))
    (filter! (lambda (item) (not (same? obj item))) list)))

(define (delete-duplicates list . same?)
  (reverse (%adjoin (%equivalence 'delete-duplicates same? list) '() list)))

;; (delete-duplicates! list [same?])
(define delete-duplicates! delete-duplicates)

(define (alist-cons key value alist) (cons (cons key value) alist))

(define (alist-copy alist)
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry))
       (%proper 'alist-copy alist)))

(define (alist-delete key alist . same?)
  (let ((same? (%equivalence 'alist-delete same? alist)))
    (filter (lambda (entry) (not (same? key (car entry)))) alist)))

(define (alist-delete! key alist . same?)
  (let ((same? (%equivalence 'alist-delete! same? alist)))
    (filter! (lambda (entry) (not (same? key (car entry)))) alist)))
