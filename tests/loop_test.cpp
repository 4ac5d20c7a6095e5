// What stays in the dispatch loop, and the shortcuts that the linker takes to keep it there.
#include "runtime/observers.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

constexpr std::uint64_t passes = 5000;
/// For growing the heap and the stacks, and for meeting each cast the first time.
constexpr std::uint64_t few = 40;

struct Cost {
  std::uint64_t exits = 0;
  HeapUse heap;
};

Cost cost_of(const difftest::Subject& subject) {
  INFO(subject.source);
  IntegerInput input("");
  difftest::Runner runner(subject, input);
  vm::Profiler profile;
  vm::ExitCounter counter(profile);
  vm::Machine machine(vm::link(runner.module(), vm::LinkMode::Fused));
  machine.observers.push_back(&counter);
  REQUIRE(machine.run({}));
  Cost cost{0, machine.heap_use()};
  for (const auto& [index, counts] : profile.functions) cost.exits += counts.exits;
  return cost;
}

difftest::Subject tll_loop(std::string_view before, std::string_view body) {
  return subject_of(concat("(seq ", before, " (repeat ", passes, R"( "i" )", body, "))"), Language::Tll);
}

difftest::Subject eoc_loop(std::string_view before, std::string_view body) {
  return subject_of(
      concat("(define (any x) x) ", before, " (let ([i 0]) (while (< i ", passes, ") ", body, " (set! i (+ i 1))))"));
}

}  // namespace

TEST_CASE("an exit from the loop is counted", "[loop]") {
  CHECK(cost_of(tll_loop("", R"((add "a" "b"))")).exits == passes);
}

TEST_CASE("ordinary doubles stay in the loop, and allocate nothing", "[loop]") {
  for (const char* body :
       {R"((set "x" (add (mul (get "x") 0.5) (get "i"))))", R"((set "x" (div (get "i") 7)))",
        R"((set "x" (neg (abs (sub 1 (get "x"))))))", R"((set "x" (mod (add (get "x") 123456.7) 3)))",
        R"((if (lt (get "x") (get "i")) (eq (get "x") 2) (not (get "x"))))", R"((mul (get "x") 0.0))"}) {
    CAPTURE(body);
    const Cost cost = cost_of(tll_loop(R"((set "x" 1.5))", body));
    CHECK(cost.exits == 0);
    CHECK(cost.heap.peak_bytes == 0);
  }
}

TEST_CASE("the rest of TLL's everyday work stays in the loop", "[loop]") {
  for (const char* body :
       {R"((lt (mul (get "tiny") (get "i")) 1e100))", R"((if (eq (get "s") "other") 1 (len (get "s"))))",
        R"((if (lt (get "s") "other") (eq (get "s") (get "i")) 0))", R"((add (get "i") (eq (lt (get "i") 9) true)))",
        R"((if (or (array 0) null) 1 (neq (array 3) null)))"}) {
    CAPTURE(body);
    CHECK(cost_of(tll_loop(R"((set "tiny" 1e-40) (set "s" "a word of text"))", body)).exits < few);
  }
  difftest::Subject dynamic = tll_loop(R"((def "f" ("n") (set "m" (get "n"))))", R"((call "f" (get "i")))");
  dynamic.options.scoping = Scoping::Dynamic;
  CHECK(cost_of(dynamic).exits < few);
  difftest::Subject wrapping = eoc_loop("(define h 1)", "(set! h (+ (* h 1099511628211) i))");
  for (const char* arithmetic : {"wrap:63", "mod:4294967296"}) {
    wrapping.options.arithmetic = arithmetic;
    CHECK(cost_of(wrapping).exits == 0);
  }
}

TEST_CASE("casts, and what passes through wrappers, stay in the loop", "[loop]") {
  const std::string before =
      "(define rows (any (make-vector 2 (make-vector 2 0)))) (define pair (any (vector 1 #t)))"
      "(define (twice [f : (Integer -> Integer)] [x : Integer]) : Integer (f (f x)))"
      "(define (even [n : Integer]) : Boolean (if (= n 0) #t (odd (- n 1)))) (define (odd n) (if (= n 0) #f (even (- n "
      "1))))";
  for (const char* body :
       {"(vector-set! (vector-ref rows 1) 0 (vector-ref (vector-ref rows (remainder i 2)) (remainder i 2)))",
        "(vector-set! rows 0 (vector-ref rows 1))", "(vector-set! pair 1 (vector? pair))", "(twice any i)",
        "((any twice) (lambda (x) (+ x 1)) i)", "(even 5)"}) {
    CAPTURE(body);
    CHECK(cost_of(eoc_loop(before, body)).exits < few);
  }
}

TEST_CASE("tuples of integers are compared in the loop, and cast with no wrapper", "[loop]") {
  const Cost cost =
      cost_of(subject_of("def same(x):\n    return x\n"
                         "def is_origin(p: tuple[int, int]) -> bool:\n    return p == origin\n"
                         "origin = (0, 0)\np = (0, 1)\n"
                         "for i in range(5000):\n    is_origin(same(p))\n",
                         Language::Py));
  CHECK(cost.exits < few);
  CHECK(cost.heap.peak_bytes < 200);
}

TEST_CASE("a check with no instruction of its own fails where and when it did", "[loop]") {
  CHECK(outcome_of("(define (f a b) (+ a b)) (f #t #f)") == "type at 1:20: expected an integer, found #t");
  CHECK(outcome_of("(define (f a b) (+ a b)) (f 1 #f)") == "type at 1:22: expected an integer, found #f");
  CHECK(outcome_of("(define (f a b) (+ a (print b))) (f #t 2)") == "type at 1:20: expected an integer, found #t");
  CHECK(
      outcome_of(R"((seq (set "n" 1) (repeat 0 (set "x" 0)) (catch (add (get "x") (seq (set "n" 2) 1)) 0) (get "n")))",
                 Language::Tll) == "=> 1\n");
}

TEST_CASE("a global that is waiting as an operand keeps its value", "[loop]") {
  CHECK(outcome_of(R"((seq (set "g" 1) (def "bump" () (set "g" (mul (get "g") 10)))
                           (repeat 2 (print (add (get "g") (call "bump")) (get "g") (set "g" 3)))))",
                   Language::Tll) == "11 10 3\n33 30 3\n=> None\n");
}

}  // namespace lockstep::test
