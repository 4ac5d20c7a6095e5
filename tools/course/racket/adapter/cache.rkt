#lang racket/base
;; Racket would compile the support code afresh at every start, or else write into the checkout. So compiled files go
;; into the adapter's own folder, and copies are kept in a cache. An entry's name is a hash of the source and of the
;; files that it requires, wherever they lie. So checkouts of the same support code share their entries.

(require compiler/cm compiler/compilation-path file/sha1 racket/file racket/list racket/port setup/collects)
(provide compile-through-cache! save-to-cache! milliseconds-compiling)

(define usual-roots (current-compiled-file-roots))
(define own-roots (list (build-path (current-directory) "compiled-files")))
(define started (current-seconds))
(define days-kept 30)

;; For each file that has been read: its hash, and the files that it names in quotes.
(define contents (make-hash))

(define (contents-of file)
  (hash-ref! contents file
             (λ ()
               (define text (file->bytes file))
               (define named
                 (for/list ([name (regexp-match* #px#"\"([^\"\\s\0]+[.]rkt)\"" text #:match-select cadr)])
                   (simplify-path (path->complete-path (bytes->path name) (simplify-path (build-path file 'up) #f)))))
               (cons (sha1 (open-input-bytes text)) (filter file-exists? named)))))

(define (files-reached file [seen '()])
  (if (member file seen) seen (foldl files-reached (cons file seen) (cdr (contents-of file)))))

(define (entry-for cache source)
  (define hashes (for/list ([file (files-reached source)]) (car (contents-of file))))
  (build-path cache (format "~a.entry" (sha1 (open-input-string (format "~a ~a" (version) hashes))))))

(define (own-copy source extension)
  (define-values (folder name) (get-compilation-dir+name source #:roots own-roots))
  (build-path folder (path-add-extension name extension)))

;; Of an item in a .dep file: bytes for a file of the user's, and a list that starts with `collects` for a library's.
(define (dependency item)
  (cond [(and (pair? item) (memq (car item) '(indirect ext))) (dependency (cdr item))]
        [else (and (or (bytes? item) (and (pair? item) (eq? (car item) 'collects))) item)]))

(define (is-newer-library? item seconds)
  (and (pair? (dependency item))
       (> (file-or-directory-modify-seconds (collects-relative->path (dependency item)) #f (λ () 0)) seconds)))

;; The sources for which the cache had nothing.
(define missing '())

;; An entry is what the .dep file holds, and then the .zo file.
(define (fetch! cache source)
  (with-handlers ([exn:fail? (λ (_) (set! missing (cons source missing)))])
    (define entry (entry-for cache source))
    (define-values (record code) (call-with-input-file entry (λ (in) (values (read in) (port->bytes in)))))
    (when (ormap (λ (item) (is-newer-library? item (file-or-directory-modify-seconds entry))) record)
      (error "a library has changed"))
    (make-parent-directory* (own-copy source ".zo"))
    (write-to-file record (own-copy source ".dep"))
    (display-to-file code (own-copy source ".zo"))
    (file-or-directory-modify-seconds (own-copy source ".zo") started)))

;; The cache only saves time, so a file that cannot be written is no error.
(define (save-to-cache! cache)
  (for ([source missing])
    (with-handlers ([exn:fail? void])
      (define-values (users others)
        (partition (λ (item) (bytes? (dependency item))) (file->value (own-copy source ".dep"))))
      (define (hashed? item) (member (simplify-path (bytes->path (dependency item))) (files-reached source)))
      (when (andmap hashed? users)
        (define code (file->bytes (own-copy source ".zo")))
        (call-with-atomic-output-file (entry-for cache source)
                                      (λ (out _) (write others out) (write-bytes code out))))))
  (with-handlers ([exn:fail? void])
    (for ([file (if (null? missing) '() (directory-list cache #:build? #t))]
          #:when (regexp-match? #rx"[.]entry$" file))
      (when (< (file-or-directory-modify-seconds file) (- started (* days-kept 24 60 60)))
        (delete-file file))))
  (set! missing '()))

(define time-compiling 0)
(define compiling-since #f)

(define (milliseconds-compiling)
  (+ time-compiling (if compiling-since (- (current-inexact-milliseconds) compiling-since) 0)))

(define (timed work)
  (if compiling-since
      (work)
      (dynamic-wind (λ () (set! compiling-since (current-inexact-milliseconds)))
                    work
                    (λ () (set!-values (time-compiling compiling-since) (values (milliseconds-compiling) #f))))))

;; A library's compiled files are used where they lie. Those in the checkout may be stale, and are not.
(define (compile-through-cache! cache in-checkout?)
  (define (compiled-already? path)
    (and (not (in-checkout? path)) (file-exists? (get-compilation-bytecode-file path #:roots usual-roots))))
  (define load-usually (current-load/use-compiled))
  (define fetched (make-hash))
  (define compile! (make-caching-managed-compile-zo))
  (manager-skip-file-handler
   (λ (path)
     (cond [(compiled-already? path)
            (parameterize ([current-compiled-file-roots usual-roots])
              (file-stamp-in-paths path (list (car (explode-path path)))))]
           [else (hash-ref! fetched (simplify-path path) (λ () (fetch! cache (simplify-path path)))) #f])))
  (current-load/use-compiled
   (λ (path name)
     (define usual? (compiled-already? path))
     (parameterize ([current-compiled-file-roots (if usual? usual-roots own-roots)])
       (when (and name (not usual?) (file-exists? path))
         (timed (λ () (compile! path))))
       (load-usually path name)))))
