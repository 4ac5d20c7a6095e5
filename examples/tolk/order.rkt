#lang tolk
;; `print` returns its value, so it shows the order of evaluation.
(* (print (+ 1 2)) (if (print (< 5 4)) (print 10) (print 20)))
; expect: 3
; expect: #f
; expect: 20
; expect: 60
