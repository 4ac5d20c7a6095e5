// To Python's operators, a Boolean is the integer 0 or 1.
#pragma once

#include <compare>

#include "heap/word.hpp"

namespace lockstep::vm::numbers {

inline bool is_whole(Word word) { return is_integer(word) || is_boolean(word); }
inline bool is_number(Word word) { return is_whole(word) || is_double(word); }
inline std::int64_t whole(Word word) { return is_integer(word) ? to_integer(word) : word == true_word ? 1 : 0; }
inline double real(Word word) { return is_whole(word) ? static_cast<double>(whole(word)) : double_of(word); }

/// Exact, though a double cannot hold every fixnum.
inline std::partial_ordering compare_numbers(Word left, Word right) {
  if (is_whole(left) && is_whole(right)) return whole(left) <=> whole(right);
  const std::partial_ordering rough = real(left) <=> real(right);
  if (!std::is_eq(rough) || is_whole(left) == is_whole(right)) return rough;
  const auto exact = [](Word word) {
    return is_whole(word) ? whole(word) : static_cast<std::int64_t>(double_of(word));
  };
  return exact(left) <=> exact(right);
}

}  // namespace lockstep::vm::numbers
