;; The sieve of Eratosthenes: how many primes there are up to the number read.
; input: 1000
(let* ([limit (read)] [crossed (make-vector (+ limit 1) #f)] [count 0] [n 2])
  (while (<= n limit)
    (if (vector-ref crossed n)
        (void)
        (let ([multiple (* n n)])
          (set! count (+ count 1))
          (while (<= multiple limit)
            (vector-set! crossed multiple #t)
            (set! multiple (+ multiple n)))))
    (set! n (+ n 1)))
  count)
; expect: 168
