// A place in decoded source text, and what all readers think of single characters.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

#include "lockstep/error.hpp"
#include "support/text.hpp"

namespace lockstep {

class Cursor {
 public:
  explicit Cursor(std::string_view text, std::uint32_t first_line = 1) : rest_(text), line_(first_line) {}

  bool at_end() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }
  /// The next byte, or 0 at the end.
  char peek() const { return rest_.empty() ? '\0' : rest_[0]; }

  /// Moves over one character.
  void advance() {
    if (rest_[0] == '\n') {
      ++line_;
      column_ = 0;
    }
    advance_in_line(static_cast<unsigned char>(rest_[0]) < 0x80 ? 1 : first_character(rest_).bytes, 1);
  }

  void advance_in_line(std::size_t bytes, std::size_t characters) {
    rest_.remove_prefix(bytes);
    column_ += static_cast<std::uint32_t>(characters);
  }

  /// Moves over `word`, which must be ASCII on one line, if it comes next.
  bool take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    advance_in_line(word.size(), word.size());
    return true;
  }

  /// Skips white space, the invisible kinds that come with pasted text included.
  void skip_spaces() {
    while (peek() == ' ' || peek() == '\n') advance();
    if (static_cast<signed char>(peek()) < ' ') skip_unusual_spaces();
  }

  void skip_line();

  Position here() const { return {line_, column_, 1}; }

  /// From `start` up to here, or to the end of its line.
  Position since(Position start) const {
    start.width = start.line == line_ ? column_ - start.column : std::numeric_limits<std::uint32_t>::max();
    return start;
  }

  /// Whether the next character is beyond ASCII and may be part of a name.
  bool at_wide_letter() const;

  /// Fails with `syntax`, naming the next character and, if it is a known impostor, what to type instead.
  [[noreturn]] void refuse_character() const;

 private:
  void skip_unusual_spaces();

  std::string_view rest_;
  std::uint32_t line_;
  std::uint32_t column_ = 1;
};

/// Whether it is white space that takes up no room on the screen, and so is no part of a line's indentation.
constexpr bool is_zero_width_space(char32_t c) {
  return c == '\v' || c == 0x85 || c == 0x200B || c == 0x2028 || c == 0x2029 || c == 0x2060 || c == 0xFEFF;
}

/// The value of an integer literal; fails with `syntax` if it is not a fixnum.
std::int64_t integer_literal(std::string_view text, Position position);
[[noreturn]] void refuse_integer_literal(std::string_view text, Position position);

}  // namespace lockstep
