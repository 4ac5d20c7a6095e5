// A function's code, unpacked. A module keeps it packed, as the file does, because touching memory is most of
// what loading a large program costs; each pass unpacks one function at a time into a Code that it reuses.
#pragma once

#include <optional>
#include <vector>

#include "bytecode/module.hpp"
#include "bytecode/routines.hpp"

namespace lockstep::bc {

struct Instruction {
  Opcode opcode = Opcode::PushVoid;
  std::uint32_t field = 0;  ///< The second number of a `Field` operand.
  std::int64_t operand = 0;

  std::size_t index() const { return static_cast<std::size_t>(operand); }
  Operator as_operator() const { return static_cast<Operator>(operand); }
};

struct Code {
  std::vector<Instruction> instructions;
  std::vector<Position> positions;  ///< One for each instruction, or none at all.

  Position position(std::size_t at) const { return at < positions.size() ? positions[at] : Position{}; }

  void pack_into(Function& function) const;
  /// Fails with `bytecode` if the bytes are malformed.
  void unpack(const Function& function) {
    unpack_instructions(function);
    unpack_positions(function);
  }
  /// If it fails, the last instruction is the one at fault.
  void unpack_instructions(const Function& function);
  void unpack_positions(const Function& function);
};

/// The size of the table that such an operand is an index into, or 0 if it is no index.
inline std::size_t table_size(const Module& module, const Function& running, OperandKind kind) {
  switch (kind) {
    case OperandKind::Capture: return running.capture_count;
    case OperandKind::Text:
    case OperandKind::Constant: return module.constants.size();
    case OperandKind::Operator: return operator_symbols.size();
    case OperandKind::Routine: return routine_table.size();
    case OperandKind::Global: return module.globals.size();
    case OperandKind::Function: return module.functions.size();
    case OperandKind::Field:
    case OperandKind::Struct: return module.structs.size();
    case OperandKind::Cast: return module.casts.size();
    case OperandKind::Import: return module.imports.size();
    case OperandKind::None:
    case OperandKind::Integer:
    case OperandKind::Count:
    case OperandKind::Local:
    case OperandKind::Forward:
    case OperandKind::Backward: break;
  }
  return 0;
}

/// How many values an instruction takes from the stack. Its operand must be in range.
inline std::uint64_t stack_inputs(const Module& module, const Instruction& instruction) {
  const OpcodeInfo& row = info(instruction.opcode);
  switch (row.operand) {
    case OperandKind::Count: return row.pops + instruction.index();
    case OperandKind::Struct: return module.structs[instruction.index()].field_count;
    case OperandKind::Import: return module.imports[instruction.index()].parameters.size();
    case OperandKind::Routine: return routine_table[instruction.index()].parameters.size();
    case OperandKind::Function: {
      const Function& function = module.functions[instruction.index()];
      return instruction.opcode == Opcode::MakeClosure ? function.capture_count : function.parameter_count;
    }
    default: return row.pops;
  }
}

/// Where the instruction at `at` may jump. Its operand must be in range.
inline std::optional<std::size_t> jump_target(const Instruction& instruction, std::size_t at) {
  switch (info(instruction.opcode).operand) {
    case OperandKind::Forward: return at + 1 + instruction.index();
    case OperandKind::Backward: return at - instruction.index();
    default: return std::nullopt;
  }
}

}  // namespace lockstep::bc
