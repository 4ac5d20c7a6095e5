// Each limit, with a large program that works beside one that goes past it.
#include <atomic>

#include "driver/languages.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

using difftest::Engine;

namespace {

void check_on_both(const difftest::Subject& subject, const std::string& expected) {
  CAPTURE(subject.source.substr(0, 100));
  CHECK(brief_outcome(subject, Engine::Vm) == expected);
  CHECK(brief_outcome(subject, Engine::Oracle) == expected);
}

difftest::Subject limited(const std::string& source, Language language, Limits limits) {
  difftest::Subject subject = subject_of(source, language);
  subject.limits = limits;
  return subject;
}

struct Nest {
  Language language;
  std::string open;
  std::string centre;
  std::string close;

  difftest::Subject at_depth(std::size_t depth) const {
    const std::string nested = repeated(open, depth) + centre + repeated(close, depth);
    return subject_of(info(language).has_indented_blocks ? concat("print(", nested, ')') : nested, language);
  }
};

const std::vector<Nest>& nests() {
  static const std::vector<Nest> all{
      {Language::Eoc, "(+ 0 ", "(read)", ")"},
      {Language::Eoc, "(if (< 0 1) ", "1", " 0)"},
      {Language::Eoc, "(let ([x 1]) ", "x", ")"},
      {Language::Eoc, "(let ([x ", "(read)", "]) x)"},
      {Language::Eoc, "((lambda () ", "1", "))"},
      {Language::Eoc, "(vector-length (vector ", "1", "))"},
      {Language::Dyn, "(or #f ", "1", ")"},
      {Language::Dyn, "(let f ([a (max 0 ", "1", ")]) a)"},
      {Language::Intex, "(bind x 1 ", "x", ")"},
      {Language::Infix, "(", "1", ")"},
      {Language::Infix, "0+", "1", ""},
      {Language::Tll, R"(["abs", )", "1", "]"},
      {Language::Tll, R"(["catch", )", "1", ", 0]"},
      {Language::Tll, R"(["call", ["func", [], )", "1", "]]"},
      {Language::Py, "(", "1", ")"},
      {Language::Py, "0+", "input_int()", ""},
      {Language::Py, "- - ", "1", ""},
      {Language::Py, "0 if 1 < 0 else ", "1", ""},
      {Language::Py, "len([", "1", "])"},
      {Language::Py, "(lambda: ", "1", ")()"},
      {Language::PyDyn, "(", "1", ",)[0]"},
      {Language::PyDyn, "max(0, ", "1", ")"},
      {Language::Python, "(", "1", ")"},
      {Language::Python, "0+", "1", ""},
      {Language::Python, "len({0: ", "1", "})"},
      {Language::Python, "0 or ", "1", ""},
      {Language::Python, "int(", "1", ")"},
  };
  return all;
}

}  // namespace

