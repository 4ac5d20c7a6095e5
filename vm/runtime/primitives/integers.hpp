#pragma once

#include "engine/traps.hpp"
#include "heap/word.hpp"

namespace lockstep::vm {

/// Integer arithmetic in full. `opcode` names the operation in a trap.
inline Result<Word> calculate(const bc::Declarations& module, bc::Opcode opcode, IntegerOperation operation,
                              std::int64_t left, std::int64_t right) {
  if (const auto result = module.arithmetic.apply(operation, left, right)) return from_integer(*result);
  if (right == 0) return trap::division_by_zero(std::to_string(left));
  return trap::overflow(module.notation, opcode, left, right);
}

}  // namespace lockstep::vm
