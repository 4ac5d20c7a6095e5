#include "engine/hashing.hpp"

#include <algorithm>
#include <cmath>

#include "support/fixnum.hpp"

namespace lockstep::hashing {

std::int64_t of_double(double value) {
  constexpr std::int64_t of_infinity = 314159;
  if (!std::isfinite(value)) return std::isnan(value) ? 0 : value > 0 ? of_infinity : -of_infinity;
  // The value is a 53-bit integer times a power of two, and 2^61 is 1 in this arithmetic.
  int exponent = 0;
  const auto digits = static_cast<std::uint64_t>(std::ldexp(std::frexp(std::fabs(value), &exponent), 53));
  const int shift = ((exponent - 53) % 61 + 61) % 61;
  const auto residue = static_cast<std::int64_t>((Uint128{digits} << shift) % modulus);
  return of_integer(value < 0 ? -residue : residue);
}

std::int64_t of_text(TextView text) {
  auto hash = static_cast<std::int64_t>(text.size());
  for (std::string_view rest = text.bytes(); !rest.empty();) {
    std::int64_t next = 0;
    const std::size_t count = std::min(rest.size(), sizeof next);
    std::memcpy(&next, rest.data(), count);
    rest.remove_prefix(count);
    hash = extended(hash, next);
  }
  return hash == 0 ? 1 : hash;
}

}  // namespace lockstep::hashing
