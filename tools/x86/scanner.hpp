// The characters of GNU assembly: blanks, comments, names, numbers and strings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lockstep/error.hpp"

namespace lockstep::x86 {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr bool is_in_names(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}

class Scanner {
 public:
  /// macOS's assembler also takes `?` in a name.
  Scanner(std::string_view text, bool is_for_macos) : text_(text), is_for_macos_(is_for_macos) {}

  /// The next character that is no blank or comment. A statement's end is '\n', whatever ends it.
  char peek();
  bool is_at_item_end() { return peek() == '\n' || peek() == ','; }
  /// Whether a blank or a comment lies between the last thing taken and the next.
  bool follows_blank();
  bool accept(std::string_view symbol);
  void expect(char symbol, std::string_view rule);

  /// Steps over the statement's end. False at the end of the text.
  bool next_statement();
  /// After a label, which is no part of the statement that follows it.
  void start_statement() { is_within_statement_ = false; }
  /// Gives what it skipped, without the blanks and comments at either end.
  std::string_view skip_statement();
  void skip_line();
  /// The characters up to the next blank.
  std::string_view next_word();

  /// Empty if there is none here.
  std::string_view name();
  /// A number, or a numbered label such as `1f`.
  std::string_view digits();
  /// Unlike a label, it may have any characters but blanks and commas.
  std::string_view section_name();
  std::string string();
  /// After the `'` that starts one.
  std::uint64_t character();

  /// Where the next thing starts.
  Position here();
  std::size_t offset() const { return at_; }
  /// The end of the last thing taken.
  std::size_t taken_end() const { return taken_end_; }
  /// From `start` to the end of the last thing taken.
  Position since(Position start) const;

  /// The first `//` that came after the start of a statement. GNU as takes it for a comment only before.
  std::optional<Position> late_slashes() const { return late_slashes_; }

  [[noreturn]] void unexpected(std::string_view wanted, std::string_view rule);

 private:
  char current() const { return at_ < text_.size() ? text_[at_] : '\n'; }
  void advance();
  void take();
  std::string_view take_name_characters();
  char escaped();

  std::string_view text_;
  bool is_for_macos_;
  bool is_within_statement_ = false;
  std::optional<Position> late_slashes_;
  std::size_t at_ = 0;
  std::size_t taken_end_ = 0;
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 1;
  std::uint32_t taken_column_ = 1;
};

}  // namespace lockstep::x86
