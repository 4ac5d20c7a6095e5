(define (untyped x) x)
(define (typed [f : (Integer -> Integer)] [v : (Vectorof Integer)]) : Integer (f (vector-ref v 0)))
(typed (untyped (lambda (n) (* n 2))) (untyped (vector 21 #t))) ; expect: 42

;; A cast keeps identity, and shares writes, however many times it is made.
(let* ([v (vector 1 #t)] [w (project (untyped (project (untyped v) (Vector Integer Any))) (Vector Any Boolean))])
  (vector-set! w 0 5)
  (vector (eq? v w) (vector? (untyped w)) (vector-length w) v w)) ; expect: #(#t #t 2 #(5 #t) #(5 #t))
(let ([f (untyped typed)]) (vector (eq? f typed) (procedure? f) (procedure-arity f))) ; expect: #(#t #t 2)

(if (untyped #f) 1 (untyped #t)) ; expect: #t
(let ([i 0]) (set! i 1) (vector-ref (vector 1 #f) i)) ; expect: #f
(let ([v (inject (vector (inject 1 Integer)) (Vector Any))])
  (any-vector-set! v 0 (inject (void) Void))
  (vector (any-vector-length v) (void? (any-vector-ref v 0)))) ; expect: #(1 #t)
