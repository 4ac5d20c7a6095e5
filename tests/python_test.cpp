// What py and pydyn refuse, what they trap on, and how they say so. Programs that work are in tests/programs/py.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

std::string py(const std::string& source) { return outcome_of(source, Language::Py, "0"); }
std::string pydyn(const std::string& source) { return outcome_of(source, Language::PyDyn, "0"); }

std::string at_level(Level level, const std::string& source) {
  difftest::Subject subject = subject_of(source, level == Level::Dyn ? Language::PyDyn : Language::Py);
  subject.level = level;
  return outcome_of(subject, "0");
}

}  // namespace

TEST_CASE("Python's layout", "[python]") {
  CHECK(py("").empty());
  CHECK(py("# nothing\n\n").empty());
  CHECK(py("if True:\n  print(1)") == "1\n");
  CHECK(py(" print(1)") == "syntax at 1:2: this line is indented, but no block starts here");
  CHECK(py("if True:\nprint(1)") == "syntax at 2:1: expected an indented block after `if`");
  CHECK(py("while True:") == "syntax at 1:1: expected an indented block after `while`");
  CHECK(py("if True:\n    1\n  2") == "syntax at 3:3: this line's indentation matches none of the blocks around it");
  CHECK(py("if True:\n\t1\n        2").starts_with("syntax at 3:9: tabs and spaces are mixed"));
  CHECK(py("if True:\n  1\n  else:\n  2") == "syntax at 3:3: this `else` lines up with no `if`");
  CHECK(py("print((1)") == "syntax at 1:6: this `(` is never closed");
  CHECK(py("print(1\nx = 2") == "syntax at 2:1: expected `,` or `)`, found `x`; the `(` at 1:6 is still open");
  CHECK(py("print(1))") == "syntax at 1:9: expected the end of the line, found `)`");
  CHECK(py("1 + \\ \n2") == "syntax at 1:5: a `\\` must be the last thing on its line");
  CHECK(py("'''doc") == "syntax at 1:1: this string is never closed");
  CHECK(py("print(1 \u2212 2)").find("type `-` instead") != std::string::npos);
}

TEST_CASE("a zero-width character does not indent a line", "[python]") {
  const std::string unseen = GENERATE("\u200B", "\u2060", "\uFEFF", "\u2028", "\v");
  CHECK(py("if False:\n print(1)\n" + unseen + "print(2)") == "2\n");
  CHECK(py("if False:\n  print(1)\n" + unseen + " " + unseen + " print(2)\nprint(3)") == "3\n");
  CHECK(py("if True:\n" + unseen + "print(1)") == "syntax at 2:2: expected an indented block after `if`");
  CHECK(Sandbox().transcript("lockstep repl --lang py",
                             unseen + "if" + unseen + " True:\n  print(1)\n" + unseen + "\n2\n") == "1\n2\n");
}

TEST_CASE("a line may start with a backslash", "[python]") {
  const auto after_block = [](const std::string& rest) { return py("if False:\n  print(1)\n" + rest + "\nprint(3)"); };
  CHECK(after_block("\\\n  print(2)") == "3\n");
  CHECK(after_block("\\\nprint(2)") == "2\n3\n");
  CHECK(after_block("  \\\nprint(2)") == "3\n");
  CHECK(after_block("\\\n  \\\n      \\\n print(2)") == "3\n");
  CHECK(after_block("     \\\n\n  print(2)") == "3\n");
  CHECK(after_block(" \\\n # why\nprint(2)") == "2\n3\n");
  CHECK(after_block("\\\n print(2)").ends_with("matches none of the blocks around it"));
  CHECK(py("print(1)\n\\\n") == "syntax at 2:1: this `\\` has no line after it");
  CHECK(after_block("  \\ \nprint(2)") == "syntax at 3:3: a `\\` must be the last thing on its line");
  CHECK(Sandbox().transcript("lockstep repl --lang py", "\\\nif True:\n  print(1)\n\n2\n") == "1\n2\n");
}

