#include "frontend/python/reader/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/failure.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

using Kind = PythonToken::Kind;

constexpr std::array<std::string_view, 35> keywords{
    "False", "None",     "True",  "and",    "as",   "assert", "async",  "await",    "break",
    "class", "continue", "def",   "del",    "elif", "else",   "except", "finally",  "for",
    "from",  "global",   "if",    "import", "in",   "is",     "lambda", "nonlocal", "not",
    "or",    "pass",     "raise", "return", "try",  "while",  "with",   "yield"};

/// The longest first.
constexpr std::array<std::string_view, 26> long_operators{
    "//=", "**=", "<<=", ">>=", "...", "==", "!=", "<=", ">=", "->", "//", "**", "<<",
    ">>",  "+=",  "-=",  "*=",  "/=",  "%=", "&=", "|=", "^=", "@=", ":=", "&&", "||"};

struct MissingForm {
  std::string_view token;
  std::string_view form;
  std::string_view hint = "";
};

constexpr std::string_view use_floor_division = "; `//` divides integers";
constexpr std::string_view use_a_list = "; to share a value that changes, keep it in a list";

constexpr std::array missing_forms = std::to_array<MissingForm>({
    {"class", "a class"},
    {"{", "a dictionary or set"},
    {".", "an attribute or method"},
    {"/", "`/`", use_floor_division},
    {"/=", "`/=`", use_floor_division},
    {"**", "`**`"},
    {"**=", "`**=`"},
    {"@", "`@`, as a decorator or an operator,"},
    {":=", "`:=`"},
    {"...", "`...`"},
    {"in", "the operator `in`"},
    {"import", "`import` of a module", "; only `from typing import ...` is allowed"},
    {"global", "`global`", use_a_list},
    {"nonlocal", "`nonlocal`", use_a_list},
    {"try", "`try`"},
    {"raise", "`raise`"},
    {"assert", "`assert`"},
    {"with", "`with`"},
    {"del", "`del`"},
    {"yield", "`yield`"},
    {"async", "`async`"},
    {"await", "`await`"},
});

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// CPython normalises names, so that `µ` and `μ` are one. These letters are the same afterwards.
bool is_normal_letter(char32_t c) {
  constexpr std::array ranges = std::to_array<std::pair<char32_t, char32_t>>({
      {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x131},    {0x134, 0x13E},
      {0x141, 0x148},   {0x14A, 0x17E},   {0x180, 0x1C3},   {0x1CD, 0x1F0},
      {0x1F4, 0x2AF},   {0x1E00, 0x1E99}, {0x1EA0, 0x1EFF},  // Latin.
      {0x391, 0x3A1},   {0x3A3, 0x3CE},   {0x400, 0x481},   {0x48A, 0x52F},
      {0x5D0, 0x5EA},   {0x620, 0x64A},  // Greek to Arabic.
      {0x3041, 0x3096}, {0x30A1, 0x30FA}, {0x30FC, 0x30FC}, {0x4E00, 0x9FFF},
      {0xAC00, 0xD7A3},  // Kana, Han and Hangul.
  });
  return std::ranges::any_of(ranges, [&](const auto& range) { return c >= range.first && c <= range.second; });
}

/// Or 36 for anything but a digit or a letter.
unsigned digit_value(char c) {
  if (is_digit(c)) return static_cast<unsigned>(c - '0');
  return is_letter(c) && c != '_' ? static_cast<unsigned>((c | ' ') - 'a') + 10 : 36;
}

std::string describe(const PythonToken& token) {
  switch (token.kind) {
    case Kind::String: return "a string";
    case Kind::Newline: return "the end of the line";
    case Kind::Indent: return "an indent";
    case Kind::Dedent: return "the end of the block";
    case Kind::End: return "the end of the text";
    default: return quote(token.text);
  }
}

}  // namespace

void refuse_python_form(std::string_view form, Position position, std::string_view hint) {
  fail(ErrorKind::Syntax, concat(form, " is outside this subset of Python", hint), position);
}

PythonToken PythonTokens::take() {
  last_end_ = cursor_;
  return std::exchange(next_, scan());
}

bool PythonTokens::take(std::string_view word) {
  if (!next_.is(word)) return false;
  take();
  return true;
}

void PythonTokens::expected(std::string_view what, std::string_view hint) const {
  for (const MissingForm& each : missing_forms) {
    if (next_.is(each.token)) refuse_python_form(each.form, next_.position, each.hint);
  }
  if (next_.is("&&") || next_.is("||") || next_.is("!")) {
    hint = next_.is("!") ? "; Python writes `not`" : next_.is("&&") ? "; Python writes `and`" : "; Python writes `or`";
  } else if (next_.kind == Kind::Operator &&
             (next_.text.find_first_of("&|^~") == 0 || next_.text.starts_with("<<") || next_.text.starts_with(">>"))) {
    refuse_python_form("the operator " + quote(next_.text), next_.position);
  }
  fail(ErrorKind::Syntax, concat("expected ", what, ", found ", describe(next_), hint), next_.position);
}

