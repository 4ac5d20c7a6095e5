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

bool starts_block(std::string_view line) {
  constexpr std::array<std::string_view, 4> keywords{"def", "if", "while", "for"};
  return std::ranges::any_of(keywords, [&](std::string_view each) { return starts_with_keyword(line, each); });
}

class PythonLineScanner final : public LineScanner {
 public:
  State scan(std::string_view line) override {
    count(without_zero_width_start(line));
    return brackets_ > 0 || !open_quotes_.empty() || is_continued_ || is_in_block_ ? State::Open : State::Whole;
  }

 private:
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
          open_quotes_ = "";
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
      }
      if (!cursor.at_end()) cursor.advance();
    }
  }

  std::ptrdiff_t brackets_ = 0;
  std::string_view open_quotes_;
  bool is_continued_ = false;         ///< By a backslash.
  bool is_before_statement_ = false;  ///< The logical line holds only backslashes so far.
  bool is_in_block_ = false;          ///< Only an empty line ends one.
};

}  // namespace

std::unique_ptr<LineScanner> make_python_line_scanner() { return std::make_unique<PythonLineScanner>(); }

}  // namespace lockstep
