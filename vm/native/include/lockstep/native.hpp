// Machine code for a program's hot functions. Link `lockstep::native`; no other part needs it, or AsmJit.
#pragma once

#include <string_view>

#include "lockstep/vm.hpp"

namespace lockstep {

/// Empty if machine code can run here. Otherwise it says why not.
std::string_view why_no_native();

/// Has the VM compile what it finds hot, from now on. Nothing changes but speed, and up to 20 KiB more of the calling
/// thread's stack is used. Where `why_no_native` has a reason, this gives false and the VM goes on as it was.
/// Like the VM's setters, it throws `std::logic_error` from inside a callback.
bool use_native(Vm& vm);

}  // namespace lockstep
