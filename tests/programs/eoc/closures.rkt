(define (counter [n : Integer]) : (Vector (-> Void) (-> Integer))
  (vector (lambda: () : Void (set! n (+ n 1))) (lambda: () : Integer n)))
(let ([one (counter 10)] [other (counter 20)])
  ((vector-ref one 0))
  ((vector-ref one 0))
  (vector ((vector-ref one 1)) ((vector-ref other 1)))) ; expect: #(12 20)

;; A variable passes through a function that does not use it.
(let ([a 1]) ((((lambda (b) (lambda (c) (lambda () (set! a (+ a b c))))) 2) 3)) a) ; expect: 6

(let ([made (make-vector 2 (lambda () 0))] [i 0])
  (while (< i 2)
    (let ([own i]) (vector-set! made i (lambda () (set! own (+ own 10)) own)))
    (set! i (+ i 1)))
  (vector ((vector-ref made 0)) ((vector-ref made 1)) ((vector-ref made 0)))) ; expect: #(10 11 20)

(vector (eq? counter counter) (eq? (lambda () 0) (lambda () 0)) (procedure-arity counter)) ; expect: #(#t #f 1)
