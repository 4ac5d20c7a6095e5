// The pieces of s-expression text: atoms, brackets, and all that is skipped between them.
#pragma once

#include <array>

#include "reader/readers.hpp"

namespace lockstep {

/// Each ends an atom, as white space does.
constexpr std::string_view delimiters = "()[]{}\";'`,";

inline constexpr std::array<bool, 256> atom_bytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c <= '~'; ++c) table[c] = true;
  for (const char c : delimiters) table[static_cast<unsigned char>(c)] = false;
  return table;
}();

constexpr bool is_opener(char c) { return c == '(' || c == '[' || c == '{'; }
constexpr bool is_closer(char c) { return c == ')' || c == ']' || c == '}'; }
constexpr char closer_of(char opener) { return opener == '(' ? ')' : opener == '[' ? ']' : '}'; }

inline std::string_view take_atom(Cursor& cursor) {
  const std::string_view text = cursor.rest();
  std::size_t end = 0;
  while (true) {
    const std::size_t start = end;
    while (end < text.size() && atom_bytes[static_cast<unsigned char>(text[end])]) ++end;
    cursor.advance_in_line(end - start, end - start);
    if (static_cast<unsigned char>(cursor.peek()) < 0x80 || !cursor.at_wide_letter()) return text.substr(0, end);
    cursor.advance();
    end = text.size() - cursor.rest().size();
  }
}

/// Skips white space, and the comments that need no reading.
void skip_plain_comments(Cursor& cursor, SexpDialect dialect);

/// Skips white space, comments of every kind, and a file's headers.
void skip_comments(Cursor& cursor, SexpDialect dialect);

/// From an opening `"` or `|` to just past its twin.
void skip_quoted(Cursor& cursor);

/// The message for a closing bracket of the wrong shape.
std::string wrong_closer(char opener, Position opened_at, char found);

}  // namespace lockstep
