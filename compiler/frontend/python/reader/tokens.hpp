// The tokens of the book's Pythons, with one of lookahead.
#pragma once

#include "frontend/python/reader/scanner.hpp"

namespace lockstep {

class PythonTokens {
 public:
  explicit PythonTokens(Cursor cursor)
      : scanner_(cursor, PythonDialect::Book), last_end_(cursor), next_(scanner_.scan()) {}

  const PythonToken& peek() const { return next_; }
  PythonToken take();
  /// Takes that keyword or operator, if it comes next.
  bool take(std::string_view word);

  /// From `start` to the end of the last token taken.
  Position since(Position start) const { return last_end_.since(start); }

  /// Fails with `syntax`. If the next token belongs to some form of Python that we lack, the error names that form.
  [[noreturn]] void expected(std::string_view what, std::string_view hint = "") const;

 private:
  PythonScanner scanner_;
  Cursor last_end_;
  PythonToken next_;
};

}  // namespace lockstep
