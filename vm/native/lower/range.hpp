// Bounds on a fixnum, as a tagged word. They come from comparisons and bounds checks, and spare tests for overflow.
#pragma once

#include <algorithm>
#include <optional>

#include "machine/micro_ops.hpp"

namespace lockstep::vm::native {

struct Range {
  static constexpr std::int64_t least = INT64_MIN;
  static constexpr std::int64_t greatest = INT64_MAX - 1;

  static constexpr Range only(Word fixnum) { return {to_signed(fixnum), to_signed(fixnum)}; }

  /// Of any value that is in either.
  friend constexpr Range operator|(Range a, Range b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }
  friend constexpr Range operator&(Range a, Range b) { return {std::max(a.low, b.low), std::min(a.high, b.high)}; }

  /// Of the fixnums that are in that relation to some in this range.
  constexpr Range related(Relation relation) const {
    switch (relation) {
      case Relation::Equal: return *this;
      case Relation::Less: return {least, std::max(high, least + 2) - 2};
      case Relation::AtMost: return {least, high};
      case Relation::Greater: return {std::min(low, greatest - 2) + 2, greatest};
      case Relation::AtLeast: return {low, greatest};
      default: return {};
    }
  }

  std::int64_t low = least;
  std::int64_t high = greatest;
};

/// Of the result of a checked action, or nothing if it may overflow.
inline std::optional<Range> range_of(Action action, Range a, Range b) {
  Range all{Range::greatest, Range::least};
  for (const std::int64_t left : {a.low, a.high}) {
    for (const std::int64_t right : {b.low, b.high}) {
      std::int64_t result = 0;
      const bool overflows = action == Action::AddChecked        ? __builtin_add_overflow(left, right, &result)
                             : action == Action::SubtractChecked ? __builtin_sub_overflow(left, right, &result)
                                                                 : __builtin_mul_overflow(left, right, &result);
      if (overflows) return std::nullopt;
      all = all | Range{result, result};
    }
  }
  return all;
}

/// Of such a result, after the check: no sum or product of numbers that are not negative is.
inline Range range_unless_overflowed(Action action, Range a, Range b) {
  if (action == Action::SubtractChecked || a.low < 0 || b.low < 0) return {};
  return {.low = action == Action::AddChecked ? std::max(a.low, b.low) : 0};
}

}  // namespace lockstep::vm::native
