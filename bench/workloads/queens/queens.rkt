(define (safe? [columns : (Vectorof Integer)] [row : Integer] [column : Integer]) : Boolean
  (let ([r 0])
    (while (and (< r row)
                (let ([gap (- (vector-ref columns r) column)])
                  (not (or (= gap 0) (= gap (- row r)) (= gap (- r row))))))
      (set! r (+ r 1)))
    (= r row)))

(define (place [columns : (Vectorof Integer)] [n : Integer] [row : Integer]) : Integer
  (if (= row n)
      1
      (let ([count 0] [column 0])
        (while (< column n)
          (if (safe? columns row column)
              (begin (vector-set! columns row column)
                     (set! count (+ count (place columns n (+ row 1)))))
              (void))
          (set! column (+ column 1)))
        count)))

(let ([n (read)]) (place (make-vector n 0) n 0))
