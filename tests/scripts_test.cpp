// The commands on python: text ARGs and input, imports, the hidden library, and the choice between py and python.
#include "lockstep/native.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

void write_program_with_import(const Sandbox& box) {
  box.exiting(0, "mkdir -p app/shapes");
  box.write("app/main.py", "from shapes.square import side\nprint('start')\nprint(side(0))\n");
  box.write("app/shapes/square.py", "def side(n):\n    return 12 // n\n");
}

}  // namespace

TEST_CASE("python's ARGs are any text", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "import sys\nprint(sys.argv)\n");
  const std::string given = " 7 '[1,2]' '' run ++ %% '{}' é -3 -- --fuel -- -e";
  const std::string shown = "'7', '[1,2]', '', 'run', '++', '%%', '{}', 'é', '-3', '--fuel', '--', '-e']\n";
  CHECK(box.transcript("lockstep run a.py" + given) == "['a.py', " + shown);
  CHECK(box.transcript("lockstep run --engine oracle a.py" + given) == "['a.py', " + shown);
  CHECK(box.transcript("lockstep compile a.py && lockstep run a.bc" + given) == "['a.bc', " + shown);
  CHECK(box.transcript("lockstep diff a.py x") == "the engines agree\n  both:           ['a.py', 'x']\n");
  CHECK(contains(box.exiting(2, R"(lockstep run a.py $'\xFF')"), "is not UTF-8"));
  CHECK(contains(box.exiting(2, "lockstep run -e 1 x"), "the argument `x` is not an integer"));
}

TEST_CASE("python reads lines, and writes to both streams in order", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "import sys\nfor line in sys.stdin:\n    print(repr(line), end='')\n    sys.stderr.write('|')\n");
  const std::string input = "\uFEFFa b\r\n\nlast";
  for (const std::string run :
       {"lockstep run a.py", "lockstep run --engine oracle a.py", "lockstep run --gc-stress a.py"}) {
    CHECK(box.transcript(run, input) == R"('a b\n'|'\n'|'last'|)");
    CHECK(box.run(run, input).errors == "|||");
    CHECK(contains(box.exiting(255, run, "\xC3("), "error[input]: the input is not UTF-8"));
  }
  CHECK(box.run("lockstep run --profile a.py", input).output == R"('a b\n''\n''last')");
  CHECK(box.transcript("lockstep diff a.py", "x") ==
        "the engines agree\n  both:           'x'\n                  stderr: |\n");
  CHECK(contains(box.exiting(255, "lockstep run a.py </dev/zero"), "a line of the input is longer than 64 MiB"));
}

TEST_CASE("python's prompt comes before it waits, and a failed write ends it", "[scripts]") {
  const Sandbox box;
  box.write("ask.py", "print('hello', input('name? '))\n");
  CHECK(box.transcript("coproc { exec lockstep run ask.py; }; exec 3<&${COPROC[0]}; read -r -d '?' asked <&3;"
                       "echo $asked >&${COPROC[1]}; cat <&3") == " hello name\n");
  box.write("yes.py", "while True:\n    try:\n        print('y')\n    except BaseException:\n        pass\n");
  CHECK(box.transcript("lockstep run yes.py 2>errors | head -1; echo ${PIPESTATUS[0]}; grep -c 'error.io' errors") ==
        "y\n2\n1\n");
  CHECK(contains(box.exiting(2, "lockstep run yes.py >/dev/full"), "No space left on device"));
}

TEST_CASE("python's exit codes", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "import sys\nprint('bye', end='')\nsys.exit(int(sys.argv[1]))\n");
  CHECK(box.transcript("lockstep run a.py 7") == "byeexit 7");
  CHECK(box.transcript("lockstep run --engine oracle a.py 258") == "byeexit 2");
  CHECK(box.transcript("lockstep diff a.py 7") ==
        "the engines agree\n  both:           bye\n                  exit status 7\n");
  CHECK(contains(box.exiting(255, "lockstep run a.py x"), "a.py:3:10: error[exception]: ValueError"));
  CHECK(contains(box.exiting(255, "lockstep run --lang python -e 'open(1)'"), "error[unsupported]"));
  CHECK(contains(box.exiting(1, "lockstep run --lang python -e 'async def f(): pass'"), "error[unsupported]"));
  CHECK(contains(box.exiting(2, "lockstep run --division truncate a.py"), "but this program is python"));
}

