;; A typed and an untyped function end by calling each other, so the result gets a cast on each round.
(define (serve [left : Integer] [score : Integer]) : Integer
  (if (= left 0) score (answer (- left 1) (remainder (+ score left) 1000003))))

(define (answer left score)
  (if (= left 0) score (serve (- left 1) (+ score 1))))

(serve (read) 0)
