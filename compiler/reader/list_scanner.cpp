#include "reader/sexp_tokens.hpp"

namespace lockstep {
namespace {

class ListScanner final : public LineScanner {
 public:
  explicit ListScanner(SexpDialect dialect) : dialect_(dialect) {}

  State scan(std::string_view line) override {
    const bool was_in_string = is_in_string_;
    count(line);
    // A string left open is usually a slip, which the reader should report at once.
    const bool seems_open = is_in_string_ ? was_in_string : brackets_ > 0 || comment_depth_ > 0 || awaits_operand_;
    return seems_open ? State::SeemsOpen : State::SeemsWhole;
  }

 private:
  void count(std::string_view line) {
    for (Cursor cursor(line); cursor.skip_spaces(), !cursor.at_end();) {
      const char next = cursor.peek();
      if (is_in_string_) {
        is_in_string_ = next != '"';
        cursor.take("\\");
      } else if (comment_depth_ > 0) {
        const bool opens = cursor.take(is_brace_comment_ ? "{" : "#|");
        if (opens || cursor.take(is_brace_comment_ ? "}" : "|#")) {
          comment_depth_ = opens ? comment_depth_ + 1 : comment_depth_ - 1;
          continue;
        }
      } else if (next == ';') {
        return;
      } else if (cursor.take("#|") || (dialect_.has_brace_comments && cursor.take("{"))) {
        is_brace_comment_ = next == '{';
        comment_depth_ = 1;
        continue;
      } else if (cursor.take("#;")) {
        awaits_operand_ = true;
        continue;
      } else if (!cursor.take("\\")) {  // What follows one is no bracket or quote.
        awaits_operand_ = false;
        brackets_ += is_opener(next) ? 1 : is_closer(next) ? -1 : 0;
        is_in_string_ = next == '"';
      }
      if (!cursor.at_end()) cursor.advance();
    }
  }

  SexpDialect dialect_;
  std::ptrdiff_t brackets_ = 0;
  std::size_t comment_depth_ = 0;
  bool is_brace_comment_ = false;
  bool is_in_string_ = false;
  bool awaits_operand_ = false;  ///< After `#;`.
};

}  // namespace

std::unique_ptr<LineScanner> make_list_scanner(SexpDialect dialect) { return std::make_unique<ListScanner>(dialect); }

}  // namespace lockstep
