// Small string helpers, and UTF-8.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep {

inline void append_piece(std::string& out, std::string_view piece) { out += piece; }
inline void append_piece(std::string& out, char piece) { out += piece; }
void append_piece(std::string& out, std::integral auto piece) { out += std::to_string(piece); }

/// Joins strings, characters and integers.
template <typename... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string out;
  (append_piece(out, pieces), ...);
  return out;
}

/// "1 argument", "2 arguments".
std::string counted(std::uint64_t count, std::string_view noun);

/// "`f` takes 2 arguments, but was given 3".
std::string wrong_count(std::string_view callee, std::string_view wanted, std::uint64_t given);

/// The words with `between` between each two, or `before_last` if that is given and they are the last two.
std::string joined(std::span<const std::string_view> words, std::string_view between,
                   std::string_view before_last = "");

/// A user's word for a message: in backquotes, printable, and cut short if long.
std::string quote(std::string_view word);

/// Changes only the ASCII letters.
std::string lower_case(std::string_view text);

/// Upper-case hexadecimal, padded with zeros.
std::string hexadecimal(std::uint32_t value, std::size_t digits);

/// Lines without their newlines. A final newline starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);

/// The pieces between the separators, of which there is always one more.
std::vector<std::string_view> split_at(std::string_view text, char separator);

struct CodePoint {
  static constexpr char32_t invalid = 0xFFFFFFFF;
  char32_t value;
  std::size_t bytes;
};

/// The first character of non-empty text. A malformed sequence gives `invalid`, one byte long.
CodePoint first_character(std::string_view text);

void append_utf8(std::string& out, char32_t character);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

/// With U+FFFD in place of each malformed byte.
std::string as_utf8(std::string_view text);

std::size_t count_characters(std::string_view text);

/// Replaces control characters and malformed bytes, one for one, so that text cannot drive a terminal.
std::string printable(std::string_view text);

}  // namespace lockstep
