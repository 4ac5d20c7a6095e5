#include "reader/sexp_tokens.hpp"

#include <algorithm>

#include "support/failure.hpp"

namespace lockstep {
namespace {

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

/// `#<<END`, and the lines up to one that is just that word.
void skip_here_string(Cursor& cursor) {
  const Position start = cursor.here();
  const auto line = [&] { return cursor.rest().substr(0, cursor.rest().find('\n')); };
  const std::string_view end = line().substr(3);
  do {
    cursor.skip_line();
    if (cursor.at_end()) throw UnfinishedText("this `#<<` is never closed", start);
    cursor.advance();
  } while (line() != end);
  cursor.skip_line();
}

bool at_delimiter(Cursor cursor) {
  const std::string_view rest = cursor.rest();
  if (rest.empty() || delimiters.find(rest[0]) != std::string_view::npos) return true;
  cursor.skip_spaces();
  return cursor.rest().size() != rest.size();
}

/// Any of Racket's symbols, numbers, characters and keywords. Gives its text.
std::string_view skip_racket_atom(Cursor& cursor) {
  const std::string_view text = cursor.rest();
  if (cursor.take("#\\") && !cursor.at_end()) cursor.advance();
  while (!at_delimiter(cursor)) {
    if (cursor.peek() == '|') {
      skip_quoted(cursor);
    } else if (!cursor.take("\\") || !cursor.at_end()) {
      cursor.advance();
    }
  }
  return text.substr(0, text.size() - cursor.rest().size());
}

/// Moves over a quote, a label such as `#0=`, or the like, which is one datum with what follows it.
bool take_prefix(Cursor& cursor) {
  const std::string_view rest = cursor.rest();
  const std::size_t label_end = rest[0] == '#' ? rest.find_first_not_of("0123456789", 1) : 0;
  if (label_end > 1 && label_end < rest.size() && rest[label_end] == '=')
    return cursor.take(rest.substr(0, label_end + 1));
  constexpr std::array prefixes{"'", "`", ",@", ",", "#'", "#`", "#,@", "#,", "#&", "#ci", "#cs"};
  return std::ranges::any_of(prefixes, [&](const char* prefix) { return cursor.take(prefix); });
}

/// Whether the atom says what kind of list or string comes next, as in `#(`, `#hash(` and `#rx"`.
bool introduces(std::string_view atom, char next) {
  if (next == '"') return atom == "#" || atom == "#rx" || atom == "#px" || atom == "#rx#" || atom == "#px#";
  const std::string_view word = atom.substr(0, atom.find_last_not_of("0123456789") + 1);
  return is_opener(next) &&
         (word == "#" || word == "#s" || word == "#fl" || word == "#fx" || word.starts_with("#hash"));
}

/// `#;` and the datum after it, which may be any of Racket's, though our languages have few of them.
void skip_datum_comment(Cursor& cursor, SexpDialect dialect) {
  std::vector<Position> waiting;  // Each `#;` that has not had its datum.
  std::vector<std::pair<char, Position>> open;
  do {
    skip_plain_comments(cursor, dialect);
    const Position here = cursor.here();
    const char next = cursor.peek();
    if (cursor.take("#;")) {
      if (open.empty()) waiting.push_back(here);
      continue;
    }
    if (open.empty() && (cursor.at_end() || is_closer(next))) {
      const char* message = "`#;` has nothing after it to comment out";
      if (cursor.at_end()) throw UnfinishedText(message, waiting.back());
      fail(ErrorKind::Syntax, message, waiting.back());
    }
    if (cursor.at_end())
      throw UnfinishedText(concat("this `", open.back().first, "` is never closed"), open.back().second);
    if (is_opener(next)) {
      open.emplace_back(next, here);
      cursor.advance();
    } else if (is_closer(next)) {
      const auto [opener, opened_at] = open.back();
      if (next != closer_of(opener)) fail(ErrorKind::Syntax, wrong_closer(opener, opened_at, next), here);
      open.pop_back();
      cursor.advance();
    } else if (next == '"') {
      skip_quoted(cursor);
    } else if (cursor.rest().starts_with("#<<")) {
      skip_here_string(cursor);
    } else {
      if (take_prefix(cursor)) continue;
      const std::string_view atom = skip_racket_atom(cursor);
      if (introduces(atom, cursor.peek())) continue;
    }
    if (open.empty()) waiting.pop_back();
  } while (!waiting.empty());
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

bool skip_hash_comment(Cursor& cursor, SexpDialect dialect) {
  if (cursor.rest().starts_with("#;")) {
    skip_datum_comment(cursor, dialect);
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

}  // namespace

void skip_quoted(Cursor& cursor) {
  const Position start = cursor.here();
  const char mark = cursor.peek();
  for (cursor.advance(); cursor.peek() != mark; cursor.advance()) {
    if (mark == '"') cursor.take("\\");
    if (cursor.at_end()) throw UnfinishedText(concat("this `", mark, "` is never closed"), start);
  }
  cursor.advance();
}

void skip_plain_comments(Cursor& cursor, SexpDialect dialect) {
  while (true) {
    cursor.skip_spaces();
    if (cursor.peek() == ';') {
      cursor.skip_line();
    } else if (cursor.peek() == '{' && dialect.has_brace_comments) {
      skip_nested_comment(cursor, "{", "}");
    } else if (cursor.peek() == '#' && cursor.rest().starts_with("#|")) {
      skip_nested_comment(cursor, "#|", "|#");
    } else {
      return;
    }
  }
}

void skip_comments(Cursor& cursor, SexpDialect dialect) {
  do {
    skip_plain_comments(cursor, dialect);
  } while (cursor.peek() == '#' && skip_hash_comment(cursor, dialect));
}

std::string wrong_closer(char opener, Position opened_at, char found) {
  return concat("expected `", closer_of(opener), "` to close the `", opener, "` at ", opened_at.line, ':',
                opened_at.column, ", found `", found, '`');
}

}  // namespace lockstep
