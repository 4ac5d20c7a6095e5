// The native tier as it runs for users: compiling what is hot. The other tests force it to compile everything.
#include "runtime/machine.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "tier.hpp"

namespace lockstep::test {
namespace {

using difftest::Outcome;
using vm::native::Tier;

struct Run {
  Outcome outcome;
  Tier::Totals totals;
};

Run run_on(bool is_native, const difftest::Subject& subject) {
  IntegerInput input("");
  difftest::Runner runner(subject, input);
  vm::Machine machine(vm::link(runner.module(), vm::LinkMode::Fused));
  const Tier* tier = is_native ? vm::native::add_tier(machine) : nullptr;
  Outcome outcome;
  machine.environment.limits = subject.limits;
  machine.environment.on_print = [&](std::string_view line) { outcome.output += concat(line, '\n'); };
  const Result<Value> result = machine.run({});
  if (result) outcome.output += result_line(outcome.value.emplace(*result), machine.program().module.notation);
  if (!result) outcome.error = result.error();
  outcome.fuel_used = machine.fuel_used();
  outcome.heap_use = machine.heap_use();
  return {outcome, tier != nullptr ? tier->totals : Tier::Totals()};
}

/// Fails the test unless the `switch` does exactly the same.
Run run_natively(const difftest::Subject& subject) {
  const Outcome expected = run_on(false, subject).outcome;
  Run run = run_on(true, subject);
  CAPTURE(subject.source.substr(0, 2000), subject.limits.fuel, subject.limits.max_depth, subject.limits.max_heap);
  CAPTURE(expected.describe(), run.outcome.describe());
  REQUIRE(compare_exactly(expected, run.outcome) == difftest::Verdict::Agree);
  return run;
}

Run run_natively(const std::string& source, Language language = Language::Dyn) {
  return run_natively(subject_of(source, language));
}

/// For a test of costs, which a program that stopped early would keep low.
Run run_to_end(const difftest::Subject& subject) {
  Run run = run_natively(subject);
  CAPTURE(subject.source.substr(0, 2000), run.outcome.describe());
  REQUIRE(run.outcome.value);
  return run;
}

Run run_to_end(const std::string& source, Language language = Language::Dyn) {
  return run_to_end(subject_of(source, language));
}

/// `pattern` for each number up to `count`, with that in place of each #.
std::string numbered(std::string_view pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    for (const char each : pattern) text += each == '#' ? std::to_string(i) : std::string(1, each);
  }
  return text;
}

std::string in_a_loop(std::string_view body, int passes = 200'000) {
  return concat("(let ([i 0]) (while (< i ", passes, ") ", body, " (set! i (+ i 1))))");
}

const std::string fib = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))";

}  // namespace

TEST_CASE("only what is hot is compiled", "[native]") {
  CHECK(run_to_end("(+ 10 32)").totals.compilations == 0);
  CHECK(run_to_end(fib + "(fib 15)").totals.compilations == 0);
  const std::string cold = numbered("(define (f# n) (if (< n 1) # (+ 1 (f# (- n 1)))))", 200);
  const Run run = run_natively(concat(cold, fib, "(begin", numbered("(f# 3)", 200), "(fib 27))"));
  CHECK(run.outcome.output == "196418\n");
  CHECK(run.totals.compilations == 1);
}

