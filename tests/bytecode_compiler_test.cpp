// `--compiler`, for compilers that write our bytecode or its text.
#include "course/target.hpp"
#include "driver/languages.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

/// The program in the manual's one block of Python.
std::string manuals_compiler() {
  const std::string page = read_file(checkout() / "docs/your-compiler.md");
  const std::size_t start = page.find("```python\n") + 10;
  return page.substr(start, page.find("```", start) - start);
}

std::string with_bug(std::string compiler, std::string_view right, std::string_view wrong) {
  const std::size_t at = compiler.find(right);
  REQUIRE(at != std::string::npos);
  return compiler.replace(at, right.size(), wrong);
}

/// A wrapper such as pyenv's would take most of the time.
constexpr std::string_view find_python = "export python=$(python3 -c 'import sys; print(sys.executable)')\n";

}  // namespace

TEST_CASE("a compiler's output is known by what most of it looks like", "[bytecode_compiler]") {
  using enum course::Target;
  for (const char* text : {"read", "start: add", "push 1\npush 2\nadd\nret", ".global g\n.function main\n",
                           "#lang lsa\n", "get_local %r1\nget_local %r2\nbinary % ; like %rax"}) {
    CAPTURE(text);
    CHECK(course::target_of(text, X86) == Text);
  }
  for (const char* text : {"", "(+ 40 2)", ".global main\nmain: call read_int\npop %rbp\nret", "read:\nreturn: retq",
                           ".intel_syntax\nadd rax, 1\ncall f"}) {
    CAPTURE(text);
    CHECK(course::target_of(text, X86) == X86);
  }
  CHECK(course::target_of("\x89LBC", X86) == Binary);
  CHECK(course::target_of("push 42", Text) == Text);
  CHECK(course::target_of("push %rbp", Text) == X86);
}

TEST_CASE("a right compiler is not accused, in any language or form", "[bytecode_compiler][large]") {
  const Sandbox box;
  for (const LanguageInfo& language : languages()) {
    const std::string count = language.deals_in_text ? "20" : "100";
    for (const char* rest : {"compile --strip {} -o {out}", "disasm --text -O0 {} > {out}"}) {
      const std::string command = concat("lockstep fuzz --seed 1 --count ", count, " --lang ", language.name,
                                         " --compiler 'lockstep --lang ", language.name, ' ', rest, "' | tail -n 1");
      CAPTURE(command);
      CHECK(box.transcript(command) == count + " passed, 0 failed\n");
    }
  }
  CHECK(contains(
      box.exiting(0, "lockstep fuzz --seed 1 --count 40 --level llambda --compiler 'lockstep compile {} -o {out}'"),
      "40 passed, 0 failed\n"));
  CHECK(contains(box.exiting(0,
                             "lockstep fuzz --seed 1 --count 40 --lang intex --arith mod:7 --division floor "
                             "--compiler 'lockstep compile --arith mod:7 --division floor {} -o {out}'"),
                 "40 passed, 0 failed\n"));
}

