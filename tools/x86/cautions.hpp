// What is neither right everywhere nor wrong enough to refuse.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "support/report.hpp"

namespace lockstep::x86 {

enum class Caution : std::uint8_t {
  // macOS takes these, so they are dropped if the file is written for it.
  SlashComment,
  MacDirective,
  JoinedOperand,

  Encoding,
  MissingTerm,
  WideShiftCount,
  RepeatedLabel,
  AbsoluteAddress,
  MixedUnderscores,
  TakenName,
  HiddenGlobal,
};

/// Keeps the first of each kind, as a compiler that does a thing once does it throughout.
class Cautions {
 public:
  void add(Caution kind, std::string message, Position position) {
    first_.try_emplace(kind, Note{std::move(message), position});
  }

  std::vector<Note> notes(bool is_for_macos) const {
    std::vector<Note> all;
    for (const auto& [kind, note] : first_) {
      if (!is_for_macos || kind > Caution::JoinedOperand) all.push_back(note);
    }
    return all;
  }

 private:
  std::map<Caution, Note> first_;
};

}  // namespace lockstep::x86
