#include "internals.hpp"
#include "lockstep/native.hpp"
#include "support/failure.hpp"
#include "tier.hpp"

namespace lockstep {

bool use_native(Vm& vm) {
  vm::Machine& machine = VmInternals::idle_machine(vm);
  if (machine.executor || !why_no_native().empty()) return machine.executor != nullptr;
  if (attempt([&] { return finish_linking(machine.program()), true; })) vm::native::add_tier(machine);
  return machine.executor != nullptr;
}

}  // namespace lockstep
