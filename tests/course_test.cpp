// test, and fuzz against another compiler.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

TEST_CASE("a course folder runs as it is", "[course]") {
  const Sandbox box;
  box.write("t/plain.rkt", "42");
  box.write("t/deeper/input.rkt", "(- (read) 1)");
  box.write("t/deeper/input.in", "8\r\n");
  box.write("t/deeper/input.res", "\uFEFF7\r\n");
  box.write("t/dynamic_test_1.rkt", "(if 0 42 #f)");
  box.write("t/boolean.rkt", "(< 1 2)");
  box.write("t/boolean.tyerr", "");
  box.write("t/traps.rkt", "(vector-ref (make-vector 0 0) 0)");
  box.write("t/traps.err", "");
  box.write("t/settings.json", "{}");
  CHECK(box.transcript("lockstep test t") == "5 passed, 0 failed\n");
}

TEST_CASE("failures show expected against actual, and cannot hang the run", "[course]") {
  const Sandbox box;
  box.write("a<&\".rkt", "41");
  box.write("b.rkt", "(begin (while #t 0) 42)");
  box.write("c.rkt", "1");
  box.write("c.tyerr", "");
  box.write("d.rkt", "(+ 1 #t)");
  box.write("d.err", "");
  box.write("dynamic.rkt", "#t");
  box.write("e.rkt", "1 ; expect: 1\n(/ 1 0) ; expect-error: division-by-zero at 9:9");
  const std::string text = box.transcript("lockstep test --timeout 0.3 --fuel 1T --junit report.xml .");
  CHECK(
      text.starts_with("FAIL ./a<&\".rkt\n  expected:       42\n  vm:             41\nFAIL ./b.rkt\n  expected:       "
                       "42\n  vm:             no answer in 0.3 s\n"));
  CHECK(contains(text, "result must be an Integer, found #t"));
  CHECK(text.ends_with("0 passed, 6 failed\nexit 1"));
  CHECK(contains(box.read("report.xml"), R"(name="a&#60;&#38;&#34;.rkt")"));
  CHECK(contains(box.read("report.xml"), R"(tests="6" failures="6")"));
}

TEST_CASE("--update writes results from the oracle", "[course]") {
  const Sandbox box;
  box.write("a.rkt", "(* 3 3)");
  box.write("b.rkt", "(/ 1 0)");
  box.write("b.res", "5\n");
  CHECK(box.transcript("lockstep test --update .").ends_with("1 passed, 1 failed\nexit 1"));
  CHECK(box.read("a.res") == "9\n");
  CHECK(box.read("b.res") == "5\n");
}

TEST_CASE("--against judges a command, whatever the files are called", "[course]") {
  const Sandbox box;
  box.write("t/-a b'\"$(touch injected)`touch injected`;{}.rkt", "(+ 300 (read))");
  box.write("t/-a b'\"$(touch injected)`touch injected`;{}.in", "1");
  for (const char* command : {"'lockstep run {}'", "'lockstep run'", R"('lockstep run "{}"')", R"("lockstep run '{}'")",
                              R"("sh -c 'lockstep run {}'")", "'lockstep run --exit-value {}' --exit-value"}) {
    CAPTURE(command);
    CHECK(box.transcript(concat("cd t; lockstep test . --against ", command)) == "1 passed, 0 failed\n");
  }
  CHECK_FALSE(box.has("t/injected"));
  CHECK(contains(box.exiting(1, "lockstep test t --against 'echo 300 #'"),
                 "  oracle:         301\n  command:        300\n"));
  CHECK(contains(box.exiting(1, "lockstep test t --against 'sleep 60 #' --timeout 0.2"), "no answer in 0.2 s"));
}

TEST_CASE("older courses' dynamic tests, and results that are no integers", "[course]") {
  const Sandbox box;
  for (const char* name : {"r7_1.rkt", "s7_12.RKT", "Dynamic_3.rkt"}) box.write(name, "(if 0 42 #f)");
  int number = 0;
  for (const auto& [program, result] : {std::pair{"(< 1 2)", "#t\n"},
                                        {"(vector 4 2)", "#(4 2)"},
                                        {"(vector 4 2)", "'#(4 2)\r\n"},
                                        {"(void)", "#<void>"},
                                        {"(print 1) (void)", "1\n1\n#<void>\n"},
                                        {"(begin (print 1) #f)", "#f"},
                                        {"(displayln 4) (displayln 2)", "4\n2\n"}}) {
    box.write(concat("t", ++number, ".rkt"), program);
    box.write(concat("t", number, ".res"), result);
  }
  CHECK(box.transcript("lockstep test .") == "10 passed, 0 failed\n");
  CHECK(box.transcript("lockstep test --against 'lockstep run' t*.rkt") == "7 passed, 0 failed\n");
  CHECK(box.transcript("cp t4.res t1.res; cp t2.res t4.res; lockstep test t1.rkt t4.rkt")
            .ends_with("\n0 passed, 2 failed\nexit 1"));
  CHECK(box.transcript("lockstep test --update t1.rkt t4.rkt >/dev/null && cat t1.res t4.res") == "#t\n#<void>\n");
  CHECK(box.transcript("echo '(+ 1 #t)' >r7_2.rkt; touch r7_2.tyerr; lockstep test r7_2.rkt") ==
        "1 passed, 0 failed\n");
}

TEST_CASE("the case of a name never hides a test's files", "[course]") {
  const Sandbox box;
  box.write("wrong/w.RKT", "42");
  box.write("wrong/w.RES", "7");
  box.write("wrong/X.rkt", "42");
  box.write("wrong/x.res", "7");
  CHECK(box.transcript("lockstep test wrong").ends_with("0 passed, 2 failed\nexit 1"));
  CHECK(box.transcript("cd wrong; lockstep test --update w.RKT; cat w.RES") ==
        "note w.RKT: wrote w.RES\n1 passed, 0 failed\n42\n");
  for (const auto& [name, text] : {std::pair{"a.rkt", "(read)"},
                                   {"a.IN", "42"},
                                   {"b.Rkt", "(/ 1 0)"},
                                   {"b.Err", ""},
                                   {"c.rkt", "x"},
                                   {"c.TYERR", ""},
                                   {"d.JSON", "[\"neg\", 1]"},
                                   {"d.Res", "-1"},
                                   {"settings.JSON", "{}"}}) {
    box.write(concat("right/", name), text);
  }
  CHECK(box.transcript("lockstep test right") == "4 passed, 0 failed\n");
  CHECK(box.exiting(0, "echo 42 >right/a.in; echo 7 >right/a.In; lockstep test right/a.rkt")
            .starts_with("note: using right/a.in,"));
  CHECK(contains(box.exiting(2, "lockstep test right --junit right/d.Res"), "would destroy"));
}

TEST_CASE("linked folders are searched once, and no link is skipped in silence", "[course]") {
  const Sandbox box;
  box.write("t/real/a.rkt", "42");
  box.write("elsewhere/b.rkt", "41");
  const std::string text = box.transcript(
      "cd t; ln -s ../elsewhere linked; ln -s real again; ln -s . loop; ln -s .. up; ln -s missing gone;"
      "ln -s missing c.rkt; cd ..; lockstep test t | grep -v '^ '");
  CHECK(text ==
        "note: skipped the link t/gone, which leads nowhere\n"
        "note: skipped the link t/up, which leads back above the folder being searched\n"
        "FAIL t/c.rkt\nFAIL t/linked/b.rkt\n1 passed, 2 failed\nexit 1");
}

TEST_CASE("--against takes neither a crash nor a result for a trap or a refusal", "[course]") {
  const Sandbox box;
  box.write("traps.rkt", "(/ 1 0)");
  box.write("traps.err", "");
  box.write("typo.rkt", "(if 0 42 42)");
  box.write("gradual.rkt", "(define (f x) x) (f 42)");
  for (const char* name : {"typo.tyerr", "gradual.tyerr", "seven.tyerr"}) box.write(name, "");
  box.write("seven.rkt", "(if 0 7 7)");
  box.write("beyond.rkt", "(string-length \"a\")");
  box.write("beyond.res", "1");
  const auto passes = [&](const char* test, const char* command, const char* flag) {
    const std::string report = box.transcript(
        concat("lockstep test ", test, ".rkt --against 'grep -q \"+ 40 2\" {} && exit 0; ", command, "' ", flag));
    CAPTURE(command, report);
    const bool has_passed = report.ends_with("1 passed, 0 failed\n");
    CHECK((has_passed || report.ends_with("\n0 passed, 1 failed\nexit 1")));
    return has_passed;
  };
  for (const char* flag : {"", "--exit-value"}) {
    CAPTURE(flag);
    for (const char* test : {"traps", "typo"}) CHECK_FALSE(passes(test, "sh -c \"kill -SEGV \\$\\$\"; exit $?", flag));
    CHECK(passes("traps", "exit 255", flag));
    CHECK_FALSE(passes("beyond", "exit 1", flag));
  }
  CHECK_FALSE(passes("seven", "echo warning >&2; exit 7", "--exit-value"));
  for (const char* test : {"typo", "gradual"}) {
    CAPTURE(test);
    for (const char* ran : {"exit 42", "echo warning >&2; exit 42", "exit 7", "echo trap >&2; exit 255"}) {
      CHECK_FALSE(passes(test, ran, "--exit-value"));
    }
    for (const char* refused : {"exit 1", "echo type error >&2; exit 2"}) CHECK(passes(test, refused, "--exit-value"));
  }
}

TEST_CASE("--against gives a command plain input, and compares all its output", "[course]") {
  const Sandbox box;
  box.write("a.rkt", "(read)");
  for (const std::string& input : {std::string("\uFEFF7\r\n"),
                                   std::string("\xFF\xFE"
                                               "7\0\n\0",
                                               6),
                                   std::string("7\u00A0")}) {
    box.write("a.in", input);
    CHECK(box.transcript("lockstep test a.rkt --against 'cat #'") == "1 passed, 0 failed\n");
  }
  box.write("a.in", repeated("7\n", 200'000));
  CHECK(box.transcript("lockstep test a.rkt --against 'uniq #'") == "1 passed, 0 failed\n");
  CHECK(box.transcript("lockstep test a.rkt --against 'echo 7 #'") == "1 passed, 0 failed\n");

  box.write("long.rkt", "(let ([i 0]) (while (< i 70000) (set! i (+ i 1)) (print 1234567890123456789)) 42)");
  CHECK(box.transcript("lockstep test long.rkt --timeout 100 --against 'lockstep run'") == "1 passed, 0 failed\n");
  const std::string flooded = box.transcript(
      "lockstep test a.rkt --timeout 100 --against 'echo 7; yes \"$(printf %999s)\" | head -c 34000000; echo 8 #'");
  CHECK(contains(flooded, "more than 32 MiB of output cannot be compared"));
  CHECK(flooded.ends_with("\n0 passed, 1 failed\nexit 1"));
}

TEST_CASE("a signal ends the commands too, and an ignored one changes nothing", "[course]") {
  const Sandbox box;
  box.write("a.rkt", "42");
  for (const auto& [signal, status] : {std::pair{"TERM", "143"}, {"HUP", "129"}}) {
    // The command holds the pipe open for as long as it lives, so `cat` ends only once it has.
    CHECK(
        box.run(concat(
                    "rm -f alive; mkfifo alive; lockstep test a.rkt --timeout 600 ",
                    "--against 'timeout 600 sh -c \"echo; sleep 600\" >alive; exit #' 2>/dev/null & { read -r; kill -",
                    signal, " $!; cat; } <alive; wait $!; echo $? >status"))
            .end == ProcessResult::End::Exited);
    CHECK(box.read("status") == concat(status, '\n'));
  }
  CHECK(box.transcript("trap '' CHLD; exec lockstep test a.rkt --against 'echo 42 #'") == "1 passed, 0 failed\n");
  CHECK(box.transcript("lockstep test a.rkt --against 'echo 42 #' <&-") == "1 passed, 0 failed\n");
  CHECK(box.transcript("trap '' HUP; lockstep test a.rkt --against 'kill -HUP $PPID; echo 42 #'") ==
        "1 passed, 0 failed\n");
}

TEST_CASE("an output file that is one of our streams is added to", "[course]") {
  const Sandbox box;
  box.write("a.rkt", "42");
  for (const char* target : {"/dev/stdout >>log", "/dev/stderr >>log 2>&1", "/dev/fd/7 >>log 7>>log", "log >>log"}) {
    CAPTURE(target);
    CHECK(box.transcript(concat("echo earlier >log; lockstep test a.rkt --junit ", target, " && cat log"))
              .starts_with("earlier\n1 passed, 0 failed\n<?xml"));
  }
  REQUIRE(box.transcript("echo earlier >log; lockstep compile a.rkt && lockstep compile a.rkt -o /dev/stdout >>log")
              .empty());
  CHECK(box.read("log") == "earlier\n" + box.read("a.bc"));
  CHECK(box.transcript("lockstep compile -e 1 -o o.bc; lockstep compile -e 2 -o o.bc 9>>o.bc; lockstep run o.bc") ==
        "2\n");
  const ProcessResult alone = box.run("lockstep test a.rkt --junit -");
  CHECK(alone.code == 0);
  CHECK(alone.output.starts_with("<?xml"));
  CHECK(alone.errors == "1 passed, 0 failed\n");
  CHECK(contains(box.exiting(2, "lockstep fuzz --emit -"), "fuzz writes to a folder"));
  CHECK_FALSE(box.has("-"));
}

TEST_CASE("fuzz --emit writes a folder that test passes", "[course]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep fuzz --seed 1 --count 60 --emit all >/dev/null && lockstep test all") ==
        "60 passed, 0 failed\n");
  CHECK(box.transcript(
            "lockstep fuzz --seed 1 --count 20 --level lif --emit lif >/dev/null && lockstep test --level lif lif") ==
        "20 passed, 0 failed\n");
  box.write("lif/cond_test_seed1-0.rkt", "mine");
  CHECK(contains(box.exiting(2, "lockstep fuzz --seed 1 --count 1 --level lif --emit lif"), "cond_test_seed1-0.rkt"));
  CHECK(box.read("lif/cond_test_seed1-0.rkt") == "mine");
}

TEST_CASE("emitted tests join their level's family, and their answers fit in an exit code", "[course]") {
  const Sandbox box;
  box.exiting(0, "for l in lvar lwhile llambda; do lockstep fuzz --seed 9 --count 40 --level $l --emit t; done");
  CHECK(box.transcript("ls t/*.rkt | cut -d _ -f 1,2 | uniq -c | xargs") ==
        "40 t/lambda_test 40 t/var_test 40 t/while_test\n");
  CHECK(box.transcript("ls t | cut -d _ -f 4 | sort -u") == "\n");
  CHECK(box.transcript("cat t/*.res | awk '$1 > 0 && $1 < 255' | wc -l") == "120\n");
  CHECK(std::stoi(box.exiting(0, "cat t/*.res | sort -u | wc -l")) > 50);
}

TEST_CASE("fuzz finds and shrinks another compiler's bug", "[course]") {
  const Sandbox box;
  box.write("wrong", R"sh(lockstep run -e "$(sed 's/(- /(+ /g' "$1")")sh");
  const std::string text = box.transcript("lockstep fuzz --seed 1 --level lint --against 'sh wrong {}'");
  CAPTURE(text);
  CHECK(text.ends_with(" 1 failed\nexit 1"));
  CHECK(box.exiting(0, "tail -n 1 fuzz-1-*.rkt").size() < 20);
  CHECK(box.transcript("lockstep test --against 'sh wrong {}' fuzz-1-*.rkt").ends_with("0 passed, 1 failed\nexit 1"));
}

TEST_CASE("a second compiler replaces the first, with a note", "[course]") {
  const Sandbox box;
  box.write("a.rkt", "42");
  CHECK(box.transcript("lockstep test --against false --against 'lockstep run' a.rkt") ==
        "note: --against was given 2 times; only the last, `lockstep run`, is used\n1 passed, 0 failed\n");
  CHECK(box.exiting(2, "lockstep fuzz --level lvar --compiler one --compiler two")
            .starts_with("note: --compiler was given 2 times; only the last, `two`, is used\n"));
  CHECK(box.transcript("lockstep test --against 'lockstep run' --against 'lockstep run' a.rkt") ==
        "1 passed, 0 failed\n");
}

TEST_CASE("a command that fails on everything passes no test that should fail", "[course]") {
  const Sandbox box;
  box.write("t/a.rkt", "(/ 1 0)");
  box.write("t/a.err", "");
  box.write("t/b.rkt", "(+ 1 #t)");
  box.write("t/b.tyerr", "");
  box.write("t/c.py", "print(1 // 0)");
  box.write("t/c.err", "");
  box.write("t/d.tll", R"(["get", "x"])");
  box.write("t/d.err", "");
  const std::string report = box.exiting(1, "lockstep test --against 'false {}' t");
  CHECK(contains(report, "it fails, but so it does on `print(40 + 2)`"));
  CHECK(report.ends_with("0 passed, 4 failed\n"));
  CHECK(
      box.exiting(1, "lockstep test --exit-value --against 'exit 255; {}' t/a.rkt").ends_with("0 passed, 1 failed\n"));
  CHECK(box.transcript("lockstep test --against 'lockstep run {}' t") == "4 passed, 0 failed\n");
  CHECK(box.transcript("lockstep test --against 'lockstep check {}' t/b.rkt") == "1 passed, 0 failed\n");
}

TEST_CASE("emitted TLL is JSON, with only the book's operations", "[course]") {
  const Sandbox box;
  box.write("operations.py", R"(
import glob, json
def operations(form):
    return {form[0]}.union(*map(operations, form[1:])) if isinstance(form, list) else set()
print(*sorted(set().union(*(operations(json.load(open(name))) for name in glob.glob("t/*.tll")))))
)");
  CHECK(box.transcript("lockstep fuzz --lang tll --seed 1 --count 50 --emit t >/dev/null && python3 operations.py && "
                       "lockstep test t") ==
        "add comment get gt if leq neg not or print repeat seq set\n50 passed, 0 failed\n");
}

TEST_CASE("the trivial program has the test's own #lang line", "[course]") {
  const Sandbox box;
  box.write("t/a.rkt", "(quotient 1 0)");
  box.write("t/b.rkt", "#lang racket\n(quotient 1 0)");
  for (const char* name : {"t/a.err", "t/b.err"}) box.write(name, "");
  const std::string report =
      box.exiting(1, "lockstep test --against 'grep -q \"#lang racket\" {} && lockstep run {}' t");
  CHECK(report.starts_with("FAIL t/a.rkt\n"));
  CHECK(report.ends_with("1 passed, 1 failed\n"));
}

}  // namespace lockstep::test
