// The program as a shell sees it: streams, files and exit codes.
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/terminal.hpp"

namespace lockstep::test {

TEST_CASE("an error follows the output, and quotes the source", "[commands]") {
  const Sandbox box;
  box.write("sum.rkt", "(define (double [a : Integer]) : Integer\n    (+ a a))\n(print 1)\n(double (read))\n");
  const std::string headline =
      "1\n1\nsum.rkt:2:5: error[overflow]: 3999999999999999996 + 3999999999999999996 is out of range: integers run "
      "from -4611686018427387904 to 4611686018427387903\n";
  const std::string stack = "  in double, called at sum.rkt:4:1\nexit 255";
  const std::string input = "3999999999999999996";
  const std::string quoted = headline + "    2 |     (+ a a))\n      |     ^~~~~~~\n" + stack;
  CHECK(box.transcript("lockstep run sum.rkt", input) == quoted);
  CHECK(box.transcript("lockstep run --engine oracle sum.rkt", input) == quoted);
  CHECK(box.transcript("lockstep compile sum.rkt && mv sum.bc other && lockstep run other", input) == headline + stack);
  CHECK(box.exiting(255, "lockstep compile --strip sum.rkt && lockstep run sum.bc", input)
            .starts_with("1\n1\nsum.bc: error[overflow]"));
  CHECK(
      box.transcript("lockstep run --error-format json -e '(+ 1 \"'") ==
      R"({"kind":"syntax","message":"this language has no strings","file":"<text>","line":1,"column":6,"width":1,"stack":[],"omitted_calls":0})"
      "\nexit 1");
  CHECK(contains(box.exiting(1, "lockstep run --color always -e x"), "\x1B["));
  const std::string escaped = box.exiting(1, "lockstep run -e $'x ; \\e[2J'");
  CHECK(contains(escaped, "[2J"));
  CHECK_FALSE(contains(escaped, "\x1B"));
}

TEST_CASE("exit codes", "[commands]") {
  const Sandbox box;
  box.write("text.bc", "(+ 1 2)");
  const std::vector<std::tuple<const char*, int, const char*>> cases{
      {"run -e '(+ 1 #t)'", 1, "error[type]"},
      {"run --lang dyn -e '(+ 1 #t)'", 255, "error[type]"},
      {"run -e nowhere", 1, "error[unbound-variable]"},
      {R"(run -e '["get", "nowhere"]')", 255, "error[unbound-variable]"},
      {"check --level lint -e '(* 1 2)'", 1, "error[level]"},
      {"run text.bc", 1, "text.bc: error[bytecode]"},
      {"run /dev/zero", 1, "error[too-large]"},
      {"run missing.rkt", 2, "error[io]: cannot read missing.rkt"},
      {"run .", 2, "error[io]"},
      {"run", 2, "error[usage]: no program was given"},
      {"", 2, "error[usage]"},
      {"rnu", 2, "did you mean `run`?"},
      {"run --fuell 1 -e 1", 2, "did you mean `--fuel`?"},
      {"run --lang tl -e 1", 2, "did you mean `tll`?"},
      {"run --fuel -1 -e 1", 2, "error[usage]: --fuel needs a whole number"},
      {"run --max-heap 1X -e 1", 2, "error[usage]: --max-heap needs a whole number"},
      {"run -e '(program (a) a)'", 2, "takes 1 argument, but was given 0"},
      {"run -e '(program (a) a)' 1.5", 2, "is not an integer"},
      {"--lang intex run -e '(program (a) a)' -- -1", 0, ""},
      {"run -e 1 -e 2", 2, "error[usage]: -e"},
      {"a.rkt", 2, "did you mean `lockstep run a.rkt`?"},
      {"run -e ''", 1, "there is no program"},
      {"compile -e 1", 2, "-o OUT.bc"},
      {"run --fuel 10 -e '(while #t 0)'", 3, "error[fuel]"},
      {"diff --fuel 10 -e '(while #t 0)'", 3, "error[fuel]"},
      {"diff -e '(/ 1 0)'", 0, ""},
      {"run --exit-value -e '(- 1 300)'", 213, ""},
  };
  for (const auto& [words, code, message] : cases) {
    const ProcessResult result = box.run(concat("lockstep ", words));
    CAPTURE(words, result.errors);
    CHECK(result.code == code);
    CHECK((*message == '\0' ? result.errors.empty() : contains(result.errors, message)));
  }
}

TEST_CASE("the language comes from the flag, #lang, a header, the extension, then the text", "[commands]") {
  const Sandbox box;
  box.write("a.calc", "#lang dyn\n(if 0 1 2)");
  box.write("b.rkt", "; mean\n(program (a) (div a 2))");
  box.write("[c].CALC", "2*3");
  box.write("[d]", R"([ "neg", 1])");
  CHECK(box.transcript(
            "lockstep run a.calc; lockstep run b.rkt -10; lockstep run '[c].CALC'; lockstep run '[d]'; lockstep run -",
            "[+ 1 2]") == "1\n-5\n6\n=> -1\n3\n");
  CHECK(contains(box.exiting(255, "lockstep run --lang tolk a.calc"), "expected a Boolean"));
}

TEST_CASE("a failed compile or write leaves the old file whole", "[commands]") {
  const Sandbox box;
  box.write("big.rkt", "(+ (read)" + repeated(" 123456", 2000) + ")");
  REQUIRE(box.transcript("lockstep compile -e 7 -o out.bc && ln -s out.bc link.bc").empty());
  CHECK(contains(box.exiting(1, "lockstep compile -e '(+' -o out.bc"), "error[syntax]"));
  CHECK(contains(box.exiting(2, "ulimit -f 1; lockstep compile big.rkt -o out.bc"), "error[io]: cannot write out.bc"));
  CHECK(contains(box.exiting(2, "lockstep compile big.rkt -o big.rkt"), "would destroy the source"));
  CHECK(contains(box.exiting(2, "lockstep compile big.rkt -o /dev/full"), "error[io]: cannot write /dev/full"));
  CHECK(box.transcript("lockstep run out.bc; ls -A") == "7\nbig.rkt\nlink.bc\nout.bc\n");
  CHECK(box.transcript("lockstep compile -e 8 -o link.bc && lockstep run out.bc") == "8\n");
}

TEST_CASE("--arith is recorded in the .bc", "[commands]") {
  const Sandbox box;
  CHECK(box.transcript("lockstep compile --arith mod:5 -e '(* (read) 3)' -o a.bc && lockstep run a.bc", "4") == "2\n");
  CHECK(contains(box.exiting(2, "lockstep run --arith mod:6 a.bc"), "compiled with another --arith"));
  CHECK(contains(box.exiting(2, "lockstep run --engine oracle a.bc"), "the oracle needs source text"));
}

TEST_CASE("--division and --scope are recorded in the .bc, and belong to their languages", "[commands]") {
  const Sandbox box;
  box.write("a.calc", "f(a, b) = 10 * (a / b) + a % b");
  CHECK(box.transcript("lockstep run a.calc -7 2; lockstep compile --division floor a.calc; lockstep run a.bc -7 2") ==
        "-31\n-39\n");
  CHECK(box.transcript("lockstep steps --division floor a.calc -7 2 | tail -1") == "-39\n");
  CHECK(contains(box.exiting(255, "lockstep run --division floor a.calc -4611686018427387904 -1"), "error[overflow]"));
  CHECK(contains(box.exiting(2, "lockstep run --division truncate a.bc 1 1"), "compiled with another --division"));
  CHECK(contains(box.exiting(2, "lockstep compile --lang tll -e 1 -o b.bc; lockstep run --scope dynamic b.bc"),
                 "compiled with another --scope"));
  CHECK(box.transcript("lockstep run --scope dynamic -e 1") ==
        "error[usage]: --scope dynamic is for tll, but this program is eoc\nexit 2");
  CHECK(contains(box.exiting(2, "lockstep run --division floor -e 1"), "but this program is eoc"));
  CHECK(contains(box.exiting(1, "lockstep steps --lang tll --scope dynamic -e 1"), "cannot show --scope dynamic"));
}

TEST_CASE("a caret allows for wide and combining characters", "[commands]") {
  CHECK(Sandbox().transcript("lockstep run -e '(let ([日本 1] [e\u0301 1]) 語)' 2>&1 | tail -1") ==
        "      | " + std::string(22, ' ') + "^~\nexit 1");
}

TEST_CASE("a closed pipe, a full disk and Ctrl-C end cleanly", "[commands]") {
  const Sandbox box;
  for (const std::string run : {"lockstep run", "lockstep run --engine oracle"}) {
    CHECK(
        box.transcript(
            run + " -e '(while #t (print 1))' 2>errors | head -1; echo ${PIPESTATUS[0]}; grep -c 'error.io' errors") ==
        "1\n2\n1\n");
    CHECK(box.transcript(run + " -e 1 >/dev/full") ==
          "error[io]: cannot write standard output: No space left on device\nexit 2");
    // The program prints and then reads, which flushes: once that line has come, it is under way.
    for (const char* waiting : {"(read) (read)", "(read) (while #t 0)"}) {
      const std::string text = box.transcript(
          concat("coproc { exec ", run, " -e '(print (void)) ", waiting,
                 "' 2>errors; }; pid=$COPROC_PID; read -r line <&${COPROC[0]};",
                 "echo 1 >&${COPROC[1]}; kill -INT $pid; wait $pid; echo $?; grep -c 'error.interrupted' errors"));
      CHECK(text == "130\n1\n");
    }
  }
}

TEST_CASE("SIGTERM loses none of a run's output", "[commands]") {
  const Sandbox box;
  // Once it has used some processor time it is in its loop, with the 8 still in the buffer.
  box.write("a.rkt", "(print 7) (read) (print 8) (while #t 0)");
  CHECK(
      box.transcript(
             "coproc { exec lockstep run a.rkt 2>errors; }; pid=$COPROC_PID; exec 5<&${COPROC[0]};"
             "read -r <&5; echo 1 >&${COPROC[1]}; until [ $(ps -o time= -p $pid | tr -d ':. 0') ]; do sleep 0.1; done;"
             "kill -TERM $pid; cat <&5; wait $pid 2>/dev/null; echo $?")
          .ends_with("8\n8\n143\n"));
}

TEST_CASE("running out of real memory is a memory error", "[commands][large]") {
  const Sandbox box;
  for (const char* engine : {"vm", "oracle"}) {
    const ProcessResult result = box.run(concat("ulimit -v 200000; lockstep run --max-heap 1T --lang dyn --engine ",
                                                engine, " -e '(define (f l) (f (vector l l l))) (f 0)'"));
    CHECK(result.code == 3);
    CHECK(contains(result.errors, "error[memory]"));
  }
}

TEST_CASE("--trace, --trace-vm and --profile", "[commands]") {
  const Sandbox box;
  box.write("a.rkt",
            "(define (leaf n) (vector n))\n(define (f n) (if (= n 0) (leaf n) (vector (f (- n 1)))))\n(f 1)\n");
  for (const char* engine : {"vm", "oracle"}) {
    CHECK(box.transcript(concat("lockstep run --lang dyn --trace a.rkt --engine ", engine)) ==
          "f(1)\n  f(0)\n  leaf(0)\n  => #(0)\n=> #(#(0))\n#(#(0))\n");
  }
  CHECK(box.transcript("lockstep run --trace-vm -e '(- (read) 2)' 2>&1 | tr -s ' '", "5") ==
        "main:0 read [5]\nmain:1 push_integer 2 [5 2]\nmain:2 subtract [3]\nmain:3 return\n3\n");
  const std::string profile = box.exiting(0, "lockstep run --lang dyn --profile a.rkt 2>&1 | tr -s ' '");
  CHECK(contains(profile, "\n 2 16 72.7% 0 f\n"));
  CHECK(contains(profile, "\n 1 3 13.6% 0 3: (f 1)\n"));
}

TEST_CASE("--profile counts the exits of a normal run, whose input and output it does not repeat", "[commands]") {
  const Sandbox box;
  box.write("a.rkt", "(let ([n (read)])\n  (while (> n 0)\n    (print n)\n    (set! n (- n 1))))\n");
  CHECK(box.transcript("lockstep run --profile a.rkt 2>/dev/null", "3") == "3\n2\n1\n");
  CHECK(box.transcript("lockstep run --profile a.rkt 2>&1 | awk '$5 ~ /:/ {print $5 $4}' | sort", "3") ==
        "1:1\n2:0\n3:3\n4:0\n");
  CHECK(contains(box.exiting(2, "lockstep run --profile -e '(while #t (print 1))' | head -1"), "exits"));
}

TEST_CASE("--trace shows where a trap is caught", "[commands]") {
  const Sandbox box;
  box.write("a.tll", R"(["seq", ["def", "f", [], ["throw", "a", 1]], ["def", "g", [], ["catch", ["call", "f"], 2]],
                         ["call", "g"]])");
  for (const char* engine : {"vm", "oracle"}) {
    CHECK(box.transcript(concat("lockstep run --trace a.tll --engine ", engine)) ==
          "g()\n  f()\n  caught ['a', 1]\n=> 2\n=> 2\n");
  }
}

