// Text that is being typed, line by line, until it is whole. Only the reader can say when that is, but reading it
// all again at each line would be quadratic. So a long entry is read only when a cheap scan finds nothing open.
#pragma once

#include <string>
#include <string_view>

#include "driver/languages.hpp"

namespace lockstep {

class OpenEntry {
 public:
  explicit OpenEntry(Language language) : language_(info(language)), scanner_(language_.make_line_scanner()) {}

  /// Adds a line with its newline, and says whether more are needed.
  bool add_line(std::string_view line);
  bool is_in_string() const { return scanner_->is_in_string(); }

 private:
  bool is_unfinished() const;

  const LanguageInfo& language_;
  std::unique_ptr<LineScanner> scanner_;
  std::string text_;
  std::size_t size_when_read_ = 0;
};

}  // namespace lockstep
