// `binary` and `unary`. What would be an exception in Python is declined, so that the library can raise it.
#include <algorithm>
#include <cmath>

#include "engine/traps.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"
#include "oracle/primitives/integers.hpp"
#include "oracle/primitives/numbers.hpp"

namespace lockstep::oracle {
namespace {

using bc::Operator;

bool fits(Int128 exact) { return exact >= fixnum_min && exact <= fixnum_max; }

/// An exponent of 64 overflows whatever a larger one would, so of a larger one only the parity matters.
Int128 raised_to(std::int64_t base, std::int64_t exponent) {
  Int128 result = 1;
  for (std::int64_t i = std::min(exponent, 64 + exponent % 2); i > 0 && fits(result); --i) result *= base;
  return result;
}

/// Exact if it fits. Nothing if the operator has no integer for those two.
std::optional<Int128> whole_result(Operator op, std::int64_t left, std::int64_t right) {
  const auto unless = [](bool is_undefined, const auto& result) {
    return is_undefined ? std::nullopt : std::optional<Int128>(result());
  };
  const std::int64_t shift = std::min<std::int64_t>(right, 63);
  switch (op) {
    case Operator::Add: return left + right;
    case Operator::Subtract: return left - right;
    case Operator::Multiply: return Int128{left} * right;
    case Operator::FloorDivide: return unless(right == 0, [&] { return (left - floored_modulo(left, right)) / right; });
    case Operator::Modulo: return unless(right == 0, [&] { return floored_modulo(left, right); });
    case Operator::Power: return unless(right < 0, [&] { return raised_to(left, right); });
    case Operator::ShiftLeft: return unless(right < 0, [&] { return Int128{left} << shift; });
    case Operator::ShiftRight: return unless(right < 0, [&] { return left >> shift; });
    case Operator::And: return left & right;
    case Operator::Or: return left | right;
    case Operator::Xor: return left ^ right;
    default: return std::nullopt;
  }
}

}  // namespace

Datum Objects::on_wholes(Operator op, const Datum& first, const Datum& second) {
  const std::int64_t left = first.integer();
  const std::int64_t right = second.integer();
  if (op == Operator::Divide) {
    constexpr std::int64_t first_inexact = std::int64_t{1} << 53;  // Converting first would round twice.
    const bool are_exact = std::abs(left) < first_inexact && std::abs(right) < first_inexact;
    return are_exact ? on_doubles(op, nearest(first), nearest(second)) : declined();
  }
  const std::optional<Int128> result = whole_result(op, left, right);
  if (!result) return declined();
  if (!fits(*result)) fail(trap::overflow(op, left, right));
  const bool is_logic = (op == Operator::And || op == Operator::Or || op == Operator::Xor) &&
                        first.is(Datum::Kind::Boolean) && second.is(Datum::Kind::Boolean);
  return is_logic ? Datum::of_boolean(*result != 0) : Datum::of_integer(static_cast<std::int64_t>(*result));
}

Datum Objects::on_doubles(Operator op, double left, double right) {
  switch (op) {
    case Operator::Add: return Datum::of_double(left + right);
    case Operator::Subtract: return Datum::of_double(left - right);
    case Operator::Multiply: return Datum::of_double(left * right);
    case Operator::Divide: return right == 0 ? declined() : Datum::of_double(left / right);
    case Operator::Power: {
      const double power = std::pow(left, right);
      return left == 0 || !std::isfinite(power) ? declined() : Datum::of_double(power);
    }
    default: return declined();
  }
}

Datum Objects::repeat(const Datum& repeated, std::int64_t times) {
  const auto count = static_cast<std::uint64_t>(std::max<std::int64_t>(times, 0));
  if (repeated.is(Datum::Kind::Text)) return texts_.repeat(characters_of(repeated), count);
  if (!has_elements(repeated)) return declined();
  const std::span<const Datum> once = elements_of(repeated);
  Datum result = sequence_like(repeated, Uint128{once.size()} * count);
  for (std::span<Datum> rest = elements_of(result); !rest.empty(); rest = rest.subspan(once.size())) {
    std::ranges::copy(once, rest.begin());
  }
  return result;
}

Datum Objects::binary(Operator written, const Datum& left, const Datum& right) {
  const Operator op = plain(written);
  if (is_whole(left) && is_whole(right)) return on_wholes(op, left, right);
  if (is_number(left) && is_number(right)) return on_doubles(op, nearest(left), nearest(right));
  if (left.is(Datum::Kind::List) && is_in_place(written)) return declined();
  if (op == Operator::Multiply && right.is(Datum::Kind::Integer)) return repeat(left, right.integer());
  if (op == Operator::Multiply && left.is(Datum::Kind::Integer)) return repeat(right, left.integer());
  if (op != Operator::Add || left.kind() != right.kind()) return declined();
  if (left.is(Datum::Kind::Text)) return texts_.concatenate(left, right);
  if (!has_elements(left)) return declined();
  Datum both = sequence_like(left, Uint128{elements_of(left).size()} + elements_of(right).size());
  std::ranges::copy(elements_of(left), elements_of(both).begin());
  std::ranges::copy(elements_of(right), elements_of(both).subspan(elements_of(left).size()).begin());
  return both;
}

Datum Objects::unary(Operator op, const Datum& operand) {
  if (operand.is(Datum::Kind::Double) && op != Operator::Invert) {
    return Datum::of_double(op == Operator::Negate ? -operand.real() : operand.real());
  }
  if (!is_whole(operand)) return declined();
  if (op == Operator::Plus) return Datum::of_integer(operand.integer());
  const std::int64_t result = op == Operator::Negate ? -operand.integer() : -operand.integer() - 1;
  if (!fits(result)) fail(trap::overflow(op, 0, operand.integer()));
  return Datum::of_integer(result);
}

}  // namespace lockstep::oracle
