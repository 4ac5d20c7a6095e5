// Graders run us with little address space, and hosts with little stack.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

TEST_CASE("a limit on address space stops only what needs the space", "[sandbox][large]") {
  const Sandbox box;
  for (int i = 0; i < 40; ++i) {
    box.write(concat("t/", i, ".rkt"), "(define (f n) (if (= n 0) 42 (+ 0 (f (- n 1))))) (f 1000)");
  }
  box.write("flat.rkt", "(+" + repeated(" 1", 5000) + ")");
  CHECK(box.transcript("ulimit -v 131072; lockstep test --jobs 8 t") == "40 passed, 0 failed\n");
  CHECK(box.transcript("ulimit -v 131072; lockstep fuzz --seed 1 --count 200 --jobs 8")
            .ends_with("\n200 passed, 0 failed\n"));
  for (const auto& [command, output] : {std::pair{"run", "5000\n"},
                                        {"run --engine oracle", "5000\n"},
                                        {"ast --size", "5002\n"},
                                        {"diff", "the engines agree\n  both:           5000\n"}}) {
    CHECK(box.transcript(concat("ulimit -v 65536; lockstep ", command, " flat.rkt")) == output);
  }
  box.write("deep.rkt", repeated("(- ", 199'000) + "1" + repeated(")", 199'000));
  CHECK(box.transcript("ulimit -v 50000; lockstep run deep.rkt") == "error[memory]: out of memory\nexit 3");
}

TEST_CASE("no command needs a large stack of the system's", "[sandbox][large]") {
  const Sandbox box;
  constexpr std::size_t depth = 50'000;
  box.write("a.rkt", repeated("(- (if (not #f) ", depth) + "1" + repeated(" 0))", depth));
  box.write("b.calc", repeated("-(", depth) + "1" + repeated(")", depth));
  box.write("c.tll", repeated(R"(["and", 1, )", depth) + "1" + repeated("]", depth));
  box.write("d.rkt", concat("(define (f [v : ", repeated("(Vector ", depth), "Any", repeated(")", depth), "]) 1) (f ",
                            repeated("(vector ", depth), "1", repeated(")", depth), ')'));
  for (const char* command : {"diff", "ast", "ast --desugar --subst x=1", "ast --format json", "ast --format dot",
                              "ast --format tree", "ast --size"}) {
    const ProcessResult result =
        box.run(concat("ulimit -s 256; for f in *.*; do lockstep ", command, " $f >/dev/null || exit; done"));
    CAPTURE(command, result.errors);
    CHECK(result.code == 0);
  }
  CHECK(contains(box.exiting(3, "ulimit -s 256; lockstep steps --fuel 1 b.calc >/dev/null"), "error[fuel]"));
}

}  // namespace lockstep::test
