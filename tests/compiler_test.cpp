// --compiler with a command. Here the "compiler" is a script that copies out the assembly in a program's comments.
#include "course/causes.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/text.hpp"

namespace lockstep::test {
namespace {

struct Copier : Sandbox {
  Copier() {
    write("cc", R"sh(eval "$(sed -n 's/^;! //p' "$1")"
body=$(sed -n 's/^;: //p' "$1")
printf '.globl main\nmain: pushq %%rbp\n%s\npopq %%rbp\nretq\n' "${body:-movq \$42, %rax}" >"$2")sh");
  }

  /// `beside` is the extension of a file that says what is expected.
  std::string verdict(std::string_view program, const std::string& beside = ".res", int seconds = 60) const {
    exiting(0, "rm -rf t");
    write("t/a.rkt", program);
    write("t/a" + beside, "");
    return transcript(concat("lockstep test --compiler 'sh cc {} {out}' t --timeout ", seconds));
  }

  /// The same, for a test that must count as failed.
  std::string failure(std::string_view program, const std::string& beside = ".res", int seconds = 60) const {
    std::string report = verdict(program, beside, seconds);
    CAPTURE(program, report);
    CHECK(contains(report, "\n0 passed, 1 failed\n"));
    CHECK(report.ends_with("exit 1"));
    return report;
  }
};

const std::string passed = "1 passed, 0 failed\n";

}  // namespace

TEST_CASE("all 64 bits of the answer are compared", "[compiler]") {
  const Copier box;
  CHECK(box.verdict("4294967338\n;: movq $4294967338, %rax") == passed);
  CHECK(contains(box.failure("4294967338"), "expected:       4294967338\n  actual:         42\n"));
  CHECK(contains(box.failure("1\n;: movb $1, %al"), "garbage decides the answer"));
  CHECK(box.verdict("-7\n;: movq $-7, %rdi; callq print_int") == passed);
  CHECK(contains(box.failure("42\n;: movq $7, %rdi; callq print_int; movq $42, %rax"), "actual:         7\n"));
}

TEST_CASE("a refusal, a crash, a trap and an answer are not taken for each other", "[compiler]") {
  const Copier box;
  const std::string traps = "\n;: movq $255, %rdi; callq exit";
  const std::string trapping = "(vector-ref (make-vector 1 0) 1)";
  CHECK(contains(box.failure("1\n;! echo why; exit 1"), "a refusal:\n                  why\n"));
  CHECK(contains(box.failure("1\n;: movq $1, %rdi; callq exit"), "it called exit(1)"));
  CHECK(contains(box.failure("255" + traps), "a trap: it called exit(255)"));
  CHECK(box.verdict(trapping + traps, ".err") == passed);
  CHECK(contains(box.failure(trapping + "\n;: movq $255, %rax", ".err"), "actual:         255\n"));
  CHECK(contains(box.failure(trapping + "\n;: movq 0, %rax", ".err"), "error[address]"));
  CHECK(box.verdict("(+ 1 #t)\n;! exit 1", ".tyerr") == passed);
  CHECK(contains(box.failure("(+ 1 #t)\n;! exit 2", ".tyerr"), "the compiler crashed"));
  CHECK(contains(box.failure("(+ 1 #t)\n;! kill -9 $$", ".tyerr"), "signal 9"));
  CHECK(contains(box.failure("(+ 1 #t)", ".tyerr"), "it was compiled"));
  CHECK(contains(box.failure("42\n;! exit 0"), "wrote nothing to {out}"));
  CHECK(contains(box.failure("42\n;! sleep 60", ".res", 2), "no assembly in 2 s"));
  CHECK(contains(box.failure("42\n;: spin: jmp spin"), "an endless loop"));
}

TEST_CASE("what Lockstep cannot run is not counted against the compiler", "[compiler]") {
  const Copier box;
  CHECK(box.verdict("42\n;: cpuid")
            .ends_with(
                "`cpuid`\n0 passed, 0 failed, 1 not checked\nerror[unsupported]: nothing could be checked\nexit 2"));
  CHECK(contains(box.exiting(2, "lockstep test --compiler 'sh cc {} {out}' --junit - t"), "<skipped message="));
  CHECK(contains(box.verdict("(+ 1 #t)"), "not checked: no file says what it should do, and the oracle refuses it"));
  box.write("u/var_test_1.rkt", "42");
  box.write("u/cond_test_1.rkt", "(if #t 1 2)");
  box.write("u/dynamic_test_1.rkt", "1");
  CHECK(box.transcript("lockstep test --compiler 'sh cc {} {out}' --level lvar u") ==
        "1 passed, 0 failed, 2 not checked\n");
  CHECK(box.exiting(2, "lockstep fuzz --compiler 'sh cc {} {out}' --level lvar -o cc").starts_with("error[io]"));
}

TEST_CASE("where the oracle cannot say what a test should do, its expected file does", "[compiler]") {
  const Copier box;
  const auto verdict = [&](std::string_view program, std::string_view result) {
    box.write("u/a.rkt", program);
    box.write("u/a.res", result);
    return box.transcript("lockstep test --compiler 'sh cc {} {out}' --fuel 100 u");
  };
  const std::string slow = "(let ([i 0]) (begin (while (< i 1000) (set! i (+ i 1))) 42))";
  CHECK(verdict(slow, "42") == passed);
  CHECK(contains(verdict(slow, "7"), "expected:       7\n  actual:         42\n"));
  CHECK(verdict("(my-own-form 42)", "42") == passed);
  CHECK(contains(verdict("(my-own-form 42)", "7"), "\n0 passed, 1 failed\n"));
  CHECK(contains(verdict("(my-own-form 42)\n;! exit 1", "42"),
                 "not checked: both the compiler and the oracle refuse it"));
  box.write("u/a.rkt", slow + "\n;: spin: jmp spin");
  CHECK(contains(box.exiting(2, "lockstep test --compiler 'sh cc {} {out}' --fuel 100 --timeout 1 u"),
                 "not checked: the compiled program takes too long on Lockstep's machine"));
}

TEST_CASE("test groups a compiler's failures, and shows the smallest of each", "[compiler]") {
  const Copier box;
  for (int i = 1; i <= 8; ++i)
    box.write(concat("t/", i, ".rkt"),
              concat("(+ 42 ", std::string(9U - static_cast<unsigned>(i), '0'), ")\n;: movq $7, %rax"));
  box.write("t/crash.rkt", "42\n;! exit 3");
  CHECK(box.transcript("lockstep test --compiler 'sh cc {} {out}' --junit r.xml t 2>/dev/null") == R"(FAIL t/8.rkt
  expected:       42
  actual:         7
  likewise:       t/7.rkt
                  t/6.rkt
                  t/5.rkt
                  t/4.rkt
                  t/3.rkt
                  and 2 more
FAIL t/crash.rkt
  expected:       42
  actual:         the compiler crashed:
                  exit code 3
0 passed, 9 failed
exit 1)");
  CHECK(box.transcript("grep -c '<failure' r.xml") == "9\n");
}

TEST_CASE("test stops waiting for a compiler that keeps hanging, with any number of jobs", "[compiler]") {
  const Copier box;
  box.write("t/small.rkt", "42");
  for (std::size_t i = 1; i <= 6; ++i)
    box.write(concat("t/", i, ".rkt"), concat("42\n;! sleep 6", std::string(i, '0')));
  const std::string command = "lockstep test --compiler 'sh cc {} {out}' --timeout 1 --max-hangs 2 t --jobs ";
  const std::string report = box.exiting(1, command + "7");
  CHECK(report.ends_with("on 2 tests, so 4 larger ones were not checked\n1 passed, 2 failed, 4 not checked\n"));
  CHECK(box.exiting(1, command + "1") == report);
}

TEST_CASE("the XML is written however the run ends", "[compiler]") {
  const Copier box;
  box.write("t/a.rkt", "42");
  box.write("t/b.rkt", "42\n;! kill -INT $PPID; sleep 60");
  box.exiting(2, "lockstep test --compiler 'exit 3 # {out}' --junit broken.xml t");
  CHECK(contains(box.read("broken.xml"), R"(tests="3" failures="0" errors="1")"));
  CHECK(contains(box.read("broken.xml"), "the compiler is not set up"));
  box.exiting(2, "lockstep test --compiler missing --junit missing.xml t");
  CHECK(contains(box.read("missing.xml"), "is no folder"));
  CHECK(contains(box.exiting(130, "lockstep test --compiler 'exec sh cc {} {out}' --jobs 1 --junit stopped.xml t"),
                 "1 passed, 0 failed, 1 not checked\n"));
  CHECK(contains(box.read("stopped.xml"), R"(<skipped message="not checked: the run stopped before it"/>)"));
  CHECK(contains(box.read("stopped.xml"), ">interrupted</error>"));
}

TEST_CASE("assembly that only some platforms take gets one note", "[compiler]") {
  const Copier box;
  box.write("t/a.rkt", "42\n;: movq $42, %rax // the answer");
  box.write("t/b.rkt", "1\n;: movq $1, %rax // one");
  const std::string report = box.exiting(0, "lockstep test --compiler 'sh cc {} {out}' t");
  CAPTURE(report);
  CHECK(split_lines(report).size() == 2);
  CHECK(report.starts_with("2 passed, 0 failed\nnote: in the compiler's assembly, "));
}

TEST_CASE("a fault that needs a collection is found under stress, and its assembly is kept", "[compiler]") {
  const Copier box;
  const std::string report = box.failure(R"(42
;: movq $64, %rdi; movq $4096, %rsi; callq initialize
;: movq free_ptr(%rip), %rax; addq $16, %rax; cmpq fromspace_end(%rip), %rax; jl room
;: movq $0, %rdi; movq $16, %rsi; callq collect
;: room: movq $42, %rax)");
  CHECK(contains(report, "a fault, when it collects at every chance\na.s:5:"));
  CHECK(contains(box.exiting(1, "lockstep test --compiler 'sh cc {} {out}' t --output kept"), "\nkept/a.s:5:"));
  CHECK(box.run("lockstep x86 kept/a.s").code == 42);
  CHECK(contains(box.exiting(255, "lockstep x86 --gc-stress kept/a.s"), "kept/a.s:5:"));
}

TEST_CASE("a broken set-up is reported as that", "[compiler]") {
  const Sandbox box;
  box.write("empty/a.txt", "");
  box.write("old/utilities.rkt", "");
  const auto [flags, message] = GENERATE(table<std::string, std::string>({
      {"--compiler 'no-such-program {} {out}' --level lif", "exit code 127"},
      {"--compiler 'cp {} {out}' --level lif", "error[assembly]"},
      {"--compiler missing --level lif", "is no folder"},
      {"--compiler empty --level lif", "has no utilities.rkt"},
      {"--compiler old --level lif", "Racket is needed"},
      {"--compiler old", "needs the chapter"},
      {"--compiler old --against x --level lif", "do not go together"},
      {"--level lif --with arrays", "from ltup to lany"},
  }));
  const std::string report = box.transcript(concat(
      R"sh(mkdir bin; ln -s "$(command -v lockstep)" "$(command -v cp)" bin; PATH=$PWD/bin; lockstep fuzz )sh", flags));
  CAPTURE(flags, report);
  CHECK((report.starts_with("error[usage]") && contains(report, message) && report.ends_with("exit 2")));
}

TEST_CASE("fuzz goes on after a failure, and saves a small test for each cause", "[compiler]") {
  const Sandbox box;
  // It has the answer worked out for it, but cannot read, and takes `<=` for `<`.
  box.write("cc", R"sh(grep -q '(read)' "$1" && echo "no way to read at $$" && exit 3
printf '.globl main\nmain: movq $%s, %%rax\nretq\n' "$(lockstep run -e "$(sed 's/(<= /(< /g' "$1")")" >"$2")sh");
  const std::string command = "lockstep fuzz --compiler 'sh cc {} {out}' --level lif --seed 1 --count 400 -o \"a b\"";
  const ProcessResult result = box.run(command);
  CAPTURE(result.output);
  CHECK(result.code == 1);
  CHECK(result.output.ends_with(" failed in 2 ways\n"));
  CHECK(contains(result.output, "the compiler crashes\n  program:        (read)\n"));
  CHECK_FALSE(contains(result.output, "opcode"));
  CHECK(contains(result.errors, "shrunk program"));
  CHECK(box.transcript("cd 'a b'; ls | sed 's/.*[.]//' | sort | xargs") == "in in res res rkt rkt s\n");
  CHECK(box.exiting(0, "cat 'a b'/*.rkt").size() < 50);
  CHECK(box.transcript("lockstep test 'a b'") == "2 passed, 0 failed\n");

  box.write("report", result.output);
  CHECK(box.transcript("sed -n 's/.*to repeat it: *//p' report | sh 2>&1 | grep -c '^0 passed, 1 failed'") ==
        "2\nexit 1");
  CHECK(box.transcript(concat("for f in 'a b'/*.rkt; do echo mine >\"$f\"; done;", command,
                              " >/dev/null 2>&1; echo $?;", "cat 'a b'/*.rkt | grep -c mine")) == "1\n2\n");
}

TEST_CASE("a compiler that hangs on some programs is shrunk, and spared the larger ones", "[compiler][large]") {
  const Sandbox box;
  box.write("cc", R"sh(grep -q '(read)' "$1" && sleep 60
printf '.globl main\nmain: movq $%s, %%rax\nretq\n' "$(lockstep run "$1")" >"$2")sh");
  const std::string report =
      box.exiting(1, "lockstep fuzz --compiler 'sh cc {} {out}' --level lint --seed 1 --count 40 --timeout 1");
  CAPTURE(report);
  CHECK(contains(report, "the compiler hangs, or is very slow\n  program:        (read)\n"));
  CHECK(contains(report, "larger ones will not be checked"));
  CHECK(contains(report, " --timeout 1 "));
}

TEST_CASE("causes ignore names and numbers, but not what went wrong", "[compiler]") {
  using course::gist_of_message;
  CHECK(gist_of_message("match: no clause for (Prim 'not x1)") == gist_of_message("match: no clause for (Prim '+ y)"));
  CHECK(gist_of_message("match: no clause for (Prim 'not x1)") != gist_of_message("match: no clause for (Void)"));
  CHECK(gist_of_message("Traceback\n  File a\nKeyError: 'x'") !=
        gist_of_message("Traceback\n  File a\nTypeError: 'x'"));

  const auto share = [](const char* shrunk, const char* other) {
    return course::could_share_cause(course::features_of(subject_of(shrunk)), course::features_of(subject_of(other)));
  };
  CHECK(share("(if (not #t) 0 1)", "(let ([x 1]) (if (not (< x 2)) x 5))"));
  CHECK_FALSE(share("(if (not #t) 0 1)", "(let ([x (not #t)]) (if x 1 5))"));
  CHECK_FALSE(share("(vector-ref (vector 1 2 3 4 5 6 7) 6)", "(vector-ref (vector 1) 0)"));
}

}  // namespace lockstep::test
