;; For --arith mod:1000000007.
(let ([n (read)] [residue 1] [i 0])
  (while (< i n)
    (set! residue (+ (* residue 1664525) i))
    (set! i (+ i 1)))
  residue)
