// ast and steps, for ordinary Python.
#include "support/catch.hpp"
#include "support/running.hpp"
#include "trees/source.hpp"

namespace lockstep::test {
namespace {

std::string sexp_of_python(std::string_view text) {
  const trees::Source source(text, {Language::Python}, false);
  return source.rules().program_as_sexp(source.forms);
}

std::string rewritten_python(std::string_view text) {
  const trees::Source source(text, {Language::Python}, false);
  std::string written;
  for (const trees::Tree& form : source.forms) written += source.rules().to_source(form) + '\n';
  return written;
}

std::string on_python(std::string_view command, std::string_view text) {
  const Sandbox box;
  box.write("a.py", text);
  return box.transcript(concat("lockstep ", command, " --lang python a.py"));
}

constexpr auto python_shapes = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"import os.path as p, math", "(import (as os.path p) math)"},
    {"from ..m import a as b, c", "(from ..m (as a b) c)"},
    {"from m import *", "(from m *)"},
    {"type P[T: int, *U, **V] = list[T]", "(type P (type-parameters (: T int) (star U) (double-star V)) list[T])"},
    {"@d(1)\ndef f[T](a: int, /, b: 'B' = 1, *c: str, d, **e) -> None: global g",
     R"((def f (decorators (call d 1)) (type-parameters T) (parameters (: a int) / (default (: b "B") 1) )"
     "(star (: c str)) d (double-star e)) (-> None) (block (global g)))"},
    {"def f(x):\n def g(*, k): nonlocal x; yield; return (yield from k)",
     "(def f (parameters x) (block (def g (parameters * k) (block (nonlocal x) (yield) (return (yield-from k))))))"},
    {"class C(B, k=1): x: int; y.z: T = 1",
     "(class C (bases B (keyword k 1)) (block (: x int) (: (attribute y z) T 1)))"},
    {"a[1:, ::2] = b, *c = {1: 2, **d}, {*e}, [...]",
     "(= (index a (tuple (slice 1 None None) (slice None None 2))) (tuple b (star c)) "
     "(tuple (dict (pair 1 2) (double-star d)) (set (star e)) (list ...)))"},
    {"x **= -2 ** -y + (-2) ** 2 @ ~(a | b) << 1", "(**= x (<< (+ (- (** 2 (- y))) (@ (** -2 2) (~ (| a b)))) 1))"},
    {"assert a is not b < c, not (d or e) and (1).real",
     "(assert (chain a is-not b < c) (and (not (or d e)) (attribute 1 real)))"},
    {R"(f"{x!r:>{w}}{{\n{ {1} }" + "\ud800")",
     R"((+ (f-string (field x !r (f-string ">" (field w))) "{\n" (field (set 1))) "\ud800"))"},
    {"[i for i in a if (j := i)], {i: 1 for i in a}, {i for i in a}, f(i for i in a)",
     "(tuple (list-comprehension i (for-clause i a) (if-clause (:= j i))) (dict-comprehension (pair i 1) "
     "(for-clause i a)) (set-comprehension i (for-clause i a)) (call f (generator i (for-clause i a))))"},
    {"(lambda a, b=1e999: 1.5 if a else 99999999999999999999)(*a, **b)",
     "(call (lambda (parameters a (default b 1e999)) (if-else a 1.5 99999999999999999999)) (star a) (double-star b))"},
    {"while a: break\nelse: del a, b[0]", "(while a (block (break)) (else (del a (index b 0))))"},
    {"for a, b in c: continue\nelse: pass", "(for (tuple a b) c (block (continue)) (else (pass)))"},
    {"if a: 1\nelif b not in c: 2\nelse: 3", "(if a (block 1) (elif (not-in b c) (block 2) (block 3)))"},
    {"try: 1\nexcept E as e: raise F from e\nexcept: raise\nelse: 2\nfinally: 3",
     "(try (block 1) (except E e (block (raise F e))) (except (block (raise))) (else 2) (finally 3))"},
    {"with a as b, c: 1", "(with (as a b) c (block 1))"},
    {"with ((a, b)): 1", "(with (tuple a b) (block 1))"},
    {"match a:\n case [-1, *r] | {'k': None, **r} if r: 1\n case P(_, y=a.b) as z: 2",
     "(match a (case (or-pattern (sequence-pattern -1 (star r)) (mapping-pattern (pair \"k\" None) (double-star r))) "
     "(guard r) (block 1)) (case (as (class-pattern P _ (keyword y (attribute a b))) z) (block 2)))"},
});

}  // namespace

TEST_CASE("each form of python has its shape, and is written back as the same", "[python_trees]") {
  for (const auto& [text, shape] : python_shapes) {
    CHECK(sexp_of_python(text) == concat(shape, '\n'));
    CHECK(sexp_of_python(rewritten_python(text)) == concat(shape, '\n'));
  }
}

TEST_CASE("python's examples are written back as the same trees", "[python_trees]") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(checkout() / "examples/python")) {
    if (entry.path().extension() != ".py") continue;
    const std::string text = read_file(entry.path());
    CHECK(sexp_of_python(rewritten_python(text)) == sexp_of_python(text));
    ++count;
  }
  CHECK(count > 0);
}

