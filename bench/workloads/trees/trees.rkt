;; A child is a node, or #f. Many short-lived trees are built beside one that lives throughout.
(struct node ([left : Any] [right : Any]))

(define (build [depth : Integer]) : node
  (if (= depth 0) (node #f #f) (node (build (- depth 1)) (build (- depth 1)))))

(define (count [tree : node]) : Integer
  (if (eq? (node-left tree) #f) 1 (+ 1 (count (node-left tree)) (count (node-right tree)))))

(let* ([deepest (read)] [lasting (build deepest)] [total 0] [depth deepest] [rounds 16])
  (while (>= depth 4)
    (let ([i 0])
      (while (< i rounds)
        (set! total (+ total (count (build depth))))
        (set! i (+ i 1))))
    (set! rounds (* rounds 4))
    (set! depth (- depth 2)))
  (+ total (count lasting)))
