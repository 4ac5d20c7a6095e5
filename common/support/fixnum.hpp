// 63-bit integer arithmetic for the optimiser and the VM. The oracle has its own.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lockstep {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

constexpr std::int64_t fixnum_max = (std::int64_t{1} << 62) - 1;
constexpr std::int64_t fixnum_min = -fixnum_max - 1;

constexpr bool is_fixnum(Int128 value) { return value >= fixnum_min && value <= fixnum_max; }
/// The same, without the cost of widening.
constexpr bool is_fixnum(std::same_as<std::int64_t> auto value) { return value >= fixnum_min && value <= fixnum_max; }

/// An optional sign, then one or more digits.
bool looks_like_integer(std::string_view text);

/// Nothing unless the text looks like an integer and is in range.
std::optional<std::int64_t> parse_fixnum(std::string_view text);

/// The message for a number, or a sum, that is no fixnum. It gives the range.
std::string out_of_range(std::string_view what);

enum class IntegerOperation : std::uint8_t { Add, Subtract, Multiply, Quotient, FloorQuotient, Remainder, Modulo };

/// What `--arith` selects.
struct Arithmetic {
  enum class Mode : std::uint8_t { Checked, Modular, Wrapping };

  Mode mode = Mode::Checked;
  std::int64_t parameter = 0;  ///< The modulus, or the width in bits.

  /// Reads "checked", "mod:N" or "wrap:BITS"; fails with `usage` otherwise.
  static Arithmetic parse(std::string_view text);

  /// As `parse` reads it.
  std::string text() const;

  bool is_valid() const;
  bool is_checked() const { return mode == Mode::Checked; }

  /// Brings a literal or an input into this arithmetic's range.
  std::int64_t reduce(std::int64_t value) const { return is_checked() ? value : reduce_wide(value); }

  /// Nothing on overflow or a zero divisor.
  std::optional<std::int64_t> apply(IntegerOperation operation, std::int64_t left, std::int64_t right) const;

 private:
  std::int64_t reduce_wide(Int128 value) const;
};

}  // namespace lockstep