TEST_CASE("python's tree is drawn with its binders in the labels, and its text as text", "[python_trees]") {
  const std::string text = "def f(a: int) -> str:\n    return a.b(k='\"]; x -> y [\\\\N &lt;\\n')\n";
  CHECK(on_python("ast --format tree", text) == R"(program
└── def f (a: int) -> str
    └── block
        └── return
            └── call
                ├── attribute b
                │   └── a
                └── keyword k
                    └── "\"]; x -> y [\\N &lt;\n"
)");
  CHECK(on_python("ast --size", text) == "9\n");
  CHECK(contains(on_python("ast --format dot", text), R"([label="\"\\\"]; x -> y [\\\\N &amp;lt;\\n\"", shape)"));
  const std::string json = on_python("ast --format json", text);
  CHECK(contains(json, R"({"kind":"reference","label":"a","line":2,"column":12,"children":[]})"));
  CHECK(contains(json, R"({"kind":"literal","label":"\"\\\"]; x -> y [\\\\N &lt;\\n\"","line":2,"column":18,)"));
}

TEST_CASE("--subst and --desugar keep to what python means", "[python_trees]") {
  CHECK(on_python("ast --subst x=y", "lambda y, z=x: [x for x in x]") ==
        "(lambda (parameters y_1 (default z y)) (list-comprehension x (for-clause x y)))\n");
  CHECK(on_python("ast --subst x=1", "class A:\n x = 2\n def f(self): return x") ==
        "(class A (block (= x 2) (def f (parameters self) (block (return 1)))))\n");
  for (const char* text : {"class A: y = x", "def f(y): return x\nf(y=1)", "def f():\n import y\n return x"})
    CHECK(contains(on_python("ast --subst x=y", text), "renaming it would change the program\nexit 2"));
  CHECK(on_python("ast --desugar", "if a: a -= b - c\nelif a not in b:\n with c, d: 1") ==
        "(if a (block (-= a (- b c))) (block (if (not (in a b)) (block (with c (block (with d (block 1))))))))\n");
}

TEST_CASE("steps in python", "[python_trees]") {
  CHECK(on_python("steps", R"(from typing import TypeVar
T = TypeVar("T")
def pick(n: T):
    if n:
        return min(True, n)
    return n or 5
x: int = -7 // 2
print(pick(x + 6) + True))") == R"(x: int = -7 // 2
x: int = -4
pick(-4 + 6) + True
pick(2) + True
(min(True, 2) if 2 else 2 or 5) + True
min(True, 2) + True
True + True
2
)");
}

TEST_CASE("steps ends with the value or the trap that running gives", "[python_trees]") {
  const auto last_line = [](const std::string& text) { return std::string(split_lines(text).back()); };
  for (const char* value : {"max(False, 0)", "abs(True) - -True", "7 % -2", "1 is True", "1 == True", "not 0",
                            "0 and 1 // 0", "(lambda f: f and f != 1)(lambda: 0)", "+False"}) {
    const std::string text = concat("print(", value, ')');
    CHECK(last_line(on_python("steps", text)) == last_line(on_python("run", text)));
  }
  for (const char* text : {"1 // 0", "True % False", "-(-4611686018427387904)", "4611686018427387903 * 2"})
    CHECK(on_python("steps", text) == concat(text, '\n', on_python("run", text)));
}

TEST_CASE("steps names what it cannot do in python", "[python_trees]") {
  for (const auto& [text, what] : std::to_array<std::pair<std::string_view, std::string_view>>({
           {"print(1 / 2)", "`/`"},
           {"print(len('a'))", "the built-in `len`"},
           {"print(min([1]))", "`min` of 1 argument"},
           {"print(1, end='')", "a keyword argument"},
           {"print([x for x in y])", "a comprehension"},
           {"class A: pass", "`class`"},
           {"a, b = 1, 2", "an assignment to anything but one name"},
           {"print(x)\nx = 1", "the global variable `x`"},
           {"def f(): return g()\nf()\ndef g(): return 1", "a function that is used before its `def`"},
           {"def f(): return 1\ndef f(): return 2", "a function whose name has another meaning elsewhere"},
           {"def f():\n return 1\n yield\nf()", "a generator"},
           {"def f():\n return x\n x = 1\nf()", "the local variable `x`"},
           {"def f():\n try: return 1\n finally: return 2\nf()", "`try` in a function"},
           {"def f(n=1): return n", "a default value"},
           {"@print\ndef f(): return 1", "a decorator"},
           {"def f(): return 1\nprint(f)", "a function where a number or a Boolean is wanted"},
           {"(lambda: 1)(2)", "a call with the wrong number of arguments"},
           {"from math import nothing", "this import from `math`"},
           {"pi = 3\nfrom math import *\npi", "an import that gives a name another meaning"},
           {"from operator import *\nabs(1)", "an import that gives a name another meaning"},
       })) {
    CHECK(contains(on_python("steps", text), concat("error[level]: steps cannot rewrite ", what, ':')));
  }
}

}  // namespace lockstep::test
