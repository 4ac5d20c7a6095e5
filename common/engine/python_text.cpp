#include "engine/python_text.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace lockstep {
namespace {

/// Control, separator, format and private-use characters. Python also escapes unassigned ones.
bool is_invisible(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x1680 || (c >= 0x2000 && c <= 0x200F) ||
         (c >= 0x2028 && c <= 0x202F) || (c >= 0x205F && c <= 0x206F) || c == 0x3000 || (c >= 0xE000 && c <= 0xF8FF) ||
         c == 0xFEFF;
}

std::string escape(char32_t character) {
  if (character == '\n') return "\\n";
  if (character == '\r') return "\\r";
  if (character == '\t') return "\\t";
  return character < 0x100 ? "\\x" + lower_case(hexadecimal(character, 2))
                           : "\\u" + lower_case(hexadecimal(character, 4));
}

}  // namespace

std::string python_double(double value) {
  if (std::isnan(value)) return "nan";
  if (std::isinf(value)) return value < 0 ? "-inf" : "inf";
  const double size = std::fabs(value);
  const bool plain = size == 0 || (size >= 1e-4 && size < 1e16);
  std::array<char, 40> buffer{};
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr);
  if (plain && text.find('.') == std::string::npos) text += ".0";
  return text;
}

std::string python_string(std::string_view text) {
  const bool has_single = text.find('\'') != std::string_view::npos;
  const char mark = has_single && text.find('"') == std::string_view::npos ? '"' : '\'';
  std::string out(1, mark);
  while (!text.empty()) {
    const auto [character, bytes] = first_character(text);
    if (text[0] == mark || text[0] == '\\') out += '\\';
    out += is_invisible(character) ? escape(character) : std::string(text.substr(0, bytes));
    text.remove_prefix(bytes);
  }
  return out + mark;
}

}  // namespace lockstep
