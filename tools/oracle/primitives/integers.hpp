// The primitives on integers. Programs spend their time here, so the interpreter has them inline.
#pragma once

#include <algorithm>
#include <cstdint>

#include "oracle/primitives.hpp"

namespace lockstep::oracle {

template <typename Integer>
Integer floored_modulo(Integer value, Integer modulus) {
  const Integer rest = value % modulus;
  return rest != 0 && (rest < 0) != (modulus < 0) ? rest + modulus : rest;
}

inline std::int64_t Primitives::integer(const Datum& value) const {
  if (!value.is(Datum::Kind::Integer)) not_integer(value);
  return value.integer();
}

/// Every integer result is worked out exactly, and then comes through here.
[[gnu::always_inline]] inline Datum Primitives::fit(Primitive primitive, Int128 exact, std::int64_t left,
                                                    std::int64_t right) const {
  constexpr Int128 limit = Int128{1} << 62;
  const bool stands = static_cast<Uint128>(exact + limit) >> 63U == 0 && declarations_.arithmetic.is_checked();
  const std::int64_t result =
      stands ? static_cast<std::int64_t>(exact) : bring_into_range(primitive, exact, left, right);
  magnitudes_ |= static_cast<std::uint64_t>(result < 0 ? ~result : result);
  return Datum::of_integer(result);
}

/// `written` is the primitive to name in a trap.
[[gnu::always_inline]] inline Datum Primitives::calculate(Primitive operation, Primitive written, std::int64_t left,
                                                          std::int64_t right) const {
  const auto result = [&](Int128 exact) __attribute__((always_inline)) { return fit(written, exact, left, right); };
  if (operation == Primitive::Add) return result(left + right);  // Of 63 bits each, so 64 hold it.
  if (operation == Primitive::Subtract) return result(left - right);
  if (operation == Primitive::Multiply) return result(Int128{left} * right);
  if (right == 0) not_divisible(left);
  if (operation == Primitive::Quotient) return result(left / right);
  if (operation == Primitive::FloorQuotient) return result((left - floored_modulo(left, right)) / right);
  return result(operation == Primitive::Remainder ? left % right : floored_modulo(left, right));
}

/// One with a single operand is given it twice.
[[gnu::always_inline]] inline Datum Primitives::on_integers(Primitive primitive, const Datum& first,
                                                            const Datum& second) const {
  const std::int64_t left = integer(first);
  const std::int64_t right = integer(second);
  using enum ast::IntegerPrimitive;
  switch (static_cast<ast::IntegerPrimitive>(primitive)) {
    case Add: return calculate(Primitive::Add, Primitive::Add, left, right);
    case Subtract: return calculate(Primitive::Subtract, Primitive::Subtract, left, right);
    case Multiply: return calculate(Primitive::Multiply, Primitive::Multiply, left, right);
    case Quotient:
    case FloorQuotient:
    case Remainder:
    case Modulo: return calculate(primitive, primitive, left, right);
    case Negate: return calculate(Primitive::Subtract, primitive, 0, right);
    case Successor: return Datum::of_integer(left + 1);  // Only ever of a smaller count.
    case Advance: return Datum::of_integer(std::clamp(left + right, fixnum_min, fixnum_max));
    case Equal: return Datum::of_boolean(left == right);
    case Less: return Datum::of_boolean(left < right);
    case LessEqual: return Datum::of_boolean(left <= right);
    case Greater: return Datum::of_boolean(left > right);
    case GreaterEqual: return Datum::of_boolean(left >= right);
  }
  __builtin_unreachable();
}

}  // namespace lockstep::oracle