TEST_CASE("a coding line names a legacy encoding", "[python]") {
  const std::string program = "'\xA9'\n\xE9t\xE9 = 42\nprint(\xE9t\xE9)";
  for (const char* header :
       {"# coding: latin-1\n", "# -*- coding: ISO-8859-1 -*-\r\n", "#!/usr/bin/env python3\n#coding=l1\n",
        "\n # vim: set fileencoding=cp1252 :\n", "# coding: Windows_1252\r", "# \xE9 coding: latin-1-unix\n"}) {
    CAPTURE(header);
    CHECK(py(header + program) == "42\n");
  }
  for (const char* header : {"", "#\n#\n# coding: latin-1\n", "pass\n# coding: latin-1\n", "pass # coding: latin-1\n",
                             "# coding: utf-8\n# coding: latin-1\n", "# coding: iso-8859-15\n"}) {
    CAPTURE(header);
    CHECK(contains(py(header + program), "0xA9 is not UTF-8"));
  }
  CHECK(py("# coding: latin-1\n\u00E9 = 1\nprint(\u00E9)") == "1\n");
  CHECK(py("# coding: cp1252\n\x9A = 1\nprint(\x9A)") == "1\n");
  CHECK(contains(py("# coding: cp1252\nprint(2 \x96 1)"), "typographic minus"));

  const Sandbox box;
  box.write("a.py", "# coding: latin-1\n\xE9 = 1; \xE9 + \xFC\n");
  CHECK(contains(box.exiting(1, "lockstep run a.py"), "a.py:2:12: error[unbound-variable]: `\u00FC` is not defined"));
  CHECK(contains(box.exiting(1, "lockstep run a.py"), "2 | \u00E9 = 1; \u00E9 + \u00FC\n      |            ^\n"));
  box.write("b.py", "# coding: latin-1\n" + program);
  CHECK(box.transcript("lockstep repl --lang py", ":load b.py\n\u00E9t\u00E9\n") == "42\n42\n");
}

TEST_CASE("slips in Python", "[python]") {
  CHECK(py("x = 1\nif x = 1: pass") == "syntax at 2:6: expected `:`, found `=`; to compare, write `==`");
  CHECK(py("print 1") == "syntax at 1:7: expected the end of the line, found `1`; `print` needs parentheses");
  CHECK(py("True && True").ends_with("Python writes `and`"));
  CHECK(py("1 + 1 = 2") == "syntax at 1:1: expected a variable or an element to assign to");
  CHECK(py("def if(): pass") == "syntax at 1:5: expected the function's name, but `if` is a keyword");
  CHECK(py("def f(a, a): pass") == "syntax at 1:10: the parameter `a` is repeated");
  CHECK(py("return 1") == "syntax at 1:1: `return` is outside any function");
  CHECK(py("while True:\n  def f(): break") == "syntax at 2:12: `break` is outside any loop");
  CHECK(py("007").starts_with("syntax at 1:1: a decimal number cannot start with 0"));
  CHECK(py("1__0") == "syntax at 1:1: `1__0` is not a number");
  CHECK(py("0x") == "syntax at 1:1: `0x` is not a number");
  CHECK(py("4611686018427387904").starts_with("syntax at 1:1: `4611686018427387904` is out of range"));
  CHECK(py("-0x1" + repeated("0", 40)).find("is out of range") != std::string::npos);
  CHECK(py("\u03BC = 1\n\u00B5 = 2") == "syntax at 2:1: U+00B5 in a name is outside this subset of Python");
  CHECK(py("T = 5\nT = TypeVar('T')") == "syntax at 2:1: `T` is a variable, and so cannot also be a type variable");
  CHECK(py("List = 5\nfrom typing import List").ends_with("cannot also be imported"));
  CHECK(py("print(true)") == "unbound-variable at 1:7: `true` is not defined; did you mean `True`?");
}

