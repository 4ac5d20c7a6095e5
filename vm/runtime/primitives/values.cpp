#include "engine/traps.hpp"
#include "runtime/likeness.hpp"
#include "runtime/primitives.hpp"

namespace lockstep::vm {

Result<Word> Primitives::on_values(const bc::Instruction& instruction, Position position, std::span<Word> operands) {
  const std::size_t index = instruction.index();
  switch (static_cast<bc::ValueOpcode>(instruction.opcode)) {
    case bc::ValueOpcode::Same: return from_boolean(unwrapped(operands[0]) == unwrapped(operands[1]));
    case bc::ValueOpcode::Alike: return from_boolean(are_alike(operands[0], operands[1], meter_));
    case bc::ValueOpcode::Not: return from_boolean(operands[0] == false_word);
    case bc::ValueOpcode::IsInteger: return from_boolean(is_integer(operands[0]));
    case bc::ValueOpcode::IsBoolean: return from_boolean(is_boolean(operands[0]));
    case bc::ValueOpcode::IsVector: return from_boolean(has_tag(unwrapped(operands[0]), vector_tag));
    case bc::ValueOpcode::IsProcedure: return from_boolean(is_kind(unwrapped(operands[0]), ObjectKind::Closure));
    case bc::ValueOpcode::IsVoid: return from_boolean(operands[0] == void_word);
    case bc::ValueOpcode::IsUnbound: return from_boolean(operands[0] == unbound_word);
    case bc::ValueOpcode::CheckBound:
      if (operands[0] == unbound_word) return trap::unbound(std::get<std::string>(module().constants[index]));
      return operands[0];
    case bc::ValueOpcode::Cast:
      casts_.check(operands[0], {static_cast<std::uint32_t>(index), position});
      return operands[0];
    case bc::ValueOpcode::ProcedureArity:
      if (const bc::Function* function = inspect_.function(operands[0])) return from_integer(function->parameter_count);
      return trap::expected("a function", inspect_.brief(operands[0]));
    case bc::ValueOpcode::Throw: break;  // It moves control, so the Machine runs it.
  }
  return void_word;
}

}  // namespace lockstep::vm
