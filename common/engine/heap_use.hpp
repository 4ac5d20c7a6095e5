#pragma once

#include <cstdint>

namespace lockstep {

/// What one run asked of an engine's heap.
struct HeapUse {
  friend bool operator==(HeapUse, HeapUse) = default;

  std::uint64_t peak_bytes = 0;  ///< The most that objects took at once, garbage included.
  std::uint64_t collections = 0;
};

}  // namespace lockstep
