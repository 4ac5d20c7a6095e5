// The prompt, from a pipe.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

namespace {

/// Error lines are cut down to their kind.
std::string session(std::string_view typed) {
  const Sandbox box;
  box.write("library.rkt", "(define (triple [n : Integer]) : Integer (* 3 (one) n))\n(define (one) 1)\n(triple 1)");
  return box.transcript("lockstep repl 2>&1 | grep -v '^  .* | \\|^  in ' | sed 's/.*\\(error.[a-z-]*.\\).*/\\1/'",
                        typed);
}

}  // namespace

TEST_CASE("definitions last, can be replaced, and survive errors", "[repl]") {
  CHECK(session("(define (f n)\n  ; a comment\n  (+ n 1))\n(define (g) (f 1))\n(g)\n(oops)\n(/ 1 0)\n)\n(define (f n) "
                "(* n 50))\n(g)\n") == "2\nerror[unbound-variable]\nerror[division-by-zero]\nerror[syntax]\n50\n");
}

TEST_CASE("state lasts, and effects happen once", "[repl]") {
  CHECK(session("(struct box ([n : Integer]) #:mutable)\n(define b (box (print (read))))\n5\n(define get box-n)\n"
                "(define next (let ([n 0]) (lambda () (set! n (+ n 1)) n)))\n(next)\n(set-box-n! b (+ (get b) "
                "(next)))\n(get b)\n") == "5\n1\n7\n");
  CHECK(session(":lang tll\n[\"def\", \"f\", [],\n [\"set\", \"s\", [\"add\", [\"get\", \"s\"], \"b\"]]]\n[\"set\", "
                "\"s\", \"a\"]\n[\"call\", \"f\"]\n[\"get\", \"s\"]\n") == "=> a\n=> ab\n=> ab\n");
  CHECK(session(":lang infix\nk = 3\nf(a) = a *\n k\nf(5) + 1\n") == "16\n");
}

