#lang dyn
;; Church numerals: n is the function that applies another n times.
(define (zero f) (λ (x) x))
(define (next n) (λ (f) (λ (x) (f ((n f) x)))))
(define (power base exponent) (exponent base))
(define (count n) ((n (λ (k) (+ k 1))) 0))

(let* ([two (next (next zero))] [three (next two)])
  (count (power two three)))
; expect: 8
