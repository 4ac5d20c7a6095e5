// Which kind of token comes next; names, operators and brackets.
#include "frontend/python/reader/scanner.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "reader/limits.hpp"

namespace lockstep {
namespace {

constexpr std::array<std::string_view, 35> python_keywords{
    "False", "None",     "True",  "and",    "as",   "assert", "async",  "await",    "break",
    "class", "continue", "def",   "del",    "elif", "else",   "except", "finally",  "for",
    "from",  "global",   "if",    "import", "in",   "is",     "lambda", "nonlocal", "not",
    "or",    "pass",     "raise", "return", "try",  "while",  "with",   "yield"};

/// Each packed keyword, at its remainder. The size is the least at which no two of them collide.
constexpr auto python_keyword_table = [] {
  std::array<std::uint64_t, 206> table{};
  for (const std::string_view each : python_keywords)
    table[pack_python_word(each) % table.size()] = pack_python_word(each);
  return table;
}();
static_assert(std::ranges::count(python_keyword_table, 0U) + python_keywords.size() == python_keyword_table.size());

bool is_python_keyword(std::uint64_t packed) {
  return packed != 0 && python_keyword_table[packed % python_keyword_table.size()] == packed;
}

/// The length of the operator that starts the text, or 0. `&&` and `||` count, for the sake of a hint.
std::size_t python_operator_length(std::string_view text) {
  const char first = text[0];
  const char second = text.size() > 1 ? text[1] : '\0';
  const char third = text.size() > 2 ? text[2] : '\0';
  const std::size_t plain = second == '=' ? 2 : 1;
  // clang-format off
  switch (first) {
    case '(': case ')': case '[': case ']': case '{': case '}': case ',': case ';': case '~': return 1;
    case '+': case '%': case '^': case '@': case ':': case '=': case '!': return plain;
    case '*': case '/': case '<': case '>': return second != first ? plain : third == '=' ? 3 : 2;
    case '&': case '|': return second == first ? 2 : plain;
    case '-': return second == '>' ? 2 : plain;
    case '.': return second == '.' && third == '.' ? 3 : 1;
    default: return 0;
  }
  // clang-format on
}

using CharacterRange = std::pair<char32_t, char32_t>;

bool is_in_ranges(char32_t c, std::span<const CharacterRange> ranges) {
  return std::ranges::any_of(ranges, [&](const auto& range) { return c >= range.first && c <= range.second; });
}

/// CPython normalises names, so that `µ` and `μ` are one. These letters are the same afterwards.
bool is_normal_letter(char32_t c) {
  constexpr std::array ranges = std::to_array<CharacterRange>({
      {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x131},    {0x134, 0x13E},
      {0x141, 0x148},   {0x14A, 0x17E},   {0x180, 0x1C3},   {0x1CD, 0x1F0},
      {0x1F4, 0x2AF},   {0x1E00, 0x1E99}, {0x1EA0, 0x1EFF},  // Latin.
      {0x391, 0x3A1},   {0x3A3, 0x3CE},   {0x400, 0x481},   {0x48A, 0x52F},
      {0x5D0, 0x5EA},   {0x620, 0x64A},  // Greek to Arabic.
      {0x3041, 0x3096}, {0x30A1, 0x30FA}, {0x30FC, 0x30FC}, {0x4E00, 0x9FFF},
      {0xAC00, 0xD7A3},  // Kana, Han and Hangul.
  });
  return is_in_ranges(c, ranges);
}

/// The common punctuation, symbols and pictures. No name in CPython holds one.
bool is_in_no_name(char32_t c) {
  constexpr std::array ranges = std::to_array<CharacterRange>({
      {0xA1, 0xA9},     {0xAB, 0xB4},     {0xB6, 0xB6},     {0xB8, 0xB9},     {0xBB, 0xBF},     {0x2C2, 0x2C5},
      {0x2D2, 0x2DF},   {0x37E, 0x37E},   {0x2000, 0x203E}, {0x2041, 0x2053}, {0x2055, 0x2070}, {0x2072, 0x207E},
      {0x2080, 0x208F}, {0x20A0, 0x20CF}, {0x2103, 0x2106}, {0x2116, 0x2117}, {0x211E, 0x2123}, {0x2150, 0x215F},
      {0x2189, 0x2BFF}, {0x2E00, 0x3004}, {0x3008, 0x3020}, {0xE000, 0xF8FF}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FBEF},
  });
  return is_in_ranges(c, ranges);
}

}  // namespace

std::string describe(const PythonToken& token) {
  using enum PythonToken::Kind;
  switch (token.kind) {
    case String:
    case Bytes:
    case FormatStart: return "a string";
    case Newline: return "the end of the line";
    case Indent: return "an indent";
    case Dedent: return "the end of the block";
    case End: return "the end of the text";
    default: return quote(token.text);
  }
}

std::string_view python_spelling_hint(const PythonToken& token) {
  if (token.is("&&")) return "; Python writes `and`";
  if (token.is("||")) return "; Python writes `or`";
  return token.is("!") ? "; Python writes `not`" : "";
}

void refuse_python_form(std::string_view form, Position position, std::string_view hint) {
  fail(ErrorKind::Syntax, concat(form, " is outside this subset of Python", hint), position);
}

PythonToken PythonScanner::scan() {
  const bool is_in_brackets = !openers_.empty();
  PythonToken token = next_token();
  token.is_in_brackets = is_in_brackets;
  return token;
}

void PythonScanner::look_for_cause(std::uint32_t line) {
  try {
    while (scan().kind != Kind::End) {
    }
  } catch (const Failure& failure) {
    if (failure.error.kind != ErrorKind::Syntax) return;
    if (!is_fault_of_layout_) throw;
    if (!openers_.empty() && openers_.back().position.line < line) refuse_unclosed();
  }
}

