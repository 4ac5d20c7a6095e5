#pragma once

#include <cstdint>

#include "engine/heap_use.hpp"

namespace lockstep::oracle {

/// What a run would ask of another implementation.
struct Usage {
  std::uint64_t fuel = 0;
  unsigned integer_bits = 0;  ///< The most that any input or result of arithmetic needed, with its sign.
  /// It compared functions, compared objects by their contents, or counted an index from the end. The book's compilers
  /// need not do those as we do.
  bool is_unportable = false;
  HeapUse heap = {};
};

}  // namespace lockstep::oracle
