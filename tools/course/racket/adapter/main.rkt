#lang racket/base
;; Keeps a student's compiler loaded, and compiles programs with it on request. adapter.hpp describes the requests.
;;
;; Usage: racket main.rkt CHECKOUT CACHE, in a folder of its own.

(require racket/port racket/runtime-path racket/string "cache.rkt")

(define-runtime-path server "server.rkt")
(define-values (checkout cache)
  (apply values (map string->path (vector->list (current-command-line-arguments)))))

(define (in-checkout? path)
  (string-prefix? (path->string (simplify-path path #f)) (path->string (path->directory-path checkout))))

(define longest-field 20000)

(define (as-field text)
  (regexp-replace* #rx"[\0\37]" (substring text 0 (min (string-length text) longest-field)) ""))

(define requests (current-input-port))
(define answers (current-output-port))
(current-input-port (open-input-string ""))
(current-output-port (open-output-nowhere))
(current-error-port (open-output-nowhere))
(error-print-width 200)

;; The rest of the adapter goes through the cache too, and so starts sooner.
(compile-through-cache! cache in-checkout?)
(define respond ((dynamic-require server 'make-server) checkout in-checkout?))

(for ([request (in-port read requests)])
  (define fields (apply respond request))
  (when (memq (car request) '(load prepare)) (save-to-cache! cache))
  (write-string (string-join (map as-field fields) "\37") answers)
  (write-byte 0 answers)
  (flush-output answers))
