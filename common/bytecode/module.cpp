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

std::uint16_t earliest_version_for_tables(const Module& module) {
  const auto has_types = [](const Function& each) { return !each.parameter_types.empty(); };
  if (module.may_have_objects || std::ranges::any_of(module.imports, has_any_type) ||
      std::ranges::count(module.globals, GlobalRole::Needed, &Global::role) > 0 ||
      std::ranges::any_of(module.functions, has_types)) {
    return 3;
  }
  const bool has_dialect = module.division != Division::Truncate || module.scoping != Scoping::Lexical;
  return std::max<std::uint16_t>(spelling(module.notation).first_version, has_dialect ? 2 : 1);
}

bool has_any_type(const HostSignature& signature) {
  return signature.result == HostType::Any || std::ranges::count(signature.parameters, HostType::Any) > 0;
}

std::vector<std::uint32_t> all_functions(const Module& module) {
  std::vector<std::uint32_t> indices(module.functions.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

bool has_positions(const Module& module) {
  return std::ranges::any_of(module.functions, [](const Function& each) { return !each.positions.empty(); });
}

void strip(Module& module) {
  module.source_name.clear();
  module.other_files.clear();
  for (Function& function : module.functions) function.positions.clear();
}

}  // namespace lockstep::bc
