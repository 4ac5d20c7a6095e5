(define (steps [n : Integer]) : Integer
  (let ([count 0])
    (while (> n 1)
      (if (= (remainder n 2) 0) (set! n (quotient n 2)) (set! n (+ (* 3 n) 1)))
      (set! count (+ count 1)))
    count))

(let ([limit (read)] [total 0] [i 1])
  (while (<= i limit)
    (set! total (+ total (steps i)))
    (set! i (+ i 1)))
  total)
