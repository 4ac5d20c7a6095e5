// Checking a checkout pass by pass, with the small compilers in tests/passes_checkout and tests/python_passes_checkout.
#include "course/answers.hpp"
#include "course/diagnosis.hpp"
#include "support/catch.hpp"
#include "support/student.hpp"

namespace lockstep::test {
namespace {

/// On the twenty tests that `fuzz --emit` writes.
std::string test_small_set(const Student& student, const SampleCompiler& compiler, std::string_view flags = "") {
  return student.transcript(concat("lockstep fuzz --level lvar --seed 1 --count 20 --emit t --lang ",
                                   compiler.extension == ".py" ? "py" : "eoc",
                                   " >/dev/null; lockstep test --compiler mine t ", flags));
}

/// Each pass is its name, its interpreter, and what that makes of the source and of the output: a value or an error.
std::string diagnosis_of(std::initializer_list<std::array<std::string, 4>> passes,
                         course::Sequel sequel = course::Sequel::Other) {
  using Ending = course::Interpretation::Ending;
  const auto run = [](const std::string& text) {
    return course::Interpretation{text.empty()          ? Ending::None
                                  : text == "ill-typed" ? Ending::IllTyped
                                  : text[0] <= '9'      ? Ending::Value
                                                        : Ending::Error,
                                  text};
  };
  std::vector<course::PassStep> steps(1);
  for (const auto& [name, interpreter, on_source, on_output] : passes)
    steps.push_back({name, interpreter, run(on_source), run(on_output), "", ""});
  return describe(diagnose(steps, course::edition_of(Language::Eoc), course::trivial_outcome(), sequel), nullptr);
}

}  // namespace

TEST_CASE("a pass is blamed only on good evidence", "[compiler]") {
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "C", "no", "7"}, {"c", "X", "no", "7"}}) ==
        "  wrong pass:     `b`: after it, `C` gives 7\n");
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "L", "42", "x is unbound"}}) ==
        "  wrong pass:     `b`: after it, `L` stops with: x is unbound\n");
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "X", "no", "7"}}, course::Sequel::BreaksRule)
            .ends_with("  not checked:    `b`: `X` gives 7, but the assembly fails in another way\n"));
  // A later right answer clears it.
  CHECK(diagnosis_of({{"a", "L", "42", "7"}, {"b", "C", "no", "42"}}) ==
        "  wrong pass:     none: every pass is right on the course's interpreters, but the assembly is not\n");
  CHECK(diagnosis_of({{"a", "L", "7", "7"}, {"b", "C", "no", "7"}}) ==
        "  wrong pass:     not known\n  not checked:    `a` and `b`: on the source program itself, `L` gives 7\n");
  CHECK(diagnosis_of({{"a", "L", "oops", "oops"}}).starts_with("  wrong pass:     not known\n"));
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "L", "42", "no matching clause"}})
            .starts_with("  wrong pass:     none up to `a`, but the assembly is wrong\n"));
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "X", "no", "free_ptr is unbound"}})
            .ends_with("  not checked:    `b`: `X` stops with: free_ptr is unbound\n"));
  CHECK(diagnosis_of({{"a", "", "", ""}, {"b", "L", "42", "7"}}) ==
        "  wrong pass:     `b`, or an earlier one: after it, `L` gives 7\n"
        "  not checked:    `a`: the checkout names no interpreter for it\n");
  CHECK(diagnosis_of({{"a", "L", "42", "42"}, {"b", "", "", "ill-typed"}})
            .ends_with("  not checked:    `a`: the checkout names no type checker for it\n"));
}

