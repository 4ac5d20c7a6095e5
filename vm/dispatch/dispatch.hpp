#pragma once

#include "runtime/core.hpp"

namespace lockstep::vm {

/// Runs until an instruction needs the slow path, which `pc` then points at, or until a safepoint.
/// It never throws, calls or allocates.
void dispatch(Core& core) noexcept;

}  // namespace lockstep::vm
