// Host functions: their arguments, their errors, and calls back into the script.
#include <stdexcept>

#include "hosting/scripts.hpp"

namespace lockstep::hosting {

TEST_CASE("a lambda is a host function, and nothing is converted silently", "[embedding]") {
  Vm vm(python(R"(
def attempt(call):
    try:
        return call()
    except TypeError as error:
        return str(error)
[attempt(each) for each in (
    lambda: price("tea", 2), lambda: price(*["tea", 2]), lambda: price("tea", 2.5), lambda: price("tea", True),
    lambda: price("tea"), lambda: price("a", 1, 2), lambda: price("tea", count=2),
    lambda: greet(name="Al"), lambda: greet("Al", mark="?"), lambda: greet("Al", name="Bo"), lambda: greet(nmae="Al"),
    lambda: echo(1, k=[2]), lambda: sorted([1, 2], key=negate), lambda: list(map(negate, [1])), lambda: repr(negate))]
)"));
  vm.define("price", [](std::string_view /*item*/, int count) { return 2.5 * count; });
  vm.define(
      "greet",
      [](const std::string& name, std::optional<std::string> mark) { return name + std::move(mark).value_or("!"); },
      {"name", "mark"});
  vm.define("echo", [](const HostCall& call) {
    return std::tuple(call.arguments[0], call.keywords[0].name, call.keywords[0].value);
  });
  vm.define("negate", [](int n) { return -n; });
  CHECK(*vm.evaluate() ==
        Object::list({5.0, 5.0, "price() argument 2: expected int, found 2.5",
                      "price() argument 2: expected int, found True", "price() is missing argument 2",
                      "price() takes 2 arguments, but 3 were given", "price() takes no keyword arguments", "Al!", "Al?",
                      "greet() got multiple values for argument 'name'",
                      "greet() got an unexpected keyword argument 'nmae'", Object::tuple({1, "k", Object::list({2})}),
                      Object::list({2, 1}), Object::list({-1}), "<host function negate>"}));
}

TEST_CASE("a host function may have any natural shape", "[embedding]") {
  struct Account {
    int balance;
  } account{5};
  Vm vm(
      python("def attempt(f):\n  try: return f()\n  except Exception as e: return type(e).__name__\n"
             "[attempt(f) for f in (lambda: pay(account, 2), lambda: pay(1, 2), lambda: size('abc'), lambda: "
             "size('a\\0'), owner, absent,"
             " reset, refuse, lambda: count(1, 2), lambda: type(account)(), lambda: account.__name__)], pair"));
  vm.define("account", Object::lend(account));
  vm.define("pay", [](Account& from, int amount) { return from.balance -= amount; });
  vm.define("size", [](const char* text) { return std::string_view(text).size(); });
  vm.define("owner", [kept = std::make_unique<int>(7)] { return *kept; });
  vm.define("absent", []() -> const char* { return nullptr; });
  vm.define("reset", [&] { return vm.set("absent", std::nullopt); });
  vm.define("refuse", []() -> std::optional<Error> { return Error::raise("OSError", ""); });
  vm.define("count", [](HostCall call) { return call.arguments.size(); });
  vm.define("pair", std::array{1, 2});
  CHECK(said(vm.evaluate()) ==
        "([3, 'TypeError', 3, 'TypeError', 7, None, None, 'OSError', 2, 'TypeError', 'AttributeError'], [1, 2])");
  CHECK(account.balance == 3);
  CHECK(kind_of(vm.call("attempt", {UINT64_MAX})) == "usage");
}

TEST_CASE("a host function is a value", "[embedding]") {
  Vm vm = started(
      "class Box:\n  pass\ndef use(tools):\n  box = Box()\n  box.f = tools['twice']\n  return box.f(4), "
      "callable(box.f), box.f");
  const Object twice = host_function("twice", [](int n) { return 2 * n; });
  CHECK(*vm.invoke("use", {Object::dictionary({{"twice", twice}})}) == Object::tuple({8, true, twice}));
  CHECK(said(vm.invoke(twice, {5})) == "10");
}

TEST_CASE("the older languages declare a host function, whose types may be Any", "[embedding]") {
  const HostSignature price{"price", {HostType::Any, HostType::Integer}, HostType::Any};
  Vm tll(program_of(R"(["add", ["catch", ["call", "price", 1, 3], 100], ["call", "price", "tea", 3]])",
                    {.language = Language::Tll, .host_functions = {price}}));
  tll.define("price", [](std::string_view /*item*/, int count) { return 2.5 * count; });
  CHECK(said(tll.evaluate()) == "107.5");

  const HostSignature half{"half", {HostType::Integer}, HostType::Integer};
  Vm infix(program_of("half(5)", {.language = Language::Infix, .host_functions = {half}}));
  infix.define("half", [](int n) { return n / 2.0; });
  CHECK(said(infix.evaluate()) == "type: the result of the host's `half`: expected int, found 2.5");
  infix.define(half, [](std::span<const std::int64_t> given) { return static_cast<double>(given[0]) / 2; });
  CHECK(kind_of(infix.run()) == "type");
  infix.define("half", [](int n) { return n / 2; });
  CHECK(said(infix.evaluate()) == "2");
  infix.define("half", 2);
  CHECK(kind_of(infix.evaluate()) == "type");
}

TEST_CASE("a script catches a host's exception", "[embedding]") {
  Vm vm(python(R"(
class OutOfStock(ValueError):
    pass
class Choosy(Exception):
    def __init__(self, a, b): pass
def caught(*how):
    try:
        fail(*how)
    except OutOfStock as error:
        return f"own {error}"
    except Exception as error:
        return [each.__name__ for each in type(error).__mro__[:-3]], error.args
def never(): 
    try:
        crash()
    except BaseException:
        return "caught"
)"));
  vm.define("fail", [](std::string name, const std::optional<std::vector<std::string>>& bases) {
    return Error::raise(std::move(name), "why", bases.value_or(std::vector<std::string>()));
  });
  vm.define("crash", [] { throw std::runtime_error("a secret"); });
  REQUIRE(vm.evaluate());
  CHECK(said(vm.invoke("caught", {"KeyError"})) == "(['KeyError', 'LookupError'], ('why',))");
  CHECK(said(vm.invoke("caught", {"BrokenPipeError"})) ==
        "(['BrokenPipeError', 'ConnectionError', 'OSError'], ('why',))");
  CHECK(said(vm.invoke("caught", {"OutOfStock"})) == "'own why'");
  CHECK(said(vm.invoke("caught", {"Novel"})) == "(['Novel'], ('why',))");
  CHECK(said(vm.invoke("caught", {"Late", std::vector{"Slow", "TimeoutError"}})) ==
        "(['Late', 'Slow', 'TimeoutError', 'OSError'], ('why',))");
  CHECK(said(vm.invoke("caught", {"Late", std::vector{"EOFError"}})) == "(['Late', 'EOFError'], ('why',))");
  CHECK(said(vm.invoke("caught", {"Choosy"})) == "(['Choosy'], ('why',))");
  CHECK(said(vm.invoke("caught", {"KeyboardInterrupt"})) == "exception: KeyboardInterrupt: why");
  CHECK(said(vm.invoke("never")) == "host: `crash` failed: a secret");
}

TEST_CASE("a script's exception reaches the host with its class, message and calls", "[embedding]") {
  Vm vm = started(
      "import json, sys\nclass Refused(KeyError): pass\ndef inner():\n  raise Refused('no') from ValueError()\n"
      "def outer():\n  inner()\ndef parse(): json.loads('')\ndef leave(n): sys.exit(n)");
  const Error error = vm.invoke("outer").error();
  CHECK(error.exception ==
        ScriptException{"Refused", "'no'", {"KeyError", "LookupError", "Exception", "BaseException"}});
  CHECK(to_string(error) ==
        "rules.py:4:3: error[exception]: Refused: 'no'; caused by ValueError\n"
        "  in inner, called at rules.py:6:3\n  in outer");
  CHECK(vm.invoke("parse").error().exception->class_name == "json.decoder.JSONDecodeError");
  CHECK(said(vm.invoke("leave", {3})) == "exception: SystemExit: 3");
  const Error wordy = Vm(python("raise ValueError('é' * 1_000_000)")).evaluate().error();
  CHECK((wordy.message.size() < 30'000 && wordy.exception->message.size() < 30'000));
  CHECK(said(Vm(python("exit(0)")).evaluate()) == "None");
  CHECK(said(Vm(python("exit('bad input')")).evaluate()) == "exception: SystemExit: bad input");
}

TEST_CASE("a host function calls back into the script", "[embedding]") {
  Vm vm(python(R"(
class Odd(Exception): pass
thrown = Odd("x")
def square(n):
    junk = [[i] for i in range(300)]
    return n * n
def thrower(n): raise thrown
def work():
    kept = [str(i) for i in range(3)]
    total = sum(each(square, list(range(40)))[-1] for _ in range(50))
    try:
        each(thrower, [1])
    except Odd as error:
        return kept, total, error is thrown, swallow(thrower)
def down(n): return each(down, [n - 1])[0] if n else "bottom"
def unhandled(): each(thrower, [1])
)"));
  on_each_engine(vm);
  vm.define("each", [&](const Object& function, const std::vector<Object>& items) -> Result<std::vector<Object>> {
    std::vector<Object> results;
    for (const Object& item : items) {
      const Result<Object> result = vm.invoke(function, {item});
      if (!result) return result.error();
      results.push_back(*result);
    }
    return results;
  });
  vm.define("swallow", [&](const Object& function) {
    CHECK(kind_of(vm.evaluate()) == "usage");
    CHECK_THROWS_AS(vm.define("x", 1), std::logic_error);
    CHECK(vm.set("thrown", 5));
    CHECK(vm.invoke(function, {0}).error().exception->class_name == "TypeError");
    return vm.get("thrown");
  });
  REQUIRE(vm.evaluate());
  CHECK(to_string(vm.invoke("unhandled").error()) ==
        "rules.py:7:17: error[exception]: Odd: x\n  in thrower, called at rules.py:16:18\n  in unhandled");
  CHECK(said(vm.invoke("work")) == "(['0', '1', '2'], 76050, True, 5)");
  CHECK(said(vm.invoke("down", {16})) == "'bottom'");
  CHECK(kind_of(vm.invoke("down", {17})) == "depth");
  CHECK(said(vm.invoke("square", {3})) == "9");
}

TEST_CASE("a call back shares the run's limits, even if the host ignores its error", "[embedding]") {
  Vm vm(python("def spin():\n  while True: pass\ndef f():\n  while True: ignore(spin)"), {.fuel = 100'000});
  int calls = 0;
  vm.define("ignore", [&](const Object& function) { calls += vm.invoke(function) ? 100 : 1; });
  REQUIRE(vm.evaluate());
  CHECK(kind_of(vm.invoke("f")) == "fuel");
  CHECK(calls == 1);
}

TEST_CASE("a call back in an older language sees no outer handler, and may change a global", "[embedding]") {
  const HostSignature back{"back", {HostType::Integer}, HostType::Integer};
  const char* source =
      R"(["seq", ["def", "bad", ["n"], ["div", 1, 0]], ["def", "id", ["n"], ["get", "n"]], ["set", "n", 7],
                                  ["add", ["catch", ["call", "back", 1], 0], ["add", ["call", "back", 0], ["get", "n"]]]])";
  for (const Scoping scoping : {Scoping::Lexical, Scoping::Dynamic}) {
    Vm vm(program_of(source, {.language = Language::Tll, .host_functions = {back}, .scoping = scoping}));
    vm.define(back, [&](std::span<const std::int64_t> given) {
      const Result<Value> result = vm.call(given[0] == 1 ? "bad" : "id", {3});
      return (result ? result->integer : -1) + given[0] * 100;
    });
    CHECK(said(vm.evaluate()) == "109");
  }

  Vm eoc(
      program_of("(define x 1) (define (bump) (set! x (+ x 10))) (define sum 0)\n"
                 "(while (< x 30) (set! sum (+ sum (+ x (back 0))))) sum",
                 {.host_functions = {back}}));
  eoc.define("back", [&](int) { return eoc.invoke("bump") ? 0 : 1000; });
  CHECK(said(eoc.evaluate()) == "33");
}

}  // namespace lockstep::hosting
