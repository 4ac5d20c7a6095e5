#pragma once

#include <string>
#include <string_view>

#include "support/running.hpp"

namespace lockstep::test {

/// A command running in a sandbox's folder, on a terminal of its own. It is killed when this goes out of scope.
class Terminal {
 public:
  Terminal(const Sandbox& box, std::string_view command);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  void type(std::string_view keys) const { write_all(keyboard_.get(), "the terminal", keys); }

  /// Gives all that has been shown so far, once that holds the text. Throws if it never does.
  std::string wait_for(std::string_view text);

 private:
  Descriptor keyboard_;
  std::string shown_;
  int child_ = 0;
};

}  // namespace lockstep::test
