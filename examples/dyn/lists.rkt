#lang dyn
;; Insertion sort on linked lists. A list is #f, or a vector of its first item and the rest.
(define (first list) (vector-ref list 0))
(define (rest list) (vector-ref list 1))

(define (insert item list)
  (if (and list (< (first list) item))
      (vector (first list) (insert item (rest list)))
      (vector item list)))

(define (sort list)
  (and list (insert (first list) (sort (rest list)))))

(sort (vector 3 (vector 1 (vector 2 #f))))
; expect: #(1 #(2 #(3 #f)))
