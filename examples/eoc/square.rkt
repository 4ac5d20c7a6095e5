(define (square [n : Integer]) : Integer
  (* n n))

(+ (square 3) (square 4)) ; expect: 25
