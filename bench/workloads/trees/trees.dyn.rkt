#lang dyn
(define (build depth)
  (if (= depth 0) (vector #f #f) (vector (build (- depth 1)) (build (- depth 1)))))

(define (count tree)
  (if (vector-ref tree 0) (+ 1 (count (vector-ref tree 0)) (count (vector-ref tree 1))) 1))

(let* ([deepest (read)] [lasting (build deepest)] [total 0] [depth deepest] [rounds 16])
  (while (>= depth 4)
    (let ([i 0])
      (while (< i rounds)
        (set! total (+ total (count (build depth))))
        (set! i (+ i 1))))
    (set! rounds (* rounds 4))
    (set! depth (- depth 2)))
  (+ total (count lasting)))
