#lang tolk
;; Nine hours after seven o'clock. Run it with --arith mod:12.
; arith: mod:12
(+ 7 9)
; expect: 4
