#include "bytecode/module.hpp"

#include <algorithm>
#include <numeric>

namespace lockstep::bc {

bool Declarations::wraps(const Cast& cast) const {
  return std::ranges::any_of(cast.parts, [&](std::uint32_t part) { return casts[part].kind != Cast::Kind::Keep; });
}

const SourceFile* file_of_line(std::span<const SourceFile> other_files, std::uint32_t line) {
  const auto after = std::ranges::upper_bound(other_files, line, {}, &SourceFile::first_line);
  return after == other_files.begin() ? nullptr : &after[-1];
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
