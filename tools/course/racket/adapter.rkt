#lang racket/base
;; Keeps a student's compiler loaded, and compiles programs with it on request. checkout.cpp is the other end.
;;
;; Usage: racket adapter.rkt CHECKOUT CACHE, in a folder of its own.
;; A request is a line, (VERB "FAMILY" SECONDS). An answer is a status, a line that says where the compiler was, and a
;; message; then a zero byte. `compile` turns program.rkt into program.s.

(require compiler/cm
         compiler/compilation-path
         racket/list
         racket/port
         racket/string)

(define-values (checkout cache)
  (apply values (map string->path (vector->list (current-command-line-arguments)))))

(define (in-checkout? path)
  (string-prefix? (path->string (simplify-path path #f)) (path->string (path->directory-path checkout))))

;; Loading

(define usual-roots (current-compiled-file-roots))

(define (compiled-already? path)
  (and (not (in-checkout? path))
       (file-exists? (get-compilation-bytecode-file path #:roots usual-roots))))

;; Racket would compile the support code afresh at every start, or else write into the checkout.
(define (compile-into-cache!)
  (define load-usually (current-load/use-compiled))
  (define compile! (make-caching-managed-compile-zo))
  (manager-skip-file-handler
   (λ (path)
     (and (compiled-already? path)
          (parameterize ([current-compiled-file-roots usual-roots])
            (file-stamp-in-paths path (list (car (explode-path path))))))))
  (current-load/use-compiled
   (λ (path name)
     (define usual? (compiled-already? path))
     (parameterize ([current-compiled-file-roots (if usual? usual-roots (list cache))])
       (when (and name (not usual?) (file-exists? path))
         (compile! path))
       (load-usually path name)))))

(define (evaluate form)
  (parameterize ([current-load-relative-directory checkout])
    (eval form)))

(define (forms-of file)
  (parameterize ([read-accept-reader #t] [read-accept-lang #t])
    (cdr (last (call-with-input-file (build-path checkout file) read)))))

(define (form-of? heads form)
  (and (pair? form) (list? form) (memq (car form) heads)))

;; Finding the passes

;; The book's families of tests, in order, each with its type checker.
(define chapters
  '(("var" . #f) ("cond" . type-check-Lif) ("while" . type-check-Lwhile) ("vectors" . type-check-Lvec)
    ("vectorof" . type-check-Lvecof) ("functions" . type-check-Lfun) ("lambda" . type-check-Llambda)
    ("any" . type-check-Lany)))

;; A way to compile. The checker and the passes are expressions.
(struct recipe (family checker passes))

(define (recipes-in form)
  (cond [(and (form-of? '(compiler-tests interp-tests) form) (>= (length form) 6))
         (list (recipe (list-ref form (- (length form) 2)) (third form) (fourth form)))]
        [(list? form) (append-map recipes-in form)]
        [else '()]))

(define recipes '())

;; run-tests.rkt says which passes go with which type checker. Its definitions are evaluated, and its tests are not.
(define (load!)
  (define forms (if (file-exists? (build-path checkout "run-tests.rkt")) (forms-of "run-tests.rkt") '()))
  (evaluate '(require racket))
  (for ([form forms])
    (cond [(form-of? '(require) form) (evaluate form)]
          [(form-of? '(define define-values) form) (with-handlers ([exn:fail? void]) (evaluate form))]))
  (set! recipes (reverse (recipes-in forms)))
  (list "ok" "" ""))

(define (broken error) (list "broken" "" (exn-message error)))

(define (chapter-of checker)
  (define name (regexp-replace #rx"-has-type$" (format "~a" checker) ""))
  (or (index-of (map cdr chapters) (string->symbol name)) 0))

;; Best first: as the family's own tests are run, then as the latest chapter's are, then as the book advises.
(define (recipes-for family)
  (define dynamic? (equal? family "dynamic"))
  (define-values (own others)
    (partition (λ (each) (equal? (recipe-family each) (string-append family "_test"))) recipes))
  (define typed (filter-not (λ (each) (equal? (recipe-family each) "dynamic_test")) others))
  (define checkers
    (if dynamic? '(#f) (map cdr (append (filter (λ (each) (equal? (car each) family)) chapters) (reverse chapters)))))
  (define (unchecked each) (recipe family #f (recipe-passes each)))
  (append own
          (if dynamic? (map unchecked own) '())
          (for/list ([each (sort typed > #:key (λ (each) (chapter-of (recipe-checker each))))])
            (if dynamic? (unchecked each) each))
          (for/list ([checker checkers])
            (recipe family
                    (and checker (export-of (format "~a.rkt" checker) checker))
                    (export-of "compiler.rkt" 'compiler-passes)))))

(define (export-of file name)
  `(dynamic-require ,(build-path checkout file) ',name))

;; Compiling

(define stage "")

(define ((watched description name step) program)
  (set! stage (format description name))
  (begin0 (step program) (set! stage "printing the assembly")))

(define (message-of raised)
  (define place
    (for/first ([frame (if (exn? raised) (continuation-mark-set->context (exn-continuation-marks raised)) '())]
                #:when (and (cdr frame) (path? (srcloc-source (cdr frame))) (in-checkout? (srcloc-source (cdr frame))))
                #:unless (regexp-match? #rx"utilities[.]rkt$" (srcloc-source (cdr frame))))
      (format "\nin the function at ~a" (srcloc->string (cdr frame)))))
  (format "~a~a" (if (exn? raised) (exn-message raised) raised) (or place "")))

;; The support code's own `compile-file` does the work, as its versions differ. It hides why a program was refused.
(define (compile-with checker passes)
  (define refusal "")
  (define (checking program)
    (set! stage "the type check")
    (with-handlers ([exn:fail? (λ (error) (set! refusal (exn-message error)) #f)])
      (begin0 (if checker (checker program) program) (set! stage "printing the assembly"))))
  (define watched-passes
    (for/list ([pass passes])
      (list (first pass) (watched "the pass `~a`" (first pass) (second pass)) #f
            (and (>= (length pass) 4) (fourth pass)
                 (watched "the type check after the pass `~a`" (first pass) (fourth pass))))))
  (define compile-file (evaluate (export-of "utilities.rkt" 'compile-file)))
  (set! stage "reading the program")
  (when (null? passes)
    (set! stage "")
    (error "its list of passes is empty"))
  (if ((compile-file checking watched-passes) "program.rkt")
      (list "ok" "" "")
      (list "refused" stage refusal)))

;; On a thread of its own, so that it can be stopped, and so that no parameter that it sets outlasts it.
(define (guarded seconds work)
  (define custodian (make-custodian))
  (define answer #f)
  (custodian-limit-memory custodian (* 2 1024 1024 1024))
  (define worker
    (parameterize ([current-custodian custodian]
                   [exit-handler (λ (code) (raise (format "it called (exit ~a)" code)))])
      (thread (λ () (set! answer (with-handlers ([(λ (_) #t) crash]) (work)))))))
  (define finished? (sync/timeout seconds worker))
  (custodian-shutdown-all custodian)
  (or answer (if finished? (list "crashed" stage "it ran out of memory") (list "hung" stage ""))))

(define (crash raised)
  (list (if (equal? stage "reading the program") "refused" "crashed") stage (message-of raised)))

(define compilers (make-hash))

;; Takes the first recipe that can compile program.rkt, which for now is trivial.
(define (prepare! family seconds)
  (define all (recipes-for family))
  (let next ([left all] [failure #f])
    (define parts
      (and (pair? left)
           (with-handlers ([exn:fail? values])
             (list (evaluate (recipe-checker (car left))) (evaluate (recipe-passes (car left)))))))
    (define answer (and (list? parts) (guarded seconds (λ () (apply compile-with parts)))))
    (cond [(null? left) (if (list? failure) failure (broken failure))]
          ;; The last of these errors is about compiler.rkt alone.
          [(not answer) (next (cdr left) (if (list? failure) failure parts))]
          [(equal? (first answer) "ok")
           (hash-set! compilers family parts)
           (list "ok" "" (if (and failure (memq (car all) recipes)) (describe-change (car all) (car left)) ""))]
          [(equal? (first answer) "hung") answer]
          [else (next (cdr left) (if (list? failure) failure answer))])))

(define (describe-change wanted taken)
  (define (name-of expression) (if (form-of? '(dynamic-require) expression) (second (last expression)) expression))
  (define (describe each)
    (format "`~a` with the checker `~a`" (name-of (recipe-passes each)) (name-of (recipe-checker each))))
  (format "run-tests.rkt has ~a, which cannot compile even a trivial program; using ~a"
          (describe wanted) (describe taken)))

(define (respond verb family seconds)
  (case verb
    [(load) (with-handlers ([exn:fail? broken]) (load!))]
    [(prepare) (prepare! family seconds)]
    [(compile) (guarded seconds (λ () (apply compile-with (hash-ref compilers family))))]))

(define requests (current-input-port))
(define answers (current-output-port))
(current-input-port (open-input-string ""))
(current-output-port (open-output-nowhere))
(error-print-width 200)
(current-namespace (make-base-namespace))
(compile-into-cache!)
(for ([request (in-port read requests)])
  (write-string (string-replace (string-join (apply respond request) "\n") "\0" "") answers)
  (write-byte 0 answers)
  (flush-output answers))
