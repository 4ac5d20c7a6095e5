#include <array>

#include "reader/limits.hpp"
#include "reader/readers.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

constexpr std::array<bool, 256> atom_bytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c <= '~'; ++c) table[c] = true;
  for (const char c : std::string_view("()[]{}\";'`,")) table[static_cast<unsigned char>(c)] = false;
  return table;
}();

char closer_of(char opener) { return opener == '(' ? ')' : opener == '[' ? ']' : '}'; }

void skip_nested_comment(Cursor& cursor, std::string_view open, std::string_view close) {
  const Position start = cursor.here();
  std::size_t depth = 0;
  do {
    if (cursor.take(open)) {
      ++depth;
    } else if (cursor.take(close)) {
      --depth;
    } else if (cursor.at_end()) {
      throw UnfinishedText(concat("this ", quote(open), " is never closed"), start);
    } else {
      cursor.advance();
    }
  } while (depth > 0);
}

std::string_view take_atom(Cursor& cursor) {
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

/// DrRacket starts a teaching-language file with `#reader(lib ...)((modname ...) ...)`.
void skip_drracket_header(Cursor& cursor) {
  if (cursor.rest().substr(0, 60).find("wxme") != std::string_view::npos) {
    fail(ErrorKind::Syntax, "this is DrRacket's own file format; use File > Save Other > Save Definitions As Text",
         cursor.here());
  }
  for (int list = 0; list < 2; ++list) {
    cursor.skip_spaces();
    if (cursor.peek() != '(') cursor.refuse_character();
    skip_nested_comment(cursor, "(", ")");
  }
}

bool skip_hash_comment(Cursor& cursor) {
  if (cursor.rest().starts_with("#|")) {
    skip_nested_comment(cursor, "#|", "|#");
  } else if (cursor.take("#lang") || cursor.take("#LANG")) {
    cursor.skip_spaces();
    take_atom(cursor);
  } else if (cursor.take("#!")) {
    cursor.skip_line();
  } else if (cursor.take("#reader")) {
    skip_drracket_header(cursor);
  } else {
    return false;
  }
  return true;
}

void skip_comments(Cursor& cursor, SexpDialect dialect) {
  while (true) {
    cursor.skip_spaces();
    if (cursor.peek() == ';') {
      cursor.skip_line();
    } else if (cursor.peek() == '{' && dialect == SexpDialect::Intex) {
      skip_nested_comment(cursor, "{", "}");
    } else if (cursor.peek() != '#' || !skip_hash_comment(cursor)) {
      return;
    }
  }
}

bool looks_like_fraction(std::string_view text) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text.starts_with('.')) text.remove_prefix(1);
  return !text.empty() && text[0] >= '0' && text[0] <= '9' && text.back() >= '.' && text.back() <= '9' &&
         text.find_first_not_of("0123456789./eE+-") == std::string_view::npos;
}

/// Keeps its own stack of open lists, so nesting costs no C++ stack.
class SexpReader {
 public:
  SexpReader(Cursor cursor, SexpDialect dialect, SyntaxStore& store)
      : cursor_(cursor), dialect_(dialect), store_(store) {}

  std::vector<Syntax> read() {
    for (skip_comments(cursor_, dialect_); !cursor_.at_end(); skip_comments(cursor_, dialect_)) {
      const char next = cursor_.peek();
      if (next == '(' || next == '[' || next == '{') {
        if (open_.size() == max_nesting) fail_too_deep(cursor_.here());
        open_.push_back({cursor_.here(), next, items_.size()});
        cursor_.advance_in_line(1, 1);
      } else if (next == ')' || next == ']' || next == '}') {
        close_list(next);
      } else if (next == '#' && cursor_.rest().starts_with("#;")) {
        discards_.push_back({cursor_.here(), open_.size()});
        cursor_.advance_in_line(2, 2);
      } else {
        add(atom());
      }
    }
    if (!open_.empty()) {
      throw UnfinishedText(concat("this `", open_.back().opener, "` is never closed"), open_.back().start);
    }
    check_nothing_to_discard();
    return std::move(items_);
  }

 private:
  struct OpenList {
    Position start;
    char opener;
    std::size_t first_item;
  };

