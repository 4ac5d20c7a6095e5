;; Young objects stored in old ones must survive, in each kind of holder.
(struct holder ([item : (Vector Integer)]) #:mutable)
(define (next [v : (Vector Integer)]) : (Vector Integer) (vector (+ 1 (vector-ref v 0))))
(let* ([array (make-vector 3000 (vector 0))] [h (holder (vector 0))] [boxed (vector 0)] [peek (lambda () boxed)] [i 0])
  (while (< i 9000)
    (vector-set! array (modulo i 3000) (next (vector-ref array (modulo i 3000))))
    (set-holder-item! h (next (holder-item h)))
    (set! boxed (next boxed))
    (set! i (+ i 1)))
  (vector (vector-ref array 2999) (holder-item h) (peek) h)) ; expect: #(#(3) #(9000) #(9000) #<holder>)

;; A young value that fills a large array, and ones held only by suspended calls.
(vector-ref (make-vector 200000 (vector 5)) 199999) ; expect: #(5)
(define (unwind [n : Integer]) : Integer
  (if (= n 0) 0 (let ([v (vector n)]) (+ n (unwind (- n 1)) (vector-ref v 0)))))
(unwind 1000) ; expect: 1001000
