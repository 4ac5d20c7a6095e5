#lang racket/base
;; Audits what the liveness and interference passes attach to a program. They leave the code as it is, so no interpreter
;; can show that they are wrong. Only what any register allocator needs is asked of them.

(require racket/list racket/match racket/sequence racket/set "programs.rkt")
(provide audit)

;; A location is a variable or a register, by its name. Other registers may be kept out of the allocator's sight.
(define argument-registers '(rdi rsi rdx rcx r8 r9))

(define (name-of item) (match (form-of item) [(list _ name) name] [_ item]))

(define (locations-in operands)
  (for*/seteq ([operand operands] [form (in-value (form-of operand))]
               #:when (match form [(list 'Var _) #t] [(list 'Reg name) (memq name argument-registers)] [_ #f]))
    (second form)))

;; `copied` is the source of a move, which may share a home with its target.
(struct effect (read written copied))

(define (effect-of instruction)
  (define (of read [written '()] [copied '()]) (apply effect (map locations-in (list read written copied))))
  (match (form-of instruction)
    [(list 'Instr (or 'movq 'movzbq 'movabsq) (list from to)) (of (list from) (list to) (list from))]
    [(list 'Instr (or 'leaq 'popq) (list from ... to)) (of from (list to))]
    [(list 'Instr (or 'addq 'subq 'negq 'xorq 'andq 'orq 'sarq 'salq) (list from ... to)) (of (cons to from) (list to))]
    [(list 'Instr (or 'cmpq 'pushq) operands) (of operands)]
    [(list (or 'IndirectCallq 'TailJmp) callee arity)
     (define read (set-union (locations-in (list callee)) (list->seteq (take argument-registers (min arity 6)))))
     (effect read (seteq) (seteq))]
    [_ (of '())]))

(define (target-of instruction)
  (match (form-of instruction) [(or (list 'Jmp label) (list 'JmpIf _ label)) label] [_ #f]))

(define (is? instruction . kinds) (match (form-of instruction) [(cons kind _) (memq kind kinds)] [_ #f]))

(define (live-before instruction after live-at)
  (define at-target (hash-ref live-at (target-of instruction) (seteq)))
  (match-define (effect read written _) (effect-of instruction))
  (define kept
    (cond [(is? instruction 'Jmp 'TailJmp 'Retq) (seteq)]
          [(is? instruction 'Callq 'IndirectCallq) (set-subtract after (list->seteq argument-registers))]
          [else (set-subtract after written)]))
  (set-union kept read at-target))

(struct block (label info instructions))

;; What is live before each instruction, and then after the last.
(define (live-sets-of each live-at)
  (for/foldr ([sets (list (seteq))]) ([instruction (block-instructions each)])
    (cons (live-before instruction (first sets) live-at) sets)))

(define (live-at-labels blocks)
  (let again ([live-at (hasheq)])
    (define next
      (for/fold ([live-at live-at]) ([each blocks])
        (hash-set live-at (block-label each) (first (live-sets-of each live-at)))))
    (if (equal? next live-at) live-at (again next))))

(define (entries-of table) (if (hash? table) (hash->list table) (filter pair? table)))

;; Those that can be reached, from the last to be run, which is the quickest order for a backward analysis.
(define (blocks-of table)
  (define all
    (for/hasheq ([entry (entries-of table)])
      (match-define (list 'Block info instructions) (form-of (cdr entry)))
      (values (car entry) (block (car entry) info instructions))))
  (define seen (mutable-seteq))
  (define (from label)
    (cond [(or (set-member? seen label) (not (hash-has-key? all label))) '()]
          [else (set-add! seen label)
                (define each (hash-ref all label))
                (append (append-map from (filter-map target-of (block-instructions each))) (list each))]))
  (define starts (filter (λ (label) (regexp-match? #rx"start" (symbol->string label))) (hash-keys all)))
  (if (null? starts) (unreadable) (append-map from (sort starts symbol<?))))

(define (unreadable) (error "the results are in a form of the student's own"))

(define (names-in items) (list->seteq (map name-of (set->list items))))
(define (first-of names) (first (sort (set->list names) symbol<?)))
(define (place-of each index) (format "instruction ~a of `~a`" (add1 index) (block-label each)))

;; The book does not say under which key the sets go.
(define (recorded-sets each)
  (define info (block-info each))
  (define count (length (block-instructions each)))
  (define (locations? items) (and (generic-set? items) (andmap symbol? (map name-of (set->list items)))))
  (define (one-for-each? sets) (and (list? sets) (<= count (length sets) (add1 count)) (andmap locations? sets)))
  (define stored (map cdr (entries-of info)))
  (for/list ([sets (append (list info) stored (map car (filter pair? stored)))] #:when (one-for-each? sets))
    (map names-in sets)))

;; The sets may be those before each instruction or those after it, and in either order.
(define (fault-in-liveness each live-after)
  (define (faults-in sets)
    (for*/list ([(instruction index live recorded)
                 (in-parallel (block-instructions each) (in-naturals) live-after sets)]
                [missing (in-value (set-subtract live recorded))]
                #:unless (or (target-of instruction) (set-empty? missing)))
      (format "`~a` is live after ~a, but is not in the set there" (first-of missing) (place-of each index))))
  (define readings
    (for*/list ([sets (recorded-sets each)] [ordered (list sets (reverse sets))] [skipped '(0 1)])
      (faults-in (drop ordered skipped))))
  (cond [(andmap set-empty? live-after) #f]
        [(null? readings) (unreadable)]
        [else (match (argmin length readings) ['() #f] [(cons fault _) fault])]))

;; Each vertex's neighbours. `graph-function` gives a function of the `graph` library.
(define (neighbours-in info graph-function)
  (define (conflicts? entry) (regexp-match? #rx"conflict|interfer" (format "~a" (car entry))))
  (define graph (match (cdr (findf conflicts? (entries-of info))) [(or (list graph) graph) graph]))
  (for/hasheq ([vertex (if (hash? graph) (hash-keys graph) ((graph-function 'get-vertices) graph))])
    (define neighbours
      (if (hash? graph) (hash-ref graph vertex) (sequence->list ((graph-function 'in-neighbors) graph vertex))))
    (values (name-of vertex) (names-in neighbours))))

(define (fault-in-interference each live-after neighbours)
  (define (has-edge? from to) (set-member? (hash-ref neighbours from (seteq)) to))
  ;; The allocator has had the graph by now, and may have taken vertices out of it.
  (define (known? name) (or (memq name argument-registers) (hash-has-key? neighbours name)))
  (for*/first ([(instruction index live) (in-parallel (block-instructions each) (in-naturals) live-after)]
               [its (in-value (effect-of instruction))]
               [written (effect-written its)]
               [other (sort (set->list (set-subtract live (effect-written its) (effect-copied its))) symbol<?)]
               #:unless (and (memq written argument-registers) (memq other argument-registers))
               #:unless (or (has-edge? written other) (has-edge? other written)))
    (unless (and (known? written) (known? other)) (unreadable))
    (format "no edge joins `~a` and `~a`, though ~a writes the first while the second is live"
            written other (place-of each index))))

(define (fault-in definition pass graph-function)
  (match-define (or (list 'X86Program info table) (list 'Def _ _ _ info table)) (form-of definition))
  (define blocks (blocks-of table))
  (define live-at (live-at-labels blocks))
  (define neighbours (and (regexp-match? #rx"interfer|conflict" pass) (neighbours-in info graph-function)))
  (for/or ([each (reverse blocks)])
    (define live-after (rest (live-sets-of each live-at)))
    (if neighbours (fault-in-interference each live-after neighbours) (fault-in-liveness each live-after))))

;; What is wrong with the results, or "" if nothing is. Gives #f for any other pass, and if they cannot be read.
(define (audit pass program graph-function)
  (define name (string-downcase pass))
  (and (regexp-match? #rx"live|interfer|conflict" name)
       (with-handlers ([exn:fail? (λ (_) #f)])
         (or (for/or ([definition (definitions-in program)]) (fault-in definition name graph-function)) ""))))
