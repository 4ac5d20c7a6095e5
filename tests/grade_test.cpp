// grade, on copies of the small compiler in tests/python_passes_checkout.
#include "support/catch.hpp"
#include "support/student.hpp"
#include "system/escapes.hpp"

namespace lockstep::test {
namespace {

/// The teacher's support code is in `mine`, with two tests, and the submissions are in `in`.
struct Teacher : Student {
  Teacher() : Student(python_passes) {
    write("mine/tests/var/add.py", "print(40 + 2)");
    write("mine/tests/var/add.golden", "42");
    write("mine/tests/var/minus.py", "print(-input_int())");
    write("mine/tests/var/minus.in", "5");
    write("mine/tests/var/minus.golden", "-5");
  }

  void hand_in(const std::string& file, std::string_view from = "", std::string_view to = "") const {
    write("in/" + file, read("mine/compiler.py"));
    edit("in/" + file, from, to);
  }

  /// The table, without the column that names Python's version.
  std::string table(std::string_view folder = "grades") const {
    return exiting(0, concat("sed 's/Python 3[.0-9]*//; s/\r//' ", folder, "/grades.csv"));
  }
};

constexpr std::string_view select_pass = "        code = X86Program()\n";

}  // namespace

TEST_CASE("each submission gets a row, whatever is wrong with the others", "[grade]") {
  const Teacher teacher;
  teacher.exiting(
      0, "mkdir -p in/ada/repo-main; cp mine/*.py in/ada/repo-main; mkdir in/.git in/empty; touch in/notes.zip");
  teacher.exiting(0, "mkdir in/ada/pictures in/old-grades; touch in/{ada,old-grades}/grades.csv");
  teacher.hand_in("=1+1.py");
  teacher.hand_in("bug/compiler.py", "ast.Constant(0), ast.Sub()", "ast.Constant(0), ast.Add()");
  teacher.write("in/bug/run-tests.py", "raise SystemExit('the teacher has one of these')");
  teacher.hand_in("dies.py", select_pass, "        __import__('os').abort()\n");
  teacher.hand_in("floods.py", select_pass, "        while True: print('x' * 10000)\n");
  teacher.hand_in("half.py", "    def assign_homes", "class Later:\n    def assign_homes");
  teacher.hand_in("typo.py", "class Compiler:", "class Compiler");
  const std::string command = "lockstep grade in --level lvar --support mine --timeout 1 --max-hangs 1";
  const std::string report = teacher.exiting(0, command);
  CAPTURE(report);
  CHECK(
      teacher.table() ==
      R"(submission,status,passed,right_so_far,failed,not_checked,passes,passes_right,pass_credit,first_wrong_pass,interpreter,note,add.py,minus.py,add.py passes,minus.py passes
'=1+1,graded,2,0,0,0,5,5,10,,,,1,1,5,5
ada,graded,2,0,0,0,5,5,10,,,,1,1,5,5
bug,graded,1,0,1,0,5,0,5,remove_complex_operands,,,1,0,5,0
dies,graded,0,0,2,0,0,0,0,,,,0,0,0,0
empty,broken,0,0,0,2,0,0,0,,,"the support code needs a compiler.py, and in/empty has none",,,0,0
floods,cut off,0,0,1,1,2,1,1,select_instructions,,"it hung on 1 test, so larger ones were not checked",0,,1,0
half,unfinished,0,2,0,0,2,2,4,,,it stops after `select_instructions`,0,0,2,2
notes,broken,0,0,0,2,0,0,0,,,"the support code needs a compiler.py, and in/notes.zip is none",,,0,0
typo,broken,0,0,0,2,0,0,0,,,the compiler is not set up: it does not load,,,0,0
)");
  CHECK(contains(report, "run with your rights"));
  CHECK(contains(report, "graded 9 of 9: "));
  CHECK(contains(teacher.read("grades/reports/typo.txt"), "SyntaxError"));

  // Marks are never replaced, and do not depend on the number of jobs.
  teacher.exiting(0, command + " --jobs 20");
  CHECK(teacher.table("grades-2") == teacher.table());
  CHECK(contains(teacher.exiting(2, command + " -o grades"), "grades is not empty"));
}

TEST_CASE("a student can repeat their report", "[grade]") {
  const Teacher teacher;
  teacher.hand_in("o'hara 2.py", "(place + 1)", "(place % 12 + 1)");
  teacher.exiting(0, "lockstep grade in --level lvar --support mine --seed 4 --count 6 --format json");
  const std::string report = teacher.read("grades/reports/o'hara 2.txt");
  CAPTURE(report);
  CHECK(contains(report, "wrong pass:     `assign_homes`"));
  CHECK(teacher.transcript("sed -n '2,3s/^.\\{18\\}//p' grades/reports/*.txt | sh 2>/dev/null | tail -n +4") ==
        teacher.transcript("tail -n +5 grades/reports/*.txt | sed 's|grades/generated|generated-lvar-4|'") + "exit 1");
  CHECK(teacher.transcript(R"sh(python3 -c "import json; row, = json.load(open('grades/grades.json'))
print(row['submission'], row['passes_right'], len(row['tests']), row['tests'][0])")sh") ==
        "o'hara 2 2 8 {'test': 'add.py', 'credit': 1, 'passes_right': 5}\n");
}

TEST_CASE("a student is not blamed for the teacher's mistakes", "[grade]") {
  const Teacher teacher;
  teacher.hand_in("a.py");
  teacher.edit("mine/utils.py", "    for name in PASSES", "    checkers['source'](program)\n    for name in PASSES");
  teacher.edit("mine/run-tests.py", "check_variables}",
               "check_variables, 'source': lambda p: p.body[0].value.args[0].left}");
  teacher.write("mine/tests/var/add.golden", "41");
  const std::string report = teacher.exiting(0, "lockstep grade in --level lvar --support mine");
  CAPTURE(report);
  CHECK(contains(report, "add.py: its expected file differs from the oracle's answer"));
  CHECK(contains(report, "1/2     5/5  1 test not checked: the support code's own type checker refuses it"));
}

TEST_CASE("Ctrl-C keeps the marks that have been given", "[grade]") {
  const Teacher teacher;
  teacher.hand_in("a.py");
  teacher.hand_in("b.py", "import ast", "import ast, os, time\nos.kill(os.getppid(), 2)\ntime.sleep(60)");
  teacher.exiting(130, "lockstep grade in --level lvar --support mine --jobs 1");
  CHECK(teacher.table().ends_with("\na,graded,2,0,0,0,5,5,10,,,,1,1,5,5\nb,not graded,0,0,0,2,0,0,0,,,,,,0,0\n"));
  CHECK(teacher.has("grades/reports/a.txt"));
}

TEST_CASE("grade says what it lacks", "[grade]") {
  const Teacher teacher;
  teacher.hand_in("a.py");
  teacher.exiting(0, "mkdir none");
  const auto [flags, message] = GENERATE(table<std::string, std::string>({
      {"in", "needs the chapter"},
      {"--level lvar", "name one folder"},
      {"missing --level lvar", "cannot read"},
      {"none --level lvar", "there are no submissions"},
      {"mine --level lvar", "is itself a checkout"},
      {"in --level lvar", "give --tests PATH, --seed N or both"},
      {"in --level lvar --count 5", "--count goes with --seed"},
      {"in --level lvar --support none", "is no checkout"},
      {"in --level lvar --tests mine/tests", "a lone compiler needs the support code"},
  }));
  CHECK(contains(teacher.exiting(2, "lockstep grade " + flags), message));
}

TEST_CASE("a field of a CSV file stays text", "[grade]") {
  CHECK(csv_field("Zoë") == "Zoë");
  CHECK(csv_field("a,\"b\"") == R"("a,""b""")");
  CHECK(csv_field("a;=1") == "\"a;=1\"");
  for (const std::string formula : {"=1+1", "+1", "-1", "@A1", "  =1"}) CHECK(csv_field(formula) == '\'' + formula);
  CHECK(csv_field("\t=1\n").find_first_of("\t\n") == std::string::npos);
}

}  // namespace lockstep::test
