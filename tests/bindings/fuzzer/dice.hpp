// Random choices, and random values for the C interface.
#pragma once

#include <atomic>
#include <cstdint>
#include <initializer_list>
#include <random>
#include <vector>

#include "lockstep/lockstep.h"

namespace lockstep::fuzzing {

/// Ends the process unless it holds.
void require(bool holds, const char* rule);

/// Pointers that have been lent and not yet released.
extern std::atomic<std::int64_t> open_loans;

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t below(std::uint64_t end) { return engine_() % end; }
  bool one_in(std::uint64_t count) { return below(count) == 0; }
  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

  /// One that any python program takes, and gives back as it is.
  lockstep_value* plain_value(int depth = 0);
  /// It may be one that the VM refuses, or NULL. `kept` are values to use again.
  lockstep_value* any_value(const std::vector<lockstep_value*>& kept, int depth = 0);
  lockstep_error* any_error();

 private:
  std::mt19937_64 engine_;
};

/// Looks at all of it in every way, so that a sanitizer sees any stale pointer.
void inspect(const lockstep_value* value);
void inspect(const lockstep_error* error);

}  // namespace lockstep::fuzzing