TEST_CASE("everyday work stays in machine code", "[native]") {
  const std::vector<std::pair<Language, std::string>> programs{
      {Language::Dyn, "(define s 0)" + in_a_loop("(set! s (+ s (quotient i -3) (modulo (- i) 7)))", 1'000'000)},
      {Language::Dyn, fib + "(fib 29)"},
      {Language::Dyn,
       "(define (even n) (or (= n 0) (odd (- n 1)))) (define (odd n) (and (> n 0) (even (- n 1))))"
       "(even 1000001)"},
      {Language::Dyn, "(let loop ([i 0] [l 0]) (if (< i 1000000) (loop (+ i 1) (vector i i)) l))"},
      {Language::Dyn, "(define fs (vector (lambda (x) (+ x 1)) (lambda (x) (- x 2)))) (define s 0)" +
                          in_a_loop("(set! s ((vector-ref fs (modulo i 2)) s))", 500'000)},
      {Language::Dyn, "(define (start) (let loop ([i 0]" + numbered(" [x# #]", 9) +
                          ") (if (< i 1000000) (loop (+ i 1) x8" + numbered(" x#", 8) + ") x0))) (start)"},
      {Language::Py,
       "v = [1] * 40\ns = 0\nfor i in range(1000000):\n    s += 0" + numbered(" + v[i % 3 - #]", 20) + "\n"},
      {Language::Eoc,
       "(define (id x) x) (define (twice [f : (Integer -> Integer)] [x : Integer]) : Integer (+ 1 (f (f x))))"
       "(define g (id (lambda (x) (id x))))" +
           in_a_loop("(twice g i)", 400'000)},
      {Language::Eoc,
       "(define (even [n : Integer]) : Boolean (or (= n 0) (odd (- n 1))))"
       "(define (odd n) (if (= n 0) #f (even (- n 1)))) (even 1000001)"},
      {Language::Eoc,
       "(define (a [n : Integer]) : Integer (b n)) (define (b n) (if (= n 0) 0 (c (- n 1))))"
       "(define (c [n : Integer]) : Integer (d n)) (define (d n) (a n))" +
           in_a_loop("(a 3)")},
      {Language::Py, "v = [1, 2, 3]\ns = 0\nfor i in range(1000000):\n    s += v[-1 - i % 3]\nprint(s)\n"},
      {Language::Tll, R"(["seq", ["set", "x", 0], ["repeat", 1000000, "i",
         ["set", "x", ["add", ["mul", ["get", "x"], 0.5], ["div", ["get", "i"], 3]]]], ["get", "x"]])"},
      {Language::Tll, R"(["seq", ["set", "x", 1e-30], ["repeat", 1000000, ["set", "x", ["mul", ["get", "x"], -1]]]])"},
      {Language::Tll, R"(["seq", ["repeat", 100000, "i", ["seq", ["set", "x", 0], ["repeat", 10,
         ["set", "x", ["div", ["add", ["get", "x"], ["get", "i"]], 4]]]]], ["get", "x"]])"},
  };
  for (const auto& [language, source] : programs) {
    CAPTURE(source);
    const Run run = run_natively(source, language);
    CHECK(run.outcome.value);
    CHECK(run.totals.fuel > run.outcome.fuel_used / 4 * 3);
    CHECK(run.totals.exits < run.outcome.fuel_used / 1000);
  }
}

TEST_CASE("dynamic scope stays in machine code", "[native]") {
  // `down` is a loop of tail calls, which keeps one group of saved globals. Its `n` must be back when it returns.
  difftest::Subject subject = subject_of(R"(["seq",
    ["def", "down", ["n", "k"], ["if", ["lt", ["get", "n"], 1], ["get", "k"],
      ["call", "down", ["sub", ["get", "n"], 1], ["add", ["get", "k"], 1]]]],
    ["def", "sum", ["n"], ["if", ["lt", ["get", "n"], 1], 0,
      ["add", ["call", "down", 3, 0], ["add", ["call", "sum", ["sub", ["get", "n"], 1]], ["get", "n"]]]]],
    ["repeat", 30, ["call", "sum", 20000]]])",
                                         Language::Tll);
  subject.options.scoping = Scoping::Dynamic;
  const Run run = run_natively(subject);
  CHECK(run.outcome.output == "=> 200070000\n");
  CHECK(run.totals.fuel > run.outcome.fuel_used / 4 * 3);
  CHECK(run.totals.exits < run.outcome.fuel_used / 1000);
  for (std::uint64_t i = 0; i < 4; ++i) {
    subject.limits.max_depth = 39'000 + i;
    CHECK(run_natively(subject).outcome.error.value().kind == ErrorKind::Depth);
  }
}

TEST_CASE("a deep recursion returns through its casts with no exit, until one fails", "[native]") {
  const auto with_bad_result_at = [](int depth) {
    return run_natively(concat("(define (id x) x) (define v (vector (lambda ([n : Integer]) : Integer n)))"
                               "(define (count n) (if (< n 1) (id 0) (let ([m ((vector-ref v 0) (- n 1))]) (if (eq? n ",
                               depth,
                               ") (id #t) (id (+ m 1))))))"
                               "(begin (vector-set! v 0 (id count)) (count 300000))"),
                        Language::Eoc);
  };
  const Run run = with_bad_result_at(0);
  CHECK(run.outcome.output == "300000\n");
  CHECK(run.totals.fuel > 0);
  CHECK(run.totals.exits < 3000);
  CHECK(with_bad_result_at(1000).outcome.error.value().kind == ErrorKind::Type);
}

