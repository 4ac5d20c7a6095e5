// The routines that read a number from a text, by Python's rules.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>
#include <string_view>

#include "engine/routines/costs.hpp"
#include "engine/routines/unicode.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep::routines {
namespace {

constexpr int largest_base = 36;

/// A signed number between white space, in lower-case ASCII.
class Numeral {
 public:
  /// If it is `lenient`, digits and spaces may be of any script, and an underscore may stand between two digits.
  Numeral(const RoutineCall& call, bool is_lenient) : meter_(call.meter), is_lenient_(is_lenient) {
    const TextView text = call.text(0);
    charge_characters(call, text.size());
    for (std::size_t at = 0; at < text.size(); meter_.check_at(at++)) text_ += simplified(text[at]);
    text_.erase(text_.find_last_not_of(' ') + 1);
    at_ = std::min(text_.find_first_not_of(' '), text_.size());
    is_negative_ = take_sign();
  }

  bool is_negative() const { return is_negative_; }
  bool is_finished() const { return at_ == text_.size(); }

  bool take(std::string_view word) {
    if (!std::string_view(text_).substr(at_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }

  /// Whether it was a minus.
  bool take_sign() { return !take("+") && take("-"); }

  std::string take_digits(int base) {
    std::string digits;
    while (is_digit_at(at_, base)) {
      meter_.check_at(digits.size());
      digits += text_[at_++];
      if (is_lenient_ && is_digit_at(at_ + 1, base)) take("_");
    }
    return digits;
  }

  static int value_of(char c) {
    return c >= '0' && c <= '9' ? c - '0' : c >= 'a' && c <= 'z' ? c - 'a' + 10 : largest_base;
  }

 private:
  bool is_digit_at(std::size_t at, int base) const { return at < text_.size() && value_of(text_[at]) < base; }

  char simplified(char32_t c) const {
    if (c >= '\t' && c <= '\r') return ' ';
    if (c < 0x80) return static_cast<char>(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
    if (!is_lenient_) return '?';
    if (const auto value = unicode::decimal_value(c)) return static_cast<char>('0' + *value);
    return unicode::has(c, unicode::space) ? ' ' : '?';
  }

  const Meter& meter_;
  std::string text_;
  std::size_t at_ = 0;
  bool is_lenient_;
  bool is_negative_ = false;
};

/// Or `ceiling`, if that is less.
std::uint64_t value_of_digits(std::string_view digits, int base, std::uint64_t ceiling) {
  std::uint64_t value = 0;
  for (const char digit : digits.substr(std::min(digits.find_first_not_of('0'), digits.size()), 64)) {
    const Int128 next = Int128{value} * base + Numeral::value_of(digit);
    value = next < Int128{ceiling} ? static_cast<std::uint64_t>(next) : ceiling;
  }
  return value;
}

/// The base that a prefix such as `0x` gives, or 0. It is taken only if it agrees with the base that was asked for.
int take_base(Numeral& numeral, std::int64_t asked) {
  const auto take = [&](int base, std::string_view prefix) {
    return (asked == 0 || asked == base) && numeral.take(prefix);
  };
  return take(16, "0x") ? 16 : take(8, "0o") ? 8 : take(2, "0b") ? 2 : 0;
}

std::optional<double> take_named_double(Numeral& numeral) {
  if (numeral.take("infinity") || numeral.take("inf")) return std::numeric_limits<double>::infinity();
  return numeral.take("nan") ? std::optional(std::numeric_limits<double>::quiet_NaN()) : std::nullopt;
}

/// No double needs more than 768 digits to round it, and of the rest only whether any is not zero. Gives how many
/// places the end has moved. This keeps `strtod` short, as no deadline can stop it.
std::size_t drop_needless_digits(std::string& digits) {
  constexpr std::size_t most_needed = 800;
  if (digits.size() <= most_needed) return 0;
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
  if (digits.size() <= most_needed) return 0;
  const std::size_t dropped = digits.size() - most_needed;
  digits[most_needed - 1] = digits.find_first_not_of('0', most_needed - 1) != std::string::npos ? '1' : '0';
  digits.resize(most_needed);
  return dropped;
}

/// The point is moved into the exponent, as what `strtod` takes for one depends on the host's locale.
std::optional<double> take_written_double(Numeral& numeral, bool is_hexadecimal) {
  constexpr std::uint64_t beyond_any_exponent = std::uint64_t{1} << 40U;
  const int base = is_hexadecimal ? 16 : 10;
  const std::string_view marker = is_hexadecimal ? "p" : "e";
  if (is_hexadecimal) numeral.take("0x");
  std::string digits = numeral.take_digits(base);
  const std::string fraction = numeral.take(".") ? numeral.take_digits(base) : "";
  digits += fraction;
  if (digits.empty()) return std::nullopt;
  std::int64_t exponent = 0;
  if (numeral.take(marker)) {
    const bool is_negative = numeral.take_sign();
    const std::string power = numeral.take_digits(10);
    if (power.empty()) return std::nullopt;
    exponent = static_cast<std::int64_t>(value_of_digits(power, 10, beyond_any_exponent)) * (is_negative ? -1 : 1);
  }
  const auto dropped = static_cast<std::int64_t>(drop_needless_digits(digits));
  exponent += (dropped - static_cast<std::int64_t>(fraction.size())) * (is_hexadecimal ? 4 : 1);
  return std::strtod(concat(is_hexadecimal ? "0x" : "", digits, marker, exponent).c_str(), nullptr);
}

RoutineResult read_any_double(const RoutineCall& call, bool is_hexadecimal) {
  Numeral numeral(call, !is_hexadecimal);
  const auto named = take_named_double(numeral);
  const auto magnitude = named ? named : take_written_double(numeral, is_hexadecimal);
  if (!magnitude || !numeral.is_finished()) return {};
  if (is_hexadecimal && !named && std::isinf(*magnitude)) return false;
  return numeral.is_negative() ? -*magnitude : *magnitude;
}

}  // namespace

RoutineResult read_integer(const RoutineCall& call) {
  const std::int64_t asked = call.integer(1);
  if (asked < 0 || asked == 1 || asked > largest_base) return {};
  Numeral numeral(call, true);
  const int prefixed = take_base(numeral, asked);
  if (prefixed != 0) numeral.take("_");
  const int base = prefixed != 0 ? prefixed : asked != 0 ? static_cast<int>(asked) : 10;
  const std::string digits = numeral.take_digits(base);
  if (digits.empty() || !numeral.is_finished()) return {};
  const auto magnitude = static_cast<std::int64_t>(value_of_digits(digits, base, fixnum_max + 2));
  const bool looks_octal = asked == 0 && prefixed == 0 && digits[0] == '0' && magnitude != 0;
  if (looks_octal) return {};
  const std::int64_t value = numeral.is_negative() ? -magnitude : magnitude;
  if (!is_fixnum(value)) return false;
  return value;
}

RoutineResult read_double(const RoutineCall& call) { return read_any_double(call, false); }
RoutineResult read_hex_double(const RoutineCall& call) { return read_any_double(call, true); }

}  // namespace lockstep::routines
