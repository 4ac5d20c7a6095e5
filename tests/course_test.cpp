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
  CHECK(contains(box.transcript("lockstep test t --against 'echo 300 #'"),
                 "  oracle:         301\n  command:        300\n"));
  CHECK(contains(box.transcript("lockstep test t --against 'sleep 60 #' --timeout 0.2"), "no answer in 0.2 s"));
}

TEST_CASE("fuzz --emit writes a folder that test passes", "[course]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep fuzz --seed 1 --count 60 --emit all >/dev/null && lockstep test all") ==
        "60 passed, 0 failed\n");
  CHECK(box.transcript(
            "lockstep fuzz --seed 1 --count 20 --level lif --emit lif >/dev/null && lockstep test --level lif lif") ==
        "20 passed, 0 failed\n");
  box.write("lif/fuzzeoc1_test_0.rkt", "mine");
  CHECK(box.run("lockstep fuzz --seed 1 --count 1 --level lif --emit lif").code == 2);
  CHECK(box.read("lif/fuzzeoc1_test_0.rkt") == "mine");
}

TEST_CASE("fuzz finds and shrinks another compiler's bug", "[course]") {
  const Sandbox box;
  box.write("wrong", R"sh(lockstep run -e "$(sed 's/(- /(+ /g' "$1")")sh");
  const std::string text = box.transcript("lockstep fuzz --seed 1 --level lint --against 'sh wrong {}'");
  CAPTURE(text);
  CHECK(text.ends_with("1 failed\nexit 1"));
  CHECK(box.transcript("tail -n 1 fuzz-1-*.rkt").size() < 20);
  CHECK(box.transcript("lockstep test --against 'sh wrong {}' fuzz-1-*.rkt").ends_with("0 passed, 1 failed\nexit 1"));
}

}  // namespace lockstep::test
