;;; SRFI 1: lists as sets. Long ones go through a hash table, if a hash suits their equivalence.

;; A table with the members as its keys, or #f if searching them for each item is as good.
(define (%table-for same? members items)
  (and (%default-hash same?)
       (> (length items) 16)
       (let ((table (make-hash-table same?)))
         (for-each (lambda (member) (hash-table-set! table member #t)) members)
         table)))

;; The members with each item in front that is not yet among them.
(define (%adjoin same? members items)
  (let ((table (%table-for same? members items)))
    (fold (lambda (item members)
            (cond ((if table
                       (hash-table-exists? table item)
                       (any (lambda (member) (same? member item)) members))
                   members)
                  (else (when table (hash-table-set! table item #t))
                        (cons item members))))
          members
          items)))

;; A procedure that tells whether one of the items is among the members.
(define (%among same? members items)
  (let ((table (%table-for same? members items)))
    (lambda (item)
      (if table
          (hash-table-exists? table item)
          (any (lambda (member) (same? item member)) members)))))

(define (%subset? same? a b) (every (%among same? b a) a))

;; The same equivalence, for items that come in the other order.
(define (%flipped same?)
  (if (%default-hash same?) same? (lambda (b a) (same? a b))))

(define (lset<= same? . lists)
  (%each-neighbour 'lset<= same? (lambda (a b) (%subset? same? a b)) lists))

(define (lset= same? . lists)
  (define (alike? a b) (and (%subset? same? a b) (%subset? (%flipped same?) b a)))
  (%each-neighbour 'lset= same? alike? lists))

(define (lset-adjoin same? list . items)
  (%check-list 'lset-adjoin same? list)
  (%adjoin same? list items))

(define (lset-union same? . lists)
  (%check-sets 'lset-union same? lists)
  (fold (lambda (list union) (if (null? union) list (%adjoin same? union list))) '() lists))

(define (lset-intersection same? list . others)
  (%check-sets 'lset-intersection same? (cons list others))
  (fold (lambda (other kept) (filter (%among same? other kept) kept)) list others))

(define (lset-difference same? list . others)
  (%check-sets 'lset-difference same? (cons list others))
  (fold (lambda (other kept) (remove (%among same? other kept) kept)) list others))

(define (lset-xor same? . lists)
  (%check-sets 'lset-xor same? lists)
  (reduce (lambda (b a) (append-reverse (lset-difference same? a b) (lset-difference same? b a)))
          '()
          lists))

(define (lset-diff+intersection same? list . others)
  (%check-sets 'lset-diff+intersection same? (cons list others))
  (let ((shared? (%among same? (concatenate others) list)))
    (partition (lambda (item) (not (shared? item))) list)))

;; (lset-union! same? list ...)
(define lset-union! lset-union)

;; (lset-intersection! same? list1 list2 ...)
(define lset-intersection! lset-intersection)

;; (lset-difference! same? list1 list2 ...)
(define lset-difference! lset-difference)

;; (lset-xor! same? list ...)
(define lset-xor! lset-xor)

;; (lset-diff+intersection! same? list1 list2 ...)
(define lset-diff+intersection! lset-diff+intersection)
