#include <algorithm>

#include "reader/indentation.hpp"
#include "reader/limits.hpp"
#include "reader/racket_notation.hpp"
#include "reader/sexp_tokens.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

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
      : cursor_(cursor), dialect_(dialect), store_(store), clue_(cursor) {}

  std::vector<Syntax> read() {
    for (skip_comments(cursor_, dialect_); !cursor_.at_end(); skip_comments(cursor_, dialect_)) {
      const char next = cursor_.peek();
      const Position here = cursor_.here();
      if (clue_.starts_line(here) && !open_.empty() && !is_closer(next) && !awaits_body()) {
        clue_.note(here, open_.back(), items_.size() - open_.back().first_item);
      }
      if (is_opener(next)) {
        open_list(here);
      } else if (is_closer(next)) {
        close_list(next);
      } else if (next == '#' && dialect_.has_racket_literals && cursor_.rest().size() > 1 &&
                 is_opener(cursor_.rest()[1])) {
        cursor_.advance_in_line(1, 1);
        open_list(here);
        items_.push_back(store_.name(vector_literal_head, {}));
      } else {
        items_.push_back(atom());
      }
    }
    if (!open_.empty()) {
      const OpenList& list = open_.back();
      throw UnfinishedText(concat("this `", list.opener, "` is never closed", clue_.advice(list.start)), list.start);
    }
    return std::move(items_);
  }

 private:
  /// Whether the open list cannot end yet, as it binds something and has no body. Many write a body unindented.
  bool awaits_body() const {
    const std::span<const Syntax> items = std::span(items_).subspan(open_.back().first_item);
    if (items.empty() || !items[0].is_name()) return false;
    const std::string_view head = items[0].symbol().text;
    if (head == "bind") return items.size() <= 3;
    const bool binds = head.starts_with("let") || head.starts_with("lambda") || head == "λ" || head == "define" ||
                       head == "program" || std::ranges::count(dialect_.binders, head) > 0;
    return binds && (items.size() <= 2 || (items.size() <= 4 && items[2].is_name(":")));
  }

  void open_list(Position start) {
    if (open_.size() == max_nesting) fail_too_deep(start);
    open_.push_back({start, clue_.shown_column(start), cursor_.peek(), items_.size()});
    cursor_.advance_in_line(1, 1);
  }

  void close_list(char closer) {
    if (open_.empty()) fail(ErrorKind::Syntax, concat("this `", closer, "` closes nothing"), cursor_.here());
    const OpenList list = open_.back();
    if (closer != closer_of(list.opener)) {
      fail(ErrorKind::Syntax, wrong_closer(list.opener, list.start, closer) + clue_.advice(list.start), cursor_.here());
    }
    cursor_.advance_in_line(1, 1);
    open_.pop_back();
    if (open_.empty()) clue_.forget();
    const Syntax closed = store_.list(std::span(items_).subspan(list.first_item), cursor_.since(list.start));
    items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(list.first_item), items_.end());
    items_.push_back(closed);
  }

  Syntax atom() {
    const Position start = cursor_.here();
    if (cursor_.peek() == '"' && dialect_.has_json_atoms) return string_atom();
    if (cursor_.peek() == '"' && dialect_.has_racket_literals && skips_string()) {
      // The front end refuses it, unless it has more to say of the form around it, such as `require`.
      return {Syntax::Kind::String, cursor_.since(start), store_.intern("")};
    }
    const std::string_view rest = cursor_.rest();
    const std::string_view text = take_atom(cursor_);
    const Position position = cursor_.since(start);
    if (text.empty()) {
      if (dialect_.has_racket_literals) refuse_if_racket_notation(rest, start);
      if (cursor_.peek() == '"') fail(ErrorKind::Syntax, "this language has no strings", start);
      if (cursor_.peek() == '\'') fail(ErrorKind::Syntax, "this language has no quoted data", start);
      cursor_.refuse_character();
    }
    if (text[0] > '9' && !dialect_.has_json_atoms) return store_.name(text, position);
    if (looks_like_integer(text)) return {Syntax::Kind::Integer, position, integer_literal(text, position)};
    if (dialect_.has_json_atoms && (looks_like_fraction(text) || text == "true" || text == "false" || text == "null")) {
      return json_atom(text, position);
    }
    if (looks_like_fraction(text)) fail(ErrorKind::Syntax, quote(text) + " is not an integer", position);
    if (text[0] != '#' || text.starts_with("#:")) return store_.name(text, position);
    const bool is_true = text == "#t" || text == "#true" || text == "#T";
    if (!is_true && text != "#f" && text != "#false" && text != "#F") {
      if (dialect_.has_racket_literals) refuse_if_racket_notation(rest, position);
      fail(ErrorKind::Syntax, "unknown syntax " + quote(text), position);
    }
    return {Syntax::Kind::Boolean, position, std::int64_t{is_true ? 1 : 0}};
  }

  /// False, with nothing done, if the string is never closed.
  bool skips_string() {
    Cursor end = cursor_;
    if (!attempt([&] { return skip_quoted(end), true; })) return false;
    cursor_ = end;
    return true;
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
  IndentationClue clue_;
};

}  // namespace

std::vector<Syntax> read_sexps(Cursor cursor, SexpDialect dialect, SyntaxStore& store) {
  return SexpReader(cursor, dialect, store).read();
}

}  // namespace lockstep
