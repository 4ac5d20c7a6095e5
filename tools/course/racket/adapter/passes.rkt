#lang racket/base
;; Runs the passes on program.rkt, and keeps the program that each one gave.

(require racket/file racket/list "guard.rkt" "recipes.rkt")
(provide (struct-out compiler) (struct-out step) (struct-out run) run-passes make-compiler)

;; The passes are as the checkout lists them: a name, a function, an interpreter and perhaps a type checker.
;; `configure!` makes the script's settings. An unfinished compiler has no pass that gives a whole assembly file.
(struct compiler (checker passes configure! finished?))

(define (make-compiler recipe)
  (define settings
    (for/list ([setting (recipe-settings recipe)])
      (with-handlers ([exn:fail? (λ (_) (error (format "the value in run-tests.rkt's ~s cannot be found" setting)))])
        (map evaluate setting))))
  (compiler (evaluate (recipe-checker recipe))
            (evaluate (recipe-passes recipe))
            (λ () (for ([setting settings]) ((first setting) (second setting))))
            #t))

;; The source, or one pass. Its state is 'crashed until the pass returns, and 'ill-typed until its check does.
(struct step (name interpreter checked? [state #:mutable] [program #:mutable]))

;; `ending` is from `guarded`. Its value is 'compiled, 'unfinished, or the type checker's message.
(struct run (ending stage steps))

;; The support code's own `compile-file` does the work, as its versions differ. It hides why a program was refused.
(define (run-passes compiler seconds)
  (define stage "reading the program")
  (define steps '())
  (define refusal "")

  (define (begin-step! name interpreter checked?)
    (set! steps (cons (step name interpreter checked? 'crashed #f) steps)))

  (define (reached! state program)
    (set-step-state! (car steps) state)
    (set-step-program! (car steps) program)
    (set! stage "printing the assembly")
    program)

  (define (check-source program)
    (set! stage "the type check")
    (begin-step! "" #f #t)
    (with-handlers ([exn:fail? (λ (error) (set! refusal (exn-message error)) #f)])
      (reached! 'ran (if (compiler-checker compiler) ((compiler-checker compiler) program) program))))

  (define (watched pass)
    (define name (format "~a" (first pass)))
    (define checker (and (>= (length pass) 4) (fourth pass)))
    (define (run-pass program)
      (set! stage (format "the pass `~a`" name))
      (begin-step! name (and (>= (length pass) 3) (third pass)) checker)
      (define made ((second pass) program))
      (cond [checker (reached! 'ill-typed made)
                     (set! stage (format "the type check after the pass `~a`" name))
                     (reached! 'ran (checker made))]
            [else (reached! 'ran made)]))
    (list name run-pass #f #f))

  (define compile-file (evaluate (support-export "utilities.rkt" 'compile-file)))
  (define (compile)
    ((compiler-configure! compiler))
    (let/ec return
      (define stop (if (compiler-finished? compiler) '() `(("" ,(λ (_) (return 'unfinished)) #f #f))))
      (if ((compile-file check-source (append (map watched (compiler-passes compiler)) stop)) "program.rkt")
          'compiled
          refusal)))
  (delete-directory/files "program.s" #:must-exist? #f)
  (define ending (guarded seconds compile))
  (run ending stage (reverse steps)))