TEST_CASE("Python outside the subset is named", "[python]") {
  const auto [source, form] = GENERATE(table<std::string, std::string>({
      {"class A: pass", "a class"},
      {"print('a')", "a string"},
      {"f'{1}'", "a formatted string"},
      {"x = {}", "a dictionary or set"},
      {"[1][0:1]", "a slice"},
      {"[1][:]", "a slice"},
      {"[1].append(2)", "an attribute or method"},
      {"1 / 2", "`/`"},
      {"2 ** 3", "`**`"},
      {"1 << 2", "the operator `<<`"},
      {"~1", "the operator `~`"},
      {"1.5", "a number that is not an integer"},
      {"1e3", "a number that is not an integer"},
      {"1 in [1]", "the operator `in`"},
      {"1 not in [1]", "the operator `in`"},
      {"[x for x in range(2)]", "a comprehension"},
      {"print(1, end=2)", "a keyword argument"},
      {"def f(a=1): pass", "a default value"},
      {"def f(*a): pass", "`*` among parameters"},
      {"def f():\n  global x", "`global`"},
      {"import sys", "`import` of a module"},
      {"from os import path", "the module `os`"},
      {"try: pass", "`try`"},
      {"match 1:", "`match`"},
      {"for x in [1]: pass", "a `for` over anything but `range(...)`"},
      {"while False: pass\nelse: pass", "`else` after a loop"},
      {"x = range(2)", "`range` anywhere but in a `for`"},
      {"f = len", "the built-in `len` as a value"},
      {"x: str = 1", "the type `str`"},
      {"sorted([1])", "`sorted`"},
      {"min([1, 2])", "`min` of a tuple or list"},
      {"int(True)", "`int` of anything but `input()`"},
  }));
  const std::string outcome = py(source);
  CAPTURE(source, outcome);
  CHECK(outcome.starts_with("syntax at "));
  CHECK(contains(outcome, form));
  CHECK(contains(outcome, " is outside this subset of Python"));
}

TEST_CASE("type errors speak Python", "[python]") {
  CHECK(py("1 + True") == "type at 1:5: expected int, found bool");
  CHECK(py("if 1: pass") == "type at 1:4: expected bool, found int");
  CHECK(py("True and 1") == "type at 1:10: expected bool, found int");
  CHECK(py("x: int = (1, True)") == "type at 1:10: expected int, found tuple[int, bool]");
  CHECK(py("x: tuple[()] = [lambda: 1]") == "type at 1:16: expected tuple[()], found list[Callable[[], Any]]");
  CHECK(py("x: list[int] = [1, None]") == "type at 1:20: expected int, found None");
  CHECK(py("x: int = 1\nx: bool = True") == "type at 2:4: `x` already has the type int");
  CHECK(py("t = (1, 2)\nt[0] = 3") == "type at 2:1: expected a list, found tuple[int, int], which cannot be changed");
  CHECK(py("(1, 2)[-3]") == "type at 1:8: index -3 is out of range for tuple[int, int]");
  CHECK(py("a, b = 1, 2, 3") == "type at 1:8: expected 2 values to unpack, found tuple[int, int, int]");
  CHECK(py("len(1)") == "type at 1:5: expected a tuple or list, found int");
  CHECK(py("print([1])") == "type at 1:7: expected int, bool or None to print, found list[int]");
  CHECK(py("x: int = 1 == True") == "type at 1:15: expected int like the other operand, found bool");
  CHECK(py("def f(a: int, b) -> bool: return True\nf(1)") ==
        "type at 2:1: `f` takes 2 arguments, but was given 1; its signature is f(a: int, b: Any) -> bool");
  CHECK(py("def f() -> int: return") == "type at 1:17: expected int, found None");
  CHECK(py("f: Callable[[int], int] = lambda x: x > 0") == "type at 1:37: expected int, found bool");
  CHECK(py("f: Callable[[int], int] = lambda: 1") ==
        "type at 1:27: expected Callable[[int], int], found Callable[[], Any]");
  CHECK(py("def f(x: T): pass") == "type at 1:10: `T` is not a type; a type variable needs `T = TypeVar('T')` first");
  CHECK(py("T = TypeVar('T')\ndef f(x: T) -> T: return 1") == "type at 2:26: expected T, found int");
  // A variable's type comes from its first assignment, even for a function above that.
  CHECK(py("def f() -> int: return k\nk = True") == "type at 1:24: expected int, found bool");
}

