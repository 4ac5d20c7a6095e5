// Where numbers and strings end. Their values, but for an integer's, are left to the parser.
#include <algorithm>
#include <array>

#include "frontend/python/reader/scanner.hpp"
#include "reader/limits.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

/// For a string that its line does not close. A word processor may have curled just its last quote.
void refuse_typographic_closer(std::string_view text, std::string_view quotes, Position start) {
  const std::string_view curled = quotes == "'" ? "\u2019" : "\u201D";
  if (text.find(curled) == std::string_view::npos) return;
  fail(ErrorKind::Syntax,
       concat("this string is never closed; ", quote(curled), " is a typographic quote, so type ", quote(quotes),
              " instead"),
       start);
}

}  // namespace

/// Whether there is a digit, and one after each `_`.
bool PythonScanner::digits(unsigned base, std::uint64_t& magnitude) {
  bool is_whole = false;
  while (python_digit_value(cursor_.peek()) < base || cursor_.take("_")) {
    const unsigned digit = python_digit_value(cursor_.peek());
    is_whole = digit < base;
    if (!is_whole) break;
    magnitude = static_cast<std::uint64_t>(std::min<Uint128>(Uint128{magnitude} * base + digit, UINT64_MAX));
    cursor_.advance();
  }
  return is_whole;
}

/// What may follow the first digits of a decimal number. Gives whether it is well formed.
bool PythonScanner::fraction_and_exponent(Kind& kind) {
  std::uint64_t unused = 0;
  if (cursor_.take(".")) {
    kind = Kind::Real;
    if (is_python_digit(cursor_.peek()) && !digits(10, unused)) return false;
  }
  if (Cursor ahead = cursor_; ahead.take("e") || ahead.take("E")) {
    if (!ahead.take("+") && !ahead.take("-") && !is_python_digit(ahead.peek())) return true;
    cursor_ = ahead;
    kind = Kind::Real;
    if (!is_python_digit(cursor_.peek()) || !digits(10, unused)) return false;
  }
  if (cursor_.take("j") || cursor_.take("J")) kind = Kind::Imaginary;
  return true;
}

/// CPython lets a few keywords touch a number.
bool PythonScanner::at_keyword_after_number() const {
  constexpr std::array<std::string_view, 8> followers{"if", "else", "and", "or", "is", "in", "for", "not"};
  constexpr std::size_t in_book = 5;
  return std::ranges::any_of(std::span(followers).first(is_book() ? in_book : followers.size()), [&](auto each) {
    Cursor ahead = cursor_;
    if (!ahead.take(each)) return false;
    return is_book() || each[0] == 'i' || (!is_python_letter(ahead.peek()) && !is_python_digit(ahead.peek()));
  });
}

PythonToken PythonScanner::number() {
  const Position start = cursor_.here();
  std::string_view text = cursor_.rest();
  const auto has_prefix = [&](std::string_view lower, std::string_view upper) {
    return cursor_.take(lower) || cursor_.take(upper);
  };
  const unsigned base = has_prefix("0x", "0X") ? 16 : has_prefix("0o", "0O") ? 8 : has_prefix("0b", "0B") ? 2 : 10;
  Kind kind = Kind::Integer;
  std::uint64_t magnitude = 0;
  bool is_whole = digits(base, magnitude);
  if (base == 10 && std::string_view(".eEjJ").find(cursor_.peek()) != std::string_view::npos &&
      !cursor_.rest().starts_with("else")) {
    if (is_book()) refuse_python_form("a number that is not an integer", start);
    is_whole = (is_whole || text[0] == '.') && fraction_and_exponent(kind);
  }
  // CPython points at a digit that the base lacks, or else at the last character that made sense.
  Position fault = cursor_.here();
  if (!is_python_digit(cursor_.peek())) --fault.column;
  const auto at_word = [&] { return is_python_letter(cursor_.peek()) || is_python_digit(cursor_.peek()); };
  const bool has_octal_look = kind == Kind::Integer && base == 10 && text[0] == '0' && magnitude != 0;
  if (at_word() && !at_keyword_after_number() && (is_book() || !has_octal_look)) {
    for (is_whole = false; at_word();) cursor_.advance();
  }
  text.remove_suffix(cursor_.rest().size());
  if (!is_whole) fail(ErrorKind::Syntax, quote(text) + " is not a number", is_book() ? cursor_.since(start) : fault);
  if (has_octal_look) {
    fail(ErrorKind::Syntax, "a decimal number cannot start with 0; an octal one starts with `0o`",
         cursor_.since(start));
  }
  return {.kind = kind, .text = text, .position = cursor_.since(start), .magnitude = magnitude};
}

