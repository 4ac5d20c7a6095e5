#pragma once

#include "runtime/core.hpp"

namespace lockstep::vm {

/// Runs until an instruction needs the slow path, which `pc` then points at, or the slice of fuel runs out.
/// It never throws, calls or allocates.
void dispatch(Core& core) noexcept;

}  // namespace lockstep::vm