TEST_CASE("twenty emitted tests find a bug in each pass of a Racket compiler, and the pass is named", "[passes]") {
  const auto [from, to, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"(uniquify value names)", "(uniquify value (hash-set names name (if (hash-has-key? names name) new name)))",
       "wrong pass:     `uniquify`: after it, `interp-Lvar` stops with"},
      {"(define (uniquify e [names (hash)])",
       "(define (uniquify e [names #f]) (if names (rename e names) (Let 'a (rename e (hash)) (Let 'b (Prim 'read '()) "
       "(Var 'a))))) (define (rename e names)",
       "wrong pass:     `uniquify`: after it, `interp-Lvar` stops with: it reads past the end of the input"},
      {"(gensym name)", "name", "is still bound twice\n                  then `select instructions` goes wrong"},
      {"(reverse (map cons names operands))", "(map cons names operands)",
       "wrong pass:     `remove complex operands`: after it, `interp-Lvar` gives"},
      {"(instr 'subq a place)", "(instr 'addq a place)",
       "wrong pass:     `select instructions`: after it, `interp-x86` gives"},
      {"(variables from to)", "(variables to)", "wrong pass:     `uncover live`: after it, `tmp"},
      {"[(Instr _ (list _ (Var written))) (join! written live)",
       "[(Instr 'movq (list _ (Var written))) (define live (set)) (join! written live)",
       "wrong pass:     `build interference`: after it, no edge joins `"},
      {"(hash-ref slots name)", "(min 3 (hash-ref slots name))", "wrong pass:     `assign homes`: after it"},
      {"(Instr op (list (Reg 'rcx) to))", "(Instr 'movq (list (Reg 'rcx) to))",
       "wrong pass:     `patch instructions`: after it"},
      {"(* 16 (X86", "(* 8 (X86", "look at:        `prelude and conclusion`, whose job it is to make the frames"},
  }));
  const std::string report = test_small_set(Student(racket_passes, from, to), racket_passes);
  CAPTURE(to, report);
  CHECK(contains(report, verdict));
  CHECK(report.ends_with("exit 1"));
}

TEST_CASE("an analysis is read in each of its usual forms, and doubted in any other", "[passes]") {
  const auto [stored, fetched, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"(live-after ,sets)", "(cdadr (assq", "`assign homes`: "},
      {"(live-after . ,(reverse (map set->list sets)))", "(cdr (reverse (map list->set (cdr (assq", "`assign homes`: "},
      {"(live-after . ,(box (rest sets)))", "(unbox (cdr (assq", "`assign homes`, or an earlier one: "},
  }));
  const Student student(racket_passes, "(hash-ref slots name)", "(min 3 (hash-ref slots name))");
  const std::string closing(static_cast<std::size_t>(std::ranges::count(fetched, '(') - 2), ')');
  student.edit("mine/compiler.rkt", "(live-after . ,(rest sets))", stored);
  student.edit("mine/compiler.rkt", "(cdr (assq 'live-after (Block-info (block-of program))))",
               concat(fetched, " 'live-after (Block-info (block-of program))))", closing));
  const std::string report = test_small_set(student, racket_passes);
  CAPTURE(stored, report);
  CHECK(contains(report, "wrong pass:     " + verdict));

  student.exiting(0, R"(sed -i '/("build/,$ s/^    ("/    ;; ("/' mine/compiler.rkt)");
  CHECK(contains(test_small_set(student, racket_passes), "not in a form that Lockstep can read") ==
        contains(stored, "box"));
}

TEST_CASE("twenty emitted tests find a bug in each pass of a Python compiler, and the pass is named", "[edition]") {
  const auto [from, to, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"first = self.atom(left, statements)\n                e = ast.BinOp(first, operator, self.atom(right, "
       "statements))",
       "last = self.atom(right, statements)\n                e = ast.BinOp(self.atom(left, statements), operator, "
       "last)",
       "wrong pass:     `remove_complex_operands`: after it, `interp_lvar` gives"},
      {"ast.Assign(each.targets, value)", "ast.Assign([ast.Name('x')], value)",
       "wrong pass:     `remove_complex_operands`: its type checker refuses what it gives"},
      {"isinstance(operator, ast.Add)", "isinstance(operator, ast.Add) or operand(left) == 0",
       "wrong pass:     `select_instructions`: after it, `interp_x86` gives"},
      {"(place + 1)", "(place % 12 + 1)", "wrong pass:     `assign_homes`: after it"},
      {"(name, \"%rcx\", *target)", "('movq', '%rcx', *target)", "wrong pass:     `patch_instructions`: after it"},
      {"[(\"movq\", source, \"%rcx\"), (name, \"%rcx\", *target)] if target",
       "[('movq', source, '%rcx'), (name, '%rcx', *target)] if target and name != 'subq' else [(name, source, "
       "*target)] if target",
       "look at:        `patch_instructions`: after it, an instruction still has two operands in memory"},
  }));
  const std::string report = test_small_set(Student(python_passes, from, to), python_passes);
  CAPTURE(to, report);
  CHECK(contains(report, verdict));
  CHECK(report.ends_with("exit 1"));
}

