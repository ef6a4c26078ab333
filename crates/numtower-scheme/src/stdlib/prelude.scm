;;; The built-ins that call other procedures. Being Scheme, they are safe for a continuation to
;;; re-enter. Names that begin with % are hidden from programs.
;;;
;;; Each definition is a paragraph of its own, with no blank line inside. A case-lambda has its
;;; signature in a comment above it, and its commonest clause first, which is entered quickest.

;;; Lists, vectors and strings

;; (map proc list1 list2 ...)
(define map
  (case-lambda
    ((proc list)
     (unless (and (procedure? proc) (list? list)) (%check-lists 'map proc (cons list '())))
     (let ((head (cons #f '())) (captures (%captures)))
       (let next ((rest list) (tail head))
         (if (null? rest)
             (cdr head)
             (let ((last (cons (proc (car rest)) '())))
               (cond ((eq? captures (%captures)) (set-cdr! tail last) (next (cdr rest) last))
                     (else (%map-rows proc (cons (cdr rest) '()) (%so-far head last)))))))))
    ((proc first second)
     (unless (and (procedure? proc) (list? first) (list? second))
       (%check-lists 'map proc (list first second)))
     (let ((head (cons #f '())) (captures (%captures)))
       (let next ((first first) (second second) (tail head))
         (if (and (pair? first) (pair? second))
             (let ((last (cons (proc (car first) (car second)) '())))
               (cond ((eq? captures (%captures))
                      (set-cdr! tail last)
                      (next (cdr first) (cdr second) last))
                     (else (%map-rows proc (list (cdr first) (cdr second)) (%so-far head last)))))
             (cdr head)))))
    ((proc list . others) (%map-rows proc (%check-lists 'map proc (cons list others)) '()))))

;; map joins each result to the last until a continuation may share them. Then it goes on with this
;; reversed copy.
(define (%so-far head last)
  (cons (car last) (reverse (cdr head))))

;; (for-each proc list1 list2 ...)
(define for-each
  (case-lambda
    ((proc list)
     (unless (and (procedure? proc) (list? list)) (%check-lists 'for-each proc (cons list '())))
     (do ((rest list (cdr rest)))
         ((null? rest))
       (proc (car rest))))
    ((proc first second)
     (unless (and (procedure? proc) (list? first) (list? second))
       (%check-lists 'for-each proc (list first second)))
     (do ((first first (cdr first)) (second second (cdr second)))
         ((not (and (pair? first) (pair? second))))
       (proc (car first) (car second))))
    ((proc list . others) (%for-each-row proc (%check-lists 'for-each proc (cons list others))))))

(define (%map-rows proc lists results)
  (let next ((lists lists) (results results))
    (let ((row (%cars lists)))
      (if row
          (next (%cdrs lists) (cons (apply proc row) results))
          (reverse results)))))

(define (%for-each-row proc lists)
  (let ((row (%cars lists)))
    (when row
      (apply proc row)
      (%for-each-row proc (%cdrs lists)))))

;; The first item of each list, or #f once any has ended.
(define (%cars lists)
  (cond ((null? lists) '())
        ((pair? (car lists))
         (let ((others (%cars (cdr lists))))
           (and others (cons (caar lists) others))))
        (else #f)))

(define (%cdrs lists)
  (if (null? lists) '() (cons (cdar lists) (%cdrs (cdr lists)))))

(define (%proper who list)
  (if (list? list) list (%expected who "a proper list" list)))

;; Lists that are walked together may be circular, so long as one is not.
(define (%check-lists who proc lists)
  (%expect-procedure who proc)
  (do ((rest lists (cdr rest))
       (finite? #f (or (list? (car rest))
                       (if (%circular? (car rest)) finite? (%proper who (car rest))))))
      ((null? rest)
       (unless finite? (%proper who (car lists)))
       lists)))

(define (%expect-procedure who proc)
  (unless (procedure? proc) (%expected who "a procedure" proc)))

;; (vector-map proc vector1 vector2 ...)
(define vector-map
  (case-lambda
    ((proc vector)
     (%tabulate (%common-length 'vector-map proc vector vector)
                (lambda (index) (proc (vector-ref vector index)))))
    ((proc first second)
     (%tabulate (%common-length 'vector-map proc first second)
                (lambda (index) (proc (vector-ref first index) (vector-ref second index)))))
    ((proc vector . others)
     (list->vector (%scan 'vector-map proc (cons vector others) vector? #t)))))

(define (%common-length who proc first second)
  (%expect-procedure who proc)
  (cond ((not (vector? first)) (%expected who "a vector" first))
        ((not (vector? second)) (%expected who "a vector" second))
        (else (min (vector-length first) (vector-length second)))))

;; Fills one vector until a continuation may share it, and then goes on with a list.
(define (%tabulate count item)
  (let ((results (make-vector count)) (captures (%captures)))
    (let next ((index 0))
      (if (= index count)
          results
          (let ((result (item index)))
            (cond ((eq? captures (%captures)) (vector-set! results index result) (next (+ index 1)))
                  (else
                   (do ((later (+ index 1) (+ later 1))
                        (so-far (cons result (reverse (vector->list results 0 index)))
                                (cons (item later) so-far)))
                       ((= later count) (list->vector (reverse so-far)))))))))))

;; (vector-for-each proc vector1 vector2 ...)
(define vector-for-each
  (case-lambda
    ((proc vector)
     (do ((count (%common-length 'vector-for-each proc vector vector)) (index 0 (+ index 1)))
         ((= index count))
       (proc (vector-ref vector index))))
    ((proc first second)
     (do ((count (%common-length 'vector-for-each proc first second)) (index 0 (+ index 1)))
         ((= index count))
       (proc (vector-ref first index) (vector-ref second index))))
    ((proc vector . others) (%scan 'vector-for-each proc (cons vector others) vector? #f))))

(define (string-map proc string . others)
  (let ((results (%scan 'string-map proc (cons string others) string? #t)))
    (for-each (lambda (result)
                (unless (char? result) (%expected 'string-map "a character as the result" result)))
              results)
    (list->string results)))

(define (string-for-each proc string . others)
  (%scan 'string-for-each proc (cons string others) string? #f))

;; Calls proc on the items at each index of some vectors or strings, and lists the results if asked.
(define (%scan who proc sequences kind? collect?)
  (define (size sequence)
    (cond ((not (kind? sequence))
           (%expected who (if (eq? kind? vector?) "a vector" "a string") sequence))
          ((vector? sequence) (vector-length sequence))
          (else (string-length sequence))))
  (define (item sequence index)
    (if (vector? sequence) (vector-ref sequence index) (string-ref sequence index)))
  (%expect-procedure who proc)
  (let ((end (apply min (map size sequences))))
    (let next ((index 0) (results '()))
      (if (< index end)
          (let ((result (if (null? (cdr sequences))
                            (proc (item (car sequences) index))
                            (apply proc (map (lambda (each) (item each index)) sequences)))))
            (next (+ index 1) (if collect? (cons result results) results)))
          (when collect? (reverse results))))))

;; (member obj list [same?])
(define member
  (case-lambda
    ((obj list) (%member obj list))
    ((obj list same?) (%search 'member obj list same? values))))

;; (assoc obj alist [same?])
(define assoc
  (case-lambda
    ((obj alist) (%assoc obj alist))
    ((obj alist same?)
     (define (key item) (if (pair? item) (car item) (%expected 'assoc "a pair" item)))
     (let ((rest (%search 'assoc obj alist same? key)))
       (and rest (car rest))))))

(define (%search who obj list same? key)
  (%expect-procedure who same?)
  (let next ((rest (%proper who list)))
    (cond ((not (pair? rest)) #f)
          ((same? obj (key (car rest))) rest)
          (else (next (cdr rest))))))

(define (%optional who arguments default)
  (cond ((null? arguments) default)
        ((null? (cdr arguments)) (car arguments))
        (else (%expected who "at most one optional argument" arguments))))

;;; Multiple values and promises

(define (call-with-values producer consumer)
  (%apply-values consumer (producer)))

;;; The progress is #t with a value, #f with the thunk of a delay, () with that of a delay-force,
;;; and otherwise the content is a promise that this one has joined.
(define (force promise)
  (if (promise? promise)
      (let ((progress (%promise-progress promise)) (content (%promise-content promise)))
        (cond ((eq? progress #t) content)
              ((not progress) (%keep-promise! promise (content)))
              ((null? progress) (%chain-promise! promise (content)) (force promise))
              (else (force content))))
      promise))

;;; The dynamic state: (parameters handlers . winders)

(define (%call-in state thunk)
  (let ((outer (%state)))
    (%set-state! state)
    (let ((result (thunk)))
      (%set-state! outer)
      result)))

(define (make-parameter value . converter)
  (let ((convert (%optional 'make-parameter converter #f)))
    (%parameter (if convert (convert value) value) convert)))

(define (%parameterize thunk . settings)
  (do ((settings settings (cddr settings))
       (bindings (car (%state))
                 (let ((convert (%parameter-converter (car settings)))
                       (value (cadr settings)))
                   (%rebind bindings (car settings) (if convert (convert value) value)))))
      ((null? settings) (%call-in (cons bindings (cdr (%state))) thunk))))

;; Dropping the old binding keeps look-up short however deeply parameterize nests.
(define (%rebind bindings parameter value)
  (cond ((null? bindings) (list (cons parameter value)))
        ((eq? (caar bindings) parameter) (cons (cons parameter value) (cdr bindings)))
        (else (cons (car bindings) (%rebind (cdr bindings) parameter value)))))

;;; A winder is #(depth before after state), where the thunks run in that state.
(define (dynamic-wind before thunk after)
  (%expect-procedure 'dynamic-wind before)
  (%expect-procedure 'dynamic-wind thunk)
  (%expect-procedure 'dynamic-wind after)
  (before)
  (let* ((state (%state))
         (winder (vector (+ (%depth (cddr state)) 1) before after state))
         (result (%call-in (cons (car state) (cons (cadr state) (cons winder (cddr state))))
                           thunk)))
    (after)
    result))

(define (%depth winders)
  (if (null? winders) 0 (vector-ref (car winders) 0)))

;; Leaves each dynamic-wind that the state is not in, then enters each that it is.
(define (%wind-to state)
  (define (run winder index)
    (%set-state! (vector-ref winder 3))
    ((vector-ref winder index)))
  (let travel ((here (cddr (%state))) (there (cddr state)) (entering '()))
    (cond ((eq? here there) (for-each (lambda (winder) (run winder 1)) entering))
          ((> (%depth here) (%depth there))
           (run (car here) 2)
           (travel (cdr here) there entering))
          (else (travel here (cdr there) (cons (car there) entering)))))
  (%set-state! state))

;; The machine calls this to invoke a continuation that has another dynamic state.
(define (%throw continuation state result)
  (%wind-to state)
  (continuation result))

(define (exit . status)
  (let ((status (%optional 'exit status #t)))
    (%permit-exit)
    (%wind-to '(() ()))
    (emergency-exit status)))

;;; Exceptions

(define (%with-handlers handlers)
  (cons (car (%state)) (cons handlers (cddr (%state)))))

(define (with-exception-handler handler thunk)
  (%expect-procedure 'with-exception-handler handler)
  (%expect-procedure 'with-exception-handler thunk)
  (%call-in (%with-handlers (cons handler (cadr (%state)))) thunk))

(define (raise-continuable obj)
  (let ((handlers (cadr (%state))))
    (if (null? handlers)
        (raise obj)
        (%call-in (%with-handlers (cdr handlers)) (lambda () ((car handlers) obj))))))

;; The machine calls this, on an empty stack, for every raise that cannot be continued.
(define (%handle obj)
  (let ((handlers (cadr (%state))))
    (%set-state! (%with-handlers (cdr handlers)))
    ((car handlers) obj)
    (%handler-returned obj)))

;; The machine makes at-guard a continuation of the call of the body, but only if this frame is
;; about to leave the stack. It is paired with a thunk, to tell that from what the body returns.
(define (%guard body clauses)
  (let ((outer (%state)) (at-guard (%escape)))
    (define (catch obj)
      ((call/cc
         (lambda (at-raise)
           (define (decline) (at-raise (lambda () (raise-continuable obj))))
           (at-guard (cons at-guard (lambda () (clauses obj decline))))))))
    (%set-state! (%with-handlers (cons catch (cadr outer))))
    (let ((result (body)))
      (%set-state! outer)
      (if (and (pair? result) (eq? (car result) at-guard)) ((cdr result)) result))))

;;; Files

(define (load file . environment)
  (let ((environment (%optional 'load environment (interaction-environment)))
        (port (%load file)))
    (do () ((eq? (%load-next port environment (lambda () port)) port)))))

(define (call-with-port port proc)
  (unless (port? port) (%expected 'call-with-port "a port" port))
  (let ((result (proc port)))
    (close-port port)
    result))

(define (call-with-input-file file proc)
  (%expect-procedure 'call-with-input-file proc)
  (call-with-port (open-input-file file) proc))

(define (call-with-output-file file proc)
  (%expect-procedure 'call-with-output-file proc)
  (call-with-port (open-output-file file) proc))

(define (with-input-from-file file thunk)
  (%expect-procedure 'with-input-from-file thunk)
  (call-with-input-file file (lambda (port) (%parameterize thunk current-input-port port))))

(define (with-output-to-file file thunk)
  (%expect-procedure 'with-output-to-file thunk)
  (call-with-output-file file (lambda (port) (%parameterize thunk current-output-port port))))
