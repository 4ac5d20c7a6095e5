#include "lsa/scanner.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "reader/limits.hpp"
#include "support/fixnum.hpp"
#include "support/suggest.hpp"

namespace lockstep::lsa {
namespace {

char read_escape(Cursor& cursor) {
  const Position start = cursor.here();
  cursor.advance();
  if (cursor.take("n")) return '\n';
  if (cursor.take("t")) return '\t';
  if (cursor.take("r")) return '\r';
  if (cursor.take("\"")) return '"';
  if (cursor.take("\\")) return '\\';
  if (cursor.take("x") && cursor.rest().size() >= 2) {
    unsigned char byte = 0;
    const char* digits = cursor.rest().data();
    if (std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      cursor.advance_in_line(2, 2);
      return static_cast<char>(byte);
    }
  }
  fail(ErrorKind::Syntax, R"(the escapes are \n, \t, \r, \", \\, and \x with two hexadecimal digits)", start);
}

std::string read_quoted(Cursor& cursor) {
  const Position start = cursor.here();
  std::string contents;
  for (cursor.advance(); !cursor.take("\"");) {
    if (cursor.at_end() || cursor.peek() == '\n') fail(ErrorKind::Syntax, "this `\"` is not closed on its line", start);
    if (cursor.peek() == '\\') {
      contents += read_escape(cursor);
      continue;
    }
    const auto [character, bytes] = first_character(cursor.rest());
    if (character == CodePoint::invalid || (character < ' ' && character != '\t')) cursor.refuse_character();
    contents += cursor.rest().substr(0, bytes);
    cursor.advance();
  }
  return contents;
}

Word read_word(Cursor& cursor) {
  const Cursor start = cursor;
  Word word;
  for (bool goes_on = true; goes_on;) {
    if (cursor.peek() == '"' && word.quoted)
      fail(ErrorKind::Syntax, "a space must come before this `\"`", cursor.here());
    if (cursor.peek() == '"') word.quoted = read_quoted(cursor);
    goes_on = take_plain_character(cursor) || cursor.peek() == '"';
  }
  word.text = start.rest().substr(0, start.rest().size() - cursor.rest().size());
  if (word.text.empty()) cursor.refuse_character();
  word.position = cursor.since(start.here());
  return word;
}

std::optional<std::uint32_t> small_number(std::string_view digits) {
  const std::optional<std::int64_t> value = parse_fixnum(digits);
  return value && *value >= 0 && *value <= UINT32_MAX ? std::optional(static_cast<std::uint32_t>(*value))
                                                      : std::nullopt;
}

}  // namespace

void Word::refuse(const std::string& message) const { fail(ErrorKind::Syntax, message, position); }

bool Word::is_integer() const { return looks_like_integer(text); }

Name Word::name() const {
  const std::size_t tag_start = quoted ? text.rfind('"') + 1 : std::min(text.find('#'), text.size());
  const std::string_view tag = text.substr(tag_start);
  const bool is_well_formed = quoted ? text[0] == '"' && (tag.empty() || tag[0] == '#') : tag_start > 0;
  if (!is_well_formed || is_integer()) refuse("expected a name, found " + quote(text));
  if (!quoted && text.find_first_of(",()") != std::string_view::npos)
    refuse(concat("expected a name, found ", quote(text), "; only spaces go between names"));
  return {quoted ? *quoted : std::string(text.substr(0, tag_start)), tag};
}

std::uint32_t Word::number() const {
  if (const std::optional<std::uint32_t> value = small_number(text)) return *value;
  refuse(concat("expected a number from 0 to ", UINT32_MAX, ", found ", quote(text)));
}

std::string Word::string() const {
  if (!quoted || text.front() != '"' || text.back() != '"') refuse("expected text in quotes, found " + quote(text));
  return *quoted;
}

std::size_t Word::one_of(std::span<const std::string_view> words, std::string_view what) const {
  const auto found = std::ranges::find(words, text);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  constexpr std::size_t most_listed = 10;
  refuse(
      concat("expected ", what, ", found ", quote(text),
             words.size() <= most_listed ? "; there are " + joined(words, ", ", " and ") : did_you_mean(text, words)));
}

std::optional<std::uint32_t> Word::raw_number() const {
  if (!text.starts_with('#')) return std::nullopt;
  if (const std::optional<std::uint32_t> value = small_number(text.substr(1))) return value;
  refuse(concat("expected a number from 0 to ", UINT32_MAX, " after `#`; a comment starts with `;`"));
}

Word Word::without_last(std::size_t count) const { return {text.substr(0, text.size() - count), position, quoted}; }

const Word& Line::take(std::string_view wanted) {
  if (at_end()) words_.back().refuse(concat("expected ", wanted, " after ", quote(words_.back().text)));
  return words_[next_++];
}

bool Line::take_if(std::string_view plain) {
  const bool is_next = !at_end() && peek().is(plain);
  if (is_next) ++next_;
  return is_next;
}

std::span<const Word> Line::take_rest() { return std::span(words_).subspan(std::exchange(next_, words_.size())); }

std::optional<Word> Line::take_label() {
  if (at_end() || peek().quoted || peek().text.size() < 2 || !peek().text.ends_with(':')) return std::nullopt;
  return words_[next_++].without_last(1);
}

void Line::finish() const {
  if (at_end()) return;
  const bool is_comment = peek().text.starts_with('#') || peek().text.starts_with("//");
  peek().refuse(concat("unexpected ", quote(peek().text), " after ", quote(words_[next_ - 1].text),
                       is_comment ? "; a comment starts with `;`" : ""));
}

Position Line::span_from(const Word& first) const {
  const Position last = words_[next_ - 1].position;
  return {first.position.line, first.position.column, last.column + last.width - first.position.column};
}

bool take_plain_character(Cursor& cursor) {
  const char next = cursor.peek();
  const bool is_plain = (next > ' ' && next <= '~' && next != ';' && next != '"') || cursor.at_wide_letter();
  if (is_plain) cursor.advance();
  return is_plain;
}

std::optional<Line> read_line(Cursor& cursor) {
  std::vector<Word> words;
  for (cursor.skip_spaces(); !cursor.at_end(); cursor.skip_spaces()) {
    if (!words.empty() && cursor.here().line != words[0].position.line) break;
    if (cursor.peek() == ';') {
      cursor.skip_line();
      continue;
    }
    if (words.size() == max_list_length)
      fail(ErrorKind::TooLarge, concat("a line has more than ", max_list_length, " words"), cursor.here());
    words.push_back(read_word(cursor));
  }
  return words.empty() ? std::nullopt : std::optional(Line(std::move(words)));
}

}  // namespace lockstep::lsa