TEST_CASE("fuzz shows a shrunk program before and after the wrong pass", "[edition]") {
  const Student student(python_passes, "ast.Constant(0), ast.Sub()", "ast.Constant(0), ast.Add()");
  const std::string report = student.fuzz("--level lint --count 20");
  CAPTURE(report);
  CHECK(contains(report, "  wrong pass:     `remove_complex_operands`: after it, `interp_lvar` gives "));
  CHECK(contains(report, "\n  before:         print(-"));
  CHECK(contains(report, "\n  after:          "));
}

TEST_CASE("a Racket compiler that stops after any pass is checked as far as it goes", "[passes]") {
  const auto last =
      GENERATE(as<std::string>(), "uniquify", "select instructions", "build interference", "patch instructions");
  const Student student(racket_passes);
  student.exiting(0, concat("sed -i '/(\"", last, "/,$ { /(\"", last, "/!s/^    (\"/    ;; (\"/ }' mine/compiler.rkt"));
  const std::string report = without_version(test_small_set(student, racket_passes));
  CAPTURE(report);
  CHECK(report.starts_with(concat("the compiler stops after `", last, "`, so no assembly was checked; next comes `")));
  CHECK(report.ends_with("  right in 20 programs\n20 passed, 0 failed\n"));

  student.edit("mine/compiler.rkt", "(Prim op (for/list ([each operands])",
               "(Prim op (for/list ([each (reverse operands)])");
  const std::string found = student.fuzz("--level lvar --count 10");
  CAPTURE(found);
  CHECK(contains(found, ": the program is wrong after the pass `uniquify`\n"));
  CHECK(found.ends_with("exit 1"));
}

TEST_CASE("a Python compiler that stops after any pass is checked as far as it goes", "[edition]") {
  const auto [last, next] = GENERATE(table<std::string, std::string>({
      {"remove_complex_operands", "select_instructions"},
      {"select_instructions", "assign_homes"},
      {"patch_instructions", "prelude_and_conclusion"},
  }));
  const auto stub = GENERATE(as<std::string>(), "return", "raise NotImplementedError", "");
  const std::string header = concat("    def ", next, "(self, program):\n");
  const Student student(python_passes, header,
                        stub.empty() ? "class Later:\n" + header : concat(header, "        ", stub, '\n'));
  const std::string report = without_version(test_small_set(student, python_passes, "2>notes"));
  CHECK(contains(student.read("notes"), "returns None, so it counts as not written") == (stub == "return"));
  CAPTURE(report);
  CHECK(report.starts_with(
      concat("the compiler stops after `", last, "`, so no assembly was checked; next comes `", next, "`\n")));
  CHECK(report.ends_with("  right in 20 programs\n20 passed, 0 failed\n"));
}

TEST_CASE("an interpreter that fails, or is missing, accuses nobody", "[edition]") {
  const Student student(python_passes, "    def assign_homes", "class Later:\n    def assign_homes");
  student.edit("mine/utils.py", "    places: dict", "    assert len(program) < 0, 'unhandled'\n    places: dict");
  const std::string report = test_small_set(student, python_passes);
  CAPTURE(report);
  CHECK(
      contains(report, "right in 0 programs, not checked in 20: `interp_x86` stops with: AssertionError: unhandled\n"));
  CHECK(report.ends_with("\n0 passed, 0 failed, 20 not checked\n"));

  student.edit("mine/run-tests.py", "\"select_instructions\": interp_x86,", "");
  CHECK(contains(test_small_set(student, python_passes),
                 "not checked in 20: the checkout names no interpreter for it\n"));
  student.edit("mine/utils.py", "lambda: int(input())", "lambda: 0");
  const std::string misled = test_small_set(student, python_passes);
  CAPTURE(misled);
  CHECK(contains(misled, "on the source program itself, `interp_lvar` gives"));
  CHECK(contains(misled, " 0 failed, "));
}

