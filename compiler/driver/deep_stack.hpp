// Tree walks read best as plain recursion. This gives them a stack that is known to be large enough,
// whatever thread the caller is on.
#pragma once

#include <cstddef>
#include <functional>

namespace lockstep {

/// Runs `work` with that much stack: if need be on a new thread, waiting for it and passing on what it throws.
/// The stack is only reserved, so the part that goes unused costs nothing.
void run_with_stack(std::size_t bytes, const std::function<void()>& work);

/// Runs a walk over trees that came from that much source text. A short text runs in place.
void run_tree_walk(std::size_t source_bytes, const std::function<void()>& work);

}  // namespace lockstep
