// --compiler on a checkout, with the small compiler in tests/checkout. These need Racket.
#include "frontend/level.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/student.hpp"
#include "support/text.hpp"

namespace lockstep::test {
namespace {

constexpr std::string_view first_case = "[(? integer?) (constant (tagged e))]";

}  // namespace

TEST_CASE("a correct compiler is accused of nothing, at any level", "[checkout][large]") {
  const Student student(racket_compiler);
  for (const std::string_view level : level_names) {
    const std::string report = student.fuzz(concat("--count 60 --level ", level));
    CAPTURE(level, report);
    CHECK(report.ends_with("\n60 passed, 0 failed\n"));
  }
  CHECK(student.fuzz("--count 60 --level lany --with arrays").ends_with("\n60 passed, 0 failed\n"));
}

TEST_CASE("bugs that only large programs show are found and saved", "[checkout][large]") {
  const auto [from, to, headline] = GENERATE(table<std::string, std::string, std::string>({
      {"(sub1 (expt 2 count))", "(sub1 (expt 2 (min count 9)))", "holds a pointer, but the header does not mark it"},
      {"(operands e slots)", "(operands (if (> (length e) 7) (list-set e 7 0) e) slots)", "the answer is wrong"},
      {"(* -8 (add1 index))", "(* -8 (add1 (if (= index 33) 32 index)))", "FAIL"},
      {"\"movq %r15, %rdi\"", "\"leaq -8(%r15), %rdi\"", "FAIL"},
      {"(format \"movq $~a, %rax\" bits)",
       "(list (format \"pushq $~a\" (if (< bits (expt 2 34)) bits 0)) \"popq %rax\")", "32 bits"},
  }));
  const Student student(racket_compiler, from, to);
  const std::string report = student.fuzz("--level lfun --count 60 --output found");
  CAPTURE(to, report);
  CHECK(contains(report, headline));
  CHECK(report.ends_with("exit 1"));
  student.check_saved_tests("found");
}

TEST_CASE("test runs a checkout's own tests, and writes nothing there", "[checkout]") {
  const Student student(racket_compiler, "(define (simplify e)",
                        R"((display "noise") (with-output-to-file "litter" void) (define (simplify e))");
  student.write("mine/tests/var_test_1.rkt", "(- (read) 1)");
  student.write("mine/tests/var_test_1.in", "43");
  student.write("mine/tests/cond_test_1.rkt", "#t");
  student.write("mine/tests/cond_test_1.tyerr", "");
  student.write("mine/tests/dynamic_test_1.rkt", "(+ 1 #t)");
  student.write("mine/tests/dynamic_test_1.err", "");
  const std::string before = student.listing();
  CHECK(without_version(student.transcript("cd mine && lockstep test --compiler .")) == "3 passed, 0 failed\n");
  CHECK(student.listing() == before);

  // An edit is seen, however soon it comes and whatever its date.
  CHECK(contains(
      student.exiting(1,
                      "sed -i 's/subq %rcx/addq %rcx/' mine/compiler.rkt; touch -d 2001-01-01 mine/compiler.rkt;"
                      "lockstep test --compiler mine"),
      "\n2 passed, 1 failed\n"));
  const std::string edited = student.listing();
  CHECK(contains(
      student.exiting(1, "mkdir t; cd mine; TMPDIR=$HOME/t lockstep fuzz --compiler . --level lint --seed 1 --count 9"),
      "FAIL"));
  CHECK(student.listing() == edited);
  CHECK(student.run("ls t/*/*.rkt").code == 0);
}

TEST_CASE("a compiler that crashes, exits, hangs or dies is reported, and the next test still runs", "[checkout]") {
  const Student student(racket_compiler, first_case,
                        concat(R"([1 (error "no ones")] [3 (exit 0)] [4 (let loop () (loop))]
      [5 ((dynamic-require 'racket/system 'system) "kill -9 $PPID")])",
                               first_case));
  for (const char* number : {"1", "3", "4", "5", "42"}) student.write(concat("t/var_test_", number, ".rkt"), number);
  const std::string report = student.exiting(1, "lockstep test --compiler mine --jobs 1 --timeout 2 t");
  CAPTURE(report);
  CHECK(contains(report, "crashed in the pass `select instructions`:\n                  no ones"));
  CHECK(contains(report, "it called (exit 0)"));
  CHECK(contains(report, "no assembly in 2 s"));
  CHECK(contains(report, "killed by signal 9"));
  CHECK(contains(report, "\n1 passed, 4 failed\n"));
}

TEST_CASE("a checkout that is not ready is reported as that", "[checkout]") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"(require racket/list", "(require no-such-library racket/list", "no-such-library"},
      {"(define (tagged n)", "(define (tagged n", "expected a `)` to close"},
      {"(define compiler-passes\n", "(define compiler-passes '()) (define unused\n", "its list of passes is empty"},
  }));
  const std::string report =
      Student(racket_compiler, from, to).transcript("lockstep fuzz --compiler mine --level lvar");
  CAPTURE(report);
  CHECK(report.starts_with("error[usage]: the compiler is not set up"));
  CHECK(contains(report, message));
  CHECK(report.ends_with("exit 2"));
}

TEST_CASE("other passes than those of run-tests.rkt are never used in silence", "[checkout]") {
  const Student student(racket_compiler);
  student.write("var_test_1.rkt", "42");
  const auto test_after = [&](std::string_view edit) {
    return student.transcript(
        concat("sed -i '", edit, "' mine/run-tests.rkt; lockstep test --compiler mine var_test_1.rkt"));
  };
  CHECK(contains(test_after(R"(s/"any" refuse-true-as-a-program/"any" void/)"),
                 "using `compiler-passes` with the checker `#f`"));
  const std::string report = test_after("s/compiler.rkt/other.rkt/");
  CAPTURE(report);
  CHECK(report.starts_with("error[usage]: the compiler is not set up"));
  CHECK(contains(report, "other.rkt"));
  CHECK(report.ends_with("exit 2"));
}

TEST_CASE("without run-tests.rkt the passes are those of compiler.rkt", "[checkout]") {
  const Student student(racket_compiler);
  CHECK(student.transcript("rm mine/run-tests.rkt").empty());
  CHECK(student.fuzz("--level lif --count 5").ends_with("\n5 passed, 0 failed\n"));
}

}  // namespace lockstep::test
