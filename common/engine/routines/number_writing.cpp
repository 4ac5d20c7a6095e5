// The routines that need a number's digits.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>

#include "engine/routines/costs.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep::routines {
namespace {

/// A double has no more digits than this before its point,
constexpr int most_whole_digits = 309;
/// and only zeros further than this after it.
constexpr int most_places = 1074;

/// The digits without a point, and the power of ten that is written after them.
struct Decimal {
  std::string digits;
  int exponent = 0;
};

/// The magnitude times ten to that power, rounded to the even integer on a tie. Nothing unless integers can do that.
std::optional<std::uint64_t> scaled_exactly(double magnitude, std::int64_t places) {
  constexpr int most_quick_places = 18;
  constexpr int mantissa_bits = 53;
  int exponent = 0;
  Uint128 scaled = static_cast<std::uint64_t>(std::frexp(magnitude, &exponent) * 0x1p53);
  if (places > most_quick_places || exponent >= mantissa_bits || exponent < -64) return std::nullopt;
  for (std::int64_t i = 0; i < places; ++i) scaled *= 10;
  const auto shift = static_cast<unsigned>(mantissa_bits - exponent);
  const Uint128 rounded = (scaled + (Uint128{1} << (shift - 1)) - 1 + (scaled >> shift & 1U)) >> shift;
  return rounded <= UINT64_MAX ? std::optional(static_cast<std::uint64_t>(rounded)) : std::nullopt;
}

/// `printf` rounds exactly. Its point is dropped, as that depends on the host's locale.
Decimal decimal_of(const RoutineCall& call, double magnitude, bool is_scientific, std::int64_t places) {
  const int exact_places = static_cast<int>(std::min<std::int64_t>(places, most_places));
  check_room(call, static_cast<std::uint64_t>(places));
  charge_characters(call, static_cast<std::uint64_t>(places + std::abs(magnitude > 0 ? std::ilogb(magnitude) : 0)));
  if (const std::optional<std::uint64_t> scaled = is_scientific ? std::nullopt : scaled_exactly(magnitude, places)) {
    std::string digits = std::to_string(*scaled);
    const auto least = static_cast<std::size_t>(places + 1);
    if (digits.size() < least) digits.insert(0, least - digits.size(), '0');
    return {std::move(digits)};
  }
  std::array<char, most_whole_digits + most_places + 32> buffer;
  std::snprintf(buffer.data(), buffer.size(), is_scientific ? "%.*e" : "%.*f", exact_places, magnitude);
  Decimal decimal;
  const char* next = buffer.data();
  for (; *next != '\0' && *next != 'e'; ++next) {
    if (*next >= '0' && *next <= '9') decimal.digits += *next;
  }
  decimal.digits.append(static_cast<std::size_t>(places - exact_places), '0');
  if (*next == 'e') decimal.exponent = static_cast<int>(std::strtol(next + 1, nullptr, 10));
  return decimal;
}

std::string exponent_text(int exponent) {
  return concat(exponent < 0 ? "e-" : "e+", std::abs(exponent) < 10 ? "0" : "", std::abs(exponent));
}

std::string finite_digits(const RoutineCall& call, double magnitude) {
  constexpr int lowest_plain_exponent = -4;
  const bool is_general = call.integer(1) == 'g';
  const bool is_alternate = call.integer(3) != 0;
  bool is_scientific = call.integer(1) != 'f';
  std::int64_t places = std::max<std::int64_t>(call.integer(2) - (is_general ? 1 : 0), 0);
  if (is_general && !is_alternate) places = std::min<std::int64_t>(places, most_places);
  auto [text, exponent] = decimal_of(call, magnitude, is_scientific, places);
  if (is_general && exponent >= lowest_plain_exponent && exponent <= places) {
    is_scientific = false;
    places -= exponent;
    text.insert(0, static_cast<std::size_t>(std::max(-exponent, 0)), '0');
  }
  text.insert(text.size() - static_cast<std::size_t>(places), 1, '.');
  if (is_general && !is_alternate) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.' && !is_alternate) text.pop_back();
  return is_scientific ? text + exponent_text(exponent) : text;
}

/// To a multiple of ten to that power, with a tie going to the even one. The result's digits leave that power out.
std::string rounded_whole_digits(const RoutineCall& call, double magnitude, std::size_t power) {
  const double whole = std::trunc(magnitude);
  std::string digits = std::string(power + 1, '0') + decimal_of(call, whole, false, 0).digits;
  const std::size_t kept = digits.size() - power;
  const bool has_more = whole != magnitude || digits.find_first_not_of('0', kept + 1) != std::string::npos;
  const bool is_odd = (digits[kept - 1] - '0') % 2 != 0;
  const bool goes_up = digits[kept] > '5' || (digits[kept] == '5' && (has_more || is_odd));
  digits.erase(kept);
  if (goes_up) {
    auto digit = digits.rbegin();
    for (; *digit == '9'; ++digit) *digit = '0';
    ++*digit;
  }
  return digits;
}

}  // namespace

RoutineResult integer_digits(const RoutineCall& call) {
  std::array<char, 64> buffer{};
  const auto base = static_cast<int>(std::clamp<std::int64_t>(call.integer(1), 2, 36));
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::abs(call.integer(0)), base).ptr;
  return OwnedText(std::string(buffer.data(), static_cast<std::size_t>(end - buffer.data())));
}

RoutineResult double_digits(const RoutineCall& call) {
  const double magnitude = std::fabs(call.real(0));
  if (!std::isfinite(magnitude)) return OwnedText::from_utf8(std::isnan(magnitude) ? "nan" : "inf");
  return OwnedText(finite_digits(call, magnitude));
}

RoutineResult round_double(const RoutineCall& call) {
  const double value = call.real(0);
  const std::int64_t places = std::max<std::int64_t>(call.integer(1), -most_whole_digits);
  if (!std::isfinite(value) || places >= most_places) return value;
  const std::string digits = places >= 0
                                 ? decimal_of(call, std::fabs(value), false, places).digits
                                 : rounded_whole_digits(call, std::fabs(value), static_cast<std::size_t>(-places));
  return std::copysign(std::strtod(concat(digits, 'e', -places).c_str(), nullptr), value);
}

}  // namespace lockstep::routines
