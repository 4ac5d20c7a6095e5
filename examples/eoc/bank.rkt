;; Structures, closures and a generic function.
(struct account ([balance : Integer]) #:mutable)

(define (teller [a : account]) : (Integer -> Boolean)
  (lambda: ([amount : Integer]) : Boolean
    (and (<= amount (account-balance a))
         (begin (set-account-balance! a (- (account-balance a) amount)) #t))))

(: both (All (A B) ((A -> B) A A -> (Vector B B))))
(define (both f x y) (vector (f x) (f y)))

(define savings (account 100))
(both (teller savings) 70 70) ; expect: #(#t #f)
(account-balance savings)     ; expect: 30
