#include "runtime/primitives/integers.hpp"

#include <algorithm>
#include <array>

#include "engine/traps.hpp"
#include "runtime/primitives.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

Result<Word> Primitives::on_integers(bc::Opcode opcode, std::span<const Word> operands) const {
  const auto integers = [&] { return std::array{inspect_.integer(operands[0]), inspect_.integer(operands[1])}; };
  const auto arithmetic = [&](IntegerOperation operation) {
    const auto [left, right] = integers();
    return calculate(module(), opcode, operation, left, right);
  };
  const auto order = [&] {
    const auto [left, right] = integers();
    return left <=> right;
  };

  // A unary minus may arrive as 0 - x, and `successor` as x + 1.
  switch (static_cast<bc::IntegerOpcode>(opcode)) {
    case bc::IntegerOpcode::Add: return arithmetic(IntegerOperation::Add);
    case bc::IntegerOpcode::Subtract: return arithmetic(IntegerOperation::Subtract);
    case bc::IntegerOpcode::Multiply: return arithmetic(IntegerOperation::Multiply);
    case bc::IntegerOpcode::Quotient: return arithmetic(IntegerOperation::Quotient);
    case bc::IntegerOpcode::FloorQuotient: return arithmetic(IntegerOperation::FloorQuotient);
    case bc::IntegerOpcode::Remainder: return arithmetic(IntegerOperation::Remainder);
    case bc::IntegerOpcode::Modulo: return arithmetic(IntegerOperation::Modulo);
    case bc::IntegerOpcode::Negate:
      return calculate(module(), opcode, IntegerOperation::Subtract, 0, inspect_.integer(operands.back()));
    case bc::IntegerOpcode::Successor:
      if (inspect_.integer(operands[0]) == fixnum_max) fail(trap::overflow(module().notation, opcode, fixnum_max, 1));
      return operands[0] + from_integer(1);
    case bc::IntegerOpcode::Advance: {
      const auto [counter, step] = integers();
      return from_integer(std::clamp(counter + step, fixnum_min, fixnum_max));
    }
    case bc::IntegerOpcode::Equal: return from_boolean(std::is_eq(order()));
    case bc::IntegerOpcode::Less: return from_boolean(std::is_lt(order()));
    case bc::IntegerOpcode::LessEqual: return from_boolean(std::is_lteq(order()));
    case bc::IntegerOpcode::Greater: return from_boolean(std::is_gt(order()));
    case bc::IntegerOpcode::GreaterEqual: return from_boolean(std::is_gteq(order()));
  }
  return void_word;
}

}  // namespace lockstep::vm
