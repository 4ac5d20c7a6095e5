(: swap (All (A B) ((Vector A B) -> (Vector B A))))
(define (swap pair) (vector (vector-ref pair 1) (vector-ref pair 0)))
(+ 1 (vector-ref (swap (vector #t 2)) 0)) ; expect: 3

(: same (All (T) (T -> T)))
(define (same x) ((lambda: ([y : T]) : T y) x))
(: at-two ((All (U) (U -> U)) -> (Vector Integer Boolean)))
(define (at-two f) (vector (f 1) (f #f)))
(at-two same) ; expect: #(1 #f)

;; A generic function also fits where a plain one is wanted.
(: apply (All (A B) ((A -> B) A -> B)))
(define (apply f x) (f x))
(+ 1 (apply same 4)) ; expect: 5

;; It may call itself at another type.
(: depth (All (T) (T Integer -> Integer)))
(define (depth x n) (if (= n 0) 0 (+ 1 (depth (vector x) (- n 1)))))
(depth #t 3) ; expect: 3
