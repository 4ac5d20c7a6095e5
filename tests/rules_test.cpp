// A program in the text form that breaks each of the verifier's rules, with what the verifier says of it.
#include "verify/rules.hpp"

#include <set>

#include "bytecode/codec.hpp"
#include "lsa/assembler.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "verify/depth_listing.hpp"
#include "verify/violation.hpp"

namespace lockstep::test {
namespace {

using vm::Rule;

struct Breach {
  Rule rule;
  std::string text;     ///< With ` | ` between its lines.
  std::string message;  ///< After the line that it points at, and without the rule's own words.
};

std::string in_lines(std::string text) {
  for (std::size_t at = 0; (at = text.find(" | ", at)) != std::string::npos;) text.replace(at, 3, "\n");
  return text;
}

template <typename Work>
vm::Violation violation_from(const Work& work) {
  try {
    work();
  } catch (const vm::Violation& violation) {
    return violation;
  }
  throw std::runtime_error("it verifies");
}

// clang-format off
std::vector<Breach> breaches() {
  const std::string closure = " | .function f | .captures c | get_capture c | return";
  return {
    {Rule::Sizes, "push_void | .struct wide 16777216", "2: structure 0 `wide`: it has 16777216 fields"},
    {Rule::Sizes, ".function main 16777216 | return", "1: function 0 `main`: it has 16777216 parameters"},
    {Rule::Sizes, "push_void | .function f | .captures 4294967295", "2: function 1 `f`: it has 4294967295 captures"},
    {Rule::Arithmetic, "push_void | .arith mod:0", "2: the module: its arithmetic has the parameter 0"},
    {Rule::Arithmetic, "push_void | .arith wrap:64", "2: the module: its arithmetic has the parameter 64"},
    {Rule::Utf8, R"(read | push_constant "ab\xFF")", "2: constant 0: its byte 2 is 0xFF, which starts no character"},
    {Rule::EarlierCasts, "push_void | .cast array keep array", "2: cast 1: it has cast 1 as a part"},
    {Rule::CastParts, "push_void | .cast tuple keep", "2: cast 1: it has 1 part, but needs two for each element"},
    {Rule::CastParts, "push_void | .cast list", "2: cast 0: it has 0 parts, but needs one for reading and one for writing"},
    {Rule::CastParts, "push_void | .cast function", "2: cast 0: it has 0 parts, but needs one for each parameter and one for the result"},
    {Rule::CastParts, "push_void | .cast void keep", "2: cast 1: it has 1 part, but needs none"},
    {Rule::CastStructure, "push_void | .cast struct #0", "2: cast 0: it names structure 0, but there are none"},
    {Rule::Program, "; nothing", "0: the module: it has no code at all"},
    {Rule::Program, ".function main | .captures x y | push_void | return", "1: function 0 `main`: it has 2 captures"},
    {Rule::Program, ".function main all | .rest | return", "1: function 0 `main`: it has a rest parameter"},
    {Rule::FirstValue, "push_void | .global g = #1", "2: global 0 `g`: it names function 1, but the last is function 0"},
    {Rule::FirstValue, "push_void | .global g = f" + closure, "2: global 0 `g`: it starts as function 1 `f`, which has 1 capture"},
    {Rule::Export, "push_void" + closure + " | .export", "2: function 1 `f`: it is exported, but has 1 capture"},
    {Rule::RestParameter, "push_void | .function f | .rest", "2: function 1 `f`: it has the rest flag, but no parameters"},
    {Rule::Signature, ".function main a | .signature a *rest", "1: function 0 `main`: it has 1 parameter, but its signature describes 2"},
    {Rule::Signature, "push_void | .function f a | .rest | .signature a", "2: function 1 `f`: it has both a signature and the rest flag"},
    {Rule::Version, ".version 1 | read | tuple 1", "3: function 0 `main`, instruction 1 (tuple): it came with version 2, but the file has version 1"},
    {Rule::Operand, "push_constant #0", "1: function 0 `main`, instruction 0 (push_constant): it names constant 0, but there are none"},
    {Rule::Operand, "get_capture 0", "1: function 0 `main`, instruction 0 (get_capture): it names capture 0, but there are none"},
    {Rule::Operand, ".global g | get_global #1", "2: function 0 `main`, instruction 0 (get_global): it names global 1, but the last is global 0"},
    {Rule::Operand, "call_direct #1", "1: function 0 `main`, instruction 0 (call_direct): it names function 1, but the last is function 0"},
    {Rule::Operand, "make_struct #0", "1: function 0 `main`, instruction 0 (make_struct): it names structure 0, but there are none"},
    {Rule::Operand, "read | get_field #0 0", "2: function 0 `main`, instruction 1 (get_field): it names structure 0, but there are none"},
    {Rule::Operand, "read | cast #0", "2: function 0 `main`, instruction 1 (cast): it names cast 0, but there are none"},
    {Rule::Operand, "call_host #0", "1: function 0 `main`, instruction 0 (call_host): it names import 0, but there are none"},
    {Rule::Operand, "read | unary #35", "2: function 0 `main`, instruction 1 (unary): it names operator 35, but the last is operator 34"},
    {Rule::Operand, "routine #999", concat("1: function 0 `main`, instruction 0 (routine): it names routine 999, but the last is routine ", bc::routine_table.size() - 1)},
    {Rule::JumpTarget, ".function main | read | jump done | done:", "3: function 0 `main`, instruction 1 (jump): it goes to instruction 2, but the last is instruction 1"},
    {Rule::JumpTarget, "read | loop #2", "2: function 0 `main`, instruction 1 (loop): it goes back 2 instructions, which is before the first"},
    {Rule::Local, "get_local 0", "1: function 0 `main`, instruction 0 (get_local): it names position 0, but the stack is empty"},
    {Rule::Local, "read | read | set_local 1", "3: function 0 `main`, instruction 2 (set_local): it names position 1, but once it has popped its value, the top of the stack is position 0"},
    {Rule::Field, ".struct pair 2 | read | get_field pair 2", "3: function 0 `main`, instruction 1 (get_field): it names field 2, but the last is field 1"},
    {Rule::StringConstant, "read | check_bound 1.5", "2: function 0 `main`, instruction 1 (check_bound): constant 0 is a double"},
    {Rule::Reachable, "read | return | read", "3: function 0 `main`, instruction 2 (read): it cannot be reached: instruction 1 (return, line 2) does not fall through, and nothing jumps here"},
    {Rule::Reachable, "jump test | body: read | pop | test: loop body", "2: function 0 `main`, instruction 1 (read): it cannot be reached: instruction 0 (jump, line 1) does not fall through, and only instruction 3 (loop, line 4) jumps here, which is backwards"},
    {Rule::Ending, ".function main | read | read", "3: function 0 `main`, instruction 1 (read): the code runs off its end, with 2 values on the stack"},
    {Rule::Ending, "read | .function f", "2: function 1 `f`: it has no code"},
    {Rule::JoinDepth, "read | jump_if_true join | read | join: read", "4: function 0 `main`, instruction 3 (read): it is reached from instruction 1 (jump_if_true, line 2) with a depth of 0, but from instruction 2 (read, line 3) with a depth of 1"},
    {Rule::JoinDepth, "read | jump_if_true end | read | jump end | end: return", "5: function 0 `main`, instruction 4 (return): it is reached from instruction 1 (jump_if_true, line 2) with a depth of 0, but from instruction 3 (jump, line 4) with a depth of 1"},
    {Rule::JoinDepth, "top: read | loop top", "1: function 0 `main`, instruction 0 (read): it is reached from the function's start with a depth of 0, but from instruction 1 (loop, line 2) with a depth of 1"},
    {Rule::JoinDepth, "read | top: pop | loop top", "2: function 0 `main`, instruction 1 (pop): it is reached from instruction 0 (read, line 1) with a depth of 1, but from instruction 2 (loop, line 3) with a depth of 0"},
    {Rule::JoinTry, "try caught | read | caught: return", "3: function 0 `main`, instruction 2 (return): it is reached from instruction 0 (try, line 1) with no try open, but from instruction 1 (read, line 2) with instruction 0 (try, line 1) open"},
    {Rule::Underflow, "read | add", "2: function 0 `main`, instruction 1 (add): it pops 2 values, but the stack holds 1"},
    {Rule::Underflow, "read | call_direct f | .function f a b | return", "2: function 0 `main`, instruction 1 (call_direct): it pops 2 values for the parameters of function 1 `f`, but the stack holds 1"},
    {Rule::Underflow, "set_local 0", "1: function 0 `main`, instruction 0 (set_local): it pops 1 value, but the stack holds 0"},
    {Rule::Underflow, "vector 4294967295", "1: function 0 `main`, instruction 0 (vector): it pops 4294967295 values, but the stack holds 0"},
    {Rule::Underflow, "make_closure f" + closure, "1: function 0 `main`, instruction 0 (make_closure): it pops 1 value, but the stack holds 0"},
    {Rule::Underflow, ".struct pair 2 | read | make_struct pair", "3: function 0 `main`, instruction 1 (make_struct): it pops 2 values, but the stack holds 1"},
    {Rule::Underflow, "read | routine write_text", "2: function 0 `main`, instruction 1 (routine): it pops 2 values, but the stack holds 1"},
    {Rule::Underflow, "read | .local x | slide 1 | get_local x", "3: function 0 `main`, instruction 1 (slide): it pops 2 values, but the stack holds 1"},
    {Rule::TryFloor, "read | try caught | not | return | caught: return", "3: function 0 `main`, instruction 2 (not): it pops 1 value, which leaves a depth of 0, but instruction 1 (try, line 2) began at a depth of 1"},
    {Rule::ParameterFloor, "read | .function f x | .captures c | not | return", "4: function 1 `f`, instruction 0 (not): it pops 1 value, which leaves a depth of 0, but the function has 1 parameter and 1 capture"},
    {Rule::Depth, ".function main 16777214 | read | return", "2: function 0 `main`, instruction 0 (read): it makes the depth 16777215"},
    {Rule::EndTry, "read | end_try", "2: function 0 `main`, instruction 1 (end_try): no try is open"},
    {Rule::InsideTry, "read | try caught | tail_call 0 | caught: return", "3: function 0 `main`, instruction 2 (tail_call): instruction 1 (try, line 2) is still open"},
    {Rule::InsideTry, "guard caught | tail_call_direct main | caught: return", "2: function 0 `main`, instruction 1 (tail_call_direct): instruction 0 (guard, line 1) is still open"},
    {Rule::InsideTry, "try caught | defer_cast void | caught: return", "2: function 0 `main`, instruction 1 (defer_cast): instruction 0 (try, line 1) is still open"},
    {Rule::InsideTry, ".global g | try caught | defer_restore g | caught: return", "3: function 0 `main`, instruction 1 (defer_restore): instruction 0 (try, line 2) is still open"},
    {Rule::DirectCall, "call_direct f" + closure, "1: function 0 `main`, instruction 0 (call_direct): function 1 `f` has 1 capture; use make_closure and call"},
    {Rule::DirectCall, "read | tail_call_direct f | .function f all | .rest | return", "2: function 0 `main`, instruction 1 (tail_call_direct): function 1 `f` has a rest parameter; use make_closure and call"},
    {Rule::Nesting, "try caught | guard caught | caught: return", "2: function 0 `main`, instruction 1 (guard): instruction 0 (try, line 1) is still open"},
    {Rule::HasObjects, ".objects no | list 0", "2: function 0 `main`, instruction 0 (list): the module says that it has no objects"},
    {Rule::CheckedArithmetic, ".arith mod:7 | list 0", "2: function 0 `main`, instruction 0 (list): the module's arithmetic is mod:7"},
    {Rule::TextConstant, R"(push_constant "a" | get_attribute #0)", "2: function 0 `main`, instruction 1 (get_attribute): constant 0 is a string"},
    {Rule::OperatorSort, "read | read | binary <", "3: function 0 `main`, instruction 2 (binary): binary takes a binary operator, but `<` is a comparison"},
    {Rule::OperatorSort, "read | unary *", "2: function 0 `main`, instruction 1 (unary): unary takes a unary operator, but `*` is a binary operator"},
    {Rule::OperatorSort, "read | .fallback test ~ main", "2: fallback 0: test takes a comparison, but `~` is a unary operator"},
    {Rule::FallbackOpcode, "read | .fallback add main", "2: fallback 0: it is for add, which takes none"},
    {Rule::FallbackOpcode, "read | .fallback binary #99 main", "2: fallback 0: it names operator 99, but the last is operator 34"},
    {Rule::FallbackFunction, "read | .fallback length #7", "2: fallback 0: it names function 7, but the last is function 0"},
    {Rule::FallbackFunction, "read | .fallback length main", "2: fallback 0: function 0 `main` has 0 parameters, but length gives it 1"},
    {Rule::FallbackFunction, "read | .fallback length f" + closure, "2: fallback 0: function 1 `f` has 1 capture"},
    {Rule::FileOrder, R"(.source "a" | .file "b" 9 | .file "c" 5 | read)", "3: file 1 `c`: it starts at line 5, and the one before at line 9"},
  };
}
// clang-format on

}  // namespace

TEST_CASE("each rule has a message with the place and the figures", "[verifier]") {
  std::set<Rule> tested{Rule::Encoding};  // The assembler cannot write that, so it is in the next test.
  for (const auto& [rule, text, message] : breaches()) {
    const std::string source = in_lines(text);
    CAPTURE(source);
    const vm::Violation found = violation_from([&] { lsa::assemble(source, "a.lsa"); });
    CHECK(found.rule == rule);
    CHECK(concat(found.error.position.line, ": ", found.error.message) ==
          concat(message, " (rule ", info(rule).number, ": ", info(rule).statement, ')'));
    tested.insert(rule);

    // It can be listed, with that fault marked. A `.bc` file is refused for the same reason.
    const bc::Module module = lsa::assemble_unverified(source, "a.lsa", lsa::Positions::InText);
    if (rule != Rule::FileOrder) CHECK(contains(vm::list_with_depths(module, ""), found.explanation));
    CHECK(violation_from([&] { vm::verify(bc::decode(encode(module))); }).rule == rule);
  }
  CHECK(tested.size() == vm::rule_table.size());
}

TEST_CASE("code that is not whole instructions is listed as far as it goes", "[verifier]") {
  bc::Module module = lsa::assemble("read\nnot\npush_integer 1000\nreturn", "a.lsa");
  strip(module);
  std::string& code = module.functions[0].code;
  code.resize(4);
  CHECK(violation_from([&] { vm::verify(module); }).error.message ==
        "function 0 `main`, instruction 2 (push_integer): the data is cut short (rule 5: code is a series of whole "
        "instructions)");
  code[1] = 63;
  CHECK(vm::list_with_depths(module, "") ==
        "function 0 main: 0 parameters\n"
        "     0  depth ?   read\n"
        "     1  depth ?   ?\n"
        "  ^^^^  unknown opcode 63 (rule 5: code is a series of whole instructions)\n");
}

TEST_CASE("the manual has the rules under their numbers", "[verifier]") {
  const std::string page = read_file(checkout() / "docs/bytecode.md");
  const std::string rules = page.substr(page.find("## Verification"));
  CHECK(contains(rules, concat('\n', vm::rule_table.back().number, ". ")));
  CHECK_FALSE(contains(rules, concat('\n', vm::rule_table.back().number + 1, ". ")));
}

}  // namespace lockstep::test