TEST_CASE("an unfinished compiler's pass is not right just because it does nothing", "[passes]") {
  const Student racket(racket_passes, "(gensym name)", "name");
  racket.exiting(0, R"(sed -i 's/^    ("/    ;; ("/' mine/compiler.rkt)");
  CHECK(contains(test_small_set(racket, racket_passes), ": it keeps the answer, but `b` is still bound twice\n"));
  const Student python(python_passes, "        code = X86Program()\n        for name",
                       "        return program\n        for name");
  python.edit("mine/compiler.py", "    def prelude", "class Later:\n    def prelude");
  CHECK(contains(test_small_set(python, python_passes),
                 ": it keeps the answer, but an instruction still has two operands in memory\n"));
}

TEST_CASE("a pass that is missing, or that hangs on everything, is named", "[edition]") {
  const Student misspelt(python_passes, "def patch_instructions", "def patch_instruction");
  CHECK(contains(test_small_set(misspelt, python_passes), "note: the compiler has no `patch_instructions`"));
  const Student hanging(python_passes, "        variables = ", "        while True: pass\n        variables = ");
  CHECK(contains(test_small_set(hanging, python_passes, "--timeout 0.5"), "wrong pass:     `assign_homes`"));
}

TEST_CASE("starter code is told which pass to write first", "[passes]") {
  const Student racket(racket_passes, "`((\"uniquify", "`(\n    ;; (\"uniquify");
  racket.exiting(0, R"(sed -i 's/^    ("/    ;; ("/' mine/compiler.rkt)");
  const Student todo(racket_passes, "[names (hash)])", "[names (hash)]) (error \"TODO: code goes here\")");
  for (const Student* student : {&racket, &todo}) {
    CHECK(contains(student->exiting(2, "lockstep fuzz --compiler mine --level lvar"),
                   "no pass is written yet; start with `uniquify`"));
  }
  const Student python(python_passes, "        statements: list", "        return\n        statements: list");
  CHECK(contains(python.exiting(2, "lockstep fuzz --compiler mine --level lvar"),
                 "no pass is written yet; start with `remove_complex_operands`"));
}

TEST_CASE("the settings in run-tests.rkt hold while the passes run", "[passes]") {
  const auto [script, verdict] = GENERATE(table<std::string, std::string>({
      {"(use-minimal-set-of-registers! #t) TESTS", "#t 1024"},
      {"TESTS (use-minimal-set-of-registers! #t) (heap-size 8)", "#f 1024"},
      {"(use-minimal-set-of-registers! #t) TESTS (use-minimal-set-of-registers! #f) TESTS", "#t 1024"},
      {"(define small 16) (heap-size (* 2 small)) TESTS", "#f 32"},
      {"(parameterize ([heap-size 16]) TESTS)", "#f 16"},
  }));
  const Student student(racket_passes, "[(Prim 'read '())",
                        "[(Int 7) (error \"settings:\" (few-registers?) (heap-size))] [(Prim 'read '())");
  student.edit("mine/compiler.rkt", "[(or (Int _) (Var _))", "[(or (Int (not 7)) (Var _))");
  student.write("script", script);
  student.write("var_test_1.rkt", "7");
  const std::string report =
      student.exiting(1, R"sh(tests=$(tail -n 1 mine/run-tests.rkt); sed -i '$d' mine/run-tests.rkt
    sed "s/TESTS/$tests/g" script >>mine/run-tests.rkt; lockstep test --compiler mine var_test_1.rkt)sh");
  CAPTURE(script, report);
  CHECK(contains(report, "settings: " + verdict));
}

TEST_CASE("a script's passes are not held to tests of another kind, and its own error is shown", "[passes]") {
  const Student student(racket_passes, "(provide compiler-passes)", "(provide (rename-out [compiler-passes mine]))");
  student.edit("mine/run-tests.rkt", "compiler-passes \"var_test", "mine \"dynamic_test");
  student.write("t/dynamic_test_1.rkt", "42");
  student.write("t/var_test_1.rkt", "42");
  CHECK(without_version(student.transcript("lockstep test --compiler mine t")) ==
        "note t/var_test_1.rkt: not checked: run-tests.rkt has passes only for dynamic tests\n"
        "1 passed, 0 failed, 1 not checked\n");
  student.edit("mine/run-tests.rkt", "(compiler-tests \"var\" #f mine",
               "(define passes misspelt) (compiler-tests \"var\" #f passes");
  CHECK(contains(student.exiting(2, "lockstep test --compiler mine t/dynamic_test_1.rkt"), "misspelt: undefined"));
}

TEST_CASE("a checkout that hangs as it loads is stopped", "[passes]") {
  const Student racket(racket_passes, "(define (uniquify", "(let loop () (loop)) (define (uniquify");
  const Student python(python_passes, "class Compiler", "while True: pass\nclass Compiler");
  for (const Student* student : {&racket, &python}) {
    student->write("a.rkt", "42");
    const std::string report = student->exiting(2, "lockstep test --compiler mine --timeout 0.1 --junit a.xml a.rkt");
    CHECK(contains(report, "it hangs as it loads, or needs more than the --timeout of 0.1 s"));
    CHECK(contains(without_version(student->read("a.xml")), "it hangs as it loads"));
  }
}

TEST_CASE("Racket's failure to find a display comes with its remedy", "[passes]") {
  const Student student(racket_passes, "(define (uniquify", "(error \"Gtk initialization failed\") (define (uniquify");
  CHECK(contains(student.exiting(2, "lockstep fuzz --compiler mine --level lvar"), "take `rackunit/gui` out"));
}

TEST_CASE("the support code may lie beside the checkout, and its lark need not load", "[passes]") {
  const Student python(python_passes);
  python.exiting(0, "mkdir python-student-support-code; mv mine/utils.py python-student-support-code");
  python.write("python-student-support-code/lark/__init__.py", "import a_module_that_python_has_dropped");
  python.edit("python-student-support-code/utils.py", "import os",
              "import os\nfrom lark import Tree\nassert Tree('a', []).data == 'a'");
  CHECK(python.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));
  python.exiting(0, "mv python-student-support-code course");
  CHECK(contains(python.exiting(2, "lockstep fuzz --compiler mine --level lvar"), "it has no utils.py"));
  python.edit("mine/run-tests.py", "import ast", "import ast, sys\nsys.path.append('../course')");
  CHECK(python.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));

  const Student racket(racket_passes);
  racket.exiting(0,
                 R"(mkdir course; mv mine/utilities.rkt course; sed -i 's|"utilities|"../course/utilities|' mine/*)");
  CHECK(racket.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));
}

TEST_CASE("checkouts share compiled files only where all that those depend on is the same", "[passes]") {
  const Student student(racket_passes, "(provide", "(require \"passes/extra.rkt\") (provide");
  student.write("mine/passes/extra.rkt",
                "#lang racket/base\n(require \"../utilities.rkt\") (define in-a-folder (Int 1))");
  CHECK(student.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));
  const std::string entries = student.exiting(0, "ls .cache/lockstep");
  CHECK(std::ranges::count(entries, '\n') ==
        3 + std::stoi(
                student.exiting(0, "ls \"$ROOT\"/tools/course/racket/adapter/* | grep -vc 'main.rkt\\|cache.rkt'")));
  student.exiting(0, "mv mine first; cp -r first mine");
  CHECK(student.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));
  CHECK(student.exiting(0, "ls .cache/lockstep") == entries);
  // The compiler's own text is the same, but its patterns for these structs are not.
  student.edit("mine/utilities.rkt", "(struct Reg (name)", "(struct Unused (a b)) (struct Reg (text)");
  CHECK(student.fuzz("--level lvar --count 5").ends_with("\n5 passed, 0 failed\n"));
}

}  // namespace lockstep::test