TEST_CASE("each way for bytecode to be wrong is told", "[bytecode_compiler]") {
  const Sandbox box;
  box.write("t/a.itx", "; args: 6\n; expect: 3\n(program (n) (div n 2))");
  box.write("t/a.lsa", "what the compiler wrote before");
  const auto report = [&](const std::string& code, int status = 1) {
    box.write("code", ".function main n\n" + code);
    return box.exiting(
        status,
        R"(lockstep test t -o kept --compiler 'if grep -q div {}; then cp code {out}; else echo push_integer 42 > {out}; fi')");
  };
  CHECK(report("push_integer 3\nreturn", 0) == "1 passed, 0 failed\n");
  CHECK(report("return\n") ==
        "FAIL t/a.itx\n"
        "  expected:       3\n"
        "  actual:         6\n"
        "  compiled to:    .function main n\n"
        "                  return\n"
        "0 passed, 1 failed\n");
  CHECK(box.transcript("lockstep run kept/a.lsa 6") == "6\n");
  CHECK(contains(report("add\nreturn"),
                 "kept/a-1.lsa:2:1: error[bytecode]: function 0 `main`, instruction 0 (add): it pops 2"));
  CHECK(contains(report("halve"), ":2:1: error[syntax]: there is no instruction `halve`"));
  CHECK(contains(report("get_box\nreturn"), ":2:1: error[type]"));
  CHECK(contains(report("top: loop top"), "an endless loop"));
  CHECK(contains(report("read\nreturn"), "a read past the end of the input"));
  CHECK(contains(report("push_integer 3\nprint\nreturn"), "actual:         3\n                  3\n"));
  CHECK(contains(box.exiting(1, "lockstep test t --compiler 'echo push_integer 3 > {out}; :'"), "takes 0"));
  CHECK(contains(box.exiting(1, R"(lockstep test t --compiler 'lockstep compile {} -o - | head -c 20 > {out}')"),
                 "the checksum is wrong"));
}

TEST_CASE("a trap must be matched by a trap, after the same output", "[bytecode_compiler]") {
  const Sandbox box;
  box.write("a.rkt", "(begin (displayln 1) (/ 1 (read)))");
  box.write("a.in", "0");
  box.write("a.err", "");
  const auto status = [&](const std::string& code) {
    box.write("code", code);
    return box.run("lockstep test a.rkt --compiler 'cp code {out}; :'").code;
  };
  CHECK(status("push_integer 1\nprint\npush_void\nthrow") == 0);
  CHECK(status("push_integer 1\npush_void\nthrow") == 1);
  CHECK(status("push_integer 1\nprint") == 1);
  CHECK(status("push_integer 1\nprint\nread\nread") == 1);
}

TEST_CASE("fuzz says what a bytecode compiler lacks", "[bytecode_compiler]") {
  const Sandbox box;
  CHECK(contains(
      box.exiting(
          1, "lockstep fuzz --lang tll --seed 1 --compiler 'lockstep disasm --text {} | grep -v ^.notation > {out}'"),
      "it needs `.notation tll`"));
  CHECK(contains(box.exiting(2, "lockstep fuzz --lang intex --compiler ': {} > {out}'"), "it wrote nothing to {out}"));
  CHECK(contains(box.exiting(1,
                             "lockstep fuzz --lang py --level lif --seed 1 --compiler "
                             "'lockstep disasm --text {} | sed \"s/^  return/push_true\\nreturn/\" > {out}'"),
                 "it should return void"));
  box.write("x86", ".globl main\nmain: movq $42, %rax\nretq\n");
  CHECK(contains(box.exiting(2, "lockstep fuzz --lang eoc --compiler 'cp x86 {out}; :'"),
                 "a compiler to x86 needs the chapter"));
}

TEST_CASE("a shrunk INTEX program keeps its header", "[bytecode_compiler]") {
  const Sandbox box;
  const std::string report =
      box.exiting(1,
                  "lockstep fuzz --lang intex --seed 1 --compiler 'lockstep disasm --lang intex --text {} | "
                  "sed s/return/\"print\\nreturn\"/ > {out}'");
  CHECK(contains(report, "program:        ("));
}

TEST_CASE("a python test is given only to a compiler that writes bytecode", "[bytecode_compiler]") {
  const Sandbox box;
  box.write("t/a.py", "#lang python\n# args: x\n# expect: X\nimport sys\nprint(sys.argv[1].upper())");
  box.write("t/b.py", "#lang python\n# expect: 1\nimport other");
  box.write("t/other.py", "print(1)");
  const std::string report = box.exiting(0, "lockstep test t --compiler 'lockstep compile {} -o {out}'");
  CHECK(contains(report, "t/b.py: not checked: it imports other files"));
  CHECK(report.ends_with("1 passed, 0 failed, 1 not checked\n"));
}

