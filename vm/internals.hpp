#pragma once

#include "lockstep/vm.hpp"
#include "runtime/machine.hpp"

namespace lockstep {

/// How an optional library reaches the Machine behind a host's Vm.
struct VmInternals {
  /// Throws `std::logic_error` if it is running.
  static vm::Machine& idle_machine(Vm& vm);
};

}  // namespace lockstep
