#lang dyn
(vector (if 0 1 2) (if (void) 1 2) (and 1 2) (or #f 3) (and #f 1) (not 0)) ; expect: #(1 1 2 3 #f #f)
(vector (eq? 0 #f) (eq? (vector) (vector)) (eq? (void) (void))) ; expect: #(#f #f #t)
(define (ignored [n : Boolean]) : NoSuchType (+ n 1))
(ignored 1) ; expect: 2
(let ([ring (vector 1 2)]) (vector-set! ring 1 ring) ring) ; expect: #(1 #<cycle>)
(let ([shared (vector 1)]) (vector shared shared)) ; expect: #(#(1) #(1))
(struct pair (left right))
((lambda (get make) (get (make 1 2))) pair-right pair) ; expect: 2
