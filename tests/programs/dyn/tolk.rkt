#lang tolk
(if (= 1 2) 3 #t) ; expect: #t
(or #f 5) ; expect: 5
(cond [(or #f 5) 1] [else 2])
; expect-error: type at 4:8