/// One character of white space within a line, the invisible kinds that come with pasted text included.
bool PythonTokens::skip_space() {
  if (cursor_.at_end() || cursor_.peek() == '\n' || (cursor_.peek() > ' ' && cursor_.peek() <= '~')) return false;
  Cursor one(cursor_.rest().substr(0, first_character(cursor_.rest()).bytes));
  one.skip_spaces();
  if (one.at_end()) cursor_.advance();
  return one.at_end();
}

/// A `\` and the end of its line.
bool PythonTokens::skip_continuation() {
  const Position backslash = cursor_.here();
  if (!cursor_.take("\\")) return false;
  if (cursor_.peek() != '\n') fail(ErrorKind::Syntax, "a `\\` must be the last thing on its line", backslash);
  cursor_.advance();
  return true;
}

/// All that may stand between two tokens of a logical line.
void PythonTokens::skip_gaps() {
  while (true) {
    if (cursor_.take(" ") || skip_space() || skip_continuation()) continue;
    if (cursor_.peek() == '#') cursor_.skip_line();
    if (cursor_.peek() != '\n' || open_brackets_ == 0) return;
    cursor_.advance();
  }
}

/// Moves over white space, and adds it to what has been found.
PythonTokens::Indentation PythonTokens::measure_spaces(Indentation found) {
  constexpr std::uint64_t tab_width = 8;
  for (std::string_view rest = cursor_.rest(); cursor_.take(" ") || skip_space(); rest = cursor_.rest()) {
    if (rest[0] != ' ' && is_zero_width_space(first_character(rest).value)) continue;
    found.with_wide_tabs += rest[0] == '\t' ? tab_width - found.with_wide_tabs % tab_width : 1;
    found = rest[0] == '\f' ? Indentation() : Indentation{found.with_wide_tabs, found.with_narrow_tabs + 1};
  }
  return found;
}

/// Of the next line that holds more than a comment. The end of the text has none.
PythonTokens::Indentation PythonTokens::next_indentation() {
  while (true) {
    Indentation found = measure_spaces({});
    // As in CPython, the first `\` that is indented at all settles the matter, and its tabs count as wide.
    std::uint64_t settled = 0;
    for (Position backslash = cursor_.here(); skip_continuation(); backslash = cursor_.here()) {
      if (cursor_.at_end()) fail(ErrorKind::Syntax, "this `\\` has no line after it", backslash);
      if (settled == 0) settled = found.with_wide_tabs;
      found = measure_spaces(found);
    }
    if (settled != 0) found = {settled, settled};
    if (cursor_.peek() == '#') cursor_.skip_line();
    if (cursor_.at_end()) return {};
    if (cursor_.peek() != '\n') return found;
    cursor_.advance();
  }
}

void PythonTokens::note_indentation(Indentation found) {
  for (; found.with_wide_tabs < open_blocks_.back().with_wide_tabs; --pending_indents_) open_blocks_.pop_back();
  const Indentation outer = open_blocks_.back();
  const bool is_deeper = found.with_wide_tabs > outer.with_wide_tabs;
  if (is_deeper && pending_indents_ < 0) {
    fail(ErrorKind::Syntax, "this line's indentation matches none of the blocks around it", cursor_.here());
  }
  if (is_deeper ? found.with_narrow_tabs <= outer.with_narrow_tabs : found.with_narrow_tabs != outer.with_narrow_tabs) {
    fail(ErrorKind::Syntax, "tabs and spaces are mixed, so that the indentation depends on how wide a tab is",
         cursor_.here());
  }
  if (!is_deeper) return;
  open_blocks_.push_back(found);
  pending_indents_ = 1;
}

PythonToken PythonTokens::scan() {
  if (std::exchange(is_between_lines_, false)) {
    note_indentation(next_indentation());
    is_between_lines_ = cursor_.at_end();
  }
  if (pending_indents_ != 0) {
    const bool is_indent = pending_indents_ > 0;
    pending_indents_ += is_indent ? -1 : 1;
    return {is_indent ? Kind::Indent : Kind::Dedent, "", cursor_.here()};
  }
  const Position end_of_last = cursor_.here();
  skip_gaps();
  if (cursor_.at_end() && (is_between_lines_ || open_brackets_ > 0)) return {Kind::End, "", end_of_last};
  const char next = cursor_.peek();
  if (cursor_.at_end() || next == '\n') {
    if (!cursor_.at_end()) cursor_.advance();
    is_between_lines_ = true;
    return {Kind::Newline, "", end_of_last};
  }
  if (is_digit(next) || (next == '.' && cursor_.rest().size() > 1 && is_digit(cursor_.rest()[1]))) return number();
  if (is_letter(next) || cursor_.at_wide_letter()) return word();
  return next == '"' || next == '\'' ? string(cursor_.here()) : punctuation();
}

