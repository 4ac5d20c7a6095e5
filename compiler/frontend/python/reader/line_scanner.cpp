// Python's layout decides whether an entry is whole, with no help from the reader.
#include <algorithm>
#include <array>

#include "frontend/python/reader/parser.hpp"
#include "reader/sexp_tokens.hpp"

namespace lockstep {
namespace {

std::string_view without_zero_width_start(std::string_view line) {
  while (!line.empty() && is_zero_width_space(first_character(line).value))
    line.remove_prefix(first_character(line).bytes);
  return line;
}

/// Whether the line starts with that keyword, and not just with a longer name.
bool starts_with_keyword(std::string_view line, std::string_view keyword) {
  Cursor cursor(line);
  if (!cursor.take(keyword)) return false;
  const char next = cursor.peek();
  const bool is_letter = (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z') || cursor.at_wide_letter();
  return !is_letter && next != '_' && (next < '0' || next > '9');
}

class PythonLineScanner final : public LineScanner {
 public:
  explicit PythonLineScanner(PythonDialect dialect) : is_book_(dialect == PythonDialect::Book) {}

  bool is_in_string() const override { return !open_quotes_.empty(); }

  State scan(std::string_view line) override {
    count(without_zero_width_start(line));
    const bool is_line_open = brackets_ > 0 || !open_quotes_.empty() || is_continued_;
    // `match` is a name too, so only the colon shows that it starts a block.
    if (!is_line_open && std::exchange(may_be_match_, false) && last_mark_ == ':') is_in_block_ = true;
    return is_line_open || is_in_block_ ? State::Open : State::Whole;
  }

 private:
  bool starts_block(std::string_view line) {
    const auto starts = [&](std::string_view keyword) { return starts_with_keyword(line, keyword); };
    if (std::ranges::any_of(std::array{"def", "if", "while", "for"}, starts)) return true;
    if (is_book_) return false;
    may_be_match_ = starts("match");
    return line.starts_with('@') || std::ranges::any_of(std::array{"class", "try", "with", "async"}, starts);
  }

  void count(std::string_view line) {
    if (brackets_ <= 0 && open_quotes_.empty() && !is_continued_) {
      is_in_block_ = line != "\n" && (is_in_block_ || starts_block(line));
    } else if (is_before_statement_) {
      is_in_block_ = is_in_block_ || starts_block(line);
    }
    is_before_statement_ =
        line == "\\\n" && (is_before_statement_ || !is_continued_) && brackets_ <= 0 && open_quotes_.empty();
    is_continued_ = false;
    for (Cursor cursor(line); !cursor.at_end();) {
      const char next = cursor.peek();
      if (cursor.take("\\")) {
        is_continued_ = cursor.peek() == '\n';
      } else if (!open_quotes_.empty()) {
        if (cursor.take(open_quotes_) || (next == '\n' && open_quotes_.size() == 1)) {
          if (next == '\n' && !is_book_) brackets_ = 0;  // No more lines can mend a string that is not closed.
          open_quotes_ = "";
          last_mark_ = next;
          continue;
        }
      } else if (next == '"' || next == '\'') {
        const std::string_view triple = next == '"' ? R"(""")" : "'''";
        open_quotes_ = triple.substr(0, cursor.rest().starts_with(triple) ? 3 : 1);
        cursor.take(open_quotes_);
        continue;
      } else if (next == '#') {
        return;
      } else {
        brackets_ += is_opener(next) ? 1 : is_closer(next) ? -1 : 0;
        if (next > ' ') last_mark_ = next;
      }
      if (!cursor.at_end()) cursor.advance();
    }
  }

  bool is_book_;
  std::ptrdiff_t brackets_ = 0;
  char last_mark_ = 0;
  bool may_be_match_ = false;
  std::string_view open_quotes_;
  bool is_continued_ = false;         ///< By a backslash.
  bool is_before_statement_ = false;  ///< The logical line holds only backslashes so far.
  bool is_in_block_ = false;          ///< Only an empty line ends one.
};

}  // namespace

std::unique_ptr<LineScanner> make_python_line_scanner(PythonDialect dialect) {
  return std::make_unique<PythonLineScanner>(dialect);
}

}  // namespace lockstep
