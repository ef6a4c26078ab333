;;; SRFI 69, hash tables: the parts that may call a table's own procedures.

;; The index of the key's entry, or #f.
(define (%locate who table key)
  (let ((index (%table-find table key)))
    (if (eq? index #t) (%locate-hashed table key (%hash-in who table key)) index)))

;; The SRFI leaves open whether a hash function is given a bound, so one that needs it gets it.
(define (%hash-in who table key)
  (%expect-table who table)
  (let ((hash (hash-table-hash-function table)))
    (if (%needs-bound? hash) (hash key 2147483647) (hash key))))

(define (%locate-hashed table key hash)
  (let ((same? (hash-table-equivalence-function table)))
    (find (lambda (index) (same? key (%table-key table index))) (%table-candidates table hash))))

(define (%expect-table who table)
  (unless (hash-table? table) (%expected who "a hash table" table)))

(define (hash-table-set! table key value)
  (when (%table-set! table key value)
    (let* ((hash (%hash-in 'hash-table-set! table key))
           (index (%locate-hashed table key hash)))
      (if index (%table-replace! table index value) (%table-add! table hash key value)))))

(define (hash-table-ref/default table key default)
  (let ((index (%locate 'hash-table-ref/default table key)))
    (if index (%table-value table index) default)))

(define (%value-of who table key)
  (%table-value table (or (%locate who table key) (%expected who "a key that the table has" key))))

;; (hash-table-ref table key [fail [succeed]])
(define hash-table-ref
  (case-lambda
    ((table key fail)
     (let ((index (%locate 'hash-table-ref table key)))
       (if index (%table-value table index) (fail))))
    ((table key) (%value-of 'hash-table-ref table key))
    ((table key fail succeed)
     (let ((index (%locate 'hash-table-ref table key)))
       (if index (succeed (%table-value table index)) (fail))))))

(define (hash-table-exists? table key)
  (and (%locate 'hash-table-exists? table key) #t))

(define (hash-table-delete! table key)
  (let ((index (%locate 'hash-table-delete! table key)))
    (when index (%table-delete! table index))))

;; (hash-table-update! table key proc [fail])
(define hash-table-update!
  (case-lambda
    ((table key proc fail)
     (let ((index (%locate 'hash-table-update! table key)))
       (hash-table-set! table key (proc (if index (%table-value table index) (fail))))))
    ((table key proc)
     (hash-table-set! table key (proc (%value-of 'hash-table-update! table key))))))

(define (hash-table-update!/default table key proc default)
  (let ((index (%locate 'hash-table-update!/default table key)))
    (hash-table-set! table key (proc (if index (%table-value table index) default)))))

(define (hash-table-walk table proc)
  (%expect-table 'hash-table-walk table)
  (%expect-procedure 'hash-table-walk proc)
  (for-each proc (hash-table-keys table) (hash-table-values table)))

(define (hash-table-fold table kons knil)
  (%expect-table 'hash-table-fold table)
  (%expect-procedure 'hash-table-fold kons)
  (fold kons knil (hash-table-keys table) (hash-table-values table)))

(define (hash-table-merge! table other)
  (%expect-table 'hash-table-merge! table)
  (%expect-table 'hash-table-merge! other)
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)

(define (alist->hash-table alist . rules)
  (let ((table (apply make-hash-table rules)))
    (for-each (lambda (entry)
                (unless (pair? entry) (%expected 'alist->hash-table "a pair" entry))
                (unless (hash-table-exists? table (car entry))
                  (hash-table-set! table (car entry) (cdr entry))))
              (%proper 'alist->hash-table alist))
    table))
