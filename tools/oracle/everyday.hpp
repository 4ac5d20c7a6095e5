// The primitives that programs spend their time in: integers and the elements of vectors. They are in a header so that
// the interpreter can have them inline. The rest are in primitives.cpp.
#pragma once

#include <algorithm>
#include <functional>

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

inline std::span<Datum> Primitives::elements(const Datum& value) const {
  if (!value.unwrapped().is(Datum::Kind::Vector)) not_vector(value);
  return value.unwrapped().items();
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

[[gnu::always_inline]] inline std::size_t Primitives::element_index(Primitive access, const Datum& vector,
                                                                    const Datum& index) const {
  const auto length = static_cast<std::int64_t>(elements(vector).size());
  const std::int64_t wanted = integer(index);
  if (wanted >= 0 && wanted < length) return static_cast<std::size_t>(wanted);
  const bool counts_from_end = access == Primitive::GetItem || access == Primitive::SetItem;
  if (!counts_from_end || wanted < -length || wanted >= 0) not_within(wanted, static_cast<std::size_t>(length));
  is_unportable_ = true;
  return static_cast<std::size_t>(length + wanted);
}

[[gnu::always_inline]] inline Datum Primitives::read_element(Primitive access, const Datum& vector,
                                                             const Datum& index) {
  const std::size_t place = element_index(access, vector, index);
  const Datum& element = elements(vector)[place];
  return vector.is(Datum::Kind::Wrapper) ? cast_outwards(vector, place, element) : element;
}

[[gnu::always_inline]] inline Datum Primitives::write_element(Primitive access, const Datum& vector, const Datum& index,
                                                              const Datum& element) {
  const std::size_t place = element_index(access, vector, index);
  elements(vector)[place] = vector.is(Datum::Kind::Wrapper) ? cast_inwards(vector, place, element) : element;
  return {};
}

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first) {
  if (operation.primitive == Primitive::Successor)
    return Datum::of_integer(integer(first) + 1);  // Only ever of a smaller count.
  if (operation.primitive != Primitive::CheckBound) return apply_other(operation, {&first, 1});
  if (first.is(Datum::Kind::Unbound)) not_bound(operation.index);
  return first;
}

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first,
                                                      const Datum& second) {
  const auto arithmetic = [&](Primitive primitive) __attribute__((always_inline)) {
    const std::int64_t left = integer(first);
    return calculate(primitive, primitive, left, integer(second));
  };
  const auto holds = [&](const auto& relation) {
    const std::int64_t left = integer(first);
    return Datum::of_boolean(relation(left, integer(second)));
  };
  switch (const Primitive primitive = operation.primitive) {
    case Primitive::Add: return arithmetic(Primitive::Add);
    case Primitive::Subtract: return arithmetic(Primitive::Subtract);
    case Primitive::Multiply: return arithmetic(Primitive::Multiply);
    case Primitive::Quotient:
    case Primitive::FloorQuotient:
    case Primitive::Remainder:
    case Primitive::Modulo: return arithmetic(primitive);
    case Primitive::Advance: {
      const std::int64_t counter = integer(first);
      return Datum::of_integer(std::clamp(counter + integer(second), fixnum_min, fixnum_max));
    }
    case Primitive::Equal: return holds(std::equal_to());
    case Primitive::Less: return holds(std::less());
    case Primitive::LessEqual: return holds(std::less_equal());
    case Primitive::Greater: return holds(std::greater());
    case Primitive::GreaterEqual: return holds(std::greater_equal());
    case Primitive::VectorRef:
    case Primitive::GetItem: return read_element(primitive, first, second);
    default: return apply_other(operation, std::array{first, second});
  }
}

[[gnu::always_inline]] inline Datum Primitives::apply(const ast::Operation& operation, const Datum& first,
                                                      const Datum& second, const Datum& third) {
  switch (const Primitive primitive = operation.primitive) {
    case Primitive::VectorSet: return write_element(primitive, first, second, third);
    case Primitive::SetItem: return write_element(primitive, second, third, first);
    default: return apply_other(operation, std::array{first, second, third});
  }
}

}  // namespace lockstep::oracle