TEST_CASE("a name is read only after an assignment to it", "[python]") {
  CHECK(py("print(x)\nx = 1") == "unbound-variable at 1:7: `x` is read before anything assigns it");
  CHECK(py("x = 1\ndef f(): x += 1").ends_with("; a name that a function assigns is local to all of that function"));
  CHECK(py("x: int\nprint(x)") == "unbound-variable at 2:7: `x` is read before anything assigns it");
  CHECK(py("def f(): return k\nf()\nk = 1") == "unbound-variable at 1:17: `k` has no value");
  CHECK(py("for i in range(input_int()): pass\nprint(i)") == "unbound-variable at 2:7: `i` has no value");
  for (const char* jump : {"break", "continue"}) {
    CHECK(py(concat("for i in range(1):\n  if i == 0: ", jump, "\n  x = 1\nprint(x)")) ==
          "unbound-variable at 4:7: `x` has no value");
  }
  CHECK(py("def f(n):\n  if n == 0: a = 1\n  else: b = 2\n  return b\nf(0)") ==
        "unbound-variable at 4:10: `b` has no value");
}

TEST_CASE("a function lasts until a loop defines it again", "[python]") {
  CHECK(py("def g(): return 5\nfor i in range(2):\n  print(g())\n  def g(): return 7") == "5\n7\n");
}

TEST_CASE("a built-in lasts until a global replaces it", "[python]") {
  for (const auto run : {py, pydyn}) {
    CHECK(run("def f() -> int: return min(3, int(input()))\nmin = input = f()\nprint(min)") == "0\n");
    CHECK(run("for i in range(2): print(max(i, 1))\nmax = range = 5") == "1\n1\n");
    CHECK(run("def f() -> int: return max(1, 2)\nmax = lambda a, b: 9\nprint(f())") == "9\n");
    CHECK(run("for i in range(2):\n  print(abs(i))\n  abs = 5") ==
          "0\nunbound-variable at 2:9: the built-in `abs` has been replaced by the variable of line 3");
  }
}

TEST_CASE("a global that `import *` replaces cannot be read", "[python]") {
  const std::string star = "from typing import *\n";
  const std::string replaced = "` has been replaced by an `import *`; give yours another name";
  for (const auto run : {py, pydyn}) {
    CHECK(run("List = 3\n" + star + "print(List)") == "unbound-variable at 3:7: `List" + replaced);
    CHECK(run("def cast(): return 1\n" + star + "cast()") == "unbound-variable at 3:1: `cast" + replaced);
    CHECK(run("def f(): return Set\nSet = 3\nprint(f())\nfrom collections.abc import *\nf()") ==
          "3\nunbound-variable at 1:17: `Set" + replaced);
    CHECK(run("trace = 1\nfrom utils import *\ntrace += 1") == "unbound-variable at 3:1: `trace" + replaced);
    CHECK(run("for IO in range(2):\n  print(IO)\n  " + star + "IO") == "0\n1\nunbound-variable at 4:1: `IO" + replaced);
    CHECK(run("for i in range(2):\n  " + star + "  if i == 0: IO = 5\n  print(IO)") ==
          "5\nunbound-variable at 4:9: `IO" + replaced);
    CHECK(run(star + "print(final(3))\ndef final(n): return 4") == "unbound-variable at 2:7: `final" + replaced);

    CHECK(run(star + "List = 3\ndef cast(): return List\nprint(cast())") == "3\n");
    CHECK(run("List = 3\nprint(List)\n" + star + "List = 4\nprint(List)") == "3\n4\n");
    CHECK(run("List = 3\nif List < 0: " + star + "print(List)") == "3\n");
    CHECK(run("trace = List = 3\n" + star + "def f(List): return List + trace\nprint(f(1))") == "4\n");
  }
  const Sandbox box;
  box.write("a.py", "List = 3\n" + star + "print(List)");
  CHECK(contains(box.exiting(1, "lockstep steps a.py"), "steps cannot rewrite the global variable `List`"));
  const std::string session = box.transcript(
      "lockstep repl --lang py", "IO = 3\ndef f(): return IO\n\nf()\n" + star + "f()\nIO: bool = True\nIO\n");
  CHECK(session.starts_with("3\n"));
  CHECK(contains(session, "`IO" + replaced));
  CHECK(contains(session, "\nTrue\n"));
}

