; Racket's small words, with static types.
(define (gcd [a : Integer] [b : Integer]) : Integer
  (let loop : Integer ([a : Integer (abs a)] [b : Integer (abs b)])
    (if (zero? b) a (loop b (remainder a b)))))
(gcd -12 18) ; expect: 6

(vector (add1 1) (sub1 1) (min 3 -1 2) (max 3) (max -4 -2 -3)) ; expect: #(2 0 -1 3 -2)
(vector (even? -2) (odd? -3) (odd? 0) (positive? 0) (negative? -1) true false) ; expect: #(#t #t #f #f #t #t #f)

; Every operand is evaluated, once and in order, even when the first two settle it.
(< (print 2) (print 1) (print 3))
; expect: 2
; expect: 1
; expect: 3
; expect: #f
(vector (< 1 2 3) (<= 1 1 2 2) (= 4 4 5) (> 3 2 2) (>= 3 2 2)) ; expect: #(#t #t #f #f #t)

(define (report [n : Integer]) : Void
  (when (> n 0) (displayln n))
  (unless (> n 0) (displayln #(0 #(#t)))))
(report 5) ; expect: 5
(report 0) ; expect: #(0 #(#t))
(when #t 1 2) ; expect: 2
(when #f 1)

(letrec ([ev? (lambda: ([n : Integer]) : Boolean (if (zero? n) true (od? (sub1 n))))]
         [od? (lambda: ([n : Integer]) : Boolean (if (zero? n) false (ev? (sub1 n))))])
  (ev? 10001)) ; expect: #f

; A named let's first values are outside its scope.
(let ([loop 3]) (let loop ([i loop]) i)) ; expect: 3

; A program's own names come first.
(let ([true 1] [max (lambda (a) 7)] [when (lambda (a b) b)]) (when #f (+ true (max 0)))) ; expect: 8

(letrec ([a (+ b 1)] [b 1]) a) ; expect-error: unbound-variable at 36:16