PythonToken PythonScanner::next_token() {
  if (is_inside(Opener::Role::Formatted) || is_inside(Opener::Role::Specification)) return formatted_piece();
  if (std::exchange(is_between_lines_, false)) {
    note_indentation(next_indentation());
    is_between_lines_ = cursor_.at_end();
  }
  if (pending_indents_ != 0) {
    const bool is_indent = pending_indents_ > 0;
    pending_indents_ += is_indent ? -1 : 1;
    return {is_indent ? Kind::Indent : Kind::Dedent, "", layout_position()};
  }
  const Position end_of_last = cursor_.here();
  skip_gaps();
  if (cursor_.at_end() && (is_between_lines_ || !openers_.empty())) {
    if (is_book()) return {Kind::End, "", end_of_last};
    if (!openers_.empty()) refuse_unclosed();
    return {Kind::End, "", layout_position()};
  }
  const char next = cursor_.peek();
  if (cursor_.at_end() || next == '\n' || next == '#') {
    const Position position = is_book() ? end_of_last : cursor_.here();
    cursor_.skip_line();
    last_line_end_ = cursor_.here();
    if (!cursor_.at_end()) cursor_.advance();
    is_between_lines_ = true;
    return {Kind::Newline, "", position};
  }
  if (is_python_letter(next)) return word();
  if (is_python_digit(next) || (next == '.' && cursor_.rest().size() > 1 && is_python_digit(cursor_.rest()[1]))) {
    return number();
  }
  if (next == '"' || next == '\'') return string(cursor_.here(), "");
  return static_cast<signed char>(next) < 0 && cursor_.at_wide_letter() ? word() : punctuation();
}

PythonToken PythonScanner::word() {
  const Position start = cursor_.here();
  std::string_view text = cursor_.rest();
  while (true) {
    const std::string_view rest = cursor_.rest();
    std::size_t length = 0;
    while (length < rest.size() && (is_python_letter(rest[length]) || is_python_digit(rest[length]))) ++length;
    cursor_.advance_in_line(length, length);
    if (static_cast<signed char>(cursor_.peek()) >= 0 || !cursor_.at_wide_letter()) break;
    check_wide_letter();
    cursor_.advance();
  }
  text.remove_suffix(cursor_.rest().size());
  if ((cursor_.peek() == '"' || cursor_.peek() == '\'') && is_string_prefix(text)) return string(start, text);
  const std::uint64_t packed = text.size() <= sizeof(std::uint64_t) ? pack_python_word(text) : 0;
  if (!is_python_keyword(packed)) return {Kind::Name, text, cursor_.since(start)};
  return {.kind = Kind::Keyword, .text = text, .position = cursor_.since(start), .packed = packed};
}

void PythonScanner::check_wide_letter() const {
  const auto [character, bytes] = first_character(cursor_.rest());
  if (is_normal_letter(character)) return;
  const std::string code = "U+" + hexadecimal(character, 4);
  if (is_book()) refuse_python_form(code + " in a name", cursor_.here());
  const std::string shown = concat(quote(cursor_.rest().substr(0, bytes)), " (", code, ')');
  if (is_in_no_name(character)) {
    fail(ErrorKind::Syntax, shown + " can only be in a string or a comment", cursor_.here());
  }
  fail(ErrorKind::Unsupported, shown + " in a name is not supported; spell the name with other letters",
       cursor_.here());
}

PythonToken PythonScanner::punctuation() {
  const Position start = cursor_.here();
  const char first = cursor_.peek();
  std::size_t length = python_operator_length(cursor_.rest());
  if (length == 0) {
    // In ordinary Python, these are left for the parser, which can say what it expected instead.
    if (is_book() || (first != '$' && first != '?' && first != '`')) cursor_.refuse_character();
    length = 1;
  } else if (first == '(' || first == '[' || first == '{') {
    if (!is_book() && openers_.size() > max_nesting) fail_too_deep(start);
    openers_.push_back({Opener::Role::Bracket, cursor_.rest().substr(0, 1), start});
  } else if (first == ')' || first == ']' || first == '}') {
    close_bracket();
  } else if (first == ':' && is_inside(Opener::Role::Field)) {
    openers_.back().role = Opener::Role::Specification;
    length = 1;
  }
  const std::string_view text = cursor_.rest().substr(0, length);
  cursor_.advance_in_line(length, length);
  return {.kind = Kind::Operator, .text = text, .position = cursor_.since(start), .packed = pack_python_word(text)};
}

void PythonScanner::close_bracket() {
  const char closer = cursor_.peek();
  if (openers_.empty()) {
    if (is_book()) return;
    fail(ErrorKind::Syntax, concat("this `", closer, "` closes nothing"), cursor_.here());
  }
  const Opener& opener = openers_.back();
  const char open = opener.role == Opener::Role::Bracket ? opener.text[0] : '{';
  if (!is_book() && closer != (open == '(' ? ')' : open == '[' ? ']' : '}')) {
    fail(ErrorKind::Syntax,
         concat("this `", closer, "` does not match the `", open, "` at ", opener.position.line, ':',
                opener.position.column),
         cursor_.here());
  }
  openers_.pop_back();
}

void PythonScanner::refuse_unclosed() {
  const Opener& opener = openers_.back();
  is_fault_of_layout_ = opener.role == Opener::Role::Bracket;
  if (opener.role == Opener::Role::Bracket) {
    throw UnfinishedText(concat("this `", opener.text, "` is never closed"), opener.position);
  }
  fail(ErrorKind::Syntax, "this `{` is never closed; for a brace in an f-string's text, write `{{`", opener.position);
}

}  // namespace lockstep
