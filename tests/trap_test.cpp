// Errors while running: their place, wording and call stack, the same on every engine.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

namespace {

const std::string too_wide = " is out of range: integers run from -4611686018427387904 to 4611686018427387903";

}  // namespace

TEST_CASE("an overflow shows no operator that the program did not write", "[trap]") {
  const std::string least = "-4611686018427387904";
  CHECK(outcome_of("print(input_int() // -1)", Language::Py, least) ==
        "overflow at 1:7: " + least + " // -1" + too_wide);
  CHECK(outcome_of("(quotient (read) -1)", Language::Eoc, least) ==
        "overflow at 1:1: the quotient of " + least + " and -1" + too_wide);
  CHECK(outcome_of("[\"abs\", " + least + "]", Language::Tll) == "overflow at 1:1: abs(" + least + ")" + too_wide);
  CHECK(outcome_of("(read)", Language::Eoc, "4611686018427387904") ==
        "input at 1:1: the input `4611686018427387904`" + too_wide);
}

TEST_CASE("a trap names its operands in their source order", "[trap]") {
  CHECK(outcome_of("(+ 2 (read))", Language::Eoc, "4611686018427387902") ==
        "overflow at 1:1: 2 + 4611686018427387902" + too_wide);
  CHECK(outcome_of("(- (read) 3)", Language::Eoc, "-4611686018427387902") ==
        "overflow at 1:1: -4611686018427387902 - 3" + too_wide);
  CHECK(outcome_of("(if (> #t (void)) 1 2)", Language::Dyn) == "type at 1:5: expected an integer, found #t");
  CHECK(outcome_of(R"(["if", ["geq", "a", 1], 1, 2])", Language::Tll) == "type at 1:8: cannot compute 'a' >= 1");
}

TEST_CASE("a constant that traps does so only when reached, after the output before it", "[trap]") {
  CHECK(outcome_of("(print 5) (if #f (/ 1 0) (/ 2 0))") == "5\n5\ndivision-by-zero at 1:26: cannot divide 2 by zero");
  CHECK(outcome_of("(let ([unused (* 4611686018427387903 2)]) 1)") ==
        "overflow at 1:15: 4611686018427387903 * 2" + too_wide);
}

TEST_CASE("dynamic errors", "[trap]") {
  const auto dyn = [](const std::string& source) { return outcome_of(source, Language::Dyn); };
  CHECK(dyn("(vector-ref (vector 1 2) 2)") == "bounds at 1:1: index 2 is out of range for 2 elements");
  CHECK(dyn("(make-vector -2 0)") == "bounds at 1:1: the length -2 is negative");
  CHECK(dyn("((vector) 1)") == "type at 1:1: expected a function, found #()");
  CHECK(dyn("(define (f a) a) (f)") == "arity at 1:18: `f` takes 1 argument, but was given 0; its signature is (f a)");
  CHECK(dyn("(if #t 1 (not 1 2)) (not (print 3) 4)") ==
        "1\n3\narity at 1:21: `not` takes 1 argument, but was given 2; its signature is (not value)");
  CHECK(dyn("(struct a (x)) (struct b (x)) (a-x (b 1))") == "type at 1:31: expected the structure `a`, found #<b>");
  CHECK(dyn("(define (f) late) (f) (define late 1)") == "unbound-variable at 1:13: `late` has no value");
  CHECK(outcome_of("(while 0 1)", Language::Tolk) == "type at 1:8: expected a Boolean, found 0");
  CHECK(outcome_of("(read)", Language::Eoc, "1x") == "input at 1:1: expected an integer in the input, found `1x`");
}

TEST_CASE("a failed cast points at the place that needed it", "[trap]") {
  CHECK(outcome_of("(define (f x) (+ 1 x))\n(f #t)") == "type at 1:20: expected an integer, found #t");
  CHECK(outcome_of("(define (use [f : (-> Integer)]) : Integer (f))\n(use (lambda () #f))") ==
        "type at 2:6: expected an integer, found #f");
  CHECK(outcome_of("(define (spoil v) (vector-set! v 1 0))\n(spoil (vector 1 #t))") ==
        "type at 2:8: expected a Boolean, found 0");
  CHECK(outcome_of("(define (f g) (g 1))\n(f (lambda (a b) a))") ==
        "type at 1:16: expected a function of 1 argument, found one of 2");
  CHECK(outcome_of("(define (no) #f) (define (f) : Integer\n(no)) (f)") ==
        "type at 2:1: expected an integer, found #f");
  // A type variable cannot be checked inside the function, so its caller checks.
  CHECK(outcome_of("(define (no) #f) (: f (All (T) (T -> T))) (define (f x) (no))\n(f 1)") ==
        "type at 2:2: expected an integer, found #f");
  CHECK(outcome_of("(: leak (All (T) (T -> Any))) (define (leak x) x) (vector-set!\n(leak (vector 1)) 0 #t)") ==
        "type at 2:2: expected an integer, found #t");
}

TEST_CASE("the call stack folds repeats, shows inlined calls and skips tail calls", "[trap]") {
  difftest::Subject subject = subject_of(
      "(define (leaf [n : Integer]) : Integer (/ 1 n))\n"
      "(define (down [n : Integer]) : Integer (+ 1 (if (= n 0) (leaf n) (down (- n 1)))))\n"
      "(define (start) : Integer (down 500))\n"
      "(start)");
  subject.options.file_name = "a.rkt";
  IntegerInput input("");
  difftest::Runner runner(subject, input);
  for (const auto engine : {difftest::Engine::Oracle, difftest::Engine::Vm, difftest::Engine::Saved}) {
    CHECK(runner.run(engine).describe() ==
          "a.rkt:1:40: error[division-by-zero]: cannot divide 1 by zero\n"
          "  in leaf, called at a.rkt:2:57\n"
          "  in down, called at a.rkt:2:66 (500 times)\n"
          "  in down, called at a.rkt:4:1\n");
  }
}

TEST_CASE("comparing outcomes can fail", "[trap]") {
  const auto outcome = [](const char* source) {
    difftest::Subject subject = subject_of(source, Language::Dyn);
    subject.limits.fuel = 100;
    IntegerInput input("");
    return difftest::Runner(subject, input).run(difftest::Engine::Vm);
  };
  CHECK(compare(outcome("(+ 1 1)"), outcome("2")) == difftest::Verdict::Agree);
  CHECK(compare(outcome("1"), outcome("2")) == difftest::Verdict::Differ);
  CHECK(compare(outcome("(/ 1 0)"), outcome(" (/ 1 0)")) == difftest::Verdict::Differ);
  CHECK(compare(outcome("1 (while #t 0)"), outcome("1 2")) == difftest::Verdict::Inconclusive);
  CHECK(compare(outcome("3 (while #t 0)"), outcome("1 2")) == difftest::Verdict::Differ);
}

}  // namespace lockstep::test
