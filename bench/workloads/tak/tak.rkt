(define (tak [x : Integer] [y : Integer] [z : Integer]) : Integer
  (if (< y x)
      (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
      z))

(let ([n (read)]) (tak (* 3 n) (* 2 n) n))
