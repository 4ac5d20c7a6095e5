// Values on their way into a program and out of it.
#include "hosting/scripts.hpp"

namespace lockstep::hosting {

TEST_CASE("every kind of value goes both ways", "[embedding]") {
  Vm vm = started("def same(x): return x\ndef shown(x): return repr(x)");
  const Object all = Object::list(
      {nullptr, true, -7, 0.1, 1e300, "", "é", "a\U0001F600", std::string(40, 'x'), Object::list(), Object::tuple(),
       Object::dictionary(), Object::set(), Object::tuple({1, Object::list({2})}), Object::set({1, 2}),
       Object::dictionary(
           {{Object::tuple({1, "a"}), Object::frozen_set({3})}, {2.5, nullptr}, {Object::frozen_set({1}), 0}})});
  CHECK(*vm.invoke("same", {all}) == all);
  CHECK(vm.invoke("shown", {all})->text() == to_string(all));
  CHECK(said(vm.invoke("same", {Object::dictionary({{1, "a"}, {true, "b"}, {1.0, "c"}})})) == "{1: 'c'}");
}

TEST_CASE("what the host gives is an ordinary value", "[embedding]") {
  Vm vm = started(R"(
def work(rows, seen):
    rows[0]["n"] += 1
    del rows[1]["item"]
    for i in range(20):
        rows[2][i] = seen.add(i)
    rows.append(rows.pop(3))
    return [len(row) for row in rows], rows[1], sum(row["n"] for row in rows), list(seen)[:3], "é" + rows[0]["item"] == "ététra"
)");
  for (const std::size_t count : {5U, 20'000U}) {
    const Object rows = Object::generate(Object::Kind::List, count, [](std::size_t i) {
      return Object::dictionary({{"item", "tétra"}, {"n", i}});
    });
    const Object result = *vm.invoke("work", {rows, Object::set({30, 2})});
    CHECK(to_string(Object::list(result.items()[0].items().first(4))) == "[2, 1, 22, 2]");
    CHECK(to_string(result.items()[1]) == "{'n': 1}");
    CHECK(result.items()[2] == count * (count - 1) / 2 + 1);
    CHECK(to_string(result.items()[3]) == "[0, 1, 2]");
    CHECK(result.items()[4] == true);
  }
}

TEST_CASE("arguments go by position or keyword", "[embedding]") {
  Vm vm = started(
      "def f(a, b=2, *rest, c=3, **more): return a, b, rest, c, more\nclass P:\n  def __init__(self, x): self.x = x\n"
      "def x_of(p): return p.x");
  CHECK(said(vm.invoke("f", {1})) == "(1, 2, (), 3, {})");
  CHECK(said(vm.invoke("f", {1, 5, 6}, {{"c", "z"}, {"d", nullptr}})) == "(1, 5, (6,), 'z', {'d': None})");
  CHECK(said(vm.invoke("f")) == "exception: TypeError: f() missing 1 required positional argument: 'a'");
  CHECK(kind_of(vm.invoke("f", {1}, {{"d", 1}, {"d", 2}})) == "usage");
  CHECK(said(vm.invoke("x_of", {*vm.invoke("P", {}, {{"x", 4}})})) == "4");
}

TEST_CASE("a program gives its last value, and its globals can be read and set", "[embedding]") {
  Vm vm(python("from math import sqrt\nrate = 2\ntotal += 1\ndef f(): return rate * sqrt(4)\n[total, order]"));
  CHECK(said(vm.evaluate()) == "exception: NameError: name 'total' is not defined");
  vm.define("total", 4);
  vm.define("order", std::vector{1, 2});
  vm.define("unused", 0);
  CHECK(said(vm.evaluate()) == "[5, [1, 2]]");
  CHECK(said(vm.get("rate")) == "2");
  CHECK(vm.set("rate", 10));
  CHECK(said(vm.invoke("f")) == "20.0");
  CHECK(said(vm.get("rat")) == "unbound-variable: the program defines no `rat`; did you mean `rate`?");
  CHECK(kind_of(vm.set("f", 1)) == "usage");
  CHECK(kind_of(vm.set("sqrt", 1)) == "usage");
  CHECK(said(vm.evaluate()) == "[5, [1, 2]]");
  CHECK(said(vm.invoke("f")) == "4.0");
  CHECK(said(Vm(python("'only a text'")).evaluate()) == "'only a text'");
  CHECK(said(Vm(python("x = 1")).evaluate()) == "None");
  CHECK(kind_of(Vm(python("x = 1")).set("x", 2)) == "usage");
}

TEST_CASE("a name that hides a built-in must be declared", "[embedding]") {
  for (const char* source : {"id + 1", "id + len([0])"}) {
    Vm undeclared(python(source));
    undeclared.define("id", 7);
    CHECK_THAT(said(undeclared.evaluate()), Catch::Contains("cannot define `id`") && Catch::Contains("host_names"));
    Vm declared(program_of(source, {.language = Language::Python, .host_names = {"id"}}));
    declared.define("id", 7);
    CHECK(said(declared.evaluate()) == "8");
  }
  Vm vm(program_of("len([])", {.language = Language::Python, .host_names = {"len"}}));
  vm.define("len", [](const Object&) { return "the host's"; });
  CHECK(said(vm.evaluate()) == "\"the host's\"");
}

TEST_CASE("cycles, depth and size are refused", "[embedding]") {
  Vm vm = started(R"(
def cycle():
    a = [1, {}]
    a[1]["k"] = a
    return a
def deep(n):
    a = []
    for _ in range(n - 1): a = [a]
    return a
def doubled(n):
    a = [0]
    for _ in range(n): a = [a, a]
    return a
def same(x): return x
def surrogate(): return "\ud800"
)",
                  {.max_heap = 1 << 20, .max_value_size = 1 << 20});
  CHECK(said(vm.invoke("cycle")) == "type: [1, {'k': [...]}] cannot go to the host, as it contains itself");
  CHECK(vm.invoke("same", {*vm.invoke("deep", {200})}));
  CHECK_THAT(said(vm.invoke("deep", {201})), Catch::StartsWith("too-large: the value is too deep"));
  CHECK(said(vm.invoke("doubled", {1})) == "[[0], [0]]");
  CHECK_THAT(said(vm.invoke("doubled", {90})), Catch::StartsWith("too-large: the value is too large"));
  CHECK(kind_of(vm.invoke("surrogate")) == "type");

  Object doubled;
  for (int i = 0; i < 90; ++i) doubled = Object::list({doubled, doubled});
  CHECK(kind_of(vm.invoke("same", {doubled})) == "memory");
  CHECK(kind_of(vm.invoke("same", {Object::list({INT64_MAX})})) == "overflow");
  CHECK(kind_of(vm.invoke("same", {"\xFF"})) == "type");
  CHECK(said(vm.invoke("same", {Object::set({Object::list()})})) == "type: expected a plain member of a set, found []");
  CHECK(said(vm.invoke("same", {1})) == "1");
}

TEST_CASE("a handle survives collection, but not its run", "[embedding]") {
  const Program program = python(R"(
class Counter:
    n = 0
    def add(self, k):
        self.n += k
        return self.n
one = Counter()
def parts(): return one, one.add, lambda: [str(i) for i in range(30000)][-1]
def is_one(x): return x is one
)");
  Vm vm(program);
  REQUIRE(vm.evaluate());
  const Object parts = *vm.invoke("parts");
  CHECK(to_string(parts.items()[0]) == "<Counter object>");
  CHECK(to_string(parts.items()[2]) == "<function parts.<locals>.<lambda>>");
  for (int i = 1; i <= 5; ++i) {
    CHECK(said(vm.invoke(parts.items()[2])) == "'29999'");
    CHECK(*vm.invoke(parts.items()[1], {2}) == 2 * i);
  }
  CHECK(said(vm.invoke("is_one", {parts.items()[0]})) == "True");
  CHECK(*vm.get("one") == parts.items()[0]);
  CHECK(*vm.get("parts") != *vm.get("is_one"));

  Vm other(program);
  REQUIRE(other.evaluate());
  CHECK(kind_of(other.invoke("is_one", {parts.items()[0]})) == "usage");
  REQUIRE(vm.evaluate());
  CHECK(kind_of(vm.invoke(parts.items()[2])) == "usage");
}

TEST_CASE("a handle that the host has dropped keeps nothing alive", "[embedding]") {
  Vm vm = started("def big():\n  data = [0] * 10000\n  return lambda: data", {.max_heap = 1 << 20});
  for (int i = 0; i < 200; ++i) REQUIRE(vm.invoke("big"));
  std::vector<Object> kept;
  for (Result<Object> next = Object(); (next = vm.invoke("big")) && kept.size() < 200;) kept.push_back(*next);
  CHECK(kept.size() < 30);
}

TEST_CASE("a script holds an opaque object, and cannot look into it", "[embedding]") {
  Vm vm = started(R"(
kept = []
def keep(a, b):
    kept.append(a)
    return a is b, a == b, {a: 1}[b], repr(a), callable(a), a
def peek(a): return a.owner
def churn():
    for i in range(30000): junk = [i] * 20
def drop(): kept.clear()
)");
  auto account = std::make_shared<std::string>("secret");
  const std::weak_ptr<std::string> watcher = account;
  {
    const Object result = *vm.invoke("keep", {Object::opaque(account, "Account"), Object::opaque(account)});
    CHECK(to_string(result) == "(True, True, 1, '<Account object>', False, <Account object>)");
    CHECK(*result.items()[5].as<std::shared_ptr<std::string>>() == account);
  }
  CHECK_THAT(said(vm.invoke("peek", {account})), Catch::StartsWith("exception: AttributeError"));
  account.reset();
  REQUIRE(vm.invoke("churn"));
  CHECK_FALSE(watcher.expired());
  REQUIRE(vm.invoke("drop"));
  REQUIRE(vm.evaluate());
  CHECK(watcher.expired());

  account = std::make_shared<std::string>();
  REQUIRE_FALSE(vm.invoke("peek", {account}));
  REQUIRE_FALSE(vm.invoke("peek", {1}));  // The last exception had it too.
  REQUIRE(vm.invoke("churn"));
  CHECK(account.use_count() == 1);
}

TEST_CASE("the older languages take and give the values that they have", "[embedding]") {
  Vm tll(program_of(
      R"(["seq", ["def", "f", ["a"], ["seq", ["array_set", "a", 0, ["add", ["array_get", "a", 0], ["get", "unit"]]], ["get", "a"]]],
                 ["get", "unit"]])",
      {.language = Language::Tll, .host_names = {"unit"}}));
  tll.define("unit", "kg");
  CHECK(said(tll.evaluate()) == "'kg'");
  CHECK(said(tll.invoke("f", {Object::list({"é", 0.5, nullptr})})) == "['ékg', 0.5, None]");
  CHECK(kind_of(tll.invoke("f", {Object::dictionary()})) == "type");
  CHECK(kind_of(tll.invoke("f", {}, {{"a", 1}})) == "arity");

  Vm eoc(
      program_of("(define (adder [n : Integer]) : (Integer -> Integer) (lambda (k) (+ k n)))\n(define on #t)\n(vector "
                 "(+ base 1) on)",
                 {.host_names = {"base"}}));
  eoc.define("base", 41);
  CHECK(said(eoc.evaluate()) == "[42, True]");
  CHECK(said(eoc.invoke(*eoc.invoke("adder", {2}), {3})) == "5");
  CHECK(said(eoc.invoke(*eoc.invoke(*eoc.get("adder"), {4}), {3})) == "7");
  CHECK(kind_of(eoc.set("on", 0)) == "type");
  eoc.define("base", "text");
  CHECK(kind_of(eoc.evaluate()) == "type");

  Vm py(program_of("def swap(p: tuple[int, list[int]]) -> tuple[list[int], int]:\n  return (p[1], p[0])",
                   {.language = Language::Py}));
  CHECK(said(py.invoke("swap", {std::pair(1, std::vector{2})})) == "([2], 1)");
}

TEST_CASE("a Boolean parameter takes nothing else for true", "[embedding]") {
  Vm vm(
      program_of("(define (f [n : Integer] [b : Boolean]) : Integer (if b n 2))\n"
                 "(define (g [v : (Vectorof Boolean)]) : Integer (if (vector-ref v 0) 1 2))",
                 {}));
  CHECK(vm.call("f", {1, false})->integer == 2);
  CHECK(vm.call("f", {1, true})->integer == 1);
  CHECK(vm.call("f", std::vector<std::int64_t>{1, 0})->integer == 2);
  CHECK(vm.call("f", {1, 1})->integer == 1);
  CHECK(kind_of(vm.call("f", {1, 2})) == "type");
  CHECK(kind_of(vm.call("f", {1.5, true})) == "type");
  CHECK(said(vm.invoke("f", {1, 0})) == "type: argument 2 of `f`: expected a Boolean, found 0");
  CHECK(said(vm.invoke("g", {std::vector{false}})) == "2");
  CHECK(kind_of(vm.invoke("g", {std::vector{0}})) == "type");
  CHECK(started("def f(b): return 1 if b is False else 0").call("f", {false})->integer == 1);
}

}  // namespace lockstep::hosting
