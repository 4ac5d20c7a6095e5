// Casts that meet: whom they blame, and the space that they take.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

using difftest::Engine;

/// A vector of that many elements, of which those whose bit is set are known to be integers.
std::string partly_typed(std::size_t length, std::size_t bits) {
  std::string type = "(Vector";
  for (std::size_t i = 0; i < length; ++i) type += (bits >> i) % 2 == 1 ? " Integer" : " Any";
  return type + ')';
}

}  // namespace

TEST_CASE("a read blames the first cast that it fails, and a write the last", "[casts]") {
  const std::string casts =
      "(define (any x) x)\n"
      "(define (a v) : (Vectorof Integer) v)\n"
      "(define (b v) : (Vectorof Integer) v)\n"
      "(define (c [v : (Vectorof Integer)]) v)\n"
      "(define (d [v : (Vectorof Integer)]) v)\n";
  CHECK(outcome_of(casts + "(vector-ref (a (c (b (d (a (make-vector 1 (any #t))))))) 0)") ==
        "type at 2:36: expected an integer, found #t");
  CHECK(outcome_of(casts + "(vector-ref (a (c (b (make-vector 1 (any #t))))) 0)") ==
        "type at 3:36: expected an integer, found #t");
  CHECK(outcome_of(casts + "(vector-set! (c (a (d (a (c (make-vector 1 0)))))) 0 #t)") ==
        "type at 4:38: expected an integer, found #t");
  CHECK(outcome_of(casts + "(vector-set! (d (a (c (a (d (a (c (make-vector 1 0)))))))) 0 #t)") ==
        "type at 5:38: expected an integer, found #t");
}

TEST_CASE("of two wrong arguments, the outer cast's is blamed", "[casts]") {
  const std::string casts =
      "(define (first [f : (Integer Any -> Any)]) f)\n"
      "(define (second [f : (Any Integer -> Any)]) f)\n"
      "(define (f x y) 0)\n";
  CHECK(outcome_of(casts + "((second (first f)) #t #f)") == "type at 2:45: expected an integer, found #f");
  CHECK(outcome_of(casts + "((first (second f)) #t #f)") == "type at 1:44: expected an integer, found #t");
}

TEST_CASE("casts that contradict each other fail only when a value meets them", "[casts]") {
  const std::string casts =
      "(define (integers v) : (Vectorof Integer) v)\n"
      "(define (truths v) : (Vectorof Boolean) v)\n"
      "(define (any x) x)\n"
      "(define v (truths (any (integers (make-vector 1 (any 5))))))\n";
  CHECK(outcome_of(casts + "(vector-length v)") == "1\n");
  CHECK(outcome_of(casts + "(vector-ref v 0)") == "type at 2:41: expected a Boolean, found 5");
}

TEST_CASE("a long cycle of casts takes constant space", "[casts]") {
  constexpr std::size_t stations = 15;
  std::string source;
  for (std::size_t i = 0; i < stations; ++i) {
    const std::string type = partly_typed(4, i + 1);
    source += concat("(define (f", i, " [v : ", type, "] [n : Integer]) : ", type, " (if (= n 0) v (f",
                     (i + 1) % stations, " v (- n 1))))\n");
  }
  difftest::Subject subject = subject_of(source + "(vector-ref (f0 (vector 1 2 3 4) 6000) 3)");
  subject.limits = {.max_heap = 64 << 10, .max_depth = 1};
  CHECK(brief_outcome(subject, Engine::Vm) == "depth");
  subject.limits.max_depth = 2;  // The call, and its one pending cast.
  CHECK(brief_outcome(subject, Engine::Vm) == "4\n");
  subject.limits.max_depth = 2 + 4 * stations;
  CHECK(brief_outcome(subject, Engine::Oracle) == "4\n");
}

TEST_CASE("casts that are not in use take no space, and a few take no fuel", "[casts]") {
  const std::string before =
      "(define (first [v : (Vectorof Integer)]) (vector-ref v 0)) (define (any x) x) (define n 0)";
  const std::string use = "(set! n (+ n (first (any (vector 1)))))";
  difftest::Subject many = subject_of(concat(before, "(begin ", repeated(use, 3000), " n)"));
  many.limits.max_heap = 64 << 10;
  CHECK(brief_outcome(many, Engine::Vm) == "3000\n");
  difftest::Subject one = subject_of(concat(before, "(begin ", use, " n)"));
  one.limits.fuel = 0;
  CHECK(brief_outcome(one, Engine::Vm) == "1\n");
}

TEST_CASE("casts that meet in ever new orders take constant space too", "[casts]") {
  // The value is handed to one of many functions at random. A write blames the latest that knew that element's type.
  constexpr std::size_t stations = 100;
  std::string source = concat("(define (any x) x) (define table (make-vector ", stations, " (any 0)))\n");
  for (std::size_t i = 0; i < stations; ++i) {
    source += concat("(define (f", i, " [v : ", partly_typed(8, i == 0 ? 1 : 1 + i * 37 % 255), "]) v)\n");
    source += concat("(vector-set! table ", i, " f", i, ")\n");
  }
  source += concat(
      "(let ([v (any (vector 1 2 3 4 5 6 7 8))] [seed 1] [n 20000] [kept (any 0)])"
      "  (while (> n 0) (set! seed (remainder (* seed 16807) 2147483647)) (set! n (- n 1))"
      "    (set! v ((vector-ref table (remainder seed ",
      stations,
      ")) v))"
      "    (if (= n 19000) (set! kept (f0 v)) (void)))"
      "  (print (vector-ref v 7)) (vector-set! kept 0 #t))");
  difftest::Subject subject = subject_of(source);
  subject.limits.max_heap = 1 << 20;
  IntegerInput input("");
  const difftest::Outcome outcome = difftest::Runner(subject, input).run(Engine::Vm);
  CHECK(outcome.output == "8\n");
  REQUIRE(outcome.error);
  CHECK(outcome.error->message == "expected an integer, found #t");
  CHECK(outcome.error->position.line == 2);
}

}  // namespace lockstep::test
