#include "internals.hpp"
#include "lockstep/native.hpp"
#include "tier.hpp"

namespace lockstep {

bool use_native(Vm& vm) {
  vm::Machine& machine = VmInternals::idle_machine(vm);
  if (!machine.executor) vm::native::add_tier(machine);
  return machine.executor != nullptr;
}

}  // namespace lockstep
