#include <cmath>

#include "engine/traps.hpp"
#include "objects/objects.hpp"
#include "runtime/primitives/numbers.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {
namespace {

using bc::Operator;

/// Or something that is no fixnum either.
Int128 power(std::int64_t base, std::int64_t exponent) {
  if (base >= -1 && base <= 1) return exponent == 0 || (base == -1 && exponent % 2 == 0) ? 1 : base;
  Int128 result = 1;
  for (; exponent > 0 && is_fixnum(result); --exponent) result *= base;
  return result;
}

}  // namespace

Word Objects::on_integers(Operator op, std::int64_t left, std::int64_t right) {
  constexpr std::int64_t widest_shift = 63;
  const bool divides = op == Operator::Divide || op == Operator::FloorDivide || op == Operator::Modulo;
  const bool counts = op == Operator::Power || op == Operator::ShiftLeft || op == Operator::ShiftRight;
  if ((divides && right == 0) || (counts && right < 0)) return declined;
  const bool is_truncated_up = divides && left % right != 0 && (left < 0) != (right < 0);
  Int128 result = 0;
  switch (op) {
    case Operator::Add: result = left + right; break;
    case Operator::Subtract: result = left - right; break;
    case Operator::Multiply: result = Int128{left} * right; break;
    case Operator::Divide: {
      const auto dividend = static_cast<double>(left);
      const auto divisor = static_cast<double>(right);
      const bool is_exact = std::fabs(dividend) < exact_limit && std::fabs(divisor) < exact_limit;
      return is_exact ? heap_.new_double(dividend / divisor) : declined;
    }
    case Operator::FloorDivide: result = left / right - (is_truncated_up ? 1 : 0); break;
    case Operator::Modulo: result = left % right + (is_truncated_up ? right : 0); break;
    case Operator::Power: result = power(left, right); break;
    case Operator::ShiftLeft: result = left * (Int128{1} << std::min(right, widest_shift)); break;
    case Operator::ShiftRight: result = left >> std::min(right, widest_shift); break;
    case Operator::And: result = left & right; break;
    case Operator::Or: result = left | right; break;
    case Operator::Xor: result = left ^ right; break;
    default: return declined;
  }
  if (!is_fixnum(result)) fail(trap::overflow(op, left, right));
  return from_integer(static_cast<std::int64_t>(result));
}

Word Objects::on_doubles(Operator op, double left, double right) {
  switch (op) {
    case Operator::Add: return heap_.new_double(left + right);
    case Operator::Subtract: return heap_.new_double(left - right);
    case Operator::Multiply: return heap_.new_double(left * right);
    case Operator::Divide: return right != 0 ? heap_.new_double(left / right) : declined;
    case Operator::Power: {
      const double result = std::pow(left, right);
      return left != 0 && std::isfinite(result) ? heap_.new_double(result) : declined;
    }
    default: return declined;
  }
}

Word Objects::binary(Operator written, Operands operands) {
  using namespace numbers;
  const Operator op = plain(written);
  const Word& left = operands[0];
  const Word& right = operands[1];
  if (is_whole(left) && is_whole(right)) {
    const Word result = on_integers(op, whole(left), whole(right));
    return is_boolean(left) && is_boolean(right) && op >= Operator::And ? from_boolean(result != 0) : result;
  }
  if (is_number(left) && is_number(right)) return on_doubles(op, real(left), real(right));
  if (is_in_place(written) && is_list(left)) return declined;
  if (op == Operator::Add && value_kind(left) == value_kind(right)) {
    return is_text(left)       ? concatenate_texts(left, right)
           : is_sequence(left) ? join_sequences(left, 1, right)
                               : declined;
  }
  if (op != Operator::Multiply || is_integer(left) == is_integer(right)) return declined;
  const Word& repeated = is_integer(left) ? right : left;
  const auto times = static_cast<std::uint64_t>(std::max<std::int64_t>(to_integer(is_integer(left) ? left : right), 0));
  if (is_text(repeated)) return repeat_text(repeated, times);
  return is_sequence(repeated) ? join_sequences(repeated, times, empty_tuple()) : declined;
}

Word Objects::unary(Operator op, Word operand) {
  if (is_double(operand)) {
    if (op == Operator::Invert) return declined;
    return op == Operator::Plus ? operand : heap_.new_double(-double_of(operand));
  }
  if (!numbers::is_whole(operand)) return declined;
  const std::int64_t value = numbers::whole(operand);
  if (op == Operator::Negate && value == fixnum_min) fail(trap::overflow(op, 0, value));
  return from_integer(op == Operator::Negate ? -value : op == Operator::Invert ? ~value : value);
}

}  // namespace lockstep::vm
