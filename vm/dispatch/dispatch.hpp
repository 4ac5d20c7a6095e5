#pragma once

#include "runtime/core.hpp"

namespace lockstep::vm {

/// This one never calls or collects.
void dispatch_plain(Core& core) noexcept;
void dispatch_on_objects(Core& core) noexcept;

/// Runs until an instruction needs the slow path, which `pc` then points at, or until a safepoint.
inline void dispatch(Core& core) noexcept {
  core.program.loop == Loop::Plain ? dispatch_plain(core) : dispatch_on_objects(core);
}

}  // namespace lockstep::vm
