// What a host can limit, supply and ask.
#include <atomic>
#include <thread>

#include "hosting/scripts.hpp"

namespace lockstep::hosting {

using namespace std::chrono_literals;

// How soon is measured by `bench/`. These only show that it does.
TEST_CASE("a deadline ends any run, and no script can catch it", "[embedding]") {
  const char* body = GENERATE("pass", "re.match('(a*)*b', 'a' * 60)", "quick()", "time.sleep(1000)");
  Vm vm(python(std::string("import re, time\ndef f():\n while True:\n  try: ") + body +
               "\n  except BaseException: pass\ndef one(): return 1"));
  on_each_engine(vm);
  vm.define("quick", [] {});
  vm.allow_sleep();
  REQUIRE(vm.evaluate());
  vm.set_limits({.fuel = Limits::unlimited, .deadline = 20ms});
  CHECK(said(vm.invoke("f")) == "deadline: the program used up its time of 20 ms");
  vm.set_limits({.deadline = 1h});
  CHECK(said(vm.invoke("one")) == "1");
}

TEST_CASE("a collection that is stopped half way loses nothing", "[embedding]") {
  Vm vm(python(R"(
kept = {str(i): [i, (i, "x")] for i in range(20000)}
def churn():
    stop()
    while True: junk = [0] * 500_000
def check(): return all(kept[str(i)] == [i, (i, "x")] for i in range(20000))
def inside():
    mine = [1, 2]
    return recover(churn), mine, check()
)"));
  on_each_engine(vm);
  std::thread stopper;
  std::chrono::microseconds delay{};
  vm.define("stop",
            [&] { stopper = std::thread([&] { std::this_thread::sleep_for(delay += 300us), vm.interrupt(); }); });
  vm.define("recover", [&](const Object& function) {
    const std::string kind = kind_of(vm.invoke(function));
    stopper.join();
    vm.clear_interrupt();
    return kind;
  });
  vm.set_limits({.fuel = Limits::unlimited});
  REQUIRE(vm.evaluate());
  for (int round = 0; round < 4; ++round) {
    CHECK(kind_of(vm.invoke("churn")) == "interrupted");
    stopper.join();
    if (round % 2 == 0) vm.trim();
    CHECK(said(vm.invoke("inside")) == "('interrupted', [1, 2], True)");
  }
}

TEST_CASE("a deadline counts a host function's time, but not a pause for fuel", "[embedding]") {
  Vm vm(python("for i in range(100): slow()"), {.deadline = 200ms});
  int calls = 0;
  vm.define("slow", [&] { return ++calls, std::this_thread::sleep_for(210ms); });
  CHECK(kind_of(vm.evaluate()) == "deadline");
  CHECK(calls <= 1);

  vm = Vm(program_of("(let loop ([n 3]) (if (= n 0) 7 (loop (- n 1))))", {}), {.deadline = 200ms, .pause_after = 1});
  Result<Object> result = vm.evaluate();
  std::this_thread::sleep_for(210ms);
  CHECK(vm.is_paused());
  while (vm.is_paused()) result = vm.resume();
  CHECK(said(result) == "7");
}

TEST_CASE("an interrupt is noticed when a host function returns, and can be cleared", "[embedding]") {
  const HostSignature stop{"stop", {}, HostType::Void};
  for (const auto& [source, language] :
       {std::pair("for i in range(9): stop()", Language::Python), std::pair("(stop) (stop) 1", Language::Eoc)}) {
    Vm vm(program_of(source, {.language = language, .host_functions = {stop}}));
    int calls = 0;
    vm.define(stop, [&](std::span<const std::int64_t>) {
      if (++calls == 1) vm.interrupt();
      return 0;
    });
    CHECK(kind_of(vm.run()) == "interrupted");
    CHECK(calls == 1);
    CHECK(vm.run());
    vm.interrupt();
    vm.clear_interrupt();
    CHECK(vm.run());
  }

  Vm vm(python("print('last', end='')"));
  vm.on_print([&](std::string_view) { vm.interrupt(); });
  CHECK(kind_of(vm.evaluate()) == "interrupted");
  vm.on_print(nullptr);
  CHECK(vm.evaluate());

  vm = Vm(python("while True: pass"), {.fuel = Limits::unlimited});
  vm.on_safepoint([&] { vm.interrupt(); });
  CHECK(kind_of(vm.evaluate()) == "interrupted");
}

TEST_CASE("a stopped run leaves the library fit for the next call", "[embedding]") {
  Vm vm = started(
      "class Slow:\n  def __repr__(self):\n    while spins: pass\n    return 'slow'\nitems = [Slow()]\nspins = True\n"
      "def show(): return repr(items)",
      {.fuel = 50'000});
  CHECK(kind_of(vm.invoke("show")) == "fuel");
  REQUIRE(vm.set("spins", false));
  CHECK(said(vm.invoke("show")) == "'[slow]'");
}

TEST_CASE("output has a limit, and keeps its streams apart", "[embedding]") {
  Vm vm(python("import sys\nprint('ab', end='')\nprint('oh', file=sys.stderr)\nwhile True: print('x' * 4)"),
        {.max_output = 16});
  std::string output;
  std::string errors;
  vm.on_write(
      [&](OutputStream stream, std::string_view text) { (stream == OutputStream::Errors ? errors : output) += text; });
  CHECK(said(vm.evaluate()) == "output: the program's output is longer than its limit of 16 bytes");
  CHECK(output == "abxxxx\nxxxx\n");
  CHECK(errors == "oh\n");
  CHECK(vm.usage().output == 15);

  output.clear();
  vm = Vm(program_of(R"(["while", true, ["catch", ["print", 1], 0]])", {.language = Language::Tll}), {.max_output = 5});
  vm.on_write([&](OutputStream, std::string_view text) { output += text; });
  CHECK(kind_of(vm.run()) == "output");
  CHECK(output == "1\n1\n");
}

TEST_CASE("a host gives modules, input, the clock and a seed", "[embedding]") {
  const CompileOptions options{.language = Language::Python,
                               .modules = {{"shop", "NAME = 'n'"}, {"shop.tax", "def rate(): return base + 1"}}};
  Vm vm(
      program_of("import shop.tax, random, sys, time\nshop.NAME, shop.tax.rate(), input(), list(sys.stdin), "
                 "time.time(), random.random()",
                 options));
  vm.define("base", 19);
  vm.set_input("one\ntwo\nthree");
  vm.on_clock([](HostClock clock) { return clock == HostClock::Calendar ? 1500ms : 0ms; });
  vm.set_seed(1);
  const Object first = *vm.evaluate();
  CHECK(to_string(Object::list(first.items().first(5))) == R"(['n', 20, 'one', ['two\n', 'three'], 1.5])");
  CHECK(*vm.evaluate() == first);
  vm.set_seed(1ULL << 32 | 1);
  CHECK(*vm.evaluate() != first);

  vm = Vm(program_of("(+ (read) (read))", {}));
  vm.set_input(" 40\n2 ");
  CHECK(said(vm.evaluate()) == "42");
  vm.set_input("1 x");
  CHECK(kind_of(vm.evaluate()) == "input");
}

TEST_CASE("a host asks what a program defines, needs and has used", "[embedding]") {
  const Program program = python(
      "RATE = 2\ndef total(order, *more, tax=0):\n  'Adds up.'\n  return [price(x) * RATE for x in order] + fees");
  CHECK(program.needs() == std::vector<std::string>{"fees", "price"});
  const std::vector<Program::Definition> defined = program.definitions();
  REQUIRE(defined.size() == 2);
  CHECK((defined[0].name == "RATE" && !defined[0].is_function));
  CHECK((defined[1].name == "total" && defined[1].is_function && defined[1].takes_more));
  CHECK(defined[1].parameters == std::vector<std::string>{"order", "tax"});
  CHECK(defined[1].documentation == "Adds up.");

  const Program older = program_of("(define (f a b) (ask))", {.host_functions = {{"ask", {}}, {"spare", {}}}});
  CHECK(older.needs() == std::vector<std::string>{"ask"});
  REQUIRE(older.definitions().size() == 1);
  CHECK(older.definitions()[0].parameters.size() == 2);

  Vm vm = started("def f(n):\n  return len([0 for i in range(n)])");
  REQUIRE(vm.invoke("f", {100'000}));
  const Vm::Usage large = vm.usage();
  CHECK((large.fuel >= 100'000 && large.fuel < 300'000));
  CHECK((large.peak_heap >= 800'000 && large.peak_heap <= large.held));
  REQUIRE(vm.invoke("f", {10}));
  CHECK(vm.usage().fuel < 100);
}

TEST_CASE("an idle VM gives back its memory, and no program can tell", "[embedding]") {
  Vm vm(python(R"(
def step(): pass
state = {step: [1e300, "é" * 9, 2 ** 61], "ids": id(step), "big": []}
def churn(n):
    state["big"] = [[i] for i in range(n)]
    return len([str(i) for i in range(50000)])
def look(): return state[step], state["ids"] == id(step), sum(x[0] for x in state["big"]), lent, wait()
)"));
  on_each_engine(vm);
  vm.trim();
  auto lent = std::make_shared<int>();
  vm.define("lent", lent);
  vm.define("wait", [] { return Error::pause(); });
  REQUIRE(vm.evaluate());
  const Object look = *vm.get("look");
  for (const std::int64_t count : {100'000, 10, 0}) {
    REQUIRE(vm.invoke("churn", {count}));
    const std::uint64_t before = vm.usage().held;
    vm.trim();
    vm.trim();
    CHECK(vm.usage().held < (count > 10 ? before : 20'000));
    CHECK(*vm.get("look") == look);
    vm.trim();
    CHECK(kind_of(vm.invoke(look)) == "paused");
    vm.trim();
    const Object kept = Object::list({1e300, "ééééééééé", 1LL << 61});
    CHECK(*vm.resume("late") == Object::tuple({kept, true, count * (count - 1) / 2, lent, "late"}));
  }
  vm.trim();
  CHECK(vm.evaluate());

  vm = Vm(program_of("(define v (vector 1 2)) (define (f) (vector-ref v 1))", {}));
  REQUIRE(vm.run());
  vm.trim();
  CHECK(vm.usage().held < 100);
  CHECK(said(vm.invoke("f")) == "2");
}

TEST_CASE("threads start and drop VMs of one python program, whichever code each gets", "[embedding]") {
  const Program program =
      python("import json\ndef f(n): return json.dumps(sorted({str(i): n for i in range(n)}.items()))");
  std::atomic<int> right = 0;
  std::vector<std::thread> threads(3);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (int i = 0; i < 8; ++i) {
        Vm vm(program);
        const bool has_started = static_cast<bool>(vm.evaluate());
        if (i == 5) use_native(vm);
        right +=
            has_started && said(vm.invoke("f", {2})) == R"('[["0", 2], ["1", 2]]')" && program.needs().empty() ? 1 : 0;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(right == 24);
}

TEST_CASE("one compile finds several errors, and blames no line that is right", "[embedding]") {
  const auto lines = [](std::string_view source, const CompileOptions& options = {.language = Language::Python}) {
    std::vector<std::uint32_t> found;
    for (const Error& error : find_errors(source, options)) found.push_back(error.position.line);
    return found;
  };
  using Lines = std::vector<std::uint32_t>;
  CHECK(lines("x = 1\nprint(x)").empty());
  CHECK(lines("def f(a b):\n  x = = 1\n  return x\nfor i range(3):\n  break\nelse:\n  y = 1 +\n") == Lines{1, 2, 4, 7});
  CHECK(lines("def f():\n  x = (1,\n  return 2\ndef g():\n  return 'a\nz = 1 1") == Lines{2, 5, 6});
  CHECK(lines("s = '''\nif (\n'''\nif s\n  pass\nelif s = 1: pass\nelse: 1 1") == Lines{4, 6, 7});
  CHECK(lines("whle x:\n  break\nelse:\n  pass\nreturn 1") == Lines{1, 5});
  CHECK(lines("def f():\n  x = = 1\n  def g():\n    nonlocal x") == Lines{2});
  CHECK(lines("try:\n  pass\nexept E:\n  pass\nfinally:\n  pass") == Lines{3});
  CHECK(lines("import socket\nprint(totl, order)\nprint(eval)",
              {.language = Language::Python, .host_names = {"order"}}) == Lines{1, 2, 3});
  CHECK(lines("while 1 and \\ $\n     2:\n  pass\nx = 1") == Lines{1});
  CHECK(lines("from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n  import os\nelse:\n  import socket") == Lines{5});
  CHECK(lines("try: unicode\nexcept NameError: pass").empty());
  CHECK(lines("(define (f x)\n  (+ y\n     z))\n(g 1)", {}) == Lines{2, 3, 4});
  std::string many;
  for (int i = 0; i < 50; ++i) many += "1 1\n";
  CHECK(lines(many).size() == 20);
}

}  // namespace lockstep::hosting
