;;; SRFI 1: building, folding and mapping.

(define (%check-list who proc list)
  (unless (and (procedure? proc) (list? list)) (%check-lists who proc (cons list '()))))

;; The first items of the lists, then the next ones and so on, with the last row first.
(define (%rows-backward who proc lists)
  (reverse! (%map-rows list (%check-lists who proc lists) '())))

(define (xcons cdr car) (cons car cdr))

(define (list-tabulate count proc)
  (%expect-procedure 'list-tabulate proc)
  (%expect-count 'list-tabulate count)
  (do ((index (- count 1) (- index 1))
       (results '() (cons (proc index) results)))
      ((< index 0) results)))

;; (proper-list? obj)
(define proper-list? list?)

(define (not-pair? obj) (not (pair? obj)))

(define (car+cdr pair) (values (car pair) (cdr pair)))

(define (list= same? . lists)
  (define (alike? a b)
    (if (and (pair? a) (pair? b))
        (and (same? (car a) (car b)) (alike? (cdr a) (cdr b)))
        (and (null? a) (null? b))))
  (%each-neighbour 'list= same? alike? lists))

(define (%check-sets who same? lists)
  (for-each (lambda (list) (%check-list who same? list)) lists))

;; Whether holds? is true of each list and the next.
(define (%each-neighbour who same? holds? lists)
  (%check-sets who same? lists)
  (or (null? lists) (and (every holds? lists (cdr lists)) #t)))

(define (zip list1 . lists)
  (%map-rows list (%check-lists 'zip list (cons list1 lists)) '()))

(define (unzip1 list) (map first (%proper 'unzip1 list)))

(define (unzip2 list) (values (unzip1 list) (map second list)))

(define (unzip3 list) (values (unzip1 list) (map second list) (map third list)))

(define (unzip4 list) (values (unzip1 list) (map second list) (map third list) (map fourth list)))

(define (unzip5 list)
  (values (unzip1 list) (map second list) (map third list) (map fourth list) (map fifth list)))

;; (count pred list1 list2 ...)
(define count
  (case-lambda
    ((pred list)
     (%check-list 'count pred list)
     (do ((rest list (cdr rest))
          (total 0 (if (pred (car rest)) (+ total 1) total)))
         ((null? rest) total)))
    ((pred list . others)
     (count values (%map-rows pred (%check-lists 'count pred (cons list others)) '())))))

;; (fold kons knil list1 list2 ...)
(define fold
  (case-lambda
    ((kons knil list)
     (%check-list 'fold kons list)
     (do ((rest list (cdr rest))
          (result knil (kons (car rest) result)))
         ((null? rest) result)))
    ((kons knil first second)
     (%check-lists 'fold kons (list first second))
     (do ((first first (cdr first))
          (second second (cdr second))
          (result knil (kons (car first) (car second) result)))
         ((not (and (pair? first) (pair? second))) result)))
    ((kons knil list . others)
     (%fold-rows kons knil (reverse! (%rows-backward 'fold kons (cons list others)))))))

(define (%fold-rows kons knil rows)
  (fold (lambda (row result) (apply kons (append row (list result)))) knil rows))

;; (fold-right kons knil list1 list2 ...)
(define fold-right
  (case-lambda
    ((kons knil list)
     (%check-list 'fold-right kons list)
     (fold kons knil (reverse list)))
    ((kons knil list . others)
     (%fold-rows kons knil (%rows-backward 'fold-right kons (cons list others))))))

;; The lists, then their cdrs and so on for as long as all are pairs, with the last row first.
(define (%tails-backward who proc lists)
  (do ((lists (%check-lists who proc lists) (%cdrs lists))
       (rows '() (cons lists rows)))
      ((not (%cars lists)) rows)))

(define (pair-fold kons knil list . others)
  (%fold-rows kons knil (reverse! (%tails-backward 'pair-fold kons (cons list others)))))

(define (pair-fold-right kons knil list . others)
  (%fold-rows kons knil (%tails-backward 'pair-fold-right kons (cons list others))))

(define (pair-for-each proc list . others)
  (for-each (lambda (row) (apply proc row))
            (reverse! (%tails-backward 'pair-for-each proc (cons list others)))))

(define (reduce proc identity list)
  (%check-list 'reduce proc list)
  (if (null? list) identity (fold proc (car list) (cdr list))))

(define (reduce-right proc identity list)
  (%check-list 'reduce-right proc list)
  (reduce proc identity (reverse list)))

(define (unfold stop? item next seed . tail)
  (let ((tail (%optional 'unfold tail (lambda (seed) '()))))
    (let more ((seed seed) (items '()))
      (if (stop? seed)
          (append-reverse items (tail seed))
          (let ((items (cons (item seed) items)))
            (more (next seed) items))))))

(define (unfold-right stop? item next seed . tail)
  (let more ((seed seed) (items (%optional 'unfold-right tail '())))
    (if (stop? seed)
        items
        (let ((items (cons (item seed) items)))
          (more (next seed) items)))))

;; (map-in-order proc list1 list2 ...)
(define map-in-order map)

(define (map! proc list . others)
  (%check-list 'map! proc list)
  (do ((rest list (cdr rest))
       (results (apply map proc list others) (cdr results)))
      ((null? results) list)
    (set-car! rest (car results))))

;; (append-map proc list1 list2 ...)
(define append-map
  (case-lambda
    ((proc list)
     (%check-list 'append-map proc list)
     (concatenate (map proc list)))
    ((proc list . others)
     (concatenate (%map-rows proc (%check-lists 'append-map proc (cons list others)) '())))))

;; (append-map! proc list1 list2 ...)
(define append-map! append-map)

;; (filter-map proc list1 list2 ...)
(define filter-map
  (case-lambda
    ((proc list)
     (%check-list 'filter-map proc list)
     (do ((rest list (cdr rest))
          (results '() (let ((result (proc (car rest))))
                         (if result (cons result results) results))))
         ((null? rest) (reverse results))))
    ((proc list . others)
     (filter values (%map-rows proc (%check-lists 'filter-map proc (cons list others)) '())))))
