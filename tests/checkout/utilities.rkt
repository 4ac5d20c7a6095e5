#lang racket/base
;; Stands in for the one function of the book's support code that Lockstep calls.

(require racket/file racket/list)
(provide compile-file)

(define ((compile-file checker passes) file)
  (define checked (checker (file->list file)))
  (and checked
       (display-lines-to-file (for/fold ([program checked]) ([pass passes]) ((second pass) program))
                              (path-replace-extension file ".s")
                              #:exists 'replace)))
