#lang racket/base
;; Runs the checkout's interpreters on the programs that its passes gave. It only reports; diagnosis.cpp judges.

(require racket/file racket/list racket/port
         "analyses.rkt" "guard.rkt" "passes.rkt" "programs.rkt" "promises.rkt" "recipes.rkt")
(provide inspect)

;; A run is taken to be endless if it lasts this many times longer than the one before, within these bounds in seconds.
(define-values (patience least-time most-time) (values 400 0.5 2))

;; The course's interpreters would take the end of the input for a value, and be right if it is never used.
(define (open-strict-input)
  (input-port-append #f
                     (open-input-bytes (bytes-append (file->bytes "program.in") #"\n"))
                     (make-input-port 'input (λ (_) (error "it reads past the end of the input")) #f void)))

;; Gives the two fields of an answer, and the seconds that it took.
(define (interpret compiler interpreter program seconds-before)
  (define allowed (max least-time (* patience seconds-before)))
  (define start (current-inexact-milliseconds))
  (define ending
    (guarded (min allowed most-time)
             #:clock processor-clock
             (λ ()
               ((compiler-configure! compiler))
               (parameterize ([current-input-port (open-strict-input)]) (interpreter program)))))
  (values
   (cond [(eq? ending 'late) (list (if (<= allowed most-time) "endless" "slow") "")]
         [(raised? ending)
          (define message (message-of (raised-value ending)))
          (list (if (regexp-match? #rx"^trapped-error|: exiting|^it called .exit" message) "trap" "error") message)]
         [(or (exact-integer? (returned-value ending)) (boolean? (returned-value ending)))
          (list "value" (format "~a" (returned-value ending)))]
         [else (list "error" (format "it gave ~e" (returned-value ending)))])
   (/ (- (current-inexact-milliseconds) start) 1000)))

;; A checkout may have changed the structs.
(define (promise-broken-by name code)
  (with-handlers ([exn:fail? (λ (_) "")]) (broken-promise name code)))

(define (graph-function name) (evaluate `(dynamic-require 'graph ',name)))

;; The fields of each step, as adapter.hpp lists them.
(define (inspect compiler steps)
  (define output-syntax
    (with-handlers ([exn:fail? (λ (_) (make-parameter #f))])
      (evaluate (support-export "utilities.rkt" 'AST-output-syntax))))
  (define seconds-before +inf.0)
  (define given-up? #f)
  (define on-source (make-hasheq))

  (define (answer-of interpreter program)
    (define-values (answer seconds)
      (if given-up? (values '("slow" "") 0) (interpret compiler interpreter program seconds-before)))
    (when (member (first answer) '("endless" "slow")) (set! given-up? #t))
    (when (equal? (first answer) "value") (set! seconds-before seconds))
    answer)

  ;; Many passes leave a given program as it was.
  (define answers (make-hash))

  (define (fields-of each)
    (define interpreter (and (eq? (step-state each) 'ran) (step-interpreter each)))
    (define program (step-program each))
    (define code (and program (without-info program)))
    (define verdict (and program (audit (step-name each) program graph-function)))
    (append (list (step-name each) (if interpreter (format "~a" (object-name interpreter)) ""))
            (if interpreter
                (hash-ref! on-source interpreter (λ () (answer-of interpreter (step-program (first steps)))))
                '("none" ""))
            (cond [interpreter (hash-ref! answers (cons interpreter code) (λ () (answer-of interpreter program)))]
                  [(eq? (step-state each) 'ran) '("none" "")]
                  [else (list (symbol->string (step-state each)) "")])
            (list (if program (listing code output-syntax) "")
                  (or verdict (if program (promise-broken-by (step-name each) code) ""))
                  (if (step-checked? each) "checked" "")
                  (if verdict "audited" ""))))

  (append-map fields-of steps))
