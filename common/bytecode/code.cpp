#include "bytecode/code.hpp"

#include "bytecode/bytes.hpp"

namespace lockstep::bc {

void Code::pack_into(Function& function) const {
  std::string bytes;
  bytes.reserve(4 * instructions.size());
  ByteWriter out(bytes);
  for (const Instruction& instruction : instructions) {
    out.byte(instruction.opcode);
    const OperandKind kind = info(instruction.opcode).operand;
    if (kind == OperandKind::Integer) {
      out.signed_number(instruction.operand);
    } else if (kind != OperandKind::None) {
      out.number(instruction.index());
      if (kind == OperandKind::Field) out.number(instruction.field);
    }
  }
  function.code = bytes;

  bytes.clear();
  Position previous;
  for (const Position& position : positions) {
    out.signed_number(std::int64_t{position.line} - previous.line);
    out.signed_number(std::int64_t{position.column} - previous.column);
    out.number(position.width + 1U);  // So that "to the end of the line", the largest width, is the shortest.
    previous = position;
  }
  function.positions = bytes;
}

void Code::unpack_instructions(const Function& function) {
  instructions.clear();
  for (ByteReader in(function.code); !in.at_end();) {
    Instruction& instruction = instructions.emplace_back();
    instruction.opcode = static_cast<Opcode>(in.byte());
    const OpcodeInfo& row = info(instruction.opcode);
    if (row.mnemonic.empty()) ByteReader::refuse_unknown("opcode", static_cast<unsigned>(instruction.opcode));
    if (row.operand == OperandKind::Integer) {
      instruction.operand = in.signed_number();
    } else if (row.operand != OperandKind::None) {
      instruction.operand = in.small_number();
      if (row.operand == OperandKind::Field) instruction.field = in.small_number();
    }
  }
}

void Code::unpack_positions(const Function& function) {
  positions.resize(function.positions.empty() ? 0 : instructions.size());
  ByteReader in(function.positions);
  Position position;
  for (Position& entry : positions) {
    position.line += static_cast<std::uint32_t>(in.signed_number());
    position.column += static_cast<std::uint32_t>(in.signed_number());
    position.width = in.small_number() - 1U;
    entry = position;
  }
  if (!in.at_end()) ByteReader::refuse("there are more positions than instructions");
}

}  // namespace lockstep::bc
