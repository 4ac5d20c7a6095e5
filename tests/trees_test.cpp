// ast and steps.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

TEST_CASE("ast in each format", "[trees]") {
  const Sandbox box;
  box.write("a.itx", "(program (a) (binapp * (varref a) (bind b 2 b)))");
  CHECK(box.transcript("lockstep ast a.itx; lockstep ast --size a.itx") == "(program (a) (* a (bind b 2 b)))\n6\n");
  CHECK(box.transcript("lockstep ast --format tree a.itx") ==
        "program (a)\n└── *\n    ├── a\n    └── bind b\n        ├── 2\n        └── b\n");
  CHECK(box.transcript("lockstep ast --format json --lang intex -e x") ==
        R"({"kind":"reference","label":"x","line":1,"column":1,"children":[]})"
        "\n");
  CHECK(box.transcript("lockstep ast --lang infix -e '1-2*3'; lockstep ast --lang infix -e '7%2' | lockstep run -") ==
        "(- 1 (* 2 3))\n1\n");
  CHECK(box.transcript(R"(lockstep ast -e '["print", "a b", 1e3, null]' | lockstep run -)") ==
        "a b 1000.0 None\n=> None\n");
}

TEST_CASE("users' text stays text in a graph and in JSON", "[trees]") {
  const Sandbox box;
  box.write("a.tll", R"(["get", "\"]; x -> y [\\N &lt;\n"])");
  CHECK(
      contains(box.exiting(0, "lockstep ast --format dot a.tll"), R"(n1 [label="\"]; x -> y [\\N &amp;lt; ", shape)"));
  CHECK(contains(box.exiting(0, "lockstep ast --format json a.tll"), R"("label":"\"]; x -> y [\\N &lt;\n")"));
}

TEST_CASE("--desugar", "[trees]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep ast --desugar -e '(let* ([a (- 1)] [b (- a 2 3)]) (cond [#f 1] [else a b]))'") ==
        "(let ([a (* -1 1)]) (let ([b (+ (+ a (* -1 2)) (* -1 3))]) (if #f 1 (begin a b))))\n");
  // dyn skips annotations unread, so one may look like a broken form.
  const std::string odd = "(lambda ([a : (cond 1)]) : (let*) (inject a (cond ())))";
  CHECK(box.transcript("lockstep ast --desugar --lang dyn -e '" + odd + "' | tr -d '[]()'") ==
        "lambda a : cond 1 : let* inject a cond \n");
  box.write("long.rkt", "(let* (" + repeated("[a 1]", max_nesting + 1) + ") a)");
  CHECK(contains(box.exiting(1, "lockstep ast --desugar long.rkt >/dev/null"), "error[too-large]"));
  CHECK(box.transcript("lockstep ast --desugar -e '(let ([+ 1]) (- 3 +))'") == "(let ([+ 1]) (- 3 +))\n");
}

TEST_CASE("--subst is simultaneous, and avoids capture", "[trees]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep ast --lang intex --subst x=y --subst y=x -e '(- x (bind x 1 (* x y)))'") ==
        "(- y (bind x_1 1 (* x_1 x)))\n");
  CHECK(box.transcript("lockstep ast --lang intex --subst x=y -e '(+ x (bind y 1 y))'") == "(+ y (bind y 1 y))\n");
  CHECK(box.transcript("lockstep ast --subst 'x=(+ y y_1)' -e '(lambda (y +) (+ x y))'") ==
        "(lambda (y_2 +_1) (+_1 (+ y y_1) y_2))\n");
  CHECK(box.transcript("lockstep ast --lang infix --subst 'b=a+1' -e 'f(a) = a*b'") ==
        "(program (a_1) (* a_1 (+ a 1)))\n");
  CHECK(box.transcript(
            R"(lockstep ast --subst 'x=["get", "y"]' -e '["func", ["*y"], ["add", ["get", "x"], ["get", "y"]]]')") ==
        "#lang tll\n(func (\"*y_1\") (add (get \"y\") (get \"y_1\")))\n");
  CHECK(contains(box.exiting(2, "lockstep ast --subst 'x=(+' -e x"), "--subst `x`: this `(` is never closed"));
}

