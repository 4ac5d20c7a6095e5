(define (ack [m : Integer] [n : Integer]) : Integer
  (cond [(= m 0) (+ n 1)]
        [(= n 0) (ack (- m 1) 1)]
        [else (ack (- m 1) (ack m (- n 1)))]))

;; Repeated rather than made deeper, as some of the peers have small stacks.
(let ([rounds (read)] [total 0])
  (while (> rounds 0)
    (set! total (+ total (ack 3 9)))
    (set! rounds (- rounds 1)))
  total)
