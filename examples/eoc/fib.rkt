;; The nth Fibonacci number, by plain recursion.
(define (fib [n : Integer]) : Integer
  (if (< n 2)
      n
      (+ (fib (- n 1)) (fib (- n 2)))))

(fib 30)
; expect: 832040