TEST_CASE("an output file never replaces a program or a test", "[commands]") {
  const Sandbox box;
  for (const char* name : {"a.rkt", "b.rkt", "a.res"}) box.write(name, "42");
  for (const char* command : {"test --junit *.rkt", "test . --junit a.res", "compile b.rkt -o a.rkt"}) {
    const ProcessResult result = box.run(concat("lockstep ", command));
    CHECK(result.code == 2);
    CHECK(contains(result.errors, "would destroy the source"));
  }
  CHECK(box.read("a.rkt") + box.read("a.res") == "4242");
  CHECK(box.run("for i in 1 2; do lockstep test --junit report.json b.rkt || exit; done").code == 0);
  CHECK(box.read("report.json").starts_with("<?xml"));
}

TEST_CASE("a short fuzz counts the opcodes of every program", "[commands]") {
  const std::string report = Sandbox().exiting(0, "lockstep fuzz --level lvar --seed 1 --first 3 --count 1");
  CHECK(contains(report, " make_box "));
  CHECK_FALSE(contains(report, " push_integer "));
}

TEST_CASE("no output replaces a file of a course folder", "[commands]") {
  const Sandbox box;
  box.write("a.rkt", "42");
  for (const auto& [name, text] : {std::pair{"b.s", "main:"},
                                   {"b.S", "main:"},
                                   {"b.err", ""},
                                   {"b.tyerr", ""},
                                   {"b.in", "1"},
                                   {"b.res", "1"},
                                   {"b.golden", "1"},
                                   {"c.golden", ""},
                                   {"c.in", ""},
                                   {"runtime.c", "int x;"},
                                   {"runtime.h", "int x;"}}) {
    box.write(name, text);
    CHECK(contains(box.exiting(2, concat("lockstep compile a.rkt -o ", name)), "would destroy"));
    CHECK(contains(box.exiting(2, concat("lockstep test a.rkt --junit ", name)), "would destroy"));
    CHECK(box.read(name) == text);
  }
  CHECK(contains(box.exiting(2, "ln -s b.s link && lockstep compile a.rkt -o link"), "would destroy"));
  for (const char* name : {"a.out", "report.txt", "plain"}) {
    box.write(name, "old");
    CHECK(box.transcript(concat("lockstep compile a.rkt -o ", name, " && lockstep run ", name)) == "42\n");
  }
}

}  // namespace lockstep::test
