#pragma once

#include <cstdint>

namespace lockstep::oracle {

/// What a run would ask of another implementation.
struct Usage {
  std::uint64_t fuel = 0;
  unsigned integer_bits = 0;  ///< The most that any input or result of arithmetic needed, with its sign.
  bool compared_functions = false;
};

}  // namespace lockstep::oracle
