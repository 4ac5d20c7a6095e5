// All the text that the prompt has compiled, with its lines numbered straight through. A function or a wrapper
// may blame a place in it long after, and this says where the user would look for that place.
#pragma once

#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep::repl {

/// Some source text for an error to quote.
struct Quotation {
  std::string text;
  std::uint32_t first_line = 1;
};

class Transcript {
 public:
  /// Says where the next entry comes from.
  void set_origin(std::string file, std::uint32_t line) { origin_ = {std::move(file), line}; }
  std::uint32_t origin_line() const { return origin_.line; }

  /// Gives the number of its first line.
  std::uint32_t add(std::string entry);

  std::span<const std::string_view> lines() const { return lines_; }

  /// Turns the error's positions into the user's.
  Quotation relocate(Error& error) const;

 private:
  struct Origin {
    std::string file;
    std::uint32_t line = 1;
  };

  std::deque<std::string> entries_;
  std::vector<std::string_view> lines_;
  std::map<std::uint32_t, Origin> origins_;  ///< By the line at which each entry starts.
  Origin origin_;
};

}  // namespace lockstep::repl
