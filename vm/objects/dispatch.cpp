#include "dispatch/dispatch.hpp"

#include "dispatch/loop.hpp"
#include "objects/handlers.hpp"

namespace lockstep::vm {

[[gnu::aligned(64)]] void dispatch_on_objects(Core& core) noexcept { run_loop<Loop::OnObjects, DynamicHandlers>(core); }

}  // namespace lockstep::vm