TEST_CASE("casts that tail calls merge in machine code blame what they would on the switch", "[native]") {
  for (const int passes : {300'000, 300'001}) {
    const Run run = run_natively(concat("(define (a [n : Integer]) : Integer (b n))\n"
                                        "(define (b n) (if (= n 0) (id #t) (c (- n 1))))\n"
                                        "(define (c [n : Integer]) : Integer (d n))\n"
                                        "(define (d n) (if (= n 0) (id #t) (a (- n 1))))\n(define (id x) x) (a ",
                                        passes, ")"),
                                 Language::Eoc);
    CHECK(run.totals.fuel > run.outcome.fuel_used / 2);
    CHECK(run.outcome.error.value().position.line == (passes % 2 == 0 ? 1 : 3));
  }
}

TEST_CASE("a step that is hoisted out of a loop traps only if the loop reaches it", "[native]") {
  const auto with_divisor_zero_and = [](std::string_view guard) {
    return run_natively(concat("(define (sum d) (let ([s 0]) ",
                               in_a_loop(concat("(when ", guard, " (set! s (+ s (quotient 12 d))))"), 50'000),
                               " s)) (+ (sum 3) (sum 4) (sum 6) (sum 0))"));
  };
  const Run guarded = with_divisor_zero_and("(> d 0)");
  CHECK(guarded.outcome.output == "450000\n");
  CHECK(guarded.totals.fuel > 0);
  CHECK(with_divisor_zero_and("(> i 7)").outcome.error.value().kind == ErrorKind::DivisionByZero);
}

TEST_CASE("a loop that had steps hoisted sees what a rare call changes", "[native]") {
  const Run run = run_natively("(define k 2) (define s 0) (define (change) (displayln k) (set! k (+ k 1)))" +
                               in_a_loop("(set! s (+ s (* k k))) (when (= i 299999) (change))", 400'000) + " s");
  CHECK(run.outcome.output == "2\n2100000\n");
  CHECK(run.totals.fuel > run.outcome.fuel_used / 2);
}

TEST_CASE("code is replaced when its operands change", "[native]") {
  const Run run = run_natively(R"(["seq", ["set", "x", 1], ["repeat", 1000000, "i", ["seq",
    ["if", ["eq", ["get", "i"], 200000], ["set", "x", 0.5], 0], ["set", "x", ["add", ["get", "x"], 1]]]], ["get", "x"]])",
                               Language::Tll);
  CHECK(run.outcome.output == "=> 800000.5\n");
  CHECK(run.totals.compilations > 1);
  CHECK(run.totals.exits < 1000);
}

