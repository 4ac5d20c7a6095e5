#lang racket/base
;; A correct compiler for lvar in the book's passes, into which tests plant bugs. Every variable lives on the stack.

(require racket/list racket/match racket/string "utilities.rkt")
(provide compiler-passes)

(define (uniquify e [names (hash)])
  (match e
    [(Var name) (Var (hash-ref names name))]
    [(Let name value body)
     (define new (gensym name))
     (Let new (uniquify value names) (uniquify body (hash-set names name new)))]
    [(Prim op operands) (Prim op (for/list ([each operands]) (uniquify each names)))]
    [_ e]))

(define (remove-complex-operands e)
  (match e
    [(Let name value body) (Let name (remove-complex-operands value) (remove-complex-operands body))]
    [(Prim op operands)
     (define names (for/list ([_ operands]) (gensym 'tmp)))
     (for/fold ([body (Prim op (map Var names))]) ([binding (reverse (map cons names operands))])
       (Let (car binding) (remove-complex-operands (cdr binding)) body))]
    [_ e]))

(define (select-instructions program)
  (define (into place e)
    (match e
      [(or (Int operand) (Var operand)) `((movq ,operand ,place))]
      [(Let name value body) (append (into name value) (into place body))]
      [(Prim 'read '()) `((callq "read_int") (movq "%rax" ,place))]
      [(Prim '- (list (Var a))) `((movq 0 ,place) (subq ,a ,place))]
      [(Prim op (list (Var a) (Var b))) `((movq ,a ,place) (,(if (eq? op '+) 'addq 'subq) ,b ,place))]))
  (X86Program '() (into "%rax" program)))

(define (uncover-live program)
  (define instructions (X86Program-instructions program))
  (X86Program (remove-duplicates (filter symbol? (append-map cdr instructions))) instructions))

(define (assign-homes program)
  (match-define (X86Program variables instructions) program)
  (define (home operand) (if (symbol? operand) (format "~a(%rbp)" (* -8 (add1 (index-of variables operand)))) operand))
  (X86Program variables (for/list ([each instructions]) (cons (car each) (map home (cdr each))))))

(define (patch-instructions program)
  (define (patch instruction)
    (match instruction
      [`(,op ,from ,to) `((movq ,from "%rcx") (,op "%rcx" ,to))]
      [_ (list instruction)]))
  (X86Program (X86Program-info program) (append-map patch (X86Program-instructions program))))

(define (prelude-and-conclusion program)
  (define (operand->string operand) (if (integer? operand) (format "$~a" operand) operand))
  `(".globl main" "main:" "pushq %rbp" "movq %rsp, %rbp"
    ,(format "subq $~a, %rsp" (* 16 (length (X86Program-info program))))
    ,@(for/list ([each (X86Program-instructions program)])
        (format "~a ~a" (car each) (string-join (map operand->string (cdr each)) ", ")))
    "leave" "retq"))

(define compiler-passes
  `(("uniquify" ,uniquify ,interp-Lvar)
    ("remove complex operands" ,remove-complex-operands ,interp-Lvar)
    ("select instructions" ,select-instructions ,interp-x86)
    ("uncover live" ,uncover-live ,interp-x86)
    ("assign homes" ,assign-homes ,interp-x86)
    ("patch instructions" ,patch-instructions ,interp-x86)
    ("prelude and conclusion" ,prelude-and-conclusion #f)
    ))
