#lang racket/base
;; A correct compiler for lvar in the book's passes, into which tests plant bugs. Every variable lives on the stack.

(require racket/list racket/match racket/set racket/string "utilities.rkt")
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

(define (program-of info instructions [block-info '()])
  (X86Program info `((start . ,(Block block-info instructions)))))

(define (select-instructions program)
  (define (instr name from to) (Instr name (list from to)))
  (define (into place e)
    (match e
      [(or (Int _) (Var _)) (list (instr 'movq e place))]
      [(Let name value body) (append (into (Var name) value) (into place body))]
      [(Prim 'read '()) (list (Callq 'read_int 0) (instr 'movq (Reg 'rax) place))]
      [(Prim '- (list a)) (list (instr 'movq (Int 0) place) (instr 'subq a place))]
      [(Prim op (list a b)) (list (instr 'movq a place) (instr (if (eq? op '+) 'addq 'subq) b place))]))
  (program-of '() (into (Reg 'rax) program)))

(define (variables . operands) (list->set (map Var-name (filter Var? operands))))

(define (uncover-live program)
  (define (live-before instruction after)
    (match instruction
      [(Instr 'movq (list from to)) (set-union (set-subtract after (variables to)) (variables from))]
      [(Instr _ (list from to)) (set-union after (variables from to))]
      [_ after]))
  (define sets
    (for/foldr ([sets (list (set))]) ([each (instructions-of program)]) (cons (live-before each (first sets)) sets)))
  (program-of '() (instructions-of program) `((live-after . ,(rest sets)))))

(define (build-interference program)
  (define graph (make-hash))
  (define (join! name others) (hash-update! graph name (λ (old) (set-remove (set-union old others) name)) (set)))
  (for ([each (instructions-of program)] [live (cdr (assq 'live-after (Block-info (block-of program))))])
    (match each
      [(Instr _ (list _ (Var written))) (join! written live) (for ([name live]) (join! name (set written)))]
      [_ (void)]))
  (program-of `((conflicts . ,graph)) (instructions-of program)))

(define (assign-homes program)
  (define graph (cdr (assq 'conflicts (X86Program-info program))))
  (define slots
    (for/fold ([slots (hash)]) ([name (sort (hash-keys graph) symbol<?)])
      (define taken (for/list ([other (hash-ref graph name)]) (hash-ref slots other #f)))
      (hash-set slots name (for/first ([slot (in-naturals 1)] #:unless (memv slot taken)) slot))))
  (define (home operand) (match operand [(Var name) (Deref 'rbp (* -8 (hash-ref slots name)))] [_ operand]))
  (program-of (hash-count slots)
              (for/list ([each (instructions-of program)])
                (match each [(Instr name operands) (Instr name (map home operands))] [_ each]))))

(define (patch-instructions program)
  (define (patch instruction)
    (match instruction
      [(Instr op (list from to)) (list (Instr 'movq (list from (Reg 'rcx))) (Instr op (list (Reg 'rcx) to)))]
      [_ (list instruction)]))
  (program-of (X86Program-info program) (append-map patch (instructions-of program))))

(define (prelude-and-conclusion program)
  (define/match (text-of _)
    [((Int value)) (format "$~a" value)]
    [((Reg name)) (format "%~a" name)]
    [((Deref register offset)) (format "~a(%~a)" offset register)]
    [((Instr name operands)) (format "~a ~a" name (string-join (map text-of operands) ", "))]
    [((Callq label _)) (format "callq ~a" label)])
  `(".globl main" "main:" "pushq %rbp" "movq %rsp, %rbp" ,(format "subq $~a, %rsp" (* 16 (X86Program-info program)))
    ,@(map text-of (instructions-of program)) "leave" "retq"))

(define compiler-passes
  `(("uniquify" ,uniquify ,interp-Lvar)
    ("remove complex operands" ,remove-complex-operands ,interp-Lvar)
    ("select instructions" ,select-instructions ,interp-x86)
    ("uncover live" ,uncover-live ,interp-x86)
    ("build interference" ,build-interference ,interp-x86)
    ("assign homes" ,assign-homes ,interp-x86)
    ("patch instructions" ,patch-instructions ,interp-x86)
    ("prelude and conclusion" ,prelude-and-conclusion #f)
    ))