TEST_CASE("a loop that lives in the slow path goes back to the switch", "[native]") {
  const Run run = run_to_end(in_a_loop("(print i)"));
  CHECK(run.totals.compilations == 1);
  CHECK(run.totals.exits < 5000);
  const Run wrapping = run_to_end(
      "(define (make n) (make-vector 2 n)) (define (id x) x) (define (use [f : (Integer -> (Vectorof Integer))]) " +
          in_a_loop("(f i)") + ") (use (id make))",
      Language::Eoc);
  CHECK(wrapping.totals.compilations > 0);
  CHECK(wrapping.totals.exits < 20'000);
}

TEST_CASE("so does one whose exits are each rare, but frequent together", "[native]") {
  const Run run = run_to_end(concat("(define (loose n) (if (< n 0) (+ 1 (loose (- n))) n))",
                                    numbered("(define (f# [n : Integer]) : Integer (loose (+ n #)))", 40),
                                    in_a_loop(numbered("(f# i)", 40), 100'000)),
                             Language::Eoc);
  CHECK(run.totals.compilations > 0);
  CHECK(run.totals.exits < run.outcome.fuel_used / 20);
}

TEST_CASE("so does one that is too near the depth limit", "[native]") {
  difftest::Subject subject =
      subject_of("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))" + in_a_loop("(f 30)"), Language::Dyn);
  subject.limits.max_depth = 40;
  const Run run = run_to_end(subject);
  CHECK(run.totals.compilations > 0);
  CHECK(run.totals.exits < 20'000);
}

TEST_CASE("so does one that still misses when it can be compiled no more", "[native]") {
  const Run run = run_to_end(
      "v = [1, 2]\ns = 0\n" + numbered("for i in range(100000):\n    s += v[i % 2 - 2] + #\n", 30), Language::Py);
  CHECK(run.totals.compilations == 12);
  CHECK(run.totals.exits < 100'000);
}

TEST_CASE("where a slice of fuel ends does not decide when casts are swept", "[native]") {
  // Each pass wraps a vector in its own choice of casts, which crowds their table.
  const std::string loose = concat("(Vector", repeated(" Any", 12), ')');
  std::string source = concat("(define (fresh) : ", loose, " (vector", repeated(" 1", 12), "))");
  std::string body;
  for (std::size_t i = 0; i < 12; ++i) {
    source += concat("(define (f", i, " [v : (Vector", repeated(" Any", i), " Integer", repeated(" Any", 11 - i),
                     ")]) : ", loose, " v)");
    body += concat("(when (odd? (quotient i ", 1U << i, ")) (set! v (f", i, " v)))");
  }
  // These vectors cost more than a slice of the `switch`, but less than one of machine code. A sweep that came early
  // would only sometimes change the count of collections, so there are several programs.
  source += "(define (fill [n : Integer]) : Integer (if (= n 0) 0 (begin (make-vector 33000 0) (fill (- n 1)))))";
  for (const int count : {1, 2, 3, 5}) {
    const std::string pass = concat("(let ([v (fresh)])", body, "(fill ", count, "))");
    const difftest::Subject subject = subject_of(source + in_a_loop(pass, 1500));
    IntegerInput input("");
    difftest::Runner runner(subject, input);
    const Outcome expected = runner.run(difftest::Engine::Vm);
    REQUIRE(expected.value);
    CHECK(expected.heap_use.collections > 0);
    CHECK(runner.run(difftest::Engine::Native).heap_use == expected.heap_use);
  }
}

TEST_CASE("each limit stops machine code where it stops the switch", "[native]") {
  difftest::Subject subject = subject_of(
      "(define (build n) (if (= n 0) 0 (vector n (build (- n 1)))))"
      "(define (grow n kept) (grow (+ n 25) (vector (build n) kept))) (grow 0 0)",
      Language::Dyn);
  const auto stop_at = [&](const Limits& limits, ErrorKind expected) {
    subject.limits = limits;
    const Run run = run_natively(subject);
    CHECK(run.outcome.error.value().kind == expected);
    CHECK(run.totals.fuel > 0);
  };
  for (std::uint64_t i = 0; i < 9; ++i) {
    stop_at({.fuel = 100'000 + i}, ErrorKind::Fuel);
    stop_at({.max_depth = 2500 + i}, ErrorKind::Depth);
    stop_at({.max_heap = (2 + i) << 20U}, ErrorKind::Memory);
  }
}

TEST_CASE("a call through a wrapper costs the same when a stack grows for it", "[native]") {
  difftest::Subject subject = subject_of(
      "T = TypeVar('T')\ndef pick(b: T):\n    kept: T = b\n    return kept\n"
      "g: Callable[[int], int]\ng = pick(lambda x: 0 + g(0))\ng(0)\n",
      Language::Py);
  subject.limits.max_depth = 100'000;
  CHECK(run_natively(subject).outcome.fuel_used == 100'000);
  subject.source =
      "def loose(x):\n    return x\ng: Callable[[Callable[[int], int]], int]\n"
      "g = lambda f: -g(lambda x: 0)\ng = loose(g)\ng(lambda x: 0)\n";
  CHECK(run_natively(subject).outcome.fuel_used == 100'000);
}

TEST_CASE("a trap deep in machine code has its whole call stack", "[native]") {
  const Run run = run_natively(
      "(define (a n) (+ 1 (b n))) (define (b n) (if (= n 0) (vector-ref (vector) n) (+ 1 (a (- n 1))))) (a 300000)");
  CHECK(run.outcome.error.value().kind == ErrorKind::Bounds);
  CHECK(run.outcome.error.value().stack.size() + run.outcome.error.value().omitted_calls == 600'002);
  CHECK(run.totals.fuel > 400'000);
}

TEST_CASE("frames of any size are compiled", "[native]") {
  for (const int size : {7, 8, 9, 40, 63, 64, 65, 127, 128, 129, 700}) {
    const std::string names = numbered(" x#", size);
    const std::string updates = numbered("(set! x# (+ x# x0 i))", size) + "(set! x0 (modulo x0 9))";
    const std::string recursive = concat("(define (f n", names, ") (if (< n 1) (vector", names, ") (let ([v (f (- n 1)",
                                         names, ")]) (vector-set! v 0 n) v)))");
    const std::string call = concat("n", numbered(" #", size), ')');
    for (const std::string& source : {
             concat(numbered("(define x# #)", size), in_a_loop(updates, 40'000), "(vector", names, ')'),
             concat("(let (", numbered("[x# #]", size), ')', in_a_loop(updates, 40'000), "(vector", names, "))"),
             concat(recursive, "(define n 900) (define fs (vector f (lambda (n", names, ") (f n", names, "))))",
                    in_a_loop(concat("((vector-ref fs (modulo i 2)) ", call), 50 + size), "(f ", call),
         }) {
      CAPTURE(size);
      const Run run = run_natively(source);
      CHECK(run.outcome.value);
      CHECK(run.totals.fuel > 0);
    }
  }
}

TEST_CASE("machine code grows in proportion to the linked code", "[native]") {
  const auto listed_lines = [](int size) {
    const std::string nest = concat(numbered("(let ([x# (f #)]) (while (< x# 9) (set! x# (+ (f x#) x0))", size),
                                    repeated("))", static_cast<std::size_t>(size)));
    const difftest::Subject subject =
        subject_of("(define (f n) (if (< n 0) (f (- n)) (+ 1 (f n))))" + nest, Language::Dyn);
    IntegerInput input("");
    const std::string listing =
        vm::native::disassemble(*vm::link(difftest::Runner(subject, input).module(), vm::LinkMode::Fused), "");
    REQUIRE_FALSE(contains(listing, "left to the switch"));
    return std::ranges::count(listing, '\n');
  };
  CHECK(listed_lines(600) < listed_lines(150) * 9 / 2);
}

TEST_CASE("the commands for machine code", "[native]") {
  const Sandbox box;
  box.write("fib.rkt", concat("#lang dyn\n", fib, "\n(fib 25)\n"));
  CHECK(box.transcript("lockstep compile fib.rkt && lockstep run --engine native fib.bc") == "75025\n");
  CHECK(box.transcript("lockstep run --engine native -O0 --gc-stress fib.rkt") == "75025\n");
  CHECK(contains(box.exiting(0, "lockstep run --engine native --profile fib.rkt"),
                 "running on the switch VM, as machine code cannot be traced"));
  const std::string listing = box.exiting(0, "lockstep disasm --native fib.rkt");
  for (const char* part : {"; line 2: (define (fib n)", "s1 = add_k s0 -1\n            ", "            ret"})
    CHECK(contains(listing, part));
  CHECK(contains(box.exiting(0, "lockstep bench --json -e '(+ 1 2)'"), R"("native_seconds":0.)"));
}

#ifdef LOCKSTEP_GUARD_LIBRARY
TEST_CASE("where the system refuses executable memory, the switch runs", "[native][large]") {
  const Sandbox box;
  box.write("a.rkt", concat("#lang dyn\n", fib,
                            "(define (f n) (if (< n 2) n (+ (f (- n 2)) (f (- n 1))))) (+ (fib 25) (f 25) (fib 25))"));
  const auto allowing = [&](int times, std::string_view command) {
    return box.exiting(0, concat("ALLOWED=", times, " LD_PRELOAD=" LOCKSTEP_GUARD_LIBRARY " lockstep ", command));
  };
  CHECK(allowing(0, "run --engine native a.rkt") ==
        "note: running on the switch VM, as the system refuses executable memory\n225075\n");
  CHECK(allowing(0, "run a.rkt") == "225075\n");
  CHECK(contains(allowing(0, "fuzz --count 20"), "the native tier was not tested"));
  // It may change its mind at any time. The guard also ends a process that asks for writing and executing at once.
  for (const int times : {1, 2, 3}) {
    CHECK(allowing(times, "run --engine native a.rkt") ==
          "note: the switch VM took over, as the system refused memory for machine code\n225075\n");
  }
  CHECK(allowing(100, "run --engine native a.rkt") == "225075\n");
}
#endif

}  // namespace lockstep::test
