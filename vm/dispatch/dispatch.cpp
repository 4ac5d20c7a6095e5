#include "dispatch/dispatch.hpp"

#include "dispatch/fallback_handlers.hpp"
#include "dispatch/loop.hpp"

namespace lockstep::vm {

// Aligned, so that its speed does not depend on what is linked before it.
[[gnu::aligned(64)]] void dispatch_plain(Core& core) noexcept { run_loop<Loop::Plain, FallbackHandlers>(core); }

}  // namespace lockstep::vm
