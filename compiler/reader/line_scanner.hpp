// A quick look at each line that is typed at the prompt, to tell whether the entry can be whole.
#pragma once

#include <cstdint>
#include <string_view>

namespace lockstep {

class LineScanner {
 public:
  /// Where it only seems so, the reader has the last word.
  enum class State : std::uint8_t { Open, SeemsOpen, SeemsWhole, Whole };

  LineScanner() = default;
  LineScanner(const LineScanner&) = delete;
  LineScanner& operator=(const LineScanner&) = delete;
  virtual ~LineScanner() = default;

  /// Takes the next line, with its newline, and gives the state of all the lines so far.
  virtual State scan(std::string_view line) = 0;

  /// Whether the next line is part of a string, whatever it looks like.
  virtual bool is_in_string() const { return false; }
};

}  // namespace lockstep
