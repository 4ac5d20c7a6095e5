#pragma once

#include <string>
#include <vector>

#include "backend/emitter.hpp"
#include "runtime/machine.hpp"
#include "web/engine/picture.hpp"

namespace lockstep::web {

/// What the source says and a `.bc` file does not. Each list is whole, or else empty.
struct SourceNames {
  std::vector<ast::VariableNames> variables;     ///< By function.
  std::vector<std::vector<std::string>> fields;  ///< By structure.
};

/// For an Observer's `step`.
Picture picture_of(const vm::Machine& machine, const vm::Site& running, const SourceNames& names);

}  // namespace lockstep::web
