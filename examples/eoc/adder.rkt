;; A closure keeps `n` after `adder` has returned.
(define (adder [n : Integer]) : (Integer -> Integer)
  (lambda: ([x : Integer]) : Integer
    (+ x n)))

(define (twice [f : (Integer -> Integer)]
               [x : Integer]) : Integer
  (f (f x)))

(let ([add20 (adder 20)])
  (twice add20 2)) ; expect: 42
