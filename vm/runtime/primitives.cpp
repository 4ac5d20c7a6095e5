#include "runtime/primitives.hpp"

namespace lockstep::vm {

using bc::Opcode;

Result<Word> Primitives::apply(const bc::Instruction& instruction, Position position, std::span<Word> operands) {
  switch (info(instruction.opcode).domain) {
    case bc::Domain::Integer: return on_integers(instruction.opcode, operands);
    case bc::Domain::Value: return on_values(instruction, position, operands);
    case bc::Domain::Vector: return on_vectors(instruction.opcode, operands);
    case bc::Domain::Struct: return on_structs(instruction, operands);
    case bc::Domain::Io: return input_output(instruction, operands);
    case bc::Domain::Mixed: return mixed_.apply(instruction.opcode, operands);
    default: break;
  }
  return on_variables(instruction, operands);
}

/// Boxes and closures, which are all that the control instructions leave to this class.
Word Primitives::on_variables(const bc::Instruction& instruction, std::span<Word> operands) {
  if (instruction.opcode == Opcode::MakeClosure)
    return heap_.new_object(ObjectKind::Closure, operands, instruction.index());
  if (instruction.opcode == Opcode::MakeBox) return heap_.new_object(ObjectKind::Box, operands);
  if (instruction.opcode == Opcode::GetBox) return *inspect_.box(operands[0]);
  inspect_.box(operands[1]);
  heap_.store(operands[1], 0, operands[0]);
  return void_word;
}

}  // namespace lockstep::vm