TEST_CASE("the manual's compiler is right, and each bug planted in it is found and shrunk",
          "[bytecode_compiler][large]") {
  const Sandbox box;
  const std::string compiler = manuals_compiler();
  REQUIRE(compiler == read_file(checkout() / "examples/bytecode/intex_compiler.py"));
  const std::string fuzz =
      concat(find_python, "lockstep fuzz --lang intex --seed 1 --compiler '$python cc.py {} {out}'");
  box.write("cc.py", compiler);
  CHECK(contains(box.exiting(0, fuzz + " --count 300"), "300 passed, 0 failed"));

  const std::vector<std::array<std::string_view, 3>> bugs{
      {"expression(left) + expression(right)", "expression(right) + expression(left)", "("},
      {R"("mod": "remainder")", R"("mod": "modulo")", "mod"},
      {R"( + ["slide 1"])", "", "(bind "},
      {"n + 1", "n", "$"},
      {R"(expression(value) + [f".local {name}"])", R"([f".local {name}"] + expression(value))", "(bind "},
  };
  for (const auto& [right, wrong, part] : bugs) {
    box.write("cc.py", with_bug(compiler, right, wrong));
    const std::string report = box.exiting(1, fuzz);
    CAPTURE(right, report);
    const auto line_after = [&](std::string_view label) {
      const std::size_t start = report.find_first_not_of(' ', report.find(label) + label.size());
      return report.substr(start, report.find('\n', start) - start);
    };
    CHECK(line_after("  program:").size() <= 45);
    CHECK(contains(line_after("  program:"), part));
    const std::string repeat = concat(find_python, line_after("to repeat it:"));
    CHECK(box.run(repeat).code == 1);
    box.write("cc.py", compiler);
    CHECK(box.run(repeat).code == 0);
  }
}

TEST_CASE("grade runs each submission through a command", "[bytecode_compiler]") {
  const Sandbox box;
  box.write("in/ada/compile", R"(lockstep compile "$1" -o "$2")");
  box.write("in/b {} $(touch x) 'c'/compile", R"(lockstep disasm --text "$1" | sed s/subtract/add/ > "$2")");
  box.write("in/dee/notes.txt", "");
  box.write("t/minus.itx", "; args: 5 3\n; expect: 2\n(intex 2 (- $1 $2))");
  box.write("t/times.itx", "; args: 5 3\n; expect: 15\n(intex 2 (* $1 $2))");
  const std::string command = R"(lockstep grade in --tests t --compiler 'sh "{submission}/compile" {} {out}' )";
  box.exiting(0, command);
  CHECK(box.transcript("cut -d , -f 1-3,5 grades/grades.csv") ==
        "submission,status,passed,failed\nada,graded,2,0\nb {} $(touch x) 'c',graded,1,1\ndee,broken,0,0\n");
  CHECK(contains(box.exiting(1, R"sh(eval "$(sed -n 's/  to repeat it: //p' grades/reports/b*)")sh"),
                 "FAIL t/minus.itx"));
  CHECK_FALSE(box.has("x"));

  CHECK(contains(box.exiting(0, command + "--lang intex --seed 1 --count 5"), "7/7"));
  CHECK(contains(box.exiting(0, R"sh(eval "$(sed -n '2,3s/^.\{18\}//p' grades-2/reports/ada.txt)")sh"),
                 "7 passed, 0 failed"));
  CHECK(contains(box.exiting(0, R"(lockstep grade in --tests t --compiler 'sh -c "sh {submission}/compile {} {out}"')"),
                 "would be misread"));
  CHECK_FALSE(box.has("x"));
  box.write("t/free.itx", "(program () x)");
  box.write("t/free.tyerr", "");
  CHECK(contains(box.exiting(2, "lockstep grade in --tests t --compiler 'false {submission} {} {out}'"), " 0/3 "));
  CHECK(contains(box.exiting(2, "lockstep grade in --tests t --compiler 'cc {} {out}'"), "needs {submission}"));
}

}  // namespace lockstep::test