TEST_CASE("where CPython would be lenient, we trap", "[python]") {
  CHECK(pydyn("1 + True") == "type at 1:1: expected int, found True");
  CHECK(pydyn("if 1: pass") == "type at 1:4: expected bool, found 1");
  CHECK(pydyn("False or None") == "type at 1:10: expected bool, found None");
  CHECK(pydyn("not (1,)") == "type at 1:5: expected bool, found (1,)");
  CHECK(pydyn("(1, 2) < (1, 3)") == "type at 1:1: expected int, found (1, 2)");
  CHECK(pydyn("[1][True]") == "type at 1:1: expected int, found True");
  CHECK(pydyn("a = [1]\na * 2") == "type at 2:1: expected int, found [1]");
  CHECK(pydyn("max(True, 2)") == "type at 1:5: expected int, found True");
  CHECK(pydyn("for i in range(True): pass") == "type at 1:16: expected int, found True");
  CHECK(pydyn("print(1, ((), [None]))") == "type at 1:1: expected int, bool or None to print, found ((), [None])");
}

TEST_CASE("Python's traps", "[python]") {
  CHECK(py("[1, 2][-3]") == "bounds at 1:1: index -3 is out of range for 2 elements");
  CHECK(py("a = [1]\na[-2] = 0") == "bounds at 2:1: index -2 is out of range for 1 element");
  CHECK(py("a, b = [1]") == "type at 1:8: expected a tuple or list of 2 elements, found [1]");
  CHECK(py("for i in range(1, 2, input_int()): pass") ==
        "throw at 1:22: nothing caught 'ValueError': 'the step of a range cannot be zero'");
  CHECK(py("def f() -> int: pass\nf()") == "type at 1:12: expected int, found None");
  CHECK(py("def f(x): return x\nt: tuple[int] = f([1])") == "type at 2:17: expected a tuple of 1 element, found [1]");
  CHECK(py("def f(x): return x\na: list[int] = f((1,))") == "type at 2:16: expected a list, found (1,)");
  CHECK(py("def f(x): x[0] = 2\nf((1,))") == "type at 1:11: expected a list, found (1,)");
  CHECK(pydyn("None[0]") == "type at 1:1: expected a tuple or list, found None");
  CHECK(pydyn("(lambda a: a)()") == "arity at 1:1: `lambda` takes 1 argument, but was given 0");
}

TEST_CASE("each form of Python arrives at its level", "[python]") {
  const auto [level, source] = GENERATE(table<Level, std::string>({
      {Level::Var, "x = 1"},
      {Level::If, "True"},
      {Level::If, "1 < 2"},
      {Level::If, "if 1 == 1: 1\nelse: 2"},
      {Level::While, "while False: 1"},
      {Level::Tup, "len((1, 2)) + (3,)[0]"},
      {Level::Array, "2 * 3"},
      {Level::Array, "a = [1]\na[0 + 0] = 2"},
      {Level::Fun, "def f(a: list[int]) -> int: return k\nk = 1"},
      {Level::Lambda, "f: Callable[[], int] = lambda: 1"},
      {Level::Lambda, "x: int = 1"},
  }));
  CAPTURE(source);
  CHECK(at_level(level, source).empty());
  CHECK(at_level(static_cast<Level>(static_cast<int>(level) - 1), source).starts_with("level at "));
}

