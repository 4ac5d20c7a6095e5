// The characters of GNU assembly: blanks, comments, names, numbers and strings.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lockstep/error.hpp"

namespace lockstep::x86 {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  /// The next character that is no blank or comment. A statement's end is '\n', whatever ends it.
  char peek();
  bool accept(std::string_view symbol);
  void expect(char symbol, std::string_view rule);

  /// Steps over the statement's end. False at the end of the text.
  bool next_statement();
  void skip_statement();
  void skip_line();
  /// The characters up to the next blank.
  std::string_view next_word();

  /// Empty if there is none here.
  std::string_view name();
  /// A number, or a numbered label such as `1f`.
  std::string_view digits();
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

  [[noreturn]] void unexpected(std::string_view wanted, std::string_view rule);

 private:
  char current() const { return at_ < text_.size() ? text_[at_] : '\n'; }
  void advance();
  void take();
  std::string_view take_name_characters();
  char escaped();

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t taken_end_ = 0;
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 1;
  std::uint32_t taken_column_ = 1;
};

}  // namespace lockstep::x86
