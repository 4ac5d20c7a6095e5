;; The sum alternates, so that it stays exact in LuaJIT, whose numbers are doubles.
(let ([n (read)] [sum 0] [i 0])
  (while (< i n)
    (set! sum (- (+ (* 3 i) 7) sum))
    (set! i (+ i 1)))
  sum)
