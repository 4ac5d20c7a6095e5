#lang racket/base
;; A pass may keep the answer and still fail at its job. This finds what it has left undone.

(require racket/list racket/match "programs.rkt")
(provide broken-promise)

(define (nodes-in node)
  (cond [(pair? node) (append (nodes-in (car node)) (nodes-in (cdr node)))]
        [(struct? node) (let ([parts (parts-of node)]) (cons parts (nodes-in (cdr parts))))]
        [else '()]))

(define (complex? operand)
  (match (form-of operand)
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

;; Gives "" if there is nothing.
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
