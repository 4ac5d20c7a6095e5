// The library as a host sees it: through the public headers alone.
#include <pthread.h>

#include <atomic>
#include <cstdlib>
#include <functional>
#include <new>
#include <stdexcept>
#include <thread>

#include "lockstep/compiler.hpp"
#include "lockstep/native.hpp"
#include "lockstep/vm.hpp"
#include "support/catch.hpp"

namespace {

using namespace lockstep;
using Arguments = std::span<const std::int64_t>;

Program load(std::string_view source, const CompileOptions& options = {}) {
  return *Program::load(*compile(source, options));
}

std::string shown(const Result<Value>& result) {
  if (!result) return std::string(to_string(result.error().kind));
  return result->kind == Value::Kind::Integer ? std::to_string(result->integer) : result->text;
}

void on_a_small_stack(std::function<void()> work) {
  const auto start = [](void* given) -> void* {
    (*static_cast<std::function<void()>*>(given))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{128} << 10) == 0);
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, start, &work) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

#ifndef LOCKSTEP_SANITIZED
thread_local std::size_t allocations = 0;
#endif

}  // namespace

#ifndef LOCKSTEP_SANITIZED  // The sanitizers have their own.
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  ++allocations;
  if (void* memory = std::malloc(bytes + 1)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }

TEST_CASE("after the first, a call allocates nothing", "[embedding]") {
  Vm formula(load("f(a, b) = (a * 3 + b) / 2", {Language::Infix}));
  Vm rules(load("(define (double [n : Integer]) : Integer (* 2 n))"));
  REQUIRE(shown(formula.run({1, 1})) == "2");
  REQUIRE(shown(rules.call("double", {1})) == "2");
  const std::size_t before = allocations;
  const std::int64_t sum = formula.run({10, 4})->integer + rules.call("double", {4})->integer;
  const std::size_t after = allocations;
  CHECK(sum == 25);
  CHECK(before > 0);  // Or nothing is being counted.
  CHECK(after == before);
}
#endif

TEST_CASE("results of each kind", "[embedding]") {
  CHECK(Vm(load("(< 1 2)")).run()->kind == Value::Kind::Boolean);
  CHECK(Vm(load("(void)")).run()->kind == Value::Kind::Void);
  CHECK(Vm(load("(vector 1 #f)")).run()->text == "#(1 #f)");
  CHECK(Vm(load(R"(["div", 1, 4])")).run()->real == 0.25);
  CHECK(Vm(load(R"(["add", "a", "b"])")).run()->text == "ab");
}

TEST_CASE("errors are values, with a place and a stack", "[embedding]") {
  const auto refused = compile("(+ 1\n   x)", {.file_name = "rule"});
  REQUIRE_FALSE(refused);
  CHECK(to_string(refused.error(), "(+ 1\n   x)") ==
        "rule:2:4: error[unbound-variable]: `x` is not defined\n    2 |    x)\n      |    ^");
  CHECK(compile("1", {.arithmetic = "mod:0"}).error().kind == ErrorKind::Usage);
  CHECK(Program::load(Bytecode{1, 2, 3}).error().kind == ErrorKind::Bytecode);

  Vm vm(load("(define (inverse n) (/ 1 n))\n(define (outer n) (+ 1 (inverse n)))"));
  const Error error = vm.call("outer", {0}).error();
  CHECK(error.kind == ErrorKind::DivisionByZero);
  CHECK(error.position == Position{1, 21});
  CHECK(error.stack == std::vector<StackFrame>{{"inverse", {2, 24}}, {"outer", {}}});
}

TEST_CASE("a VM is reusable after any error", "[embedding]") {
  Vm vm(load("(define (spin) (spin)) (define (dive) (+ 1 (dive))) (define (grow l) (grow (vector l)))"
             "(define (square n) (* n n)) (define (ask) (read))",
             {Language::Dyn}),
        {.fuel = 1'000'000, .max_heap = 1 << 16, .max_depth = 50});
  for (int round = 0; round < 2; ++round) {
    CHECK(shown(vm.call("spin")) == "fuel");
    CHECK(shown(vm.call("dive")) == "depth");
    CHECK(shown(vm.call("grow", {0})) == "memory");
    CHECK(shown(vm.call("ask")) == "input");
    CHECK(shown(vm.call("square", {1LL << 40})) == "overflow");
    CHECK(shown(vm.call("square", {INT64_MAX})) == "usage");
    CHECK(shown(vm.call("square")) == "arity");
    CHECK(shown(vm.call("sqaure", {1})) == "unbound-variable");
    CHECK(shown(vm.run({1})) == "usage");
    CHECK(shown(vm.call("square", {12})) == "144");
  }
}

