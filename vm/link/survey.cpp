#include "link/survey.hpp"

#include <algorithm>

#include "verify/verifier.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;

/// Whether an instruction of the first `functions` functions is as wanted.
template <typename Predicate>
bool any_instruction(const bc::Module& module, std::size_t functions, const Predicate& is_wanted) {
  VerifiedCode code;
  for (std::size_t index = 0; index < functions; ++index) {
    verify_function(module, index, code);
    if (std::ranges::any_of(code.instructions, is_wanted)) return true;
  }
  return false;
}

/// A wrong answer costs only speed, so the other notations, whose languages have no doubles, are spared the search.
bool may_have_doubles(const bc::Module& module) {
  const auto is_double = [](const bc::Constant& constant) { return std::holds_alternative<double>(constant); };
  const auto divides = [](const bc::Instruction& each) { return each.opcode == Opcode::MixedDivide; };
  return std::ranges::any_of(module.constants, is_double) ||
         (module.notation == bc::Notation::Tll && any_instruction(module, module.functions.size(), divides));
}

}  // namespace

void survey(LinkedProgram& program) { program.may_have_doubles = may_have_doubles(program.module); }

}  // namespace lockstep::vm
