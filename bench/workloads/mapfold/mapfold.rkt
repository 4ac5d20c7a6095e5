(define (map! [f : (Integer -> Integer)] [v : (Vectorof Integer)]) : Void
  (let ([i 0])
    (while (< i (vector-length v))
      (vector-set! v i (f (vector-ref v i)))
      (set! i (+ i 1)))))
(define (fold [f : (Integer Integer -> Integer)] [total : Integer] [v : (Vectorof Integer)]) : Integer
  (let ([i 0])
    (while (< i (vector-length v))
      (set! total (f total (vector-ref v i)))
      (set! i (+ i 1)))
    total))
(define (run [v : (Vectorof Integer)] [rounds : Integer]) : Integer
  (let ([total 0])
    (while (> rounds 0)
      (map! (lambda: ([x : Integer]) : Integer (remainder (+ (* x 3) 1) 1000)) v)
      (set! total (fold (lambda: ([sum : Integer] [x : Integer]) : Integer (+ sum x)) total v))
      (set! rounds (- rounds 1)))
    total))
(run (make-vector 1000 1) (read))