TEST_CASE("the rest of Python is in no level", "[python]") {
  for (const char* source : {"pass",
                             "None",
                             "1 // 2",
                             "x = 1\nx += 1",
                             "1 < 2 < 3",
                             "if True: 1",
                             "if True: 1\nelif True: 2\nelse: 3",
                             "for i in range(1): 1",
                             "while False: break",
                             "a, b = 1, 2",
                             "x: int",
                             "[]",
                             "[0] * 2",
                             "[1][-1]",
                             "abs(1)",
                             "print(True)",
                             "x = print(1)",
                             "def f() -> int: return 1\ndef f() -> int: return 2",
                             "print(1, 2)",
                             "int(input())",
                             "'doc'",
                             "from typing import Any",
                             "x: Any = 1",
                             "f = lambda: 1",
                             "def f(a) -> int: return 1",
                             "def f(): return 1",
                             "T = TypeVar('T')",
                             "(1, 2)[0 + 0]",
                             "() is not ()",
                             "def f() -> int:\n  def g() -> int: return 1\n  return 1"}) {
    CAPTURE(source);
    CHECK(py(source).find(" at ") == std::string::npos);
    CHECK(at_level(Level::Lambda, source).starts_with("level at "));
  }
  CHECK(at_level(Level::Tup, '(' + repeated("0, ", 50) + ')').empty());
  CHECK(at_level(Level::Tup, '(' + repeated("0, ", 51) + ')').starts_with("level at "));
  CHECK(at_level(Level::Dyn, "f = lambda t, i: t[i]\nprint(f((1, 2), 1))") == "2\n");
  CHECK(at_level(Level::Any, "1").starts_with("usage at 0:0: the Python edition has no syntax for lany"));
}

TEST_CASE("Python read as another language gets a hint", "[python]") {
  for (const char* source : {"print(40 + 2)", "x = 1\ny = x"}) {
    CAPTURE(source);
    CHECK(outcome_of(source).ends_with("; if this is Python, use --lang py"));
  }
  CHECK(outcome_of("def f(x: int) -> int:\n  return 'a'").ends_with("; if this is Python, use --lang python"));
  CHECK(outcome_of("(print (+ 1 x))") == "unbound-variable at 1:13: `x` is not defined");
  CHECK(py("x = 1\nx = (x, True)").ends_with("use --lang pydyn"));
  CHECK(py("x: int = 1\nx = True") == "type at 2:5: expected int, found bool");
}

TEST_CASE("the commands take Python", "[python]") {
  const Sandbox box;
  box.write("a.py", "def half(t: tuple[int, bool]) -> int:\n    return t[0] // 2\nprint(half((-7, True)))\n");
  CHECK(box.transcript("lockstep compile a.py && lockstep run a.bc && lockstep run --division truncate a.py") ==
        "-4\n-3\n");
  CHECK(contains(box.exiting(2, "lockstep run --division truncate a.bc"), "compiled with another --division"));
  CHECK(box.transcript("lockstep run --trace a.py") == "half((-7, True))\n=> -4\n-4\n");
  CHECK(contains(box.exiting(0, "lockstep run --profile a.py"), "return t[0] // 2"));
  CHECK(contains(box.exiting(0, "lockstep disasm a.py"), "floor_quotient"));
  CHECK(box.exiting(0, "lockstep diff a.py").starts_with("the engines agree"));
  CHECK(box.run("lockstep bench a.py").code == 0);
  CHECK(box.transcript("echo 'x = 1; x = True' > b.py; lockstep check --level ldyn b.py").empty());
  CHECK(box.transcript("lockstep ast a.py") ==
        "(def half (parameters (: t tuple[int, bool])) (-> int) (block (return (// (index t 0) 2))))\n"
        "(print (call half (tuple -7 True)))\n");
  CHECK(box.transcript("lockstep ast --format tree a.py | sed -n 2p") == "├── def half (t: tuple[int, bool]) -> int\n");
  CHECK(box.transcript(
            "lockstep ast --lang py --desugar --subst 'y=x + 1' -e 'f = 1; f -= (lambda x: y)(2)' | tail -1") ==
        "(= f (+ f (* -1 (call (lambda (parameters x_1) (+ x 1)) 2))))\n");
}