TEST_CASE("steps", "[trees]") {
  const Sandbox box;
  CHECK(
      box.transcript("lockstep steps -e '(define (f n) (if (< n 1) 5 (f (- n 1)))) (let ([a (+ 0 0)]) (f a))'") ==
      "(let ([a (+ 0 0)]) (f a))\n(let ([a 0]) (f a))\n(f 0)\n(if (< 0 1) 5 (f (- 0 1)))\n(if #t 5 (f (- 0 1)))\n5\n");
  CHECK(box.transcript("lockstep steps --lang infix -e 'f(a) = 2*(a+4)' -1") == "2 * (-1 + 4)\n2 * 3\n6\n");
  CHECK(box.transcript(R"(lockstep steps -e '["lt", ["neg", 1], 0]')") ==
        "[\"lt\", [\"neg\", 1], 0]\n[\"lt\", -1, 0]\nTrue\n");
  CHECK(
      box.exiting(0, "lockstep steps --color always -e '(- (+ 1 2))'").starts_with("(- \x1B[1;4;33m(+ 1 2)\x1B[0m)\n"));
  CHECK(box.exiting(255, "lockstep steps -e '(/ 1 (- 2 2))'")
            .starts_with("(/ 1 (- 2 2))\n(/ 1 0)\n<text>:1:1: error[division-by-zero]"));
  CHECK(box.exiting(1, "lockstep steps -e '(let ([a 1]) (set! a 2))'")
            .starts_with("<text>:1:14: error[level]: steps cannot rewrite `set!`"));
  CHECK(contains(box.exiting(3, "lockstep steps --max-depth 20 -e '(define (f) (+ 1 (f))) (f)'"), "error[depth]"));
}

TEST_CASE("in tolk's steps only a condition must be a Boolean", "[trees]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep steps --lang tolk -e '(or (not 0) 1)'") == "(or (not 0) 1)\n(or #f 1)\n1\n");
  CHECK(contains(box.exiting(255, "lockstep steps --lang tolk -e '(if 0 1 2)'"), "expected a Boolean, found 0"));
}

TEST_CASE("ast, steps and the prompt keep Racket's exact `/`", "[trees]") {
  const Sandbox box;
  box.write("a.rkt", "#lang racket\n(/ (/ 14 2) 2)");
  CHECK(box.transcript("lockstep ast a.rkt") == "#lang racket\n(/ (/ 14 2) 2)\n");
  CHECK(box.exiting(255, "lockstep steps a.rkt") ==
        "(/ (/ 14 2) 2)\n(/ 7 2)\n" + box.exiting(255, "lockstep run a.rkt"));
  CHECK(box.transcript("lockstep steps -e '(/ 7 2)'") == "(/ 7 2)\n3\n");
  CHECK(box.transcript("lockstep repl 2>&1 | grep -v ' | ' | sed 's/.*`quotient`.*/trap/'",
                       "(/ 7 2)\n#lang racket\n(/ 8 2)\n(/ 7 2)\n:steps (/ 7 2)\n") == "3\n4\ntrap\n(/ 7 2)\ntrap\n");
}

TEST_CASE("definitions in a body", "[trees]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep ast --format tree -e '(lambda (a) (define (f b) a) f)'") ==
        "program\n└── lambda (a)\n    ├── define (f b)\n    │   └── a\n    └── f\n");
  CHECK(box.transcript("lockstep ast --desugar -e '(cond [#t (define a (- 1)) a] [else 2])'") ==
        "(if #t (let () (define a (* -1 1)) a) 2)\n");
  CHECK(box.transcript("lockstep ast --subst x=y -e '(let () (define (f) x) (: y Any) (define y 1) (f y))'") ==
        "(let () (define (f) y) (: y_1 Any) (define y_1 1) (f y_1))\n");
  CHECK(box.transcript("lockstep ast --subst x=1 -e '(+ x (let () (define (f) x) (define x 2) x))'") ==
        "(+ 1 (let () (define (f) x) (define x 2) x))\n");
  CHECK(box.exiting(1, "lockstep steps -e '(define (f) (define a 1) a) (f)'")
            .starts_with("<text>:1:13: error[level]: steps cannot rewrite a `define` inside a body"));
}

}  // namespace lockstep::test
