// The hashes of plain values. A program can see them, so both engines must give the same. Each is a fixnum.
#pragma once

#include <cstdint>

#include "engine/unicode_text.hpp"

namespace lockstep::hashing {

/// Numbers hash to their residue, as in Python, so that those which are equal hash alike.
constexpr std::int64_t modulus = (std::int64_t{1} << 61) - 1;

[[gnu::always_inline]] constexpr std::int64_t of_integer(std::int64_t value) {
  const std::int64_t residue = value > -modulus && value < modulus ? value : value % modulus;
  return residue == -1 ? -2 : residue;
}

std::int64_t of_double(double value);
/// Never 0, so an engine can use that for "not known yet". The text must be wide only if it has to be.
std::int64_t of_text(TextView text);

constexpr std::int64_t of_void = 0x4E6F6E65;
constexpr std::int64_t of_empty_tuple = 0x7475706C65;

/// Of a tuple, from the hashes of all its items but the last, and of the last. It has 40 bits, so that a `__hash__`
/// such as `31 * hash(a) + hash(b)` does not overflow.
constexpr std::int64_t extended(std::int64_t before, std::int64_t last) {
  const std::uint64_t product =
      (static_cast<std::uint64_t>(before) ^ static_cast<std::uint64_t>(last) * 31) * std::uint64_t{0x9E3779B97F4A7C15};
  return static_cast<std::int64_t>(product >> 24U);
}

/// Of a frozen set, which starts from its size and takes its members in any order.
constexpr std::int64_t with_member(std::int64_t before, std::int64_t member) {
  return before ^ extended(extended(of_empty_tuple, member), 0);
}

/// A table has room for two thirds as many entries as this. When they are all spent it is rebuilt without the unused
/// ones, which a loop over the table can notice.
constexpr std::uint64_t table_size_for(std::uint64_t entries_in_use) {
  std::uint64_t size = 8;
  while (size < 3 * entries_in_use) size *= 2;
  return size;
}

/// A copy has room for all, and may have none to spare.
constexpr std::uint64_t table_size_for_copy(std::uint64_t entries) { return table_size_for((entries + 1) / 2); }

}  // namespace lockstep::hashing
