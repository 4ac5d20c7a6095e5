// Cuts that must be made in several places at once: a variable with its uses, a parameter with its arguments, a
// field with its accesses. They go by name and may give a bad program, which the shrinker then passes over.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "trees/source.hpp"

namespace lockstep::generator {

struct Piece {
  std::string name;                  ///< Of a variable or a function.
  std::optional<std::size_t> index;  ///< Just this parameter or field of it.
};

}  // namespace lockstep::generator
