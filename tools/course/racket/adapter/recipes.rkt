#lang racket/base
;; Reads run-tests.rkt, which says which passes go with which type checker and which settings. Its definitions are
;; evaluated, and its tests are not.

(require racket/file racket/list racket/match (only-in racket/set))
(provide (struct-out recipe) checkout evaluate load-script! recipes-for describe-recipe export-of support-export
         pass-after only-dynamic? failed-definition)

(define checkout (make-parameter #f))
(define namespace (make-base-empty-namespace))
;; Or the checkout's sets would not be sets here.
(namespace-attach-module (variable-reference->namespace (#%variable-reference)) 'racket/set namespace)

(define (evaluate form)
  (parameterize ([current-namespace namespace] [current-load-relative-directory (checkout)])
    (eval form)))

(define (export-of file name)
  `(dynamic-require ,(simplify-path (build-path (checkout) file)) ',name))

;; The folder that the script takes utilities.rkt from, which may be beside the checkout.
(define support-folder "")

(define (support-export file name)
  (export-of (string-append support-folder file) name))

;; A way to compile. The checker and the passes are expressions, and each setting is a call such as (heap-size 16).
;; `listed?` says whether it is from the script.
(struct recipe (family checker passes settings listed?))

(define (setting-name? name)
  (and (symbol? name)
       (regexp-match? #rx"(^|:)(use-minimal-set-of-registers!|heap-size|rootstack-size|optimize)$"
                      (symbol->string name))))

(define (about-registers? setting)
  (regexp-match? #rx"registers!$" (symbol->string (car setting))))

;; Latest first, each with the settings that hold where it stands.
(define (recipes-in forms)
  (define settings '())
  (define found '())
  (let visit ([form forms] [around '()])
    (match form
      [(list (or 'compiler-tests 'interp-tests) _ checker passes _ ... family _)
       (set! found (cons (recipe family checker passes (append settings around) #t) found))]
      [(list (? setting-name?) _) (set! settings (append settings (list form)))]
      [(list 'parameterize (list bindings ...) body ...)
       (visit body (append around (filter (match-lambda [(list (? setting-name?) _) #t] [_ #f]) bindings)))]
      [(? list?) (for ([part form]) (visit part around))]
      [_ (void)]))
  ;; The choice of registers is no parameter, so one recipe's choice would outlast it.
  (define choice (findf about-registers? settings))
  (for/list ([each found])
    (struct-copy recipe each [settings (append (if choice `((,(car choice) #f)) '()) (recipe-settings each))])))

(define recipes '())

;; The first error in a definition. It matters only if no recipe can be made, as a script may define what it likes.
(define failed-definition (box #f))

(define (only-dynamic?)
  (and (pair? recipes) (andmap (λ (each) (equal? (recipe-family each) "dynamic_test")) recipes)))

(define (load-script!)
  (define script (build-path (checkout) "run-tests.rkt"))
  (define forms
    (if (file-exists? script)
        (parameterize ([read-accept-reader #t] [read-accept-lang #t] [current-namespace namespace])
          (cdr (last (call-with-input-file script read))))
        '()))
  (parameterize ([current-namespace namespace]) (namespace-require 'racket))
  (for ([form forms])
    (match form
      [(list 'require files ...)
       (for ([file (filter string? files)] #:when (regexp-match? #rx"(^|/)utilities[.]rkt$" file))
         (set! support-folder (regexp-replace #rx"utilities[.]rkt$" file "")))
       (evaluate form)]
      [(list (or 'define 'define-values) _ ...)
       (with-handlers ([exn:fail? (λ (error) (box-cas! failed-definition #f error))]) (evaluate form))]
      [_ (void)]))
  (set! recipes (recipes-in forms))
  ;; Loaded now, so that a hang in it is a hang in loading.
  (when (null? recipes) (evaluate (export-of "compiler.rkt" 'compiler-passes))))

;; The book's families of tests, in order, each with its type checker.
(define chapters
  '(("var" . #f) ("cond" . type-check-Lif) ("while" . type-check-Lwhile) ("vectors" . type-check-Lvec)
    ("vectorof" . type-check-Lvecof) ("functions" . type-check-Lfun) ("lambda" . type-check-Llambda)
    ("any" . type-check-Lany)))

(define (chapter-of each)
  (define name (regexp-replace #rx"-has-type$" (format "~a" (recipe-checker each)) ""))
  (or (index-of (map cdr chapters) (string->symbol name)) 0))

(define (has-few-registers? each)
  (define choices (filter about-registers? (recipe-settings each)))
  (and (pair? choices) (second (last choices)) #t))

;; Best first: as the family's own tests are run, then as the latest chapter's are, then as the book advises. Where
;; tests are run both ways, the way with few registers is the harder one.
(define (recipes-for family)
  (define dynamic? (equal? family "dynamic"))
  (define-values (own others)
    (partition (λ (each) (equal? (recipe-family each) (string-append family "_test")))
               (append (filter has-few-registers? recipes) (filter-not has-few-registers? recipes))))
  (define typed (filter-not (λ (each) (equal? (recipe-family each) "dynamic_test")) others))
  (define checkers
    (if dynamic? '(#f) (map cdr (append (filter (λ (each) (equal? (car each) family)) chapters) (reverse chapters)))))
  (define (unchecked each) (struct-copy recipe each [checker #f]))
  (append own
          (if dynamic? (map unchecked own) '())
          (for/list ([each (sort typed > #:key chapter-of)])
            (if dynamic? (unchecked each) each))
          (for/list ([checker checkers])
            (recipe family
                    (and checker (support-export (format "~a.rkt" checker) checker))
                    (export-of "compiler.rkt" 'compiler-passes)
                    (if (null? recipes) '() (recipe-settings (car recipes)))
                    #f))))

(define (describe-recipe each)
  (define name-of (match-lambda [`(dynamic-require ,_ ',name) name] [expression expression]))
  (format "`~a` with the checker `~a`" (name-of (recipe-passes each)) (name-of (recipe-checker each))))

;; The starter code lists the passes still to be written in comments, under those in use.
(define (pass-after written)
  (define file (build-path (checkout) "compiler.rkt"))
  (define last-written (if (null? written) "" (format "\"~a\".*?" (regexp-quote (last written)))))
  (define pattern (pregexp (format "\\(define compiler-passes.*?~a;+\\s*\\(\"([^\"]+)\"" last-written)))
  (define found (and (file-exists? file) (regexp-match pattern (file->string file))))
  (cond [found (second found)] [(null? written) "uniquify"] [else ""]))
