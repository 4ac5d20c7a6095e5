;; `compose` has no annotations, so each function that it takes or gives is wrapped.
(define (adder [k : Integer]) : (Integer -> Integer)
  (lambda: ([x : Integer]) : Integer (+ x k)))

(define (compose f g)
  (lambda (x) (f (g x))))

(define (repeatedly [f : (Integer -> Integer)] [times : Integer] [x : Integer]) : Integer
  (if (= times 0) x (repeatedly f (- times 1) (f x))))

(let* ([n (read)] [calls 0] [total 0] [i 0]
       [counted (lambda: ([x : Integer]) : Integer (set! calls (+ calls 1)) (remainder x 1000003))])
  (while (< i n)
    (set! total (repeatedly (compose counted (adder i)) 4 total))
    (set! i (+ i 1)))
  (+ total calls))
