#include "oracle/primitives/integers.hpp"

#include "engine/traps.hpp"

namespace lockstep::oracle {

void Primitives::not_integer(const Datum& value) const { fail(trap::expected_integer(notation(), describe(value))); }

void Primitives::not_divisible(std::int64_t dividend) { fail(trap::division_by_zero(std::to_string(dividend))); }

/// What `--arith` makes of an exact result.
std::int64_t Primitives::bring_into_range(Primitive primitive, Int128 exact, std::int64_t left,
                                          std::int64_t right) const {
  const Arithmetic& arithmetic = declarations_.arithmetic;
  if (arithmetic.is_checked()) fail(trap::overflow(declarations_.notation, info(primitive).opcode, left, right));
  if (arithmetic.mode == Arithmetic::Mode::Modular)
    return static_cast<std::int64_t>(floored_modulo<Int128>(exact, arithmetic.parameter));
  const Int128 half = Int128{1} << (arithmetic.parameter - 1);
  return static_cast<std::int64_t>(floored_modulo(exact + half, 2 * half) - half);
}

Datum Primitives::input(std::int64_t value) const { return fit(Primitive::Add, value, 0, value); }

}  // namespace lockstep::oracle