TEST_CASE("errors, listings and profiles quote an imported file", "[scripts]") {
  const Sandbox box;
  write_program_with_import(box);
  const std::string trap = box.exiting(255, "lockstep run app/main.py");
  CHECK(trap.starts_with("start\napp/shapes/square.py:2:12: error[exception]: ZeroDivisionError"));
  CHECK(contains(trap, "    2 |     return 12 // n\n"));
  CHECK(trap.ends_with("  in side, called at app/main.py:3:7\n"));
  CHECK(box.exiting(255, "lockstep run --engine oracle app/main.py") == trap);
  CHECK(contains(box.exiting(255, "lockstep run --error-format json app/main.py"),
                 R"({"function":"side","file":"app/main.py","line":3,"column":7,"count":1})"));
  const std::string line = "2 of app/shapes/square.py: ";
  CHECK(contains(box.exiting(0, "lockstep disasm app/main.py"), line + "return 12 // n"));
  CHECK(contains(box.exiting(0, "lockstep disasm --linked app/main.py"), line + "return 12 // n"));
  CHECK(contains(box.exiting(255, "lockstep run --profile app/main.py"), line + "    return 12 // n"));
  CHECK(contains(box.exiting(255, "lockstep compile app/main.py -o m.bc && rm -r app && lockstep run m.bc"),
                 "app/shapes/square.py:2:12: error[exception]"));

  write_program_with_import(box);
  box.write("app/shapes/square.py", "\n\ndef side(n)\n");
  const std::string refusal = box.exiting(1, "lockstep check app/main.py");
  CHECK(refusal.starts_with("app/shapes/square.py:3:"));
  CHECK(contains(refusal, "    3 | def side(n)\n"));
}

TEST_CASE("imports come only from regular files below the program's folder", "[scripts]") {
  const Sandbox box;
  box.exiting(0, "mkdir app elsewhere");
  box.write("app/main.py", "import helper\n");
  box.write("app/real.py", "print('inside')\n");
  box.write("elsewhere/__init__.py", "print('outside')\n");
  const auto run_with = [](const char* making) {
    return concat("cd app && rm -rf helper helper.py && ", making, " && lockstep run main.py");
  };
  CHECK(box.transcript(run_with("ln -s real.py helper.py")) == "inside\n");
  CHECK(box.transcript("ln -s app/main.py link.py && lockstep run link.py") == "inside\n");
  for (const char* nameless : {"- <main.py", "-e 'import helper'"})
    CHECK_FALSE(contains(box.exiting(255, concat("cd app && lockstep run --lang python ", nameless)), "inside"));
  for (const char* link : {"ln -s ../elsewhere/__init__.py helper.py", "ln -s ../elsewhere helper"})
    CHECK(contains(box.exiting(2, run_with(link)), "it leads outside the program's folder"));
  for (const char* other : {"mkfifo helper.py", "mkdir helper.py", "ln -s helper.py helper.py"})
    CHECK(contains(box.exiting(255, run_with(other)), "helper"));
  CHECK(contains(box.exiting(1, run_with(R"(printf '\xFF\xFEa' >helper.py)")), "cannot import helper.py: this UTF-16"));
  CHECK(contains(box.exiting(1, run_with("head -c 40000000 /dev/zero >helper.py")), "error[too-large]"));
}

TEST_CASE("the library is shown only with --library", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "def key(n):\n    return -n\nitems = list(range(50))\nitems.sort(key=key)\nprint(items[0])\n");
  for (const std::string disasm :
       {"lockstep disasm a.py", "lockstep disasm --linked a.py", "lockstep disasm --native a.py"}) {
    if (contains(disasm, "native") && !why_no_native().empty()) continue;
    const std::string listing = box.exiting(0, disasm);
    CHECK(contains(listing, "; line 2: return -n"));
    CHECK_FALSE(contains(listing, "in the library"));
    CHECK(contains(box.exiting(0, disasm + " --library"), "in the library"));
  }
  const std::string trace = box.exiting(0, "lockstep run --trace a.py");
  CHECK(trace.starts_with("key(0)\n=> 0\nkey(1)\n=> -1\n"));
  CHECK(box.exiting(0, "lockstep run --trace --engine oracle a.py") == trace);
  CHECK(contains(box.exiting(0, "lockstep run --trace --library a.py"), "sort("));
  CHECK(box.transcript("lockstep run --trace-vm a.py 2>&1 >/dev/null | cut -d: -f1 | sort -u") == "key\nmain\n");

  const std::string profile = "lockstep run --profile a.py 2>&1 >/dev/null";
  CHECK(box.transcript(profile + " | sed -n '2,/^$/p' | awk '{print $5}'") == "main\nkey\n\n");
  CHECK(contains(box.transcript(profile + " | awk '$2 > 1000'"), "4: items.sort(key=key)"));
  CHECK(contains(box.exiting(0, "lockstep run --profile --library a.py"), "list.sort"));
}

