(vector (+) (*) (+ 4) (- 4) (- 10 1 2) (* 2 3 4) (and) (or)) ; expect: #(0 1 4 -4 7 24 #t #f)
(let ([a 1]) (let ([a 2] [b a]) (vector a b))) ; expect: #(2 1)
(let ([a 1]) (let* ([a 2] [b a]) (vector a b))) ; expect: #(2 2)
(cond [(= 1 2) 10] [(= 2 2) (print 5) 20] [else 30]) ; expect: 5
; expect: 20
(let ([+ (lambda: ([a : Integer] [b : Integer]) : Integer (* a b))]) (+ 6 7)) ; expect: 42
(void)
(vector (void) (lambda () 0) #true #false) ; expect: #(#<void> #<procedure> #t #f)
(later) ; expect: 9
(define (later) 9)
