// A `.bc` file in memory: what the compiler produces and the VM consumes. Nothing here is trusted until
// the verifier has passed it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bytecode/opcodes.hpp"
#include "lockstep/host.hpp"
#include "support/fixnum.hpp"

namespace lockstep::bc {

/// The most entries in a table, and the most values on one call's stack.
constexpr std::uint32_t max_entries = (1U << 24) - 1;

struct Instruction {
  Opcode opcode = Opcode::PushVoid;
  std::uint32_t field = 0;  ///< The second number of a `Field` operand.
  std::int64_t operand = 0;

  std::size_t index() const { return static_cast<std::size_t>(operand); }
};

struct Function {
  std::string name;
  std::uint32_t parameter_count = 0;  ///< A rest parameter counts as one.
  std::uint32_t capture_count = 0;
  bool has_rest = false;
  bool exported = false;  ///< A host may call it by name.
  std::vector<Instruction> code;
  std::vector<Position> positions;  ///< One for each instruction, or none at all.

  Position position(std::size_t at) const { return at < positions.size() ? positions[at] : Position{}; }
};

using Constant = std::variant<double, std::string>;

struct Global {
  std::string name;
  std::optional<std::uint32_t> function;  ///< Its first value; without one it starts unbound.
};

struct StructType {
  std::string name;
  std::uint32_t field_count = 0;
};

/// A run-time check of gradual typing. The first-order part runs at once; `parts` run later, from a wrapper.
struct Cast {
  enum class Kind : std::uint8_t { Keep, Integer, Boolean, Void, Struct, Tuple, Array, Function };

  Kind kind = Kind::Keep;
  std::uint32_t struct_type = 0;
  /// Earlier casts. Tuple: one for reading and one for writing each element. Array: one such pair.
  /// Function: one for each parameter, then one for the result.
  std::vector<std::uint32_t> parts;
};

/// How values are written in output, traces and messages.
enum class Notation : std::uint8_t { Racket, Python };

/// What both engines need to know about a program, apart from its code.
struct Declarations {
  Notation notation = Notation::Racket;
  Arithmetic arithmetic;
  std::vector<Constant> constants;
  std::vector<StructType> structs;
  std::vector<Cast> casts;
  std::vector<HostSignature> imports;

  /// Whether the cast has work left for a wrapper to do.
  bool wraps(const Cast& cast) const;
};

struct Module : Declarations {
  std::string source_name;
  std::vector<Global> globals;
  std::vector<Function> functions;  ///< The first is the program itself; its parameters are the ARGs.
};

/// Removes the source name and positions.
void strip(Module& module);

/// How many values an instruction takes from the stack. Its operand must be in range.
inline std::uint64_t stack_inputs(const Module& module, const Instruction& instruction) {
  const OpcodeInfo& row = info(instruction.opcode);
  switch (row.operand) {
    case OperandKind::Count: return row.pops + instruction.index();
    case OperandKind::Struct: return module.structs[instruction.index()].field_count;
    case OperandKind::Import: return module.imports[instruction.index()].parameters.size();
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
