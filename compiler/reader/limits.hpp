// Bounds on what the compiler takes on. Past one it fails with `too-large`; see docs/limits.md.
#pragma once

#include <cstddef>
#include <cstdint>

#include "lockstep/error.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {

constexpr std::size_t max_source_bytes = std::size_t{32} << 20;

/// Of brackets, of the core AST and of types. A flat sum nests once for each term.
constexpr std::uint32_t max_nesting = 200'000;

constexpr std::size_t max_list_length = 4'000'000;

/// For work that can grow faster than the source does: captures, name searches, casts, type comparisons.
constexpr std::uint64_t expansion_allowance = 1'000'000;

inline void check_source_size(std::string_view source) {
  if (source.size() > max_source_bytes)
    fail(ErrorKind::TooLarge, concat("the source is larger than ", max_source_bytes >> 20U, " MiB"));
}

[[noreturn]] inline void fail_too_deep(Position position) {
  fail(ErrorKind::TooLarge, concat("the program nests more than ", max_nesting, " levels deep"), position);
}

/// Keeps such work in proportion to the size of the source.
class WorkBudget {
 public:
  void allow_for(std::size_t source_bytes) { left_ += source_bytes; }

  void spend(std::uint64_t steps, Position position = {}) {
    if (steps > left_) {
      fail(ErrorKind::TooLarge, "the program's types or closures are too intricate to compile", position);
    }
    left_ -= steps;
  }

 private:
  std::uint64_t left_ = expansion_allowance;
};

}  // namespace lockstep
