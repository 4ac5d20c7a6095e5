#include "runtime/primitives.hpp"

namespace lockstep::vm {

Word Primitives::on_structs(const bc::Instruction& instruction, std::span<Word> operands) {
  const std::size_t index = instruction.index();
  switch (static_cast<bc::StructOpcode>(instruction.opcode)) {
    case bc::StructOpcode::MakeStruct: return heap_.new_object(ObjectKind::Struct, operands, index);
    case bc::StructOpcode::GetField: return inspect_.structure(operands[0], index)[instruction.field];
    case bc::StructOpcode::SetField:
      inspect_.structure(operands[0], index);
      heap_.store(operands[0], instruction.field, operands[1]);
      return void_word;
  }
  return void_word;
}

}  // namespace lockstep::vm
