#include <nlohmann/json.hpp>

#include "reader/indentation.hpp"
#include "reader/json_string.hpp"
#include "reader/limits.hpp"
#include "reader/readers.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

/// JSON allows only plain spaces. Outside strings, each other kind becomes one, so columns stay right.
std::string with_plain_spaces(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  bool in_string = false;
  for (Cursor cursor(text); !cursor.at_end();) {
    const std::string_view rest = cursor.rest();
    const char next = rest[0];
    cursor.advance();
    const std::string_view character = rest.substr(0, rest.size() - cursor.rest().size());
    Cursor alone(character);
    if (!in_string && next != '\n') alone.skip_spaces();
    plain += alone.at_end() ? " " : character;
    if (next == '"') in_string = !in_string;
    if (next == '\\' && (cursor.peek() == '"' || cursor.peek() == '\\')) {
      plain += cursor.peek();
      cursor.advance();
    }
  }
  return plain;
}

/// The library parses, without recursion, and reports each token. It gives no positions, so a cursor
/// follows it through text that it has already accepted.
class JsonReader final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonReader(Cursor cursor, Cursor as_written, SyntaxStore& store)
      : start_(cursor), cursor_(cursor), store_(store), clue_(as_written) {}

  Syntax read() {
    const std::string_view text = start_.rest();
    nlohmann::json::sax_parse(text.data(), text.data() + text.size(), this);
    cursor_.skip_spaces();
    if (!cursor_.at_end()) cursor_.refuse_character();  // The library takes a zero byte for the end.
    return items_.front();
  }

  bool null() override { return add({Syntax::Kind::Null, word(), std::int64_t{0}}); }
  bool boolean(bool value) override { return add({Syntax::Kind::Boolean, word(), std::int64_t{value ? 1 : 0}}); }
  bool number_integer(std::int64_t /*value*/) override { return integer(); }
  bool number_unsigned(std::uint64_t /*value*/) override { return integer(); }

  bool number_float(double value, const std::string& text) override {
    if (looks_like_integer(text)) return integer();
    return add({Syntax::Kind::Double, word(), std::bit_cast<std::int64_t>(value)});
  }

  bool string(std::string& value) override {
    const Position start = next_token();
    if (value == "comment" && !open_.empty() && items_.size() == open_.back().first_item) {
      outermost_comment_ = std::min(outermost_comment_, open_.size());
    }
    cursor_.advance();
    while (!cursor_.take("\"")) {
      cursor_.take("\\");
      cursor_.advance();
    }
    return add({Syntax::Kind::String, cursor_.since(start), store_.intern(value)});
  }

  bool start_array(std::size_t /*size*/) override {
    if (open_.size() == max_nesting) fail_too_deep(next_token());
    const Position start = next_token();
    open_.push_back({start, clue_.shown_column(start), cursor_.peek(), items_.size()});
    cursor_.advance();
    return true;
  }

  bool end_array() override {
    next_token();
    cursor_.advance();
    const OpenList open = open_.back();
    if (outermost_comment_ == open_.size()) outermost_comment_ = SIZE_MAX;
    open_.pop_back();
    const Syntax list = store_.list(std::span(items_).subspan(open.first_item), cursor_.since(open.start));
    items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(open.first_item), items_.end());
    return add(list);
  }

  /// TLL has no objects, but a comment may hold anything. There one is read as a list of its keys and values.
  bool start_object(std::size_t size) override {
    if (outermost_comment_ > open_.size()) fail(ErrorKind::Syntax, "TLL has no JSON objects", next_token());
    return start_array(size);
  }
  bool key(std::string& key) override { return string(key); }
  bool end_object() override { return end_array(); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool parse_error(std::size_t bytes_read, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view text = start_.rest();
    const Position token = next_token();
    if (cursor_.at_end() && !open_.empty()) {
      throw UnfinishedText("this `[` is never closed" + clue_.advice(open_.back().start), open_.back().start);
    }
    if (cursor_.peek() == '\'') fail(ErrorKind::Syntax, "JSON strings take double quotes, `\"`", token);
    for (const auto& [python, json] : {std::pair{"True", "true"}, {"False", "false"}, {"None", "null"}}) {
      if (!cursor_.rest().starts_with(python)) continue;
      fail(ErrorKind::Syntax, concat("JSON writes ", quote(python), " as ", quote(json)), token);
    }
    const bool in_string = cursor_.peek() == '"';
    for (Cursor at = cursor_; !at.at_end() && text.size() - at.rest().size() < bytes_read; at.advance()) {
      const char32_t character = first_character(at.rest()).value;
      if (character == CodePoint::invalid || (!in_string && (character < ' ' || character > '~'))) {
        at.refuse_character();
      }
    }
    // The library's message reads "... parsing value - REASON; last read: ...".
    std::string_view reason = error.what();
    const std::size_t dash = reason.find(" - ");
    reason.remove_prefix(dash != std::string_view::npos ? dash + 3 : reason.find("] ") + 2);
    fail(ErrorKind::Syntax, concat("this is not JSON: ", reason.substr(0, reason.find("; last read")).substr(0, 120)),
         token);
  }

 private:
  Position next_token() {
    cursor_.skip_spaces();
    if (!open_.empty() && items_.size() > open_.back().first_item && (cursor_.take(",") || cursor_.take(":"))) {
      cursor_.skip_spaces();
    }
    const Position token = cursor_.here();
    const bool is_item = !open_.empty() && !cursor_.at_end() && cursor_.peek() != ']' && cursor_.peek() != '}';
    if (clue_.starts_line(token) && is_item) clue_.note(token, open_.back(), items_.size() - open_.back().first_item);
    return token;
  }

  /// Moves over a number, `true`, `false` or `null`.
  Position word() {
    const Position start = next_token();
    if (!cursor_.take("true") && !cursor_.take("false") && !cursor_.take("null")) {
      const std::size_t size = std::min(cursor_.rest().find_first_not_of("0123456789+-.eE"), cursor_.rest().size());
      cursor_.advance_in_line(size, size);
    }
    return cursor_.since(start);
  }

  bool integer() {
    const Position start = next_token();
    const std::string_view rest = cursor_.rest();
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789", 1));
    cursor_.advance_in_line(digits.size(), digits.size());
    if (digits.size() > 1 && digits[digits[0] == '-' ? 1 : 0] == '0' && digits != "-0") {
      fail(ErrorKind::Syntax, "this is not JSON: a number cannot start with 0", start);
    }
    return add({Syntax::Kind::Integer, cursor_.since(start), integer_literal(digits, cursor_.since(start))});
  }

  bool add(const Syntax& item) {
    items_.push_back(item);
    return true;
  }

  Cursor start_;
  Cursor cursor_;
  SyntaxStore& store_;
  std::vector<Syntax> items_;
  std::size_t outermost_comment_ = SIZE_MAX;  ///< How many lists were open when it began.
  std::vector<OpenList> open_;
  IndentationClue clue_;
};

}  // namespace

Syntax read_json(Cursor cursor, SyntaxStore& store) {
  const std::string text = with_plain_spaces(cursor.rest());
  Cursor plain(text, cursor.here().line);
  plain.advance_in_line(0, cursor.here().column - 1);
  return JsonReader(plain, cursor, store).read();
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace lockstep
