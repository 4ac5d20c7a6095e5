#lang racket/base
;; As a student's is: it names the type checker and the passes. Lockstep must not run it.

(require "compiler.rkt")

(define (compiler-tests . _) (error "the tests were run"))

(define (refuse-true-as-a-program program)
  (if (equal? program '(#t)) (error "the result is no Integer") program))

(compiler-tests "any" refuse-true-as-a-program compiler-passes "any_test" '())
