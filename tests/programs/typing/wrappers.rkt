; Values that pass through wrappers: those that a wrapper need not touch, and those that it must.
(define (first v) (vector-ref v 0))
(define (put! v i x) (vector-set! v i x))
(define (total v) (let ([i 0] [s 0]) (while (< i (vector-length v)) (set! s (+ s (vector-ref v i))) (set! i (+ i 1))) s))
(define (typed-first [v : (Vectorof Integer)]) : Integer (vector-ref v 0))
(define (retyped v) (typed-first v))
(define (apply1 f x) (f x))
(define (apply-twice f x) (+ (f x) (f x)))
(define (inc [n : Integer]) : Integer (+ n 1))

(let ([v (make-vector 3 5)]) (put! v 1 7) (total v)) ; expect: 17
(let ([v (make-vector 2 #f)]) (put! v 0 #t) (first v)) ; expect: #t
(let ([v (vector 1 #f)]) (put! v 0 2) (put! v 1 #t) v) ; expect: #(2 #t)
(retyped (make-vector 1 4)) ; expect: 4
(apply1 inc 1) ; expect: 2
(apply-twice inc 1) ; expect: 4

; A wrapper inside another still has its say.
(define (loosen [v : (Vectorof Any)]) : (Vectorof Any) v)
(define (as-flags [v : (Vectorof Boolean)]) (vector-set! v 0 #t))
(as-flags (loosen (make-vector 1 0))) ; expect-error: type at 21:19
