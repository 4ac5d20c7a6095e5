;; Operands run left to right, and a variable's value is the one it had when it was evaluated.
; input: 50 8 1 1 1
(- (read) (read)) ; expect: 42
(let ([x (read)]) (vector x (begin (set! x 2) x) x)) ; expect: #(1 2 2)
(let ([x (read)]) (- x (begin (while (< x 9) (set! x (* x 2))) x))) ; expect: -15
(define (bump [a : Integer] [b : Integer]) : Integer (set! a (+ a 10)) (- a b))
(let ([x (read)]) (vector (bump x x) x)) ; expect: #(10 1)
(let ([f (lambda () 1)]) (+ (f) (begin (set! f (lambda () 20)) (f)))) ; expect: 21
(and #f (print #t)) ; expect: #f
(or #t (print #f)) ; expect: #t
