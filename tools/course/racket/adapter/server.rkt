#lang racket/base
;; Answers each request.

(require racket/file racket/list "cache.rkt" "guard.rkt" "inspection.rkt" "passes.rkt" "recipes.rkt")
(provide make-server)

(define (loading-clock) (- (wall-clock) (milliseconds-compiling)))

(define ((make-server folder in-checkout?) verb family seconds)
  (define (message-and-place-of raised)
    (define (is-students? source)
      (and (path? source) (in-checkout? source) (not (regexp-match? #rx"utilities[.]rkt$" source))))
    (define place
      (for/first ([frame (if (exn? raised) (continuation-mark-set->context (exn-continuation-marks raised)) '())]
                  #:when (and (cdr frame) (is-students? (srcloc-source (cdr frame)))))
        (format "\nin the function at ~a" (srcloc->string (cdr frame)))))
    (string-append (message-of raised) (or place "")))

  (define (answer-of run)
    (define-values (ending stage) (values (run-ending run) (run-stage run)))
    (cond [(eq? ending 'late) (list "hung" stage "")]
          [(raised? ending)
           (define status (if (equal? stage "reading the program") "refused" "crashed"))
           (list status stage (message-and-place-of (raised-value ending)))]
          [(eq? (returned-value ending) 'compiled) '("ok" "" "")]
          [(eq? (returned-value ending) 'unfinished) '("unfinished" "" "")]
          [else (list "refused" stage (returned-value ending))]))

  (parameterize ([checkout folder])
    (case verb
      [(version) (list "ok" "" (format "Racket ~a" (version)))]
      [(load) (let ([ending (guarded seconds load-script! #:clock loading-clock)])
                (if (returned? ending) '("ok" "" "") (not-loaded ending)))]
      [(prepare) (prepare! family seconds answer-of)]
      [(compile) (answer-of (run-passes (hash-ref compilers family) seconds))]
      [(inspect) (let ([run (run-passes (hash-ref compilers family) seconds)])
                   (append (answer-of run) (inspect (hash-ref compilers family) (run-steps run))))])))

(define (not-loaded ending)
  (if (eq? ending 'late) '("hung" "" "") (list "broken" "" (message-of (raised-value ending)))))

;; For each family of tests.
(define compilers (make-hash))

(define (names-of compiler)
  (for/list ([pass (compiler-passes compiler)]) (format "~a" (first pass))))

(define (is-last-in-the-book? name) (regexp-match? #rx"(?i:prelude|conclusion|print)" name))

;; From a run on the trivial program: how many passes are written, if they stop short of a whole assembly file.
(define (passes-written compiler run)
  (define ending (run-ending run))
  (define ran (count (λ (each) (eq? (step-state each) 'ran)) (run-steps run)))
  (define (gave-main?)
    (and (returned? ending) (regexp-match? #px"(?m:^\\s*_?main:)" (file->string "program.s"))))
  (cond [(or (eq? ending 'late) (zero? ran) (and (returned? ending) (string? (returned-value ending)))) #f]
        [(<= ran (length (compiler-passes compiler)))
         ;; The starter code's passes say that they are still to do.
         (and (exn? (raised-value ending)) (regexp-match? #rx"TODO" (exn-message (raised-value ending))) (sub1 ran))]
        [(or (gave-main?) (ormap is-last-in-the-book? (names-of compiler))) #f]
        [else (sub1 ran)]))

;; What came of trying a recipe. `written` is from `passes-written`.
(struct attempt (recipe compiler written))

;; Takes the first recipe that can compile program.rkt, which for now is trivial. Failing that, it takes the first that
;; is unfinished, and then the first that loads.
(define (prepare! family seconds answer-of)
  (define all (recipes-for family))
  (define (loaded work) (guarded seconds work #:clock loading-clock))
  (let try ([left all] [tried '()] [unloaded #f])
    (define unfinished (filter attempt-written tried))
    (define (is-known? recipe)
      (memq (evaluate (recipe-passes recipe)) (map (λ (each) (compiler-passes (attempt-compiler each))) unfinished)))
    (define made (and (pair? left) (loaded (λ () (and (not (is-known? (car left))) (make-compiler (car left)))))))
    (cond [(and (null? left) (null? tried))
           (cond [(and (only-dynamic?) (not (equal? family "dynamic")))
                  '("unsuited" "" "run-tests.rkt has passes only for dynamic tests")]
                 [(unbox failed-definition) (not-loaded (raised (unbox failed-definition)))]
                 [else unloaded])]
          [(null? left)
           (take! family (or (findf (λ (each) (positive? (attempt-written each))) unfinished)
                             (first (append unfinished tried)))
                  (first all))]
          [(eq? made 'late) (not-loaded made)]
          [(raised? made) (try (cdr left) tried (not-loaded made))] ; The last of these is about compiler.rkt alone.
          [(not (returned-value made)) (try (cdr left) tried unloaded)]
          [else
           (define run (run-passes (returned-value made) seconds))
           (define this (attempt (car left) (returned-value made) (passes-written (returned-value made) run)))
           (cond [(eq? (run-ending run) 'late) (take! family this (first all))]
                 [(and (not (attempt-written this)) (equal? (first (answer-of run)) "ok"))
                  (take! family this (first all))]
                 [else (try (cdr left) (append tried (list this)) unloaded)])])))

(define (take! family chosen wanted)
  (define-values (whole written) (values (attempt-compiler chosen) (attempt-written chosen)))
  (define taken
    (if written (struct-copy compiler whole [passes (take (compiler-passes whole) written)] [finished? #f]) whole))
  (hash-set! compilers family taken)
  (list* (if written "unfinished" "ok")
         (cond [(not written) ""]
               [(< written (length (names-of whole))) (list-ref (names-of whole) written)]
               [else (pass-after (names-of taken))])
         (if (and (recipe-listed? wanted) (not (eq? (attempt-recipe chosen) wanted)))
             (format "run-tests.rkt has ~a, which cannot compile even a trivial program; using ~a"
                     (describe-recipe wanted) (describe-recipe (attempt-recipe chosen)))
             "")
         (names-of taken)))