TEST_CASE("check lists what Lockstep lacks", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "import helper\nif helper.never:\n    open('x')\nprint('fine')\n");
  box.write("helper.py", "never = False\ndef f():\n    return eval('1')\n");
  CHECK(box.transcript("lockstep run a.py") == "fine\n");
  const std::string gaps = box.exiting(1, "lockstep check a.py");
  CHECK(gaps.starts_with("a.py:3:5: error[unsupported]: Lockstep lacks `open`"));
  CHECK(contains(gaps, "helper.py:3:12: error[unsupported]: Lockstep lacks `eval`"));
  CHECK(contains(gaps, "    3 |     return eval('1')\n"));
  CHECK(box.transcript("lockstep check --lang python -e 'print(1)'").empty());
}

// CPython has another order, so generated programs and tests/python do not show this one.
TEST_CASE("a set keeps its order however it grows and shrinks", "[scripts]") {
  const Sandbox box;
  box.write("order.py", R"(import random
random.seed(1)
values = [*range(-10, 60), *"abcdefghij", 0.5, None, (1, 2)]
rank = lambda value: value if type(value) is int and value >= 0 else 1000
for _ in range(200):
    members, added = set(), []
    for value in random.choices(values, k=random.randrange(80)):
        if value in added:
            members.remove(value)
            added.remove(value)
        else:
            members.add(value)
            added.append(value)
        if random.random() < 0.1:
            assert list(members) == sorted(added, key=rank)
    assert list(members.copy()) == list(frozenset(members)) == list(members) == sorted(added, key=rank)
print({1, 7, 4, 3, "a", "b"})  # expect: {1, 3, 4, 7, 'a', 'b'}
)");
  CHECK(box.transcript("lockstep test order.py") == "1 passed, 0 failed\n");
}

TEST_CASE("python's errors give the way round", "[scripts]") {
  const Sandbox box;
  const auto run = [&](const std::string& source) {
    return box.exiting(255, "lockstep run --lang python -e " + source);
  };
  CHECK(contains(run("'Counter()'"), "'Counter' is not defined; add `from collections import Counter`"));
  CHECK(contains(run("'heappush([], 1)'"), "add `from heapq import heappush`"));
  CHECK(contains(run("'class A: pass\nA().__dict__'"), "use `getattr` and `setattr`"));
}

TEST_CASE("hasattr does not hide what enum and dataclasses lack", "[scripts]") {
  const Sandbox box;
  box.write("a.py", "from enum import Flag\nclass F(Flag): A = 1\nimport sys\nprint(hasattr(F, sys.argv[1]))\n");
  for (const std::string name : {"_member_type_", "_all_bits_", "__dataclass_params__"})
    CHECK(contains(box.exiting(255, "lockstep run a.py " + name), "error[unsupported]"));
  CHECK(box.transcript("lockstep run a.py _other_") == "False\n");
}

