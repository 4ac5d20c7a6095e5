#include "bytecode/module.hpp"

#include <algorithm>
#include <numeric>

namespace lockstep::bc {

bool Declarations::wraps(const Cast& cast) const {
  return std::ranges::any_of(cast.parts, [&](std::uint32_t part) { return casts[part].kind != Cast::Kind::Keep; });
}

std::vector<std::uint32_t> all_functions(const Module& module) {
  std::vector<std::uint32_t> indices(module.functions.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

void strip(Module& module) {
  module.source_name.clear();
  module.other_files.clear();
  for (Function& function : module.functions) function.positions.clear();
}

}  // namespace lockstep::bc