TEST_CASE("a value outlives the entry that made it, though that entry declared nothing", "[repl]") {
  CHECK(session(R"((define v (vector (lambda () 1) (inject 0 Integer)))
(+ 1 2)
(vector-set! v 0 (lambda () 2))
(vector-set! v 1 (lambda: ([n : Integer]) : Integer n))
(vector-length v)
((lambda (b) (not b)) #t)
((vector-ref v 0))
((vector-ref v 1) 5)
((vector-ref v 1) #t)
)") == "3\n2\n#f\n2\n5\nerror[type]\n");
  CHECK(session(R"(:lang tll
["set", "x", 1]
["set", "x", "text"]
["add", 1.5, 1]
["set", "y", 2]
["mul", ["get", "x"], ["get", "y"]]
)") == "=> 1\n=> text\n=> 2.5\n=> 2\n=> texttext\n");
}

TEST_CASE("an earlier function sees each new definition, and traps if its use no longer fits", "[repl]") {
  CHECK(session(R"((define (f x) 1)
(define (g) (f 5))
(define (f [x : Integer]) x)
(define (f [x : Integer]) (* 2 x))
(g)
(define (f) 0)
(g)
:steps (g)
(define (f [x : Boolean]) : Integer (if x 1 2))
(g)
(define f (lambda: ([x : Integer]) : Integer (* 3 x)))
(g)
)") == "10\nerror[type]\nerror[type]\nerror[type]\n15\n");
  CHECK(session(R"((define n #f)
(define (get) : Integer (if n 1 2))
(define (put!) : Void (set! n #t))
(define n 5)
(get)
(put!)
n
(define n #f)
(put!)
(get)
)") == "error[type]\nerror[type]\n5\n1\n");
}

TEST_CASE("no value at the prompt is taken for a type that it does not have", "[repl]") {
  CHECK(session(R"((define (f [n : Integer]) : Boolean (if (eq? n 0) #f (f (- n 1))))
(define old f)
(define (f [n : Integer]) : Integer 0)
(if (old 0) 1 2)
(if (old 1) 1 2)
)") == "2\nerror[type]\n");
  CHECK(session("(define x 1)\n(define x (eq? 0 (/ 1 0)))\nx\n(if x 1 2)\n") ==
        "error[division-by-zero]\n1\nerror[type]\n");
}

TEST_CASE("a wrapper blames the entry that made it", "[repl]") {
  const std::string text = Sandbox().transcript("lockstep repl", R"((define (loosen v) v)
(define box (vector (loosen (make-vector 1 0))))
(vector-set! box 0 (loosen (make-vector 1 7)))
(define innocent 1)
(vector-set! (vector-ref box 0) 0 #t)
)");
  CHECK(text.starts_with("<repl>:3:28: error[type]"));
}

TEST_CASE("an awaited name may be a structure's, or be assigned", "[repl]") {
  CHECK(session("(define (make) (cell 7))\n(struct cell ([x : Integer]))\n(cell-x (make))\n") ==
        "note: `cell` is not defined yet\n7\n");
  CHECK(session(R"((define (g) (h 1))
(define (h [x : Integer]) : Integer 2)
(begin (set! h (lambda: ([x : Integer]) : Integer 100)))
(g)
:steps (g)
)") == "note: `h` is not defined yet\n100\nerror[level]\n");
}

TEST_CASE("functions that call each other can be typed one at a time", "[repl]") {
  const std::string typed = R"((define (even [n : Integer]) : Boolean (if (= n 0) #t (other (- n 1))))
(even 1)
:steps (+ 1 2)
(define (other [n : Integer]) : Boolean (if (= n 0) #f (even (- n 1))))
(even 7)
(define (even [n : Integer]) : Boolean (slip n))
(even 8)
)";
  for (const char* start : {"", ":lang dyn\n", "(: other (Integer -> Boolean))\n"}) {
    CHECK(session(start + typed) ==
          "note: `other` is not defined yet\nerror[unbound-variable]\n(+ 1 2)\n3\n#f\nerror[unbound-variable]\n#t\n");
  }
}

TEST_CASE("the prompt suggests a language, and obeys #lang", "[repl]") {
  const Sandbox box;
  CHECK(contains(box.transcript("lockstep repl", "(if 0 1 2)\n"), "use :lang dyn"));
  CHECK_FALSE(contains(box.transcript("lockstep repl", "(define (f [n : Integer]) n)\n(f #t)\n"), ":lang"));
  CHECK(contains(box.transcript("lockstep repl", "(define n 1)\n2*(3+4)\n"), "use :lang infix"));
  CHECK(session("#lang dyn\n(if 0 1 2)\n#lang tll\n[\"neg\", 1]\n") == "1\n=> -1\n");
}

TEST_CASE("errors name the line of the input, or of the loaded file", "[repl]") {
  const Sandbox box;
  box.write("a.rkt", "\n(define (f n) (/ 1 n))");
  const std::string text = box.transcript("lockstep repl", "1\n\nx\n:load a.rkt\n(f 0)\n");
  CHECK(contains(text, "<repl>:3:1: error[unbound-variable]"));
  CHECK(
      contains(text, "a.rkt:2:15: error[division-by-zero]: cannot divide 1 by zero\n    2 | (define (f n) (/ 1 n))\n"));
  CHECK(contains(text, "in f, called at <repl>:5:1"));
}

TEST_CASE("the prompt's commands", "[repl]") {
  CHECK(session(":load library.rkt\n:type triple\n:type (vector (print 1))\n:steps (one)\n:load "
                "missing\n:lang\n:tpye\n:quit\n1\n") ==
        "3\n(Integer -> Integer)\n(Vector Integer)\n(one)\n1\nerror[io]\neoc\nerror[usage]\n");
  CHECK(contains(session("(define (f n) (* n n))\n:disasm f\n"), "multiply"));
  CHECK(session(R"(:lang tll
["seq", ["def", "f", [], 1], ["def", "g", [], 2]]
:steps ["call", "f"]
["set", "f", ["get", "g"]]
:steps ["call", "f"]
)") == "[\"call\", \"f\"]\n1\n=> <function>\nerror[level]\n");
  CHECK(contains(session(":help\n"), ":steps"));
  CHECK(session("(+ 1\n") == "error[syntax]\n");
}

}  // namespace lockstep::test
