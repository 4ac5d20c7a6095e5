#lang racket/base
;; Runs someone else's code, which may raise, exit, hang or fill the memory.

(provide (struct-out returned) (struct-out raised) message-of guarded wall-clock processor-clock)

(struct returned (value))
(struct raised (value))

;; Any value can be raised.
(define (message-of value) (if (exn? value) (exn-message value) (format "~a" value)))

(define most-memory (* 2 1024 1024 1024))

;; Clocks count in milliseconds. The processor's does not run while other programs do, or while garbage is collected.
(define wall-clock current-inexact-milliseconds)
(define (processor-clock) (- (current-process-milliseconds) (current-gc-milliseconds)))

;; Gives a `returned`, a `raised` or 'late. The work has a thread of its own, so that it can be stopped, and so that no
;; parameter that it sets outlasts it.
(define (guarded seconds work #:clock [clock wall-clock])
  (define custodian (make-custodian))
  (define ending (raised "it ran out of memory"))
  (define deadline (+ (clock) (* 1000 seconds)))
  (custodian-limit-memory custodian most-memory)
  (define worker
    (parameterize ([current-custodian custodian]
                   [exit-handler (λ (code) (raise (format "it called (exit ~a)" code)))])
      (thread (λ () (set! ending (with-handlers ([(λ (_) #t) raised]) (returned (work))))))))
  (define finished?
    (let wait () (or (sync/timeout 0.02 worker) (and (< (clock) deadline) (wait)))))
  (custodian-shutdown-all custodian)
  (if finished? ending 'late))
