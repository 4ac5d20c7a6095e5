#lang racket/base
;; Looks at the programs between passes. Their structs are the checkout's, so they are known here only by their names.

(require racket/list racket/match racket/string)
(provide parts-of form-of definitions-in without-info listing)

;; A struct as a list, such as (Let x rhs body).
(define (parts-of node)
  (match-define (cons kind fields) (vector->list (struct->vector node)))
  (cons (string->symbol (regexp-replace #rx"^struct:" (symbol->string kind) "")) fields))

;; The same, or #f for what is no struct.
(define (form-of node) (and (struct? node) (parts-of node)))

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

(define (definitions-in program)
  (match (form-of program)
    [(list (or 'ProgramDefs 'ProgramDefsExp 'X86ProgramDefs) _ (? list? definitions) main ...)
     (append definitions main)]
    [_ (list program)]))
