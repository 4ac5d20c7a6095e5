#lang racket/base

(require "utilities.rkt" "compiler.rkt")

(define (compiler-tests . _) (error "the tests were run"))

(compiler-tests "var" #f compiler-passes "var_test" '())
