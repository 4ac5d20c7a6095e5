#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "lockstep/error.hpp"

namespace lockstep {

/// A cast, with the place that it blames.
struct Coercion {
  std::uint32_t cast;
  Position blame;

  friend bool operator==(const Coercion&, const Coercion&) = default;
};

/// How far back `repeated_tail` need look.
constexpr std::size_t longest_repeat = 16;

/// If the casts end with the same run twice over, that run's length; otherwise 0. What has passed a run of
/// casts passes it again, so the second can go. Without this, a loop that carries a value between typed and
/// untyped code would pile up casts without end.
inline std::size_t repeated_tail(std::span<const Coercion> casts) {
  for (std::size_t length = 1; 2 * length <= std::min(casts.size(), longest_repeat); ++length) {
    if (std::ranges::equal(casts.last(length), casts.last(2 * length).first(length))) return length;
  }
  return 0;
}

}  // namespace lockstep
