// The prompt for ordinary Python.
#include "frontend/python/ordinary/library_index.hpp"
#include "prompt/prompt.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/terminal.hpp"

namespace lockstep::test {
namespace {

/// An error is cut down to its kind, or to its exception's class.
std::string typed_at_python(const Sandbox& box, std::string_view typed, std::string_view flags = "") {
  return box.exiting(0,
                     concat("lockstep repl --lang python ", flags, R"( 2>&1 | grep -v '^  .* | \|^  in ' | )",
                            R"(sed 's/.*error.exception.: \([A-Za-z]*\).*/\1/; s/.*error.\([a-z-]*\).:.*/\1/')"),
                     typed);
}

std::string typed_at_python(std::string_view typed, std::string_view flags = "") {
  return typed_at_python(Sandbox(), typed, flags);
}

}  // namespace

TEST_CASE("python's prompt shows each expression's repr, and keeps the last in _", "[python_prompt]") {
  CHECK(typed_at_python(R"(_
6 * 7
None
_ + 1
'a'; [_]
for i in range(2):
    i

class Quiet:
    1
    def f(self): 2

Quiet().f()
_ = 5
6
_
del _
_
__name__, __doc__
)") == "NameError\n42\n43\n'a'\n['a']\n0\n1\n6\n5\n5\n('__main__', None)\n");
}

TEST_CASE("an entry in python goes on while a block, a bracket or a string is open", "[python_prompt]") {
  CHECK(typed_at_python(R"(match = [1,

  2]
match match:
    case [a, b]: a + b

@staticmethod
def f(): pass

try: 1 / 0
except ZeroDivisionError as error: error

"""a

:quit"""
1 + \
2
print("never closed
4
with 1: pass
:type 1
if True:
    5)") ==
        "3\nZeroDivisionError('division by zero')\n'a\\n\\n:quit'\n3\nsyntax\n4\nTypeError\n"
        "Any (python has no static types)\n5\n");
}

TEST_CASE("earlier code sees each new meaning of a name, even a built-in's", "[python_prompt]") {
  CHECK(typed_at_python(R"(class A:
    def size(self): return len("abc") + later()

class B(A):
    def size(self): return super().size()

b = B()
b.size()
def later(): return 1

b.size()
len = lambda text: 10
b.size()
del len
def later(step=2): return step

b.size()
class B: pass

isinstance(b, B), b.size()
A.__format__ = lambda self, spec: "own"
f"{b}"
del later
b.size()
del later
)") == "NameError\n4\n11\n5\n(False, 5)\n'own'\nNameError\nNameError\n");
  CHECK(contains(Sandbox().transcript("lockstep repl --lang python", "total = 1\ntotl\n"), "did you mean `total`?"));
}

TEST_CASE("values made early get the members and modules that later entries name", "[python_prompt]") {
  for (const char* flags : {"", "-O0"}) {
    CHECK(typed_at_python(R"(text = "a b"
def count():
    print("started")
    yield 1
    yield (yield 2)

steps = count()
next(steps)
text.title().partition(" ")
next(steps), steps.send("sent")
import collections.abc, json
isinstance(text, collections.abc.Sized), json.decoder.JSONDecodeError.__name__
from math import *
gcd(4, 6)
from dataclasses import dataclass, InitVar as Passed, fields
@dataclass
class P:
    x: int
    y: Passed[int]

P(1, 2), len(fields(P))
text.encode
)",
                          flags) ==
          "started\n1\n('A', ' ', 'B')\n(2, 'sent')\n(True, 'JSONDecodeError')\n2\n(P(x=1), 1)\nunsupported\n");
  }
}

TEST_CASE("each of the library's modules can be linked whole", "[python_prompt]") {
  std::string imports;
  for (const std::string_view name : python::library_module_names()) imports += concat("import ", name, '\n');
  CHECK(typed_at_python(imports + "collections.Counter(re.findall('a', 'aba'))\n") == "Counter({'a': 2})\n");
}

TEST_CASE("what a refused entry would have linked is there for the next", "[python_prompt]") {
  CHECK(typed_at_python(R"(x = 1
if True:
    import sys
    x = sorted({2, 1}), sys.stdout
    def f():
        nonlocal nothing

x
:type __import__, reversed
import sys; sys.stdout.write(f"{sorted({2, 1})} {list(reversed('ab'))}\n")
)") == "syntax\n1\nAny (python has no static types)\n[1, 2] ['b', 'a']\n18\n");
}

TEST_CASE("an error that no handler sees leaves python's prompt as an exception would", "[python_prompt]") {
  CHECK(typed_at_python(R"(a = 1; open("f"); b = 2
a
b
def spin():
    while True: pass
    yield

stuck = spin()
next(stuck)
list(stuck)
class Gap:
    def __repr__(self): return str(complex) if a else "gap"

items = [Gap()]
items
a = 0
items
try: 1 / 0
except Exception: 2 ** 100

raise
def deep(): deep()

deep()
big = []
while True: big.append("x" * 1000 + str(len(big)))

del big
[a] * 2
)",
                        "--fuel 2M --max-heap 2M --max-depth 1000") ==
        "unsupported\n1\nNameError\nfuel\n[]\nunsupported\n[gap]\noverflow\nRuntimeError\ndepth\nmemory\n[0, 0]\n");
  CHECK(typed_at_python("1 + 1\n", "--fuel 100") == "2\n");
}

TEST_CASE("python's prompt imports the user's modules once, and again if they failed", "[python_prompt]") {
  const Sandbox box;
  box.write("tools.py", "print('running')\nsize = 1\ndef get(): return size + extra\n'not shown'\n");
  box.write("gap.py", "print('trying')\nopen('f')\n");
  box.write("starred.py", "from sys import *\nprint(platlibdir)\n");
  box.write("shapes/__init__.py", "def area(): return square.side ** 2\n");
  box.write("shapes/square.py", "side = 3\n");
  box.write("course/main.py", "import beside\nanswer = beside.value\nanswer\n");
  box.write("course/beside.py", "value = 42\n");
  CHECK(typed_at_python(box, R"(import tools
import tools as again
again is tools
tools.extra = 2
from tools import *
get(), size
tools.unheard_of = 1
from tools import *
import gap
import gap
import shapes
import shapes.square
shapes.area()
import nowhere
import starred
:load course/main.py
answer
)") == "running\nTrue\n(3, "
       "1)\nunsupported\ntrying\nunsupported\ntrying\nunsupported\n9\nunsupported\nunsupported\n42\n");

  const std::string blamed = box.transcript("lockstep repl --lang python", "import tools\n\ntools.get()\n1 / 0\n");
  CHECK(contains(blamed, "tools.py:3:26: error[exception]: NameError"));
  CHECK(contains(blamed, "3 | def get(): return size + extra\n"));
  CHECK(contains(blamed, "in get, called at <repl>:3:1\n<repl>:4:1: error"));

  Terminal terminal(box, "lockstep repl --lang python");
  const auto import_after_saving = [&](std::string_view text, std::string_view shown) {
    box.write("mended.py", text);
    terminal.type("import mended; mended.value\n");
    terminal.wait_for(shown);
  };
  terminal.wait_for("python> ");
  import_after_saving("value = = 1\n", "mended.py:1:9");
  import_after_saving("value = 1 // 0\n", "ZeroDivisionError");
  import_after_saving("value = 111 * 3\n", "333\r\npython> ");
  box.write("mended.py", "value = 0\n");
  terminal.type("import mended; mended.value + 111\n");
  CHECK(contains(terminal.wait_for("444\r\npython> "), "333"));
}

TEST_CASE("input and exit at python's prompt", "[python_prompt]") {
  const Sandbox box;
  const auto run = [&](std::string_view typed) { return box.transcript("lockstep repl --lang python", typed); };
  CHECK(run("name = input('Who? ')\n:quit\nname\n") == "Who? ':quit'\n");
  CHECK(contains(run("input()\n"), "EOFError"));
  CHECK(run("exit\nexit()\n1\n") == "Use exit() or Ctrl-D (i.e. EOF) to exit\n");
  CHECK(run("import sys\ntry: sys.exit(1)\nexcept SystemExit: 2\n\nsys.exit(3)\n4\n") == "2\nexit 3");
  CHECK(contains(run("help(len)\n"), "type :help for the commands"));
}

TEST_CASE(":steps in python uses only what is still a function", "[python_prompt]") {
  CHECK(typed_at_python(R"(def twice(n: int) -> int:
    "Doubles."
    return n + n

:steps twice(True)
def change():
    global twice

:steps twice(1)
abs = 1
:steps abs(1)
def same(n): return n

def same(n=1 / 0): return 0

:steps same(1)
)") == "twice(True)\nTrue + True\n2\nlevel\nlevel\nZeroDivisionError\nlevel\n");
}

TEST_CASE("the library is linked once, however many entries use it", "[python_prompt]") {
  Prompt prompt({Language::Python});
  const auto functions_added = [&] {
    return prompt.compile("print(sorted('ab'.upper()))\n", 1, Prompt::Keep::Yes).preparation->functions.size();
  };
  CHECK(functions_added() > 100);
  CHECK(functions_added() == 2);
}

TEST_CASE("Ctrl-C stops python's entry, and keeps what it has assigned", "[python_prompt]") {
  const Sandbox box;
  Terminal terminal(box, "lockstep repl --lang python");
  terminal.wait_for("python> ");
  terminal.type("n = 6 * 7; print(n * 2); any(iter(int, 1))\n");
  terminal.wait_for("84\r\n");
  terminal.type("\x03");
  terminal.wait_for("interrupted");
  terminal.type("n * 3\n");
  CHECK(contains(terminal.wait_for("126\r\n"), "error"));
}

#ifdef LOCKSTEP_LINE_EDITING
TEST_CASE("Tab completes python's names and attributes, and runs none of the user's code", "[python_prompt]") {
  const Sandbox box;
  box.write("names.py", R"(import math
text = "abc"
gone_away = good = 1
del gone_away
class Thing:
    def __init__(self): self.first = self.inner = text
    def __getattr__(self, name): print("RAN")
    @property
    def computed(self): print("RAN")
thing = Thing()
print(77)
)");
  Terminal terminal(box, "lockstep repl --lang python");
  const auto after_typing = [&](std::string_view keys, std::string_view shown) {
    terminal.type(keys);
    return terminal.wait_for(shown);
  };
  terminal.wait_for("python> ");
  after_typing(":load names.py\n", "77\r\npython> ");
  after_typing("text.up\t", "per");
  after_typing("(), math.sq\t", "rt");
  after_typing("(4), thing.fi\t", "rst");
  after_typing(", thing.inner.ti\t", "tle");
  after_typing("(), go\t", "od");
  after_typing("\n", "('ABC', 2.0, 'abc', 'Abc', 1)\r\npython> ");
  after_typing("import hea\t", "pq");
  after_typing("; 'thing.\t", "thing.computed  thing.first  thing.inner  \r\n");
  after_typing("computed.\t", "\a");
  CHECK_FALSE(contains(after_typing("' * 0 + input('Who' + '? ')\n", "\rWho? "), "RAN"));
  CHECK_FALSE(contains(after_typing("me\n", "'me'\r\npython> "), "error"));
}
#endif

}  // namespace lockstep::test
