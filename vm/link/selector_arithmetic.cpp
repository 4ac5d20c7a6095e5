#include <cmath>

#include "link/selector.hpp"

namespace lockstep::vm {

using bc::Opcode;

std::optional<double> Selector::real_constant(Operand operand) {
  if (operand.is_integer_constant()) {
    const std::int64_t value = to_integer(operand.constant);
    return std::abs(value) <= INT32_MAX ? std::optional(static_cast<double>(value)) : std::nullopt;
  }
  const bool fits =
      operand.is_constant && is_double(operand.constant) && std::abs(double_of(operand.constant)) < exact_limit;
  return fits ? std::optional(double_of(operand.constant)) : std::nullopt;
}

void Selector::divide(Op general, Op by_constant, std::uint8_t bits) {
  const Operand right = stack_.peek();
  const std::int64_t divisor = right.is_integer_constant() ? to_integer(right.constant) : 0;
  if (divisor < 1 || divisor > INT32_MAX) return slots(general, bits);
  // Granlund and Montgomery: for 0 <= n < 2^62 and l = ceil(log2 d), n / d = n * ceil(2^(62+l) / d) >> (62+l).
  // The dividend is tagged, so doubling the multiplier makes that shift 64 + l.
  const auto d = static_cast<std::uint32_t>(divisor);
  const auto shift = static_cast<std::uint8_t>(std::bit_width(d - 1));
  const auto reciprocal = static_cast<Word>(((Uint128{1} << (62U + shift)) + d - 1) / d);
  stack_.pop();
  emit(by_constant,
       {.bits = static_cast<std::uint8_t>(bits | shift), .b = stack_.pop_slot(), .c = d, .k = 2 * reciprocal},
       right.constant);
}

/// With `wraps`, the operations that need no reducing afterwards.
void Selector::add_or_multiply(Opcode opcode, bool wraps) {
  if (opcode == Opcode::Add || opcode == Opcode::MixedAdd) {
    if (!with_constant(wraps ? Op::WrapAddK : Op::AddK, true)) slots(wraps ? Op::WrapAdd : Op::Add);
  } else if (opcode == Opcode::Multiply || opcode == Opcode::MixedMultiply) {
    if (!with_constant(wraps ? Op::WrapMulK : Op::MulK, true)) slots(wraps ? Op::WrapMul : Op::Mul);
  } else if (const Operand right = stack_.peek();
             right.is_integer_constant() && right.constant != from_integer(fixnum_min)) {
    // The least fixnum has no negation to add.
    emit(wraps ? Op::WrapAddK : Op::AddK, {.b = pop_beside_constant(false), .k = -right.constant}, right.constant);
  } else if (wraps || right.is_integer_constant() || !with_constant(Op::KSub, true)) {
    slots(wraps ? Op::WrapSub : Op::Sub);
  }
}

void Selector::mixed_add_or_multiply(Opcode opcode) {
  const bool subtracts = opcode == Opcode::MixedSubtract;
  const bool multiplies = opcode == Opcode::MixedMultiply;
  const bool on_left = !subtracts && !real_constant(stack_.peek());
  const Operand constant = stack_.peek(on_left ? 1 : 0);
  const std::optional<double> real = real_constant(constant);
  if (!real) return slots(subtracts ? Op::MixedSub : multiplies ? Op::MixedMul : Op::MixedAdd);
  const double k = subtracts ? -*real : *real;
  Instruction instruction{.b = pop_beside_constant(on_left), .k = std::bit_cast<Word>(k)};
  if (constant.is_integer_constant()) {
    instruction.bits = whole_constant;
    instruction.c = static_cast<std::uint32_t>(static_cast<std::int32_t>(k));
  }
  emit(multiplies ? Op::MixedMulK : Op::MixedAddK, instruction, constant.constant, on_left);
}

void Selector::arithmetic(Opcode opcode) {
  const Arithmetic& mode = program_.module.arithmetic;
  const bool wraps = program_.wrapping.is_in_force();
  const bool meets_doubles = is_mixed(opcode) && program_.may_have_doubles;
  switch (opcode) {
    case Opcode::Quotient: divide(Op::Div, Op::DivK, 0); break;
    case Opcode::FloorQuotient: divide(Op::Div, Op::DivK, floored); break;
    case Opcode::Remainder: divide(Op::Rem, Op::RemK, 0); break;
    case Opcode::Modulo:
    case Opcode::MixedModulo: divide(Op::Rem, Op::RemK, floored); break;
    case Opcode::MixedDivide: return slots(Op::MixedDiv);
    case Opcode::MixedAbs: emit(Op::MixedAbs, {.b = stack_.pop_slot()}); break;
    case Opcode::Negate:
    case Opcode::MixedNegate:
      if (meets_doubles) {  // 0 - x would lose the sign of a zero.
        emit(Op::MixedMulK,
             {.bits = whole_constant, .b = stack_.pop_slot(), .c = UINT32_MAX, .k = std::bit_cast<Word>(-1.0)},
             from_integer(-1), true);
      } else {
        emit(Op::KSub, {.b = stack_.pop_slot()});
      }
      break;
    default:
      meets_doubles ? mixed_add_or_multiply(opcode) : add_or_multiply(opcode, wraps);
      if (wraps && !meets_doubles) return;
  }
  // If that overflows, the slow path gives the reduced result, which reducing again leaves alone.
  if (wraps) return emit(Op::Reduce, {.b = stack_.pop_slot()});
  if (mode.is_checked()) return;
  if (is_mixed(opcode) || mode.parameter > INT32_MAX)
    return emit(Op::Reduce, {.b = stack_.pop_slot(), .k = from_integer(mode.parameter)});
  stack_.push(Operand::of(from_integer(mode.parameter)));
  divide(Op::Rem, Op::RemK, floored);
}

}  // namespace lockstep::vm
