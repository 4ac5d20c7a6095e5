// A bracket that is never closed is noticed at the end of the text, far from the slip. Indentation usually shows
// where it was: a line that starts no further right than the list that it is in was meant to be outside it.
#pragma once

#include <string>
#include <utility>

#include "lockstep/error.hpp"
#include "reader/sexp_tokens.hpp"
#include "support/text.hpp"

namespace lockstep {

/// A list that a reader has not finished.
struct OpenList {
  Position start;
  std::uint32_t shown_column;  ///< Where it seems to start, as some characters have no width.
  char opener;
  std::size_t first_item;
  bool is_flat = false;  ///< Its items are not indented at all, so their indentation says nothing.
};

class IndentationClue {
 public:
  /// `source` is at the start of the text, as it was written.
  explicit IndentationClue(const Cursor& source) : rest_(source.rest()), rest_line_(source.here().line) {}

  /// Told of each token, says whether it is the first on its line.
  bool starts_line(Position token) {
    if (std::exchange(latest_line_, token.line) == token.line) return false;
    for (; rest_line_ < token.line; ++rest_line_) rest_.remove_prefix(rest_.find('\n') + 1);
    unseen_ = count_unseen(rest_);
    return true;
  }

  /// Of a token on the latest line.
  std::uint32_t shown_column(Position token) const { return token.column - unseen_; }

  /// An item starts a line, in a list that has `items_before` others.
  void note(Position item, OpenList& list, std::size_t items_before) {
    if (shown_column(item) > list.shown_column || list.is_flat || line_ != 0) return;
    list.is_flat = items_before <= 1 && shown_column(item) == list.shown_column;
    if (list.is_flat) return;
    line_ = item.line;
    list_ = list;
  }

  /// The outermost list has been closed, so nothing was missing from it.
  void forget() { line_ = 0; }

  /// What to add to an error about the list that starts at `blamed`. It may be nothing.
  std::string advice(Position blamed) const {
    if (line_ == 0) return "";
    const std::string which =
        concat(", to close the `", list_.opener, "` at ", list_.start.line, ':', list_.start.column);
    return concat("; the indentation suggests a missing `", closer_of(list_.opener), "` before line ", line_,
                  list_.start == blamed ? "" : which);
  }

 private:
  /// How many characters of the line's indentation have no width.
  static std::uint32_t count_unseen(std::string_view line) {
    Cursor end(line);
    end.skip_spaces();
    std::uint32_t count = 0;
    for (Cursor at(line); at.rest().size() > end.rest().size() && at.peek() != '\n'; at.advance()) {
      if (at.peek() != ' ' && is_zero_width_space(first_character(at.rest()).value)) ++count;
    }
    return count;
  }

  std::string_view rest_;  ///< From the start of `rest_line_`.
  std::uint32_t rest_line_;
  std::uint32_t unseen_ = 0;  ///< On the latest line.
  std::uint32_t latest_line_ = 0;
  std::uint32_t line_ = 0;  ///< The first that seemed to be outside its list, or 0.
  OpenList list_{};
};

}  // namespace lockstep
