#pragma once

#include <cstdint>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep::oracle {

/// A cast, with the place that it blames. The oracle keeps a list of these where the VM composes them.
struct Coercion {
  std::uint32_t cast;
  Position blame;
};

/// Adds to the list that starts at `first`, and says whether one already there was dropped.
///
/// Each check goes through such a list from one end or from the other. So if a cast is there three times, the middle
/// one is always reached after an equal one has passed, and can go. That bounds the list by the program's casts.
inline bool add_coercion(std::vector<Coercion>& list, std::size_t first, Coercion added) {
  std::size_t count = 0;
  for (std::size_t i = first; i < list.size() && count < 2; ++i) {
    if (list[i].cast == added.cast && ++count == 2) list.erase(list.begin() + static_cast<std::ptrdiff_t>(i));
  }
  list.push_back(added);
  return count == 2;
}

}  // namespace lockstep::oracle
