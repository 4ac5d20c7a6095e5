#pragma once

#include <array>
#include <string>

#include "x86/state.hpp"

namespace lockstep::x86 {

/// As `number_text`, but for garbage.
std::string word_text(const Word& word);
/// Such as "--Z-", with `?` for garbage.
std::string flags_text(const Flags& flags);

/// The state before an instruction, so that a line of `--trace` can say what that changed.
class Snapshot {
 public:
  explicit Snapshot(const State& state);

  std::string trace_line(const Instruction& instruction, const State& after) const;

 private:
  std::array<Word, register_count> registers_;
  Flags flags_;
};

}  // namespace lockstep::x86