TEST_CASE("steps writes Python", "[python]") {
  const auto steps = [](const char* source) {
    const Sandbox box;
    box.write("a.py", source);
    return box.transcript("lockstep steps a.py 2>&1 | grep -v ' | '");
  };
  CHECK(steps("x = 2 * (3 + 4)\nx = x - 1\nprint(not x < 0)") ==
        "x = 2 * (3 + 4)\nx = 2 * 7\nx = 14\nx = 14 - 1\nx = 13\nnot 13 < 0\nnot False\nTrue\n");
  CHECK(steps("def f(n):\n  if n < 0: return 0\n  elif n == 0: return 1\n  return n\nprint(f(5))") ==
        "f(5)\n0 if 5 < 0 else 1 if 5 == 0 else 5\n0 if False else 1 if 5 == 0 else 5\n1 if 5 == 0 else 5\n1 if False "
        "else 5\n5\n");
  CHECK(contains(steps("def f(b): return b + 1 < 2\nprint(f(True))"), "error[type]: expected int, found True"));
  CHECK(steps("def f(n):\n  if n > 0:\n    if n > 5: return 1\n  else: pass\n  return 2\nprint(f(3))")
            .ends_with("\n2\n"));
  // Substituting k would hide the later assignment from the lambda.
  CHECK(contains(steps("k = 1\nf = lambda: k\nk = 2\nprint(f())"), "steps cannot rewrite the global variable `k`"));
  CHECK(contains(steps("while False: pass"), "steps cannot rewrite `while`"));
  CHECK(steps("def unused():\n  while True: pass\nprint(1)") == "1\n");
}

TEST_CASE("Python at the prompt", "[python]") {
  const auto session = [](std::string_view typed) {
    const Sandbox box;
    box.write("library.py", "print(later())\ndef later() -> int:\n\n    return 3\n");
    return box.exiting(
        0, "lockstep repl --lang py 2>&1 | grep -v '^  .* | \\|^  in ' | sed 's/.*\\(error.[a-z-]*.\\).*/\\1/'", typed);
  };
  CHECK(session("x = (1, [True])\nx\n:type x\nNone\nprint(x[0])\n") == "(1, [True])\ntuple[int, list[bool]]\n1\n");
  CHECK(session(
            "if False:\n  1\nelse:\n  print((1 +\n\n  1), \\\n 3)\n  ''' (\n\n'''\n\n4\nfor i in range(2): print(i)") ==
        "2 3\n4\n0\n1\n");
  CHECK(session("def f() -> int:\n  return g() + k\n\ndef g() -> int: return 1\n\nk = 2\nf()\n:type k\n") ==
        "note: `g` is not defined yet\nnote: `k` is not defined yet\n3\nint\n");
  CHECK(session("x = 1\ndef f() -> int: return x\n\nx = True\nf()\nx: bool = x > 0\nx\nf()\n") ==
        "error[type]\n1\nTrue\nerror[type]\n");
  CHECK(session("x = 1\nx: bool = 1 // 0 > 0\nx\n:type x\ny = oops\ny\n") ==
        "error[division-by-zero]\n1\nAny\nerror[unbound-variable]\nerror[unbound-variable]\n");
  CHECK(session("i = 5\nfor i in range(2): oops\n\ni\n") == "error[unbound-variable]\n5\n");
  CHECK(session("def f(x):\n  y = 1\n  \n  return y\n:type f\nf(0)\n") == "Callable[[Any], Any]\n1\n");
  CHECK(session("max = 1 // 0\ndef f(): return max(1, 2)\n\nmax = 3\nf()\n") ==
        "error[division-by-zero]\nnote: earlier functions keep the built-in `max`; enter them again to use yours\n2\n");
  CHECK(session(":load library.py\n:steps later() + 1\ninput_int()\n8\n") == "3\nlater() + 1\n3 + 1\n4\n8\n");
}

}  // namespace lockstep::test