PythonToken PythonTokens::word() {
  const Position start = cursor_.here();
  std::string_view text = cursor_.rest();
  for (; is_letter(cursor_.peek()) || is_digit(cursor_.peek()) || cursor_.at_wide_letter(); cursor_.advance()) {
    if (!cursor_.at_wide_letter()) continue;
    const char32_t character = first_character(cursor_.rest()).value;
    if (!is_normal_letter(character))
      refuse_python_form(concat("U+", hexadecimal(character, 4), " in a name"), cursor_.here());
  }
  text.remove_suffix(cursor_.rest().size());
  if ((cursor_.peek() == '"' || cursor_.peek() == '\'') && text.size() <= 2 &&
      text.find_first_not_of("rRbBuUfF") == std::string_view::npos) {
    if (text.find_first_of("fF") != std::string_view::npos) refuse_python_form("a formatted string", start);
    return string(start);
  }
  return {std::ranges::binary_search(keywords, text) ? Kind::Keyword : Kind::Name, text, cursor_.since(start)};
}

PythonToken PythonTokens::number() {
  const Position start = cursor_.here();
  std::string_view text = cursor_.rest();
  const auto has_prefix = [&](std::string_view lower, std::string_view upper) {
    return cursor_.take(lower) || cursor_.take(upper);
  };
  const unsigned base = has_prefix("0x", "0X") ? 16 : has_prefix("0o", "0O") ? 8 : has_prefix("0b", "0B") ? 2 : 10;
  Uint128 magnitude = 0;
  bool is_whole = false;  // It has a digit, and so has each `_`.
  while (digit_value(cursor_.peek()) < base || cursor_.take("_")) {
    is_whole = digit_value(cursor_.peek()) < base;
    if (!is_whole) break;
    magnitude = std::min<Uint128>(magnitude * base + digit_value(cursor_.peek()), UINT64_MAX);
    cursor_.advance();
  }
  if (base == 10 && std::string_view(".eEjJ").find(cursor_.peek()) != std::string_view::npos &&
      !cursor_.rest().starts_with("else")) {
    refuse_python_form("a number that is not an integer", start);
  }
  // CPython lets these few keywords touch a number.
  constexpr std::array<std::string_view, 5> followers{"if", "else", "and", "or", "is"};
  const bool has_follower =
      std::ranges::any_of(followers, [&](std::string_view each) { return cursor_.rest().starts_with(each); });
  for (; !has_follower && (is_letter(cursor_.peek()) || is_digit(cursor_.peek())); cursor_.advance()) is_whole = false;
  text.remove_suffix(cursor_.rest().size());
  if (!is_whole) fail(ErrorKind::Syntax, quote(text) + " is not a number", cursor_.since(start));
  if (base == 10 && text[0] == '0' && magnitude != 0) {
    fail(ErrorKind::Syntax, "a decimal number cannot start with 0; an octal one starts with `0o`",
         cursor_.since(start));
  }
  return {Kind::Integer, text, cursor_.since(start), static_cast<std::uint64_t>(magnitude)};
}

/// A string is only ever a docstring or a type variable's name, so its escapes are not decoded.
PythonToken PythonTokens::string(Position start) {
  const std::string_view triple = cursor_.peek() == '"' ? R"(""")" : "'''";
  const std::string_view quotes = triple.substr(0, cursor_.rest().starts_with(triple) ? 3 : 1);
  cursor_.take(quotes);
  std::string_view text = cursor_.rest();
  while (!cursor_.take(quotes)) {
    const bool is_escaped = cursor_.take("\\");
    if (cursor_.at_end() || (cursor_.peek() == '\n' && quotes.size() == 1 && !is_escaped)) {
      fail(ErrorKind::Syntax, "this string is never closed", start);
    }
    if (first_character(cursor_.rest()).value == CodePoint::invalid) cursor_.refuse_character();
    cursor_.advance();
  }
  text.remove_suffix(cursor_.rest().size() + quotes.size());
  return {Kind::String, text, cursor_.since(start)};
}

PythonToken PythonTokens::punctuation() {
  const Position start = cursor_.here();
  const char first = cursor_.peek();
  const auto is_one_of = [&](std::string_view characters) { return characters.find(first) != std::string_view::npos; };
  if (!is_one_of("()[]{},;:+-*/%<>=!.&|^~@")) cursor_.refuse_character();
  if (is_one_of("([{")) ++open_brackets_;
  if (is_one_of(")]}") && open_brackets_ > 0) --open_brackets_;
  std::string_view text = cursor_.rest().substr(0, 1);
  if (!is_one_of("()[],")) {
    const auto* found =
        std::ranges::find_if(long_operators, [&](std::string_view each) { return cursor_.rest().starts_with(each); });
    if (found != long_operators.end()) text = *found;
  }
  cursor_.take(text);
  return {Kind::Operator, text, cursor_.since(start)};
}

}  // namespace lockstep
