#include "bytecode/module.hpp"

#include <algorithm>

namespace lockstep::bc {

bool Declarations::wraps(const Cast& cast) const {
  return std::ranges::any_of(cast.parts, [&](std::uint32_t part) { return casts[part].kind != Cast::Kind::Keep; });
}

void strip(Module& module) {
  module.source_name.clear();
  for (Function& function : module.functions) function.positions.clear();
}

}  // namespace lockstep::bc