bool PythonScanner::is_string_prefix(std::string_view word) const {
  if (word.size() > 2 || word.find_first_not_of("rRbBuUfF") != std::string_view::npos) return false;
  if (is_book() || word.size() == 1) return true;
  const std::string prefix = lower_case(word);
  return prefix == "rb" || prefix == "br" || prefix == "rf" || prefix == "fr";
}

/// A whole string, or just the start of an f-string.
PythonToken PythonScanner::string(Position start, std::string_view prefix) {
  const auto has = [&](std::string_view letters) { return prefix.find_first_of(letters) != std::string_view::npos; };
  const std::string_view triple = cursor_.peek() == '"' ? R"(""")" : "'''";
  const std::string_view quotes = triple.substr(0, cursor_.rest().starts_with(triple) ? 3 : 1);
  cursor_.take(quotes);
  if (has("fF")) {
    if (is_book()) refuse_python_form("a formatted string", start);
    if (openers_.size() > max_nesting) fail_too_deep(start);
    openers_.push_back({Opener::Role::Formatted, quotes, start, has("rR")});
    return {Kind::FormatStart, prefix, cursor_.since(start)};
  }
  std::string_view text = cursor_.rest();
  while (cursor_.peek() != quotes[0] || !cursor_.take(quotes)) {
    if (quotes.size() == 1 && (cursor_.at_end() || cursor_.peek() == '\n'))
      refuse_typographic_closer(text.substr(0, text.size() - cursor_.rest().size()), quotes, start);
    skip_string_character(quotes, start);
  }
  text.remove_suffix(cursor_.rest().size() + quotes.size());
  return {has("bB") && !is_book() ? Kind::Bytes : Kind::String, text, cursor_.since(start), has("rR")};
}

/// With the `\` before it, if there is one.
void PythonScanner::skip_string_character(std::string_view quotes, Position start) {
  const bool is_escaped = cursor_.take("\\");
  if (cursor_.at_end() || (cursor_.peek() == '\n' && quotes.size() == 1 && !is_escaped)) {
    // In `f"{x"`, the second quote was meant to end the f-string.
    if (is_inside(Opener::Role::Field) && openers_.back().text == quotes) refuse_unclosed();
    if (!is_book() && quotes.size() > 1) throw UnfinishedText("this string is never closed", start);
    fail(ErrorKind::Syntax, "this string is never closed", start);
  }
  if (static_cast<signed char>(cursor_.peek()) < 0 && first_character(cursor_.rest()).value == CodePoint::invalid) {
    cursor_.refuse_character();
  }
  cursor_.advance();
}

/// In an f-string's text or a field's specification: some text, a brace, or the closing quotes.
PythonToken PythonScanner::formatted_piece() {
  const Opener opener = openers_.back();
  const bool is_specification = opener.role == Opener::Role::Specification;
  const Position start = cursor_.here();
  std::string_view text = cursor_.rest();
  while (cursor_.peek() != opener.text[0] || !cursor_.rest().starts_with(opener.text)) {
    if (!is_specification && (cursor_.take("{{") || cursor_.take("}}"))) continue;
    if (cursor_.peek() == '{' || cursor_.peek() == '}') break;
    if (cursor_.rest().starts_with("\\{") || cursor_.rest().starts_with("\\}")) {
      cursor_.advance();  // A `\` does not escape a brace.
    } else {
      skip_string_character(opener.text, opener.position);
    }
  }
  text.remove_suffix(cursor_.rest().size());
  if (!text.empty()) return {Kind::FormatText, text, cursor_.since(start), opener.is_raw};
  if (const std::string_view brace = cursor_.rest().substr(0, 1); cursor_.take("{")) {
    openers_.push_back({Opener::Role::Field, opener.text, start, opener.is_raw});
    return {.kind = Kind::Operator, .text = brace, .position = start, .packed = pack_python_word(brace)};
  }
  if (cursor_.peek() == '}') {
    if (is_specification) return punctuation();
    fail(ErrorKind::Syntax, "this `}` closes nothing; for a brace in an f-string's text, write `}}`", start);
  }
  if (is_specification) refuse_unclosed();
  cursor_.take(opener.text);
  openers_.pop_back();
  return {Kind::FormatEnd, opener.text, cursor_.since(start)};
}

}  // namespace lockstep
