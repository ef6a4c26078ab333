;;; What needs a clock.

(check (let* ((a (runtime)) (b (real-time))) (list (inexact? a) (<= (* 1000 a) b))) => (#t #t))
(check (let ((port (open-output-string)))
         (parameterize ((current-error-port port))
           (receive all (time (values 1 2))
             (cons (string-head (get-output-string port) 1) all))))
       => (";" 1 2))
(check (let* ((a (current-jiffy)) (b (current-jiffy))) (and (exact-integer? a) (<= a b))) => #t)
(check (list (inexact? (current-second)) (exact-integer? (jiffies-per-second))) => (#t #t))
