#lang racket/base
;; Stands in for the parts of the book's support code that Lockstep uses, with interpreters for lvar and for x86.

(require racket/file racket/list racket/match)
(provide (all-defined-out))

(struct Var (name) #:transparent)
(struct Int (value) #:transparent)
(struct Prim (op operands) #:transparent)
(struct Let (name value body) #:transparent)
(struct Reg (name) #:transparent)
(struct Deref (register offset) #:transparent)
(struct Instr (name operands) #:transparent)
(struct Callq (label arity) #:transparent)
(struct Block (info instructions) #:transparent)
(struct X86Program (info blocks) #:transparent)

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

;; There is only one block.
(define (block-of program) (cdar (X86Program-blocks program)))
(define (instructions-of program) (Block-instructions (block-of program)))

(define (interp-x86 program)
  (define places (make-hash))
  (define (value-of operand) (if (Int? operand) (Int-value operand) (hash-ref places operand)))
  (for ([instruction (instructions-of program)])
    (match instruction
      [(Instr 'movq (list from to)) (hash-set! places to (value-of from))]
      [(Instr 'addq (list from to)) (hash-set! places to (+ (value-of to) (value-of from)))]
      [(Instr 'subq (list from to)) (hash-set! places to (- (value-of to) (value-of from)))]
      [(Callq 'read_int 0) (hash-set! places (Reg 'rax) (read))]))
  (value-of (Reg 'rax)))

(define ((compile-file checker passes) file)
  (define checked (checker (parse (file->value file))))
  (and checked
       (display-lines-to-file (for/fold ([program checked]) ([pass passes]) ((second pass) program))
                              (path-replace-extension file ".s")
                              #:exists 'replace)))