TEST_CASE("globals last from call to call, and run starts them afresh", "[embedding]") {
  for (const char* source :
       {"(define total (vector 0)) (define (add n) (set! total (vector (+ n (vector-ref total 0)))) (vector-ref total "
        "0))",
        R"(["seq", ["set", "t", 0], ["def", "add", ["n"], ["set", "t", ["add", ["get", "t"], ["get", "n"]]]]])"}) {
    Vm vm(load(source));
    CHECK(shown(vm.call("add", {1})) == "unbound-variable");
    for (int round = 0; round < 2; ++round) {
      REQUIRE(vm.run());
      for (int i = 0; i < 20'000; ++i) static_cast<void>(vm.call("add", {1}));
      CHECK(shown(vm.run({1})) == "usage");
      CHECK(shown(vm.call("add", {5})) == "20005");
    }
  }
}

TEST_CASE("a host's functions are typed, and work in every language", "[embedding]") {
  const HostSignature larger{"larger", {HostType::Integer, HostType::Integer}, HostType::Integer};
  const std::vector<std::pair<Language, const char*>> sources{
      {Language::Eoc, "((lambda (f) (f 3 8)) larger)"}, {Language::Dyn, "(larger 3 8)"},
      {Language::Intex, "(call larger 3 8)"},           {Language::Infix, "larger(3, 2 * 4)"},
      {Language::Tll, R"(["call", "larger", 3, 8])"},
  };
  for (const auto& [language, source] : sources) {
    Vm vm(load(source, {.language = language, .host_functions = {larger}}));
    CHECK(shown(vm.run()) == "unbound-variable");
    vm.define({"larger", {HostType::Integer}, HostType::Integer}, [](Arguments) { return 0; });
    CHECK(shown(vm.run()) == "type");
    vm.define(larger, [](Arguments) -> std::int64_t { throw std::runtime_error("broken"); });
    CHECK(vm.run().error().message == "`larger` failed: broken");
    vm.define(larger, [](Arguments) { return INT64_MAX; });
    CHECK(shown(vm.run()) == "overflow");
    vm.define(larger, [&](Arguments) { return vm.run().error(); });
    CHECK(shown(vm.run()) == "usage");
    vm.define(larger, [](Arguments given) { return std::max(given[0], given[1]); });
    CHECK(shown(vm.run()) == "8");
  }
  CHECK(compile("(larger 1 #t)", {.host_functions = {larger}}).error().position == Position{1, 11});
}

TEST_CASE("a host can call Python's functions, and they the host's", "[embedding]") {
  const HostSignature is_odd{"is_odd", {HostType::Integer}, HostType::Boolean};
  const CompileOptions options{.language = Language::Py, .host_functions = {is_odd}};
  Vm vm(load("def f(n: int) -> tuple[int, bool]:\n  return (n // 2, is_odd(n))\ng = lambda: 5", options));
  vm.define(is_odd, [](Arguments given) { return given[0] & 1; });
  CHECK(shown(vm.call("f", {-7})) == "(-4, True)");
  CHECK(vm.run()->kind == Value::Kind::Void);
  CHECK(shown(vm.call("g")) == "5");
  CHECK(compile("is_odd(True)", options).error().message == "expected int, found bool");
}

TEST_CASE("the host supplies read and print", "[embedding]") {
  Vm vm(load("(print (vector (read) (read))) 7"));
  std::int64_t next = 0;
  std::string printed;
  vm.on_read([&] { return ++next; });
  vm.on_print([&](std::string_view line) { printed.append(line).append("|"); });
  CHECK(shown(vm.run()) == "7");
  CHECK(printed == "#(1 2)|#(1 2)|");
}

TEST_CASE("another thread can interrupt", "[embedding]") {
  Vm vm(
      load(
          R"(["seq", ["def", "one", [], 1], ["def", "spin", ["n"], ["while", ["get", "n"], ["set", "n", ["sub", ["get", "n"], 1]]]],
                        ["call", "spin", 200000], ["print"], ["catch", ["call", "spin", -1], 0]])"),
      {.fuel = Limits::unlimited});
  if (GENERATE(false, true)) REQUIRE(use_native(vm) == why_no_native().empty());
  std::atomic<bool> has_started = false;
  vm.on_print([&](std::string_view) { has_started = true; });
  std::thread stopper([&] {
    while (!has_started) std::this_thread::yield();
    vm.interrupt();
  });
  CHECK(shown(vm.run()) == "interrupted");
  stopper.join();
  CHECK(shown(vm.call("one")) == "1");
}

