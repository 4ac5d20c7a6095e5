#lang dyn
(struct p (x))
(define (ring n) (let ([v (vector n 0)]) (vector-set! v 1 v) v))
(define (shared n) (if (zero? n) 0 (let ([half (shared (sub1 n))]) (vector half half))))

(vector (equal? 1 1) (equal? 1 #t) (equal? (void) (void))) ; expect: #(#t #f #t)
(vector (equal? #(1 #(2)) #(1 #(2))) (equal? #(1 #(2)) #(1 #(3))) (equal? #(1) #(1 1))) ; expect: #(#t #f #f)

; As in Racket, functions and structures are equal only to themselves.
(vector (equal? (p 1) (p 1)) (equal? ring ring) (let ([a (p 1)]) (equal? (vector a) (vector a)))) ; expect: #(#f #t #t)

; Cycles end, and sharing costs nothing.
(vector (equal? (ring 1) (vector 1 (ring 1))) (equal? (ring 1) (vector 1 (ring 2)))) ; expect: #(#t #f)
(equal? (shared 100) (shared 100)) ; expect: #t

(< 2 1 #t) ; expect-error: type at 16:8