TEST_CASE("test and bench take python", "[scripts]") {
  const Sandbox box;
  box.exiting(0, "mkdir t");
  box.write("t/helper.py", "# input: a name\ndef greet(name):\n    return 'hi ' + name\n");
  box.write("t/a.py",
            "# args: x -y\n# input: Ada L\nimport sys, helper\nprint(helper.greet(input()), sys.argv[1:])\n"
            "# expect: hi Ada L ['x', '-y']\n");
  box.write("t/b.py", "raise KeyError  # expect-error: exception at 1:1\n");
  box.write("t/dynamic_c.py", "open('x')  # expect-error: unsupported\n");
  CHECK(box.transcript("lockstep test --gc-stress t") == "3 passed, 0 failed\n");
  box.write("exits.py", "print('a')  # expect: a\nraise SystemExit(3)\n");
  CHECK(contains(box.exiting(1, "lockstep test exits.py"), "exit status 3"));
  box.write("loose.py", "print(1 + True)  # expect: 2\n");
  CHECK(box.transcript("lockstep test --lang python loose.py") == "1 passed, 0 failed\n");

  // A course's test is held to the book's forms.
  box.write("course.py", "print('4', 2)\n");
  box.write("course.golden", "42\n");
  CHECK(contains(box.exiting(1, "lockstep test course.py"), "outside this subset of Python"));
  CHECK(contains(box.exiting(1, "lockstep test --lang python course.py"), "4 2"));
  CHECK(contains(box.exiting(1, "lockstep test --level lfun t/b.py"), "outside this subset of Python"));

  box.write("timed.py", "import sys\nassert sys.argv[1:] == ['2.5', 'fast'] and input() == 'go'\n");
  CHECK(contains(box.exiting(0, "lockstep bench --json timed.py 2.5 fast", "go"), "vm_seconds"));
}

TEST_CASE("a .py file is py unless it goes beyond the book", "[scripts]") {
  const Sandbox box;
  const auto run = [&](const std::string& source, const std::string& flags = "") {
    box.write("a.py", source);
    return box.transcript(concat("lockstep run a.py ", flags));
  };
  const std::string hint = "; if this is ordinary Python, use --lang python\n";
  CHECK(run("print('a')") == "a\n");
  CHECK(run("print(sum([1, 2]))") == "3\n");
  CHECK(run("print(callable(1))") == "False\n");
  CHECK(run("x: object = 1\nprint(x)") == "1\n");
  CHECK(run("from typing import Sequence\nx: Sequence[int] = [1]\nprint(x[0])") == "1\n");
  CHECK(contains(run("x: itn = 1"), "`itn` is not a type; did you mean `int`?"));
  CHECK(run("def f():\n    return nowhere\nprint(1 / 2)") == "0.5\n");
  CHECK(contains(run("print(1 + True)"), "error[type]: expected int, found bool" + hint));
  CHECK(run("print(1 + True)", "--lang python") == "2\n");
  CHECK(contains(run("def f(x):\n    return x + 1\nprint(f(True))"), hint));
  for (const char* wrong_anyway : {"print(nowhere)", "len([], [])", "print(1 // 0)", "print(4611686018427387903 + 1)"})
    CHECK_FALSE(contains(run(wrong_anyway), "--lang"));
  CHECK_FALSE(contains(run("print(1 + True)", "--lang py"), "--lang python"));
  CHECK_FALSE(contains(run("#lang py\ndef f(x):\n    return x + 1\nprint(f(True))"), "--lang python"));
  CHECK(contains(run("print('a')", "--level llambda"), "outside this subset of Python"));

  CHECK(contains(box.exiting(1, "lockstep run -e 'print(1)'"), "if this is Python, use --lang py\n"));
  CHECK(contains(box.exiting(1, R"(lockstep run -e 'print("a")')"), "if this is Python, use --lang python\n"));
}

TEST_CASE("ast, steps and the prompt choose between py and python as run does", "[scripts]") {
  const Sandbox box;
  box.write("book.py", "print(1 + 1)\n");
  box.write("beyond.py", "print(True + (2 if 0 else 1), 2 not in [1])\n");
  box.write("named.py", "#lang python\nprint(1)\n");
  CHECK(box.transcript("lockstep ast book.py; lockstep ast named.py") == "(print (+ 1 1))\n(call print 1)\n");
  CHECK(contains(box.exiting(0, "lockstep ast beyond.py"), "(not-in 2 (list 1))"));
  CHECK(contains(box.exiting(1, "lockstep steps beyond.py"), "steps cannot rewrite `not in`"));
  CHECK(box.transcript("lockstep repl --lang python", ":load book.py\n:load beyond.py\n") == "2\n2 True\n");
  CHECK(box.transcript("lockstep repl --lang py", ":load named.py\n#lang python\n:load named.py\n") ==
        "error[usage]: named.py is python; switch with :lang python\n1\n");
}

}  // namespace lockstep::test
