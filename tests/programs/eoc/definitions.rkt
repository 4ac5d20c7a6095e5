(define (factorial n)
  (define (from product counter)
    (if (> counter n) product (from (* counter product) (+ counter 1))))
  (from 1 1))
(factorial 10) ; expect: 3628800

;; They may call each other, hide built-ins, and make tail calls.
(define (parity n)
  (define (even? n) (if (= n 0) #t (odd? (- n 1))))
  (define (odd? n) (if (= n 0) #f (even? (- n 1))))
  (even? n))
(parity 10001) ; expect: #f

;; Each call has its own variables.
(define (make-counter)
  (define (next) (set! count (+ count step)) count)
  (define count 0)
  (define step 2)
  next)
(let ([one (make-counter)] [other (make-counter)]) (one) (+ (* 10 (one)) (other))) ; expect: 42

((lambda (a) (define a 5) a) 1) ; expect: 5
(let* ([a 1]) (define b (+ a 1)) (set! a 10) (define c (+ a b)) c) ; expect: 12
(letrec ([a 1]) (define b (+ a 1)) b) ; expect: 2
(let loop ([n 3]) (define less (- n 1)) (if (= n 0) 7 (loop less))) ; expect: 7
(cond [#f (define a 1) a] [else (define a 2) a]) ; expect: 2
(when #t (define a 3) a) ; expect: 3
(let ([define (lambda (a b) (+ a b))]) (define 1 2)) ; expect: 3

(define (sum-to [n : Integer]) : Integer
  (: twice (All (T) ((T -> T) T -> T)))
  (define (twice f x) (f (f x)))
  (: total Integer)
  (define total 0)
  (define (add [m : Integer]) : Integer (set! total (+ total m)) (- m 1))
  (while (> n 0)
    (define next (twice add n))
    (set! n next))
  total)
(sum-to 4) ; expect: 10