TEST_CASE("every form nests 10,000 deep", "[limits]") {
  for (const Nest& nest : nests()) {
    check_on_both(nest.at_depth(10'000), nest.language == Language::Tll ? "=> 1\n" : "1\n");
  }
}

TEST_CASE("every form is refused past the limit, and is safe just short of it", "[limits][large]") {
  for (const Nest& nest : nests()) {
    CAPTURE(nest.open);
    CHECK(brief_outcome(nest.at_depth(max_nesting + 1), Engine::Vm) == "too-large");
    const std::string outcome = brief_outcome(nest.at_depth(max_nesting - 10), Engine::Vm);
    CHECK((outcome == (nest.language == Language::Tll ? "=> 1\n" : "1\n") || outcome == "too-large"));
  }
  CHECK(brief_outcome(subject_of(std::string(max_source_bytes, ' ') + '1'), Engine::Vm) == "too-large");
}

TEST_CASE("python's values may nest a million deep, and cannot then be shown or compared", "[limits][large]") {
  const auto run = [](std::string_view wrap, std::string_view use) {
    return limited(concat("a = b = 0\nfor _ in range(10**6):\n  a, b = ", wrap, "\nprint(len(a))\n", use),
                   Language::Python, {.max_heap = 1 << 30, .max_depth = 200'000});
  };
  check_on_both(run("[a], [b]", "a = b = None"), "1\n");
  for (const char* use : {"repr(a)", "a == b", "a < b", "[a].index(b)"})
    check_on_both(run("[a], [b]", use), "1\ndepth");
  check_on_both(run("(a,), (b,)", "hash(a)"), "1\ndepth");
  check_on_both(run("{0: a}, 0", "print(a)"), "1\ndepth");
}

TEST_CASE("flat programs have no small ceilings", "[limits]") {
  check_on_both(subject_of("(+" + repeated(" 1", 99'999) + " (read))"), "100000\n");
  check_on_both(subject_of("1" + repeated("+1", 99'999), Language::Infix), "100000\n");
  check_on_both(subject_of("(vector-length (vector" + repeated(" 7", 70'000) + "))"), "70000\n");
  check_on_both(subject_of("(let* ([a (read)]" + repeated(" [a (+ a 1)]", 70'000) + ") a)"), "70001\n");
  check_on_both(subject_of("a = 1\n" + repeated("a += 1\n", 70'000) + "print(a)", Language::Py), "70001\n");
  check_on_both(
      subject_of("a = input_int()\nif a < 0: pass\n" + repeated("elif a == 0: pass\n", 20'000) + "else: print(a)",
                 Language::Py),
      "1\n");
  check_on_both(
      subject_of("print(" + repeated("1 <= ", 20'000) + "1" + repeated(" and True", 20'000) + ')', Language::Py),
      "True\n");
}

TEST_CASE("work that outgrows the source is refused", "[limits]") {
  // Each of 3,000 nested functions would capture every variable outside it.
  std::string uses;
  std::string lambdas;
  for (int i = 0; i < 3000; ++i) {
    lambdas += concat("(lambda (v", i, ") ");
    uses += concat(" v", i);
  }
  CHECK(brief_outcome(subject_of(concat(lambdas, "(vector", uses, ')', repeated(")", 3000)), Language::Dyn),
                      Engine::Vm) == "too-large");
  // Here the type has 2^200 leaves, but they are shared, and so is the cast.
  const std::string doubling = "(let* ([v (vector 1)]" + repeated(" [v (vector v v)]", 200) + ") ";
  check_on_both(subject_of("(define (f x) 7) " + doubling + "(f v))"), "7\n");
  const std::string refusal = outcome_of(doubling + "(+ v 1))");
  CHECK(contains(refusal, "expected Integer, found (Vector (Vector "));
  CHECK(refusal.size() < 1500);
}

TEST_CASE("fuel stops loops, calls and bulk work", "[limits]") {
  const Limits little{.fuel = 10'000};
  check_on_both(limited("(while #t 0)", Language::Dyn, little), "fuel");
  check_on_both(limited("(define (f) (f)) (f)", Language::Dyn, little), "fuel");
  check_on_both(limited("(define (f g) (g g)) (f f)", Language::Dyn, little), "fuel");
  check_on_both(limited("(vector-length (make-vector 1000000 0))", Language::Eoc, little), "fuel");
  check_on_both(limited("(let* ([v 0]" + repeated(" [v (vector v v)]", 100) + ") (print v))", Language::Eoc, little),
                "fuel");
  check_on_both(limited(R"(["len", ["mul", "ab", 1000000]])", Language::Tll, little), "fuel");
  check_on_both(limited(R"(["while", true, ["catch", ["if", ["div", 1, 0], 1, 2], 0]])", Language::Tll, little),
                "fuel");
  check_on_both(limited(R"(["while", true, ["catch", ["if", ["throw", 1, 0], 1, 2], 0]])", Language::Tll, little),
                "fuel");
  check_on_both(limited(R"(["catch", ["while", 1, 1], 0])", Language::Tll, little), "fuel");
  check_on_both(limited("for i in range(1000000): continue", Language::Py, little), "fuel");
  check_on_both(limited("[0] * 1000000", Language::Py, little), "fuel");
  check_on_both(limited("a = b = ()\nfor i in range(99): a, b = (a, a), (b, b)\na == b", Language::PyDyn, little),
                "fuel");
  check_on_both(limited("(let ([i 0]) (while (< i 9000) (set! i (+ i 1))) i)", Language::Eoc, little), "9000\n");
}

TEST_CASE("depth counts calls that are not tail calls", "[limits]") {
  const std::string sum = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) ";
  check_on_both(limited(sum + "(sum 99)", Language::Dyn, {.max_depth = 100}), "4950\n");
  check_on_both(limited(sum + "(sum 100)", Language::Dyn, {.max_depth = 100}), "depth");
  CHECK(brief_outcome(subject_of(sum + "(sum 1000000)"), Engine::Vm) == "500000500000\n");
  // Typed and untyped functions calling each other in tail position leave casts to do, but take no stack.
  check_on_both(
      limited("(define (a [n : Integer]) : Integer (if (= n 0) 7 (b (- n 1)))) (define (b n) (a n)) (a 50000)",
              Language::Eoc, {.max_depth = 10}),
      "7\n");
  check_on_both(
      limited(
          R"(["seq", ["def", "f", ["n"], ["seq", ["if", ["get", "n"], ["return", ["call", "f", ["sub", ["get", "n"], 1]]], 0], 7]], ["call", "f", 5000]])",
          Language::Tll, {.max_depth = 10}),
      "=> 7\n");
}

TEST_CASE("casts do not pile up on a value that goes to and fro", "[limits]") {
  const Limits tight{.fuel = 2'000'000, .max_heap = 1 << 20, .max_depth = 20};
  check_on_both(limited("(define (a [v : (Vector Integer)] [n : Integer]) : (Vector Integer) (if (= n 0) v (b v (- n "
                        "(vector-ref v 0)))))"
                        "(define (b v n) (a v n)) (a (vector 1) 20000)",
                        Language::Eoc, tight),
                "#(1)\n");
  check_on_both(
      limited("(define (a [f : (Integer -> Integer)] [n : Integer]) : Integer (if (= n 0) 0 (b f (f n))))"
              "(define (b f n) (if (= n 5) (f #t) (a f n))) (a (lambda: ([k : Integer]) : Integer (- k 1)) 20000)",
              Language::Eoc, tight),
      "type");
}

TEST_CASE("the oracle reports depth when its own stack is used up", "[limits][large]") {
  CHECK(brief_outcome(limited("(define (f) (+ 1 (f))) (f)", Language::Dyn, {.max_depth = Limits::unlimited}),
                      Engine::Oracle) == "depth");
}

TEST_CASE("the heap limit counts live data only", "[limits]") {
  const Limits small{.max_heap = 1 << 20};
  check_on_both(limited("(define (f l) (f (vector l))) (f 0)", Language::Dyn, small), "memory");
  check_on_both(limited("(make-vector 4611686018427387903 0)", Language::Dyn, small), "memory");
  check_on_both(
      limited(R"(["seq", ["set", "s", "x"], ["while", 1, ["set", "s", ["add", ["get", "s"], ["get", "s"]]]]])",
              Language::Tll, small),
      "memory");
  check_on_both(limited("(let* ([v 0]" + repeated(" [v (vector v v)]", 100) + ") v)", Language::Eoc, small), "memory");
  check_on_both(
      limited(
          "(let ([i 0]) (while (< i 200000) (let ([ring (vector 0)]) (vector-set! ring 0 ring)) (set! i (+ i 1))) i)",
          Language::Dyn, small),
      "200000\n");
  // The first vector is dead, though the slot that held it is not written again.
  const std::string big = "(make-vector 90000 0)";
  CHECK(brief_outcome(
            limited(concat("(define (f x) ", big, " (+ x (vector-length ", big, "))) (f 1)"), Language::Dyn, small),
            Engine::Vm) == "90001\n");
}

TEST_CASE("a length past the limit is not blamed on the heap", "[limits]") {
  const std::string message = "a vector, list or string has a length of at most 2147483647, whatever the heap limit";
  for (const auto& [source, language] :
       {std::pair{"(make-vector 2147483648 0)", Language::Eoc}, {R"(["mul", "ab", 1073741824])", Language::Tll}}) {
    for (const Engine engine : {Engine::Vm, Engine::Oracle}) {
      IntegerInput input("");
      const difftest::Subject subject = subject_of(source, language);
      CHECK(difftest::Runner(subject, input).run(engine).error.value().message == message);
    }
  }
}

TEST_CASE("long and cyclic data needs no C++ stack", "[limits]") {
  const Limits roomy{.max_heap = 1 << 30};
  const std::string build = "(define (build n l) (if (= n 0) l (build (- n 1) (vector l)))) ";
  check_on_both(limited(build + "(vector-length (build 1000000 0))", Language::Dyn, roomy), "1\n");
  check_on_both(limited(build + "(build 100000 0)", Language::Dyn, roomy),
                repeated("#(", 100'000) + '0' + repeated(")", 100'000) + '\n');
  const auto ring = [](const char* name) {
    return concat(R"(["set", ")", name, R"(", ["array", 1]], ["array_set", ")", name, R"(", 0, ["get", ")", name,
                  "\"]], ");
  };
  check_on_both(limited(concat(R"(["seq", )", ring("a"), ring("b"),
                               R"(["print", ["get", "a"]], ["eq", ["get", "a"], ["get", "b"]]])"),
                        Language::Tll, {.max_depth = 1000}),
                "[[...]]\ndepth");
}

TEST_CASE("the oracle finds a variable at any distance", "[limits]") {
  for (const std::size_t depth : {15U, 40U, 250U, 1000U}) {
    std::string lets;
    std::string sum = "(+";
    for (std::size_t i = 0; i < depth; ++i) {
      lets += concat("(let ([x", i, " (+ n ", i, ")]) ");
      sum += concat(" (* x", i, ' ', i, ')');
    }
    // Two closures over chains of the same shape, each called twice.
    const std::string source = concat("(define (f n) ", lets, "(lambda () (set! n (+ n 1)) ", sum, " n))",
                                      repeated(")", depth), ") (let ([a (f 0)] [b (f 100)]) (vector (a) (b) (a) (b)))");
    const std::size_t squares = (depth - 1) * depth * (2 * depth - 1) / 6;
    const std::size_t more = squares + 100 * (depth * (depth - 1) / 2) + 100;
    CHECK(outcome_of(source, Language::Dyn) ==
          concat("#(", squares + 1, ' ', more + 1, ' ', squares + 2, ' ', more + 2, ")\n"));
  }
}

TEST_CASE("a loop with a very long body is interrupted within a few passes", "[limits][large]") {
  const difftest::Subject subject =
      subject_of("(let ([x 0]) (while #t (read) " + repeated("(set! x (- 1 x))", 100'000) + ") x)");
  for (const auto engine : {difftest::Engine::Oracle, difftest::Engine::Vm, difftest::Engine::NativeStress}) {
    std::atomic<bool> interrupt = false;
    std::size_t passes = 0;
    IntegerInput input([&](std::string& bytes) {
      if (++passes == 2) interrupt = true;
      bytes += "0\n";
      return true;
    });
    CHECK(difftest::Runner(subject, input, &interrupt).run(engine).error.value().kind == ErrorKind::Interrupted);
    CHECK(passes < (engine == difftest::Engine::Oracle ? 50 : 2000));
  }
}

}  // namespace lockstep::test
