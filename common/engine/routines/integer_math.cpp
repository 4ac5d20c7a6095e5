// The routines on integers whose steps would overflow a fixnum, or would be slow as bytecode.
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <utility>

#include "engine/routines/routines.hpp"
#include "support/fixnum.hpp"

namespace lockstep::routines {
namespace {

/// The price of a loop that goes round about once for each bit.
constexpr std::uint64_t bit_loop_units = 8;

std::uint64_t magnitude_of(std::int64_t value) { return static_cast<std::uint64_t>(std::abs(value)); }

int bits_in(std::uint64_t value) { return 64 - std::countl_zero(value); }

std::int64_t residue_of(std::int64_t value, std::int64_t modulus) {
  return value % modulus + (value % modulus < 0 ? modulus : 0);
}

/// By Euclid's algorithm. Each remainder is the value times its factor, and no factor is larger than the modulus.
std::optional<std::int64_t> inverse_of(std::int64_t value, std::int64_t modulus) {
  std::int64_t remainder = modulus;
  std::int64_t factor = 0;
  for (std::int64_t next = value, next_factor = 1; next != 0;) {
    factor = std::exchange(next_factor, factor - remainder / next * next_factor);
    remainder = std::exchange(next, remainder % next);
  }
  return remainder == 1 ? std::optional(residue_of(factor, modulus)) : std::nullopt;
}

}  // namespace

RoutineResult integer_ratio(const RoutineCall& call) {
  const std::uint64_t dividend = magnitude_of(call.integer(0));
  const std::uint64_t divisor = magnitude_of(call.integer(1));
  if (divisor == 0) return std::nan("");
  // The quotient gets 62 or 63 bits. The lowest tells of any remainder, so that it is rounded only once.
  const int shift = 62 + bits_in(divisor) - bits_in(dividend);
  const Uint128 scaled = Uint128{dividend} << shift;
  const auto quotient = static_cast<std::uint64_t>(scaled / divisor) | (scaled % divisor != 0 ? 1U : 0U);
  const double ratio = std::ldexp(static_cast<double>(quotient), -shift);
  return (call.integer(0) < 0) != (call.integer(1) < 0) ? -ratio : ratio;
}

RoutineResult power_modulo(const RoutineCall& call) {
  const std::int64_t modulus = std::abs(call.integer(2));
  if (modulus == 0) return {};
  call.meter.charge(bit_loop_units);
  std::optional base = residue_of(call.integer(0), modulus);
  if (call.integer(1) < 0) base = inverse_of(*base, modulus);
  if (!base) return {};
  const auto times = [&](std::int64_t a, std::int64_t b) { return static_cast<std::int64_t>(Int128{a} * b % modulus); };
  std::int64_t result = 1 % modulus;
  for (std::uint64_t bits = magnitude_of(call.integer(1)); bits != 0; bits >>= 1U) {
    if ((bits & 1U) != 0) result = times(result, *base);
    base = times(*base, *base);
  }
  return call.integer(2) < 0 && result != 0 ? result - modulus : result;
}

RoutineResult common_divisor(const RoutineCall& call) {
  call.meter.charge();
  const std::int64_t divisor = std::gcd(call.integer(0), call.integer(1));
  if (!is_fixnum(divisor)) return {};
  return divisor;
}

RoutineResult integer_root(const RoutineCall& call) {
  const std::int64_t square = call.integer(0);
  if (square < 0) return {};
  auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(square))) + 1;
  while (root * root > square) --root;
  return root;
}

RoutineResult bit_length_of(const RoutineCall& call) { return std::int64_t{bits_in(magnitude_of(call.integer(0)))}; }

RoutineResult bit_count_of(const RoutineCall& call) {
  return std::int64_t{std::popcount(magnitude_of(call.integer(0)))};
}

}  // namespace lockstep::routines
