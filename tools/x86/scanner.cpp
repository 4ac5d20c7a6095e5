#include "x86/scanner.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {

void Scanner::advance() {
  if (at_ == text_.size()) return;
  if (text_[at_++] == '\n') {
    ++line_;
    column_ = 1;
  } else if ((static_cast<unsigned char>(current()) & 0xC0U) != 0x80) {
    ++column_;
  }
}

void Scanner::take() {
  advance();
  is_within_statement_ = true;
  taken_end_ = at_;
  taken_column_ = column_;
}

void Scanner::skip_line() {
  while (current() != '\n') advance();
}

char Scanner::peek() {
  for (;;) {
    const char c = current();
    if (c == ' ' || c == '\t' || c == '\f') {
      advance();
    } else if (c == '#' || (c == '/' && text_.substr(at_).starts_with("//"))) {
      if (c == '/' && is_within_statement_ && !late_slashes_) late_slashes_ = {line_, column_, 2};
      skip_line();
    } else if (c == '/' && text_.substr(at_).starts_with("/*")) {
      const std::size_t close = text_.find("*/", at_ + 2);
      while (at_ < (close == std::string_view::npos ? text_.size() : close + 2)) advance();
    } else {
      return c == ';' ? '\n' : c;
    }
  }
}

bool Scanner::follows_blank() {
  peek();
  return at_ != taken_end_;
}

bool Scanner::accept(std::string_view symbol) {
  if (peek() != symbol[0] || !text_.substr(at_).starts_with(symbol)) return false;
  for (std::size_t i = 0; i < symbol.size(); ++i) take();
  return true;
}

void Scanner::expect(char symbol, std::string_view rule) {
  if (!accept({&symbol, 1})) unexpected(concat('`', symbol, '`'), rule);
}

bool Scanner::next_statement() {
  if (peek() != '\n') unexpected("the end of the line", "operands are separated by commas, and `#` starts a comment");
  advance();
  start_statement();
  return at_ < text_.size();
}

std::string_view Scanner::skip_statement() {
  if (peek() == '\n') return "";
  const std::size_t start = at_;
  while (peek() != '\n') current() == '"' ? static_cast<void>(string()) : take();
  return text_.substr(start, taken_end_ - start);
}

std::string_view Scanner::next_word() {
  constexpr std::size_t longest = 200;
  peek();
  const std::string_view rest = text_.substr(at_, longest);
  return rest.substr(0, rest.find_first_of(" \t\n"));
}

std::string_view Scanner::take_name_characters() {
  const std::size_t start = at_;
  while (is_in_names(current()) || (is_for_macos_ && current() == '?')) take();
  return text_.substr(start, at_ - start);
}

std::string_view Scanner::name() {
  if (peek() != '"') return is_digit(current()) ? "" : take_name_characters();
  const std::size_t start = at_ + 1;
  string();
  return text_.substr(start, at_ - 1 - start);
}

std::string_view Scanner::digits() { return is_digit(peek()) ? take_name_characters() : ""; }

std::string_view Scanner::section_name() {
  if (peek() == '"') return name();
  const std::size_t start = at_;
  while (!is_at_item_end() && (at_ == start || !follows_blank())) take();
  return text_.substr(start, std::max(taken_end_, start) - start);
}

char Scanner::escaped() {
  const char first = current();
  if (first == '\n') unexpected("more of the string", "a string or a character ends on the line where it starts");
  take();
  if (first != '\\' || current() == '\n') return first;
  const bool is_hexadecimal = current() == 'x';
  if (!is_hexadecimal && !is_digit(current())) {
    const char letter = current();
    take();
    const std::size_t known = std::string_view("bfnrt").find(letter);
    return known == std::string_view::npos ? letter : "\b\f\n\r\t"[known];
  }
  if (is_hexadecimal) take();
  const std::string_view allowed = is_hexadecimal ? "0123456789abcdefABCDEF" : "0123456789";
  std::size_t code = 0;
  for (int count = 0; (is_hexadecimal || count < 3) && allowed.find(current()) != std::string_view::npos; ++count) {
    const std::size_t digit = allowed.find(current());
    code = code * (is_hexadecimal ? 16 : 8) + (digit < 16 ? digit : digit - 6);
    take();
  }
  return static_cast<char>(code);
}

std::string Scanner::string() {
  expect('"', "a string stands in double quotes");
  std::string bytes;
  while (current() != '"') bytes += escaped();
  take();
  return bytes;
}

std::uint64_t Scanner::character() {
  const auto code = static_cast<unsigned char>(escaped());
  if (current() == '\'') take();
  return code;
}

Position Scanner::here() {
  peek();
  return {line_, column_, 1};
}

Position Scanner::since(Position start) const {
  return {start.line, start.column, std::max(taken_column_, start.column + 1) - start.column};
}

void Scanner::unexpected(std::string_view wanted, std::string_view rule) {
  const std::string found = peek() == '\n' ? "nothing" : quote(next_word());
  refuse(Rule::Syntax, concat("expected ", wanted, ", found ", found), here(), std::string(rule));
}

}  // namespace lockstep::x86
