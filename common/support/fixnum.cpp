#include "support/fixnum.hpp"

#include <algorithm>
#include <charconv>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

bool looks_like_integer(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::optional<std::int64_t> parse_fixnum(std::string_view text) {
  if (!looks_like_integer(text)) return std::nullopt;
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return std::nullopt;
  return is_fixnum(value) ? std::optional(value) : std::nullopt;
}

Arithmetic Arithmetic::parse(std::string_view text) {
  if (text == "checked") return {};
  const Arithmetic parsed{text.starts_with("mod:") ? Mode::Modular : Mode::Wrapping,
                          parse_fixnum(text.substr(text.find(':') + 1)).value_or(0)};
  if (!(text.starts_with("mod:") || text.starts_with("wrap:")) || !parsed.is_valid()) {
    fail(ErrorKind::Usage, concat(quote(text), " is not an arithmetic; use mod:N with N from 1 to ", fixnum_max,
                                  ", or wrap:BITS with BITS from 1 to 63"));
  }
  return parsed;
}

std::string Arithmetic::text() const {
  return is_checked() ? "checked" : concat(mode == Mode::Modular ? "mod:" : "wrap:", parameter);
}

bool Arithmetic::is_valid() const {
  switch (mode) {
    case Mode::Checked: return parameter == 0;
    case Mode::Modular: return parameter >= 1 && parameter <= fixnum_max;
    case Mode::Wrapping: return parameter >= 1 && parameter <= 63;
  }
  return false;
}

std::int64_t Arithmetic::reduce_wide(Int128 value) const {
  if (mode == Mode::Wrapping) {
    const std::int64_t unused_bits = 64 - parameter;
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(value) << unused_bits) >> unused_bits;
  }
  const auto rest =
      is_fixnum(value) ? static_cast<std::int64_t>(value) % parameter : static_cast<std::int64_t>(value % parameter);
  return rest < 0 ? rest + parameter : rest;
}

std::optional<std::int64_t> Arithmetic::apply(IntegerOperation operation, std::int64_t left, std::int64_t right) const {
  if (operation >= IntegerOperation::Quotient && right == 0) return std::nullopt;
  Int128 exact = 0;
  switch (operation) {
    case IntegerOperation::Add: exact = left + right; break;
    case IntegerOperation::Subtract: exact = left - right; break;
    case IntegerOperation::Multiply: exact = Int128{left} * right; break;
    case IntegerOperation::Quotient: exact = left / right; break;
    case IntegerOperation::FloorQuotient:
      exact = left / right - (left % right != 0 && (left < 0) != (right < 0) ? 1 : 0);
      break;
    case IntegerOperation::Remainder: exact = left % right; break;
    case IntegerOperation::Modulo:
      exact = left % right;
      if (exact != 0 && (exact < 0) != (right < 0)) exact += right;
      break;
  }
  if (!is_checked()) return reduce_wide(exact);
  return is_fixnum(exact) ? std::optional(static_cast<std::int64_t>(exact)) : std::nullopt;
}

std::string out_of_range(std::string_view what) {
  return concat(what, " is out of range: integers run from ", fixnum_min, " to ", fixnum_max);
}

}  // namespace lockstep
