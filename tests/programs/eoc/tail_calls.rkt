;; Arguments that swap places, or move towards either end of the frame.
; max-depth: 5
(define (rotate [n : Integer] [a : Integer] [b : Integer] [c : Integer]) : (Vector Integer Integer Integer)
  (if (= n 0) (vector a b c) (rotate (- n 1) b c a)))
(rotate 30001 1 2 3) ; expect: #(2 3 1)
(define (back [a : Integer] [b : Integer] [c : Integer] [n : Integer]) : (Vector Integer Integer Integer)
  (if (= n 0) (vector a b c) (back c a b (- n 1))))
(back 1 2 3 30001) ; expect: #(3 1 2)
(define (narrow [n : Integer]) : Integer (let ([m (- n 1)]) (if (< m 0) 7 (wide m m n 0))))
(define (wide [a : Integer] [b : Integer] [c : Integer] [d : Integer]) : Integer (narrow (+ a d (- c b 1))))
(narrow 20000) ; expect: 7
(define (bounce [f : (Integer -> Integer)] [n : Integer]) : Integer (f n))
(define (again [n : Integer]) : Integer (cond [(= n 0) 8] [else (bounce again (- n 1))]))
(again 20000) ; expect: 8
