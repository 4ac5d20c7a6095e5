// What lies between tokens: white space, comments, continued lines and indentation.
#include <algorithm>

#include "frontend/python/reader/scanner.hpp"

namespace lockstep {

void PythonScanner::start_indented() {
  const Cursor start = cursor_;
  open_blocks_.front() = next_indentation();
  cursor_ = start;
}

/// One character of white space within a line. The book's languages allow the invisible kinds that come with pasted
/// text.
bool PythonScanner::skip_space() {
  const char next = cursor_.peek();
  if (cursor_.at_end() || next == '\n' || (next > ' ' && next <= '~')) return false;
  const auto [character, bytes] = first_character(cursor_.rest());
  Cursor one(cursor_.rest().substr(0, bytes));
  one.skip_spaces();
  if (!one.at_end()) return false;
  if (!is_book() && next != ' ' && next != '\t' && next != '\f') {
    fail(ErrorKind::Syntax,
         concat("U+", hexadecimal(character, 4),
                is_zero_width_space(character) ? " is an invisible character; delete it"
                                               : " is a typographic space; type a plain one instead"),
         cursor_.here());
  }
  cursor_.advance();
  return true;
}

/// A `\` and the end of its line.
bool PythonScanner::skip_continuation() {
  if (cursor_.peek() != '\\') return false;
  const Position backslash = cursor_.here();
  cursor_.advance();
  const Position after = cursor_.here();
  if (!is_book() && (cursor_.at_end() || cursor_.rest() == "\n")) {
    if (!openers_.empty()) refuse_unclosed();
    refuse_layout("this `\\` has no line after it", backslash, after);
  }
  if (cursor_.peek() != '\n') refuse_layout("a `\\` must be the last thing on its line", backslash, after);
  cursor_.advance();
  return true;
}

/// All that may stand between two tokens of a logical line.
void PythonScanner::skip_gaps() {
  while (true) {
    while (cursor_.peek() == ' ') cursor_.advance_in_line(1, 1);
    if (cursor_.peek() > '#' && cursor_.peek() <= '~' && cursor_.peek() != '\\') return;
    if (skip_space() || skip_continuation()) continue;
    if (openers_.empty()) return;
    if (cursor_.peek() == '#') cursor_.skip_line();
    if (cursor_.peek() != '\n') return;
    cursor_.advance();
  }
}

/// Moves over white space, and adds it to what has been found.
PythonScanner::Indentation PythonScanner::measure_spaces(Indentation found) {
  constexpr std::uint64_t tab_width = 8;
  while (true) {
    const std::size_t spaces = std::min(cursor_.rest().find_first_not_of(' '), cursor_.rest().size());
    cursor_.advance_in_line(spaces, spaces);
    found = {found.with_wide_tabs + spaces, found.with_narrow_tabs + spaces};
    const std::string_view rest = cursor_.rest();
    if (!skip_space()) return found;
    if (is_zero_width_space(first_character(rest).value)) continue;
    found.with_wide_tabs += rest[0] == '\t' ? tab_width - found.with_wide_tabs % tab_width : 1;
    found = rest[0] == '\f' ? Indentation() : Indentation{found.with_wide_tabs, found.with_narrow_tabs + 1};
  }
}

/// Of the next line that holds more than a comment. The end of the text is in the outermost block.
PythonScanner::Indentation PythonScanner::next_indentation() {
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
    if (cursor_.at_end()) return open_blocks_.front();
    if (cursor_.peek() != '\n') return found;
    last_line_end_ = cursor_.here();
    cursor_.advance();
  }
}

void PythonScanner::note_indentation(Indentation found) {
  for (; open_blocks_.size() > 1 && found.with_wide_tabs < open_blocks_.back().with_wide_tabs; --pending_indents_) {
    open_blocks_.pop_back();
  }
  const Indentation outer = open_blocks_.back();
  const bool is_deeper = found.with_wide_tabs > outer.with_wide_tabs;
  if (is_deeper ? pending_indents_ < 0 : found.with_wide_tabs < outer.with_wide_tabs) {
    Cursor line_end = cursor_;
    line_end.skip_line();
    refuse_layout("this line's indentation matches none of the blocks around it", cursor_.here(), line_end.here());
  }
  if (is_deeper ? found.with_narrow_tabs <= outer.with_narrow_tabs : found.with_narrow_tabs != outer.with_narrow_tabs) {
    refuse_layout("tabs and spaces are mixed, so that the indentation depends on how wide a tab is", cursor_.here(),
                  {cursor_.here().line, 1, 1});
  }
  if (!is_deeper) return;
  open_blocks_.push_back(found);
  pending_indents_ = 1;
}

/// Of an indent, a dedent or the end. CPython points at the last character before it.
Position PythonScanner::layout_position() const {
  Position position = cursor_.here();
  if (is_book()) return position;
  if (cursor_.at_end()) return position.column == 1 && last_line_end_.line != 0 ? last_line_end_ : position;
  position.column = std::max(position.column - 1, 1U);
  return position;
}

void PythonScanner::refuse_layout(std::string_view message, Position in_book, Position in_ordinary) {
  is_fault_of_layout_ = true;
  fail(ErrorKind::Syntax, std::string(message), is_book() ? in_book : in_ordinary);
}

}  // namespace lockstep