TEST_CASE("threads share one program", "[embedding]") {
  const char* source =
      R"(["seq", ["def", "f", ["n"], ["seq", ["set", "s", "x"], ["repeat", ["get", "n"], ["set", "s", ["add", ["get", "s"], "yz"]]], ["len", ["get", "s"]]]]])";
  const Program shared = load(source);
  std::atomic<int> right = 0;
  std::vector<std::thread> threads;
  for (std::int64_t n = 500; n < 508; ++n) {
    threads.emplace_back([&, n] {
      Vm vm(shared);
      if (n % 2 == 0 && use_native(vm) != why_no_native().empty()) return;
      const bool compiles = static_cast<bool>(compile(source));
      for (int i = 0; i < 10; ++i) right += compiles && vm.run() && vm.call("f", {n})->integer == 1 + 2 * n ? 1 : 0;
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(right == 80);
}

TEST_CASE("threads run one program as machine code, each with its own", "[embedding]") {
  const Program shared = load("(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))");
  std::atomic<int> right = 0;
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      Vm vm(shared);
      right += use_native(vm) == why_no_native().empty() ? 1 : 0;
      for (int i = 0; i < 2000; ++i) right += shown(vm.call("fib", {10})) == "55" ? 1 : 0;
      vm.set_limits({.max_depth = 12});
      right += shown(vm.call("fib", {20})) == "depth" && shown(vm.call("fib", {12})) == "144" ? 1 : 0;
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(right == 4 * 2002);
}

TEST_CASE("machine code recurses a million deep on a small stack", "[embedding]") {
  Vm vm(load("(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))"));
  REQUIRE(use_native(vm) == why_no_native().empty());
  std::string result;
  on_a_small_stack([&] { result = shown(vm.call("sum", {1'000'000})); });
  CHECK(result == "500000500000");
}

TEST_CASE("a thread with a small stack can compile deep text", "[embedding]") {
  std::vector<bool> compiled;
  on_a_small_stack([&] {
    for (const std::size_t depth : {100U, 256U, 5000U}) {
      const std::string closed = std::string(depth, '(') + '1' + std::string(depth, ')');
      compiled.push_back(static_cast<bool>(compile(std::string(depth, '('), {.language = Language::Infix})));
      compiled.push_back(static_cast<bool>(compile(closed, {.language = Language::Infix})));
    }
  });
  CHECK(compiled == std::vector{false, true, false, true, false, true});
}

TEST_CASE("python takes a host's integers as ARGs and lines, and gives it lines and a status", "[embedding]") {
  Vm vm(load("import sys\nprint(sys.argv, input_int() + 1)\nprint(list(sys.stdin), end='')\nsys.exit(3)",
             {.language = Language::Python, .file_name = "a.py"}));
  std::vector<std::string> lines;
  std::int64_t next = 0;
  vm.on_print([&](std::string_view line) { lines.emplace_back(line); });
  vm.on_read([&]() -> Result<std::int64_t> {
    if (next == 2) return Error(ErrorKind::Input, "no more");
    return ++next;
  });
  const Result<Value> result = vm.run({-5});
  REQUIRE(result);
  CHECK(result->kind == Value::Kind::Exit);
  CHECK(result->integer == 3);
  CHECK(lines == std::vector<std::string>{"['a.py', '-5'] 2", R"(['2\n'])"});
  CHECK(shown(vm.run()) == "exception");
}

TEST_CASE("a host calls python's functions", "[embedding]") {
  Vm vm(load("def total(n):\n    return sum([n, 12 // n])\ndef many(*items):\n    return len(items)\nlimit = 3",
             {.language = Language::Python}));
  CHECK(shown(vm.call("total", {3})) == "unbound-variable");
  REQUIRE(vm.run());
  CHECK(shown(vm.call("total", {3})) == "7");
  CHECK(shown(vm.call("total", {0})) == "exception");
  CHECK(shown(vm.call("total", {4})) == "7");
  CHECK(shown(vm.call("total", {1, 2})) == "exception");
  CHECK(shown(vm.call("many", {1})) == "1");
  CHECK(shown(vm.call("limit")) == "exception");
  CHECK(shown(vm.call("$sum", {1})) == "unbound-variable");
}

TEST_CASE("a host gives python its modules, or it has none", "[embedding]") {
  constexpr std::string_view source = "import rules.tax\nprint(rules.tax.rate)";
  CompileOptions options{.language = Language::Python};
  CHECK_FALSE(Vm(load(source, options)).run());
  options.read_import = [](const std::string& path) {
    return path == "rules/tax.py" ? std::optional<std::string>("rate = 20") : std::nullopt;
  };
  Vm vm(load(source, options));
  std::string printed;
  vm.on_print([&](std::string_view line) { printed = line; });
  CHECK(vm.run());
  CHECK(printed == "20");
  options.read_import = [](const std::string&) -> std::optional<std::string> { throw std::runtime_error("offline"); };
  CHECK(compile(source, options).error().kind == ErrorKind::Host);
}
