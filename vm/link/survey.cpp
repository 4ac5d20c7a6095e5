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

/// Only a constant or a true division can make the first double.
bool may_have_doubles(const bc::Module& module) {
  const auto is_double = [](const bc::Constant& constant) { return std::holds_alternative<double>(constant); };
  if (std::ranges::any_of(module.constants, is_double)) return true;
  const auto divides = [](const bc::Instruction& each) { return each.opcode == Opcode::MixedDivide; };
  VerifiedCode code;
  for (std::size_t index = 0; index < module.functions.size(); ++index) {
    // An opcode is one byte of the packed code, so most functions need not be unpacked.
    if (module.functions[index].code.find(static_cast<char>(Opcode::MixedDivide)) == std::string::npos) continue;
    verify_function(module, index, code);
    if (std::ranges::any_of(code.instructions, divides)) return true;
  }
  return false;
}

/// Whether function 0 has a loop to gain from it, and always runs at the bottom of the stack.
bool can_put_globals_in_main(const bc::Module& module) {
  const auto starts_as_main = [](const bc::Global& global) { return global.function == 0U; };
  const auto loops = [](const bc::Instruction& each) { return each.opcode == Opcode::Loop; };
  const auto reuses_frame = [](const bc::Instruction& each) {
    return is_tail_call(each.opcode) || each.opcode == Opcode::DeferCast || each.opcode == Opcode::DeferRestore;
  };
  const auto names_main = [](const bc::Instruction& each) {
    return info(each.opcode).operand == bc::OperandKind::Function && each.operand == 0;
  };
  return !module.globals.empty() && !module.functions[0].exported &&
         std::ranges::none_of(module.globals, starts_as_main) && any_instruction(module, 1, loops) &&
         !any_instruction(module, 1, reuses_frame) && !any_instruction(module, module.functions.size(), names_main);
}

}  // namespace

void survey(LinkedProgram& program) {
  const bc::Module& module = program.module;
  // Any instruction on objects may make a double, or a call that assigns to a global.
  if (program.loop == Loop::OnObjects) return;
  program.may_have_doubles = may_have_doubles(module);
  program.globals_in_main = can_put_globals_in_main(module) ? static_cast<std::uint32_t>(module.globals.size()) : 0;
}

}  // namespace lockstep::vm
