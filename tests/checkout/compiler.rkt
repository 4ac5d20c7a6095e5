#lang racket/base
;; A correct compiler for every level, into which tests plant bugs. It is as plain as can be: each value is tagged as
;; an Any is, each variable is a box, and boxes and temporaries wait on the root stack. `slots` names those that the
;; running function has there, newest first. An expression leaves its value in %rax.

(require racket/list racket/match)
(provide compiler-passes)

(define (simplify e)
  (match e
    [`(and ,a ,b) (simplify `(if ,a ,b #f))]
    [`(or ,a ,b) (simplify `(let ([first! ,a]) (if first! first! ,b)))]
    [`(not ,a) (simplify `(if ,a #f #t))]
    [`(- ,a) (simplify `(- 0 ,a))]
    [`(,(or 'inject 'project) ,a ,_) (simplify a)]
    [`(lambda: ,parameters : ,_ ,body) `(lambda ,(map car parameters) ,(simplify body))]
    [`(define (,name ,parameters ...) : ,_ ,body) `(define (,name ,@(map car parameters)) ,(simplify body))]
    ['any-vector-ref 'vector-ref]
    ['any-vector-set! 'vector-set!]
    ['any-vector-length 'vector-length]
    [(? list?) (map simplify e)]
    [_ e]))

(define tags #hasheq((integer? . 1) (vector? . 2) (procedure? . 3) (boolean? . 4) (void? . 5)))
(define conditions #hasheq((eq? . e) (< . l) (<= . le) (> . g) (>= . ge)))
(define false-value 4)
(define (tagged n) (+ (* 8 n) 1))

(define push '("movq %rax, 0(%r15)" "addq $8, %r15"))
(define (pop count) (format "subq $~a, %r15" (* 8 count)))
(define (slot index) (format "~a(%r15)" (* -8 (add1 index))))
(define (load-slot index register) (format "movq ~a, %~a" (slot index) register))
(define (constant bits) (format "movq $~a, %rax" bits))
(define (boolean-if condition) (list (format "set~a %al" condition) "movzbq %al, %rax" "leaq 4(,%rax,8), %rax"))
(define (check-tag register test)
  (list (format "movq %~a, %r8" register) "andq $7, %r8" (format "cmpq $~a, %r8" (hash-ref tags test)) "jne trap"))

;; Leaves the new memory's address in %r11. `size` puts the number of bytes in %rsi.
(define (allocate size)
  (define has-room (gensym 'room))
  (list size "movq free_ptr(%rip), %rax" "addq %rsi, %rax" "cmpq fromspace_end(%rip), %rax" (format "jl ~a" has-room)
        "movq %r15, %rdi" "callq collect"
        (format "~a:" has-room) size "movq free_ptr(%rip), %r11" "addq %rsi, free_ptr(%rip)"))

;; Of the newest `count` slots, which stay where they are.
(define (tuple count tag)
  (define mask (sub1 (expt 2 count)))
  (list (allocate (format "movq $~a, %rsi" (* 8 (add1 count))))
        (constant (+ (* 128 mask) (* 2 count) 1)) "movq %rax, 0(%r11)"
        (for/list ([i count]) (list (load-slot (- count i 1) 'rax) (format "movq %rax, ~a(%r11)" (* 8 (add1 i)))))
        (format "leaq ~a(%r11), %rax" tag)))

(define (box-slot index)
  (list (load-slot index 'rax) push (tuple 1 0) (pop 1) (format "movq %rax, ~a" (slot index))))

(define length-of-rcx
  (list (check-tag 'rcx 'vector?) "movq -2(%rcx), %rax" "movq %rax, %rdx" "shrq $1, %rdx" "andq $63, %rdx"
        "salq $1, %rax" "movq %rax, %r8" "salq $1, %rax" "shrq $4, %rax" "testq %r8, %r8" "cmovns %rdx, %rax"))

(define (element vector index)
  (list (load-slot vector 'rcx) length-of-rcx (load-slot index 'rdx) (check-tag 'rdx 'integer?)
        "sarq $3, %rdx" "cmpq %rax, %rdx" "jae trap" "leaq 6(%rcx,%rdx,8), %rcx"))

(define (primitive name count)
  (define integers (list (load-slot 1 'rax) (load-slot 0 'rcx) (check-tag 'rax 'integer?) (check-tag 'rcx 'integer?)))
  (define fill (gensym 'fill))
  (case name
    [(read) '("callq read_int" "leaq 1(,%rax,8), %rax")]
    [(void) (constant 5)]
    [(+) (list integers "leaq -1(%rax,%rcx), %rax")]
    [(-) (list integers "subq %rcx, %rax" "incq %rax")]
    [(*) (list integers "decq %rax" "sarq $3, %rcx" "imulq %rcx, %rax" "incq %rax")]
    [(eq? < <= > >=)
     (list (if (eq? name 'eq?) (take integers 2) integers) "cmpq %rcx, %rax" (boolean-if (hash-ref conditions name)))]
    [(integer? vector? procedure? boolean? void?)
     (list (load-slot 0 'rax) "andq $7, %rax" (format "cmpq $~a, %rax" (hash-ref tags name)) (boolean-if 'e))]
    [(vector) (tuple count 2)]
    [(vector-length) (list (load-slot 0 'rcx) length-of-rcx "leaq 1(,%rax,8), %rax")]
    [(vector-ref) (list (element 1 0) "movq (%rcx), %rax")]
    [(vector-set!) (list (element 2 1) (load-slot 0 'rax) "movq %rax, (%rcx)" (constant 5))]
    [(procedure-arity) (list (load-slot 0 'rax) "movq 13(%rax), %rax")]
    [(make-vector)
     (list (allocate (list (load-slot 1 'rsi) "addq $7, %rsi"))
           (constant (+ (expt 2 62) 3)) (load-slot 1 'rcx) "sarq $3, %rcx" "leaq (%rax,%rcx,4), %rax"
           (format "~a:" fill) "movq %rax, (%r11)" (load-slot 0 'rdx) "testq %rcx, %rcx" (format "je ~a_end" fill)
           "movq %rdx, (%r11,%rcx,8)" "decq %rcx" (format "jmp ~a" fill) (format "~a_end:" fill) "leaq 2(%r11), %rax")]
    [else #f]))

(define (select-instructions program)
  (define definitions (drop-right program 1))
  (define functions '())

  ;; The caller has pushed the closure and the arguments. A closure holds its code, its arity and the boxes it needs.
  (define (function! label parameters captured body)
    (define count (length parameters))
    (define code
      (list (format "~a:" label) "pushq %rbp" (for/list ([i count]) (box-slot i)) (load-slot count 'rcx)
            (for/list ([i (length captured)]) (list (format "movq ~a(%rcx), %rax" (+ 21 (* 8 i))) push))
            (expression body (append (reverse captured) (reverse parameters)))
            (pop (length captured)) "popq %rbp" "retq"))
    (set! functions (cons code functions)))

  (define (closure label arity captured slots)
    (define count (+ 2 (length captured)))
    (list (format "leaq ~a(%rip), %rax" label) "orq $1, %rax" push (constant (tagged arity)) push
          (for/list ([name captured] [i (in-naturals 2)]) (list (load-slot (+ i (index-of slots name)) 'rax) push))
          (tuple count 3) (pop count)))

  (define (operands items slots)
    (for/list ([item items] [i (in-naturals)]) (list (expression item (append (make-list i #f) slots)) push)))

  (define (expression e slots)
    (define label (gensym 'block))
    (define (recur part) (expression part slots))
    (define (unless-true test) (list (recur test) (format "cmpq $~a, %rax" false-value) (format "je ~a_else" label)))
    (match e
      [(? integer?) (constant (tagged e))]
      [(? boolean?) (constant (if e 12 false-value))]
      [(? symbol?)
       #:when (memq e slots)
       (list (load-slot (index-of slots e) 'rax) "movq 8(%rax), %rax")]
      [(? symbol?) (closure e (length (cdr (assq e (map second definitions)))) '() slots)]
      [`(let ([,name ,value]) ,body) (list (recur value) push (box-slot 0) (expression body (cons name slots)) (pop 1))]
      [`(set! ,name ,value)
       (list (recur value) (load-slot (index-of slots name) 'rcx) "movq %rax, 8(%rcx)" (constant 5))]
      [`(begin ,steps ...) (map recur steps)]
      [`(if ,test ,yes ,no)
       (list (unless-true test) (recur yes) (format "jmp ~a" label)
             (format "~a_else:" label) (recur no) (format "~a:" label))]
      [`(while ,test ,body)
       (list (format "~a:" label) (unless-true test) (recur body) (format "jmp ~a" label)
             (format "~a_else:" label) (constant 5))]
      [`(lambda ,parameters ,body)
       (define captured
         (filter (λ (name) (and name (memq name (flatten body)))) (remove-duplicates (remq* parameters slots))))
       (function! label parameters captured body)
       (closure label (length parameters) captured slots)]
      [`(,name ,items ...)
       #:when (primitive name 0)
       (list (operands items slots) (primitive name (length items)) (pop (length items)))]
      [`(,_ ,items ...)
       (list (operands e slots) (load-slot (length items) 'rax) (check-tag 'rax 'procedure?)
             (format "cmpq $~a, 13(%rax)" (tagged (length items))) "jne trap"
             "movq 5(%rax), %rax" "andq $-2, %rax" "callq *%rax" (pop (length e)))]))

  (for ([definition definitions])
    (function! (car (second definition)) (cdr (second definition)) '() (third definition)))
  (define main (expression (last program) '()))
  (flatten
   (list ".globl main" "main:" "pushq %rbp" "movq $65536, %rdi" "movq $16384, %rsi" "callq initialize"
         "movq rootstack_begin(%rip), %r15" main (check-tag 'rax 'integer?) "sarq $3, %rax" "popq %rbp" "retq"
         "trap:" "movq $255, %rdi" "callq exit"
         (for/list ([code functions]) (list ".align 8" code)))))

(define compiler-passes
  `(("simplify" ,simplify #f)
    ("select instructions" ,select-instructions #f)))
