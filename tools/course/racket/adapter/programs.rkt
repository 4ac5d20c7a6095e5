#lang racket/base
;; Looks at the programs between passes. Their structs are the checkout's, so they are known here only by their names.

(require racket/list racket/match racket/string)
(provide parts-of definitions-in without-info listing broken-promise)

;; A struct as a list, such as (Let x rhs body).
(define (parts-of node)
  (match-define (cons kind fields) (vector->list (struct->vector node)))
  (cons (string->symbol (regexp-replace #rx"^struct:" (symbol->string kind) "")) fields))

(define (rebuilt node fields)
  (define-values (type _) (struct-info node))
  (apply (struct-type-make-constructor type) fields))

;; Without what the analyses have attached to it.
(define (without-info program)
  (with-handlers ([exn:fail? (λ (_) program)]) (stripped program)))

(define (stripped node)
  (cond [(pair? node) (cons (stripped (car node)) (stripped (cdr node)))]
        [(struct? node)
         (match (parts-of node)
           [(list 'Def name parameters type _ body) (rebuilt node (list name parameters type '() (stripped body)))]
           [(list (or 'Program 'ProgramDefs 'ProgramDefsExp 'CProgram 'X86Program 'X86ProgramDefs 'Block) _ rest ...)
            (rebuilt node (cons '() (stripped rest)))]
           [_ node])]
        [(hash? node) (stripped (hash->list node))]
        [else node]))

;; The support code indents only the first line of each block, and puts a heading over it all.
(define (tidied text)
  (define body (regexp-replace #px"^(program|functions):\\s*" text ""))
  (define lines (map string-trim (string-split body "\n")))
  (define (label? line) (regexp-match? #px"^[^\\s(]+:$" line))
  (define (indented line)
    (if (or (label? line) (regexp-match? #rx"^([(]define |[)]$)" line)) line (format "  ~a" line)))
  (if (ormap label? lines) (string-join (map indented lines) "\n") body))

;; `output-syntax` is the support code's parameter, if it has one. Its printers fail on some programs.
(define (listing program output-syntax)
  (with-handlers ([exn:fail? (λ (_) "")])
    (with-handlers ([exn:fail? (λ (_) (format "~a" program))])
      (define out (open-output-string))
      (port-count-lines! out)
      (parameterize ([output-syntax 'concrete-syntax]) (display program out))
      (tidied (get-output-string out)))))

(define (nodes-in node)
  (cond [(pair? node) (append (nodes-in (car node)) (nodes-in (cdr node)))]
        [(struct? node) (let ([parts (parts-of node)]) (cons parts (nodes-in (cdr parts))))]
        [else '()]))

(define (complex? operand)
  (match (and (struct? operand) (parts-of operand))
    [(list 'HasType inner _) (complex? inner)]
    [(cons (or 'Prim 'Let 'If 'Begin 'Apply 'SetBang 'WhileLoop 'GetBang) _) #t]
    [_ #f]))

(define (names-in kind nodes)
  (filter-map (λ (node) (and (eq? (first node) kind) (second node))) nodes))

(define (bound-in nodes)
  (define/match (bound-by _)
    [((or (list 'Lambda parameters _ ...) (list 'Def _ parameters _ ...))) parameters]
    [((list 'Let name _ ...)) (list name)]
    [(_) '()])
  (map (λ (each) (if (pair? each) (car each) each)) (append-map bound-by nodes)))

;; The variables that a Lambda's node uses from around it.
(define (captured-by lambda)
  (define inside (cons lambda (nodes-in (last lambda))))
  (remq* (bound-in inside) (append-map (λ (kind) (names-in kind inside)) '(Var GetBang SetBang))))

(define (definitions-in program)
  (match (and (struct? program) (parts-of program))
    [(list (or 'ProgramDefs 'ProgramDefsExp 'X86ProgramDefs) _ (? list? definitions) main ...)
     (append definitions main)]
    [_ (list program)]))

;; A pass may keep the answer and still fail at its job. This says what it has left undone, or gives "".
(define (broken-promise pass program)
  (define definitions (map nodes-in (definitions-in program)))
  (define functions (names-in 'Def (append* definitions)))
  (or (for/or ([nodes definitions]) (promise-broken-in pass nodes functions)) ""))

(define (promise-broken-in pass nodes functions)
  (define assigned (names-in 'SetBang nodes))
  (define (named? pattern) (regexp-match? pattern (string-downcase pass)))
  (define (left message name) (and name (format message name)))
  (cond [(named? #rx"uniquify") (left "`~a` is still bound twice" (check-duplicates (names-in 'Let nodes)))]
        [(named? #rx"convert.assign")
         (left "`~a` is assigned and is captured by a lambda, but is still not in a box"
               (findf (λ (name) (memq name assigned))
                      (append-map captured-by (filter (λ (node) (eq? (first node) 'Lambda)) nodes))))]
        [(named? #rx"reveal.fun")
         (left "the function `~a` is still used as a plain variable"
               (findf (λ (name) (memq name functions)) (remq* (bound-in nodes) (names-in 'Var nodes))))]
        [(named? #rx"limit")
         (left "a call still has ~a arguments"
               (for/or ([node nodes])
                 (match node
                   [(list 'Apply _ (? list? operands)) (and (> (length operands) 6) (length operands))]
                   [_ #f])))]
        [(named? #rx"uncover.get")
         (left "`~a` is assigned, but is still read as a plain variable"
               (findf (λ (name) (memq name assigned)) (names-in 'Var nodes)))]
        [(named? #rx"shrink")
         (left "there is still an `~a`" (findf (λ (op) (memq op '(and or))) (names-in 'Prim nodes)))]
        [(named? #rx"remove.complex|^rco$")
         (left "an operand of ~a is still not an atom"
               (for/or ([node nodes])
                 (match node
                   [(list 'Prim op (? list? operands)) (and (ormap complex? operands) (format "`~a`" op))]
                   [(list 'Apply callee (? list? operands)) (and (ormap complex? (cons callee operands)) "a call")]
                   [_ #f])))]
        [(named? #rx"home|regist|patch")
         (or (left "`~a` is still a variable" (findf values (names-in 'Var nodes)))
             (left "a `~a` still has two operands in memory"
                   (for/or ([node (if (named? #rx"patch") nodes '())])
                     (match node
                       [(list 'Instr name (list (app parts-of (cons 'Deref _)) (app parts-of (cons 'Deref _)))) name]
                       [_ #f]))))]
        [else #f]))
