// What the adapters find that a pass has left undone, in the chapters that the sample compilers do not reach.
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/text.hpp"

namespace lockstep::test {
namespace {

/// In `program`, brackets make a struct, so [Var x] is the support code's (Var 'x).
std::string ask_racket(std::string_view question, std::string_view program) {
  const Sandbox sandbox;
  std::string structs;
  for (const char c : program) structs += c == '[' ? "#s(" : std::string(1, c == ']' ? ')' : c);
  sandbox.write("ask", concat("(require \"adapter/analyses.rkt\" \"adapter/promises.rkt\") (define program '", structs,
                              ") (display ", question, ')'));
  return sandbox.transcript("cp -r \"$ROOT/tools/course/racket/adapter\" . && racket -l racket/base -f ask");
}

}  // namespace

TEST_CASE("a Racket pass that has left its job undone is told from one that has not", "[passes]") {
  const auto [pass, body, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"reveal functions", "[Apply [Var f] ()]", "the function `f` is still used as a plain variable"},
      {"reveal functions", "[Let f [FunRef f 1] [Apply [Var f] ()]]", ""},
      {"uncover get!", "[SetBang x [Var x]]", "`x` is assigned, but is still read as a plain variable"},
      {"uncover get!", "[SetBang x [GetBang x]]", ""},
      {"convert assignments", "[Lambda () Void [SetBang x [Int 1]]]",
       "`x` is assigned and is captured by a lambda, but is still not in a box"},
      {"convert assignments", "[Lambda ((y : Integer)) Void [SetBang y [Var x]]]", ""},
      {"limit functions", "[Apply f (1 2 3 4 5 6 7)]", "a call still has 7 arguments"},
      {"limit functions", "[Apply f (1 2 3 4 5 6)]", ""},
  }));
  CHECK(ask_racket(concat("(broken-promise \"", pass, "\" program)"),
                   concat("[ProgramDefs () ([Def f ((x : Integer)) Integer () ", body, "])]")) == verdict);
}

TEST_CASE("liveness is followed round a loop and into both branches", "[passes]") {
  const auto [after_step, verdict] = GENERATE(table<std::string, std::string>({
      {"(i n)", ""},
      {"(i)", "`n` is live after instruction 1 of `body`, but is not in the set there"},
  }));
  const std::string blocks = concat(
      "(start . [Block ((i n) ()) ([Instr movq ([Imm 0] [Var i])] [Jmp test])])"
      "(test . [Block ((i n) () ()) ([Instr cmpq ([Var n] [Var i])] [JmpIf l body] [Jmp conclusion])])"
      "(dead . [Block () ([Instr negq ([Var i])] [Jmp test])])"
      "(body . [Block (",
      after_step, " ()) ([Instr addq ([Imm 1] [Var i])] [Jmp test])])");
  CHECK(ask_racket("(audit \"uncover live\" program #f)", concat("[X86Program () (", blocks, ")]")) == verdict);
}

TEST_CASE("a Python pass that has left its job undone is told from one that has not", "[edition]") {
  const auto [pass, program, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"reveal_functions", "def f(x): return f(x)", "the function `f` is still used as a plain variable"},
      {"reveal_functions", "def f(f): return f(1)", ""},
      {"reveal_functions", "def f(x):\n  f = x\n  return f(1)", ""},
      {"limit_functions", "f(1, 2, 3, 4, 5, 6, 7)", "a call still has more than six arguments"},
      {"limit_functions", "f(1, 2, 3, 4, 5, 6)", ""},
      {"shrink", "while a or b: 0", "there is still an `and` or an `or`"},
      {"remove_complex_operands", "print(-x)", "an operand is still not an atom"},
      {"remove_complex_operands", "y = -x if x < 0 else x", ""},
  }));
  const Sandbox sandbox;
  sandbox.write("program", program);
  sandbox.write("ask.py", concat("import ast, promises\nprint(promises.broken_promise('", pass,
                                 "', ast.parse(open('program').read()), ''), end='')"));
  CHECK(sandbox.transcript("cp \"$ROOT/tools/course/python/adapter/promises.py\" . && python3 ask.py") == verdict);
}

}  // namespace lockstep::test
