// Text that is being typed, line by line, until it is whole. Only the reader can say when that is, but reading it
// all again at each line would be quadratic. So a long entry is read only when a cheap scan finds nothing open.
#pragma once

#include <string>
#include <string_view>

#include "lockstep/compiler.hpp"

namespace lockstep {

class OpenEntry {
 public:
  explicit OpenEntry(Language language) : language_(language) {}

  /// Adds a line with its newline, and says whether more are needed.
  bool add_line(std::string_view line);

 private:
  void scan_formula(std::string_view line);
  void scan_lists(std::string_view line);
  void scan_python(std::string_view line);
  bool is_unfinished() const;

  Language language_;
  std::string text_;
  std::size_t size_when_read_ = 0;

  // What the scan has found open.
  std::ptrdiff_t brackets_ = 0;
  std::size_t comment_depth_ = 0;
  bool is_brace_comment_ = false;
  bool is_in_string_ = false;
  bool awaits_operand_ = false;   ///< After an infix operator, or `#;`; in Python, after a `\`.
  std::string_view open_quotes_;  ///< Of a Python string.
  bool is_in_block_ = false;      ///< Of Python, which only an empty line ends.
};

}  // namespace lockstep
