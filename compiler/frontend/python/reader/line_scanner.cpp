// Python's layout decides whether an entry is whole, with no help from the reader.
#include "frontend/python/reader/parser.hpp"
#include "reader/sexp_tokens.hpp"

namespace lockstep {
namespace {

class PythonLineScanner final : public LineScanner {
 public:
  State scan(std::string_view line) override {
    count(line);
    return brackets_ > 0 || !open_quotes_.empty() || is_continued_ || is_in_block_ ? State::Open : State::Whole;
  }

 private:
  void count(std::string_view line) {
    if (brackets_ <= 0 && open_quotes_.empty() && !is_continued_) {
      const std::string_view word = line.substr(0, line.find_first_of(" \t\n([:-"));
      is_in_block_ =
          line != "\n" && (is_in_block_ || word == "def" || word == "if" || word == "while" || word == "for");
    }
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
  bool is_continued_ = false;  ///< By a backslash.
  bool is_in_block_ = false;   ///< Only an empty line ends one.
};

}  // namespace

std::unique_ptr<LineScanner> make_python_line_scanner() { return std::make_unique<PythonLineScanner>(); }

}  // namespace lockstep
