// Python's tokens, with its layout turned into tokens too: the ends of logical lines, indents and dedents.
#pragma once

#include <string>
#include <vector>

#include "reader/cursor.hpp"
#include "support/failure.hpp"

namespace lockstep {

/// A keyword or an operator, packed into an integer so that it is compared in one step. None has more than eight bytes.
constexpr std::uint64_t pack_python_word(std::string_view text) {
  std::uint64_t packed = 0;
  for (const char c : text) packed = packed << 8U | static_cast<unsigned char>(c);
  return packed;
}

struct PythonToken {
  // clang-format off
  enum class Kind : std::uint8_t {
    Name, Keyword, Operator, Integer, String, Newline, Indent, Dedent, End,
    // Only ordinary Python has these. Between the start and the end of an f-string are its pieces of text, and the
    // tokens of its fields, braces included.
    Real, Imaginary, Bytes, FormatStart, FormatText, FormatEnd,
  };
  // clang-format on

  /// Whether it is that keyword or operator.
  bool is(std::string_view word) const { return packed != 0 && text == word; }

  Kind kind = Kind::End;
  std::string_view text = {};  ///< Of a string, what is between the quotes.
  Position position = {};
  bool is_raw = false;          ///< Of a string or a piece of one.
  bool is_in_brackets = false;  ///< The braces of a field count.
  std::uint64_t packed = 0;     ///< Of a keyword or an operator.
  std::uint64_t magnitude = 0;  ///< Of an integer. One that is too large for any fixnum just stays so.
};

/// What a message calls the token.
std::string describe(const PythonToken& token);

/// For a token such as `&&`, what Python has instead, as the end of a message. Otherwise nothing.
std::string_view python_spelling_hint(const PythonToken& token);

/// Fails with `syntax`, for a form such as "a class" that the book's languages lack.
[[noreturn]] void refuse_python_form(std::string_view form, Position position, std::string_view hint = "");

/// Ordinary Python has more tokens than the book's languages, and reports each fault at the place where CPython does.
enum class PythonDialect : std::uint8_t { Book, Ordinary };

class PythonScanner {
 public:
  PythonScanner(Cursor cursor, PythonDialect dialect) : cursor_(cursor), dialect_(dialect) {}

  /// Makes the first line's indentation that of the outermost block. Call it before `scan`.
  void start_indented();

  PythonToken scan();

  /// Just after the last token.
  const Cursor& cursor() const { return cursor_; }

  /// For when the parser has met a fault on that line. Fails if the rest of the text holds its likelier cause, such as
  /// a string or a bracket that is never closed.
  void look_for_cause(std::uint32_t line);

 private:
  using Kind = PythonToken::Kind;

  /// As CPython does, it is measured both ways, and refused if the two disagree.
  struct Indentation {
    std::uint64_t with_wide_tabs = 0;
    std::uint64_t with_narrow_tabs = 0;
  };

  /// Something that is still open: a bracket, an f-string, or one of its fields, before or after the colon.
  struct Opener {
    enum class Role : std::uint8_t { Bracket, Formatted, Field, Specification };

    Role role;
    std::string_view text;  ///< The bracket, or else the f-string's quotes.
    Position position;
    bool is_raw = false;
  };

  bool is_book() const { return dialect_ == PythonDialect::Book; }
  bool is_inside(Opener::Role role) const { return !openers_.empty() && openers_.back().role == role; }

  // scanner.cpp
  PythonToken next_token();
  PythonToken word();
  void check_wide_letter() const;
  PythonToken punctuation();
  void close_bracket();
  [[noreturn]] void refuse_unclosed();

  // layout.cpp
  bool skip_space();
  bool skip_continuation();
  void skip_gaps();
  Indentation measure_spaces(Indentation found);
  Indentation next_indentation();
  void note_indentation(Indentation found);
  Position layout_position() const;
  [[noreturn]] void refuse_layout(std::string_view message, Position in_book, Position in_ordinary);

  // literals.cpp
  bool digits(unsigned base, std::uint64_t& magnitude);
  bool fraction_and_exponent(Kind& kind);
  bool at_keyword_after_number() const;
  PythonToken number();
  bool is_string_prefix(std::string_view word) const;
  PythonToken string(Position start, std::string_view prefix);
  void skip_string_character(std::string_view quotes, Position start);
  PythonToken formatted_piece();

  Cursor cursor_;
  PythonDialect dialect_;
  std::vector<Indentation> open_blocks_{{}};
  std::vector<Opener> openers_;
  std::ptrdiff_t pending_indents_ = 0;  ///< Negative for dedents.
  Position last_line_end_;
  bool is_between_lines_ = true;
  bool is_fault_of_layout_ = false;  ///< Such a fault is never the cause of an earlier one.
};

constexpr bool is_python_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_python_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// Or 36 for anything but a digit or a letter.
constexpr unsigned python_digit_value(char c) {
  if (is_python_digit(c)) return static_cast<unsigned>(c - '0');
  return is_python_letter(c) && c != '_' ? static_cast<unsigned>((c | ' ') - 'a') + 10 : 36;
}

}  // namespace lockstep