  /// A `#;` that is waiting for its datum.
  struct Discard {
    Position position;
    std::size_t depth;
  };

  bool discarding() const { return !discards_.empty() && discards_.back().depth == open_.size(); }

  void check_nothing_to_discard() const {
    if (discarding()) fail(ErrorKind::Syntax, "`#;` has nothing after it to comment out", discards_.back().position);
  }

  void add(const Syntax& item) {
    if (discarding()) {
      discards_.pop_back();
    } else {
      items_.push_back(item);
    }
  }

  void close_list(char closer) {
    if (open_.empty()) fail(ErrorKind::Syntax, concat("this `", closer, "` closes nothing"), cursor_.here());
    const OpenList list = open_.back();
    if (closer != closer_of(list.opener)) {
      fail(ErrorKind::Syntax,
           concat("expected `", closer_of(list.opener), "` to close the `", list.opener, "` at ", list.start.line, ':',
                  list.start.column, ", found `", closer, '`'),
           cursor_.here());
    }
    check_nothing_to_discard();
    cursor_.advance_in_line(1, 1);
    open_.pop_back();
    const Syntax closed = store_.list(std::span(items_).subspan(list.first_item), cursor_.since(list.start));
    items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(list.first_item), items_.end());
    add(closed);
  }

  Syntax atom() {
    const Position start = cursor_.here();
    if (cursor_.peek() == '"' && dialect_ == SexpDialect::Tll) return string_atom();
    const std::string_view text = take_atom(cursor_);
    const Position position = cursor_.since(start);
    if (text.empty()) {
      if (cursor_.peek() == '"') fail(ErrorKind::Syntax, "this language has no strings", start);
      if (cursor_.peek() == '\'') fail(ErrorKind::Syntax, "this language has no quoted data", start);
      cursor_.refuse_character();
    }
    if (text[0] > '9' && dialect_ != SexpDialect::Tll) return store_.name(text, position);
    if (looks_like_integer(text)) return {Syntax::Kind::Integer, position, integer_literal(text, position)};
    if (dialect_ == SexpDialect::Tll &&
        (looks_like_fraction(text) || text == "true" || text == "false" || text == "null")) {
      return json_atom(text, position);
    }
    if (looks_like_fraction(text)) fail(ErrorKind::Syntax, quote(text) + " is not an integer", position);
    if (text[0] != '#' || text.starts_with("#:")) return store_.name(text, position);
    const bool is_true = text == "#t" || text == "#true" || text == "#T";
    if (!is_true && text != "#f" && text != "#false" && text != "#F") {
      fail(ErrorKind::Syntax, "unknown syntax " + quote(text), position);
    }
    return {Syntax::Kind::Boolean, position, std::int64_t{is_true ? 1 : 0}};
  }

  Syntax string_atom() {
    const Position start = cursor_.here();
    const std::string_view text = cursor_.rest();
    cursor_.advance();
    while (!cursor_.take("\"")) {
      cursor_.take("\\");
      if (cursor_.at_end()) throw UnfinishedText("this `\"` is never closed", start);
      cursor_.advance();
    }
    return json_atom(text.substr(0, text.size() - cursor_.rest().size()), cursor_.since(start));
  }

  Syntax json_atom(std::string_view text, Position position) {
    Cursor token(text, position.line);
    token.advance_in_line(0, position.column - 1);
    return read_json(token, store_);
  }

  Cursor cursor_;
  SexpDialect dialect_;
  SyntaxStore& store_;
  std::vector<Syntax> items_;  ///< Of every open list, outermost first.
  std::vector<OpenList> open_;
  std::vector<Discard> discards_;
};

}  // namespace

std::vector<Syntax> read_sexps(Cursor cursor, SexpDialect dialect, SyntaxStore& store) {
  return SexpReader(cursor, dialect, store).read();
}

bool has_intex_header(Cursor cursor) {
  const auto found = attempt([&] {
    skip_comments(cursor, SexpDialect::Intex);
    if (!cursor.take("(")) return false;
    skip_comments(cursor, SexpDialect::Intex);
    const std::string_view head = take_atom(cursor);
    return head == "program" || head == "intex" || head == "bindex";
  });
  return found && *found;
}

}  // namespace lockstep
