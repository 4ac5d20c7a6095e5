;; For --arith wrap:63. Nearly every product overflows.
(let ([n (read)] [hash 1] [i 0])
  (while (< i n)
    (set! hash (+ (* hash 1099511628211) i))
    (set! i (+ i 1)))
  hash)
