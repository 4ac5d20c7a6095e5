#lang racket/base
;; Stands in for the parts of the book's support code that Lockstep uses, with interpreters for lvar and for x86.

(require racket/file racket/list racket/match)
(provide (all-defined-out))

(struct Var (name) #:transparent)
(struct Int (value) #:transparent)
(struct Prim (op operands) #:transparent)
(struct Let (name value body) #:transparent)
(struct X86Program (info instructions) #:transparent)

(define heap-size (make-parameter 1024))
(define has-few-registers? #f)
(define (use-minimal-set-of-registers! flag) (set! has-few-registers? flag))
(define (few-registers?) has-few-registers?)

(define (parse form)
  (match form
    [(? integer?) (Int form)]
    [(? symbol?) (Var form)]
    [`(let ([,name ,value]) ,body) (Let name (parse value) (parse body))]
    [(cons op operands) (Prim op (map parse operands))]))

(define (interp-Lvar program [variables (hash)])
  (match program
    [(Int value) value]
    [(Var name) (hash-ref variables name)]
    [(Let name value body) (interp-Lvar body (hash-set variables name (interp-Lvar value variables)))]
    [(Prim 'read '()) (read)]
    [(Prim op operands) (apply (if (eq? op '+) + -) (for/list ([each operands]) (interp-Lvar each variables)))]))

;; An operand is an integer, or else names a place.
(define (interp-x86 program)
  (define places (make-hash))
  (define (value-of operand) (if (integer? operand) operand (hash-ref places operand)))
  (for ([instruction (X86Program-instructions program)])
    (match instruction
      [`(movq ,from ,to) (hash-set! places to (value-of from))]
      [`(addq ,from ,to) (hash-set! places to (+ (value-of to) (value-of from)))]
      [`(subq ,from ,to) (hash-set! places to (- (value-of to) (value-of from)))]
      ['(callq "read_int") (hash-set! places "%rax" (read))]))
  (value-of "%rax"))

(define ((compile-file checker passes) file)
  (define checked (checker (parse (file->value file))))
  (and checked
       (display-lines-to-file (for/fold ([program checked]) ([pass passes]) ((second pass) program))
                              (path-replace-extension file ".s")
                              #:exists 'replace)))
