#pragma once

#include <span>

#include "backend/emitter.hpp"
#include "runtime/machine.hpp"
#include "web/engine/picture.hpp"

namespace lockstep::web {

/// For an Observer's `step`. `names` has an entry for each function, or none at all.
Picture picture_of(const vm::Machine& machine, const vm::Site& running, std::span<const ast::VariableNames> names);

}  // namespace lockstep::web
