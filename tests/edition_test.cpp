// The Python edition's folders and checkouts, with the small compiler in tests/python_checkout.
#include "frontend/level.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/student.hpp"
#include "support/text.hpp"

namespace lockstep::test {

TEST_CASE("a .py file is a test only if something says so", "[edition]") {
  const Sandbox box;
  box.write("t/compiler.py", "import ast\n# input:\n# args: the operands\n");
  box.write("t/var/joined.py", "print(1)\nprint(-input_int())");
  box.write("t/var/joined.in", "2\n");
  box.write("t/var/joined.golden", "1-2");
  box.write("t/var/lines.py", "print(1)\nprint(2)");
  box.write("t/var/lines.golden", "1\r\n2\r\n");
  box.write("t/var/refused.py", "1 + True");
  box.write("t/var/refused.tyerr", "");
  box.write("t/var/directed.py", "print(True)  # expect: True");
  for (const char* name : {"t/dyn/a", "t/dynamic/a", "t/var/dynamic_a"}) {
    box.write(concat(name, ".py"), "x = True\nx = 1\nprint(x)");
    box.write(concat(name, ".golden"), "1\n");
  }
  CHECK(box.transcript("lockstep test t") == "7 passed, 0 failed\n");
  CHECK(box.transcript("cd t/dyn && lockstep test a.py") == "1 passed, 0 failed\n");
  box.write("t/var/lines.py", "print(12)");
  CHECK(box.transcript("lockstep test t").ends_with("\n6 passed, 1 failed\nexit 1"));
}

TEST_CASE("--update writes a .golden as the course's harness wants it", "[edition]") {
  const Sandbox box;
  box.write("t/a.py", "print(1)\nprint(2)");
  box.write("t/a.in", "");
  CHECK(box.transcript("lockstep test t") ==
        "note t/a.py: it has no .golden, so any output passes\n1 passed, 0 failed\n");
  CHECK(box.transcript("lockstep test --update t; cat t/a.golden") ==
        "note t/a.py: wrote a.golden\n1 passed, 0 failed\n12\n");
  box.write("t/a.golden", "3\n4\n");
  CHECK(box.transcript("lockstep test --update t >/dev/null; cat t/a.golden") == "1\n2\n");
  CHECK(contains(box.exiting(2, "lockstep compile t/a.py -o t/a.golden"), "would destroy"));
  box.write("t/a.py", "print(1 // 0)");
  CHECK(box.transcript("rm t/a.golden; lockstep test t").ends_with("0 passed, 1 failed\nexit 1"));
}

TEST_CASE("--emit and --against serve the Python edition", "[edition]") {
  const Sandbox box;
  for (const char* level : {"lint", "llambda", "ldyn"}) {
    REQUIRE(box.run(concat("lockstep fuzz --lang py --seed 1 --count 20 --emit t --level ", level, " --first ",
                           level[1] * 20))
                .code == 0);
  }
  CHECK(box.transcript("for e in py in golden; do ls t/*.$e | wc -l; done; lockstep test t") ==
        "60\n60\n60\n60 passed, 0 failed\n");

  // As the book's compiled programs do, it writes no newlines and leaves any exit code.
  const std::string command = "'lockstep run {} | tr -d \"\\n\"; exit 3'";
  CHECK(box.transcript("lockstep fuzz --lang py --level lfun --count 20 --against " + command)
            .ends_with("\n20 passed, 0 failed\n"));
  const std::string report = box.transcript(
      "lockstep fuzz --lang py --level lwhile --seed 1 --against 'sed s/while/if/ {} > a.py; lockstep run a.py' --jobs "
      "1");
  CAPTURE(report);
  CHECK(report.ends_with(" 1 failed\nexit 1"));
  CHECK(box.exiting(0, "grep -v '^#' fuzz-1-*.py | wc -c").size() <= 3);
}

TEST_CASE("a correct Python compiler is accused of nothing, at any level", "[edition][large]") {
  const Student student(python_compiler);
  for (const std::string_view level : level_names) {
    if (level == "lany") continue;
    const std::string report = student.fuzz(concat("--count 40 --level ", level));
    CAPTURE(level, report);
    CHECK(report.ends_with("\n40 passed, 0 failed\n"));
  }
  CHECK(student.fuzz("--count 40 --level llambda --with arrays").ends_with("\n40 passed, 0 failed\n"));
}

TEST_CASE("bugs in a Python compiler that only large programs show are found and saved", "[edition][large]") {
  const auto [from, to, headline] = GENERATE(table<std::string, std::string, std::string>({
      {"2**count - 1", "2**min(count, 9) - 1", "holds a pointer, but the header does not mark it"},
      {"[callee, *arguments]", "[callee, *(ast.Constant(0) if i == 6 else a for i, a in enumerate(arguments))]",
       "the answer is wrong"},
      {"-8 * (index + 1)", "-8 * (33 if index == 33 else index + 1)", "FAIL"},
  }));
  const Student student(python_compiler, from, to);
  const std::string report = student.fuzz("--level lfun --count 60 --output found");
  CAPTURE(to, report);
  CHECK(contains(report, headline));
  CHECK(report.ends_with("exit 1"));
  student.check_saved_tests("found");
}

TEST_CASE("a shrunk Python function still ends in a return", "[edition]") {
  const Student student(python_compiler, "self.function(each.name,",
                        "1 // len(each.args.args); self.function(each.name,");
  const std::string report = student.fuzz("--level lfun --count 20");
  CAPTURE(report);
  CHECK(contains(report, "ZeroDivisionError"));
  CHECK(contains(report, "    return "));
  CHECK(report.ends_with("exit 1"));
}

TEST_CASE("test runs a Python checkout's own tests, and writes nothing there", "[edition]") {
  const Student student(python_compiler, "import ast", "import ast\nprint('noise')\nopen('litter', 'w')");
  student.write("mine/tests/var/a.py", "print(input_int() - 1)");
  student.write("mine/tests/var/a.in", "43");
  student.write("mine/tests/var/b.py", "1 + True");
  student.write("mine/tests/var/b.tyerr", "");
  student.write("mine/tests/dyn/c.py", "1 + True");
  student.write("mine/tests/dyn/c.err", "");
  student.write("mine/tests/d.rkt", "42");
  const std::string before = student.listing();
  CHECK(without_version(student.transcript("lockstep test --compiler mine")) ==
        "note mine/tests/d.rkt: not checked: the compiler is for the Python edition\n3 passed, 0 failed, 1 not "
        "checked\n");
  CHECK(student.listing() == before);

  CHECK(contains(student.exiting(2, "lockstep fuzz --compiler mine --lang eoc --level lint"),
                 "is for the Python edition"));
  CHECK(contains(
      student.exiting(2, "cd mine; mv run-tests.py run-tests-a.py; touch run-tests-0.py; lockstep test --compiler ."),
      "name the script that calls `run_tests`"));
  CHECK(contains(student.exiting(0, "lockstep test --compiler mine/run-tests-a.py"),
                 "\n3 passed, 0 failed, 1 not checked\n"));
  CHECK(contains(student.exiting(2, "lockstep test --compiler mine/run-tests-0.py"), "calls neither `run_tests` nor"));
}

TEST_CASE("a Python compiler that crashes, exits, hangs or dies is reported", "[edition]") {
  const Student student(python_compiler,
                        "            case ast.Constant(value):", R"(            case ast.Constant(1): {}["ones"]
            case ast.Constant(3): exit(0)
            case ast.Constant(4):
                while True: pass
            case ast.Constant(5): __import__("os").abort()
            case ast.Constant(value):)");
  for (const char* number : {"1", "3", "4", "5", "6"})
    student.write(concat("t/", number, ".py"), concat("print(", number, ") # expect: ", number));
  const std::string report = student.exiting(1, "lockstep test --compiler mine --jobs 1 --timeout 2 t");
  CAPTURE(report);
  for (const char* part : {"crashed in the pass `select_instructions`", "KeyError: 'ones'",
                           "at compiler.py:", "SystemExit: 0", "no assembly in 2 s", "Python stopped with signal 6"}) {
    CHECK(contains(report, part));
  }
  CHECK(contains(report, "\n1 passed, 4 failed\n"));
}

}  // namespace lockstep::test
