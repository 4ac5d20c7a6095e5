// One instruction at a time, by the dispatch loop's own handlers. That is how the tier takes a profile, how it gets
// from an exit to the next entry, and what machine code calls for a case that it has no code for.
#pragma once

#include "plan/profile.hpp"
#include "run/context.hpp"

namespace lockstep::vm::native {

/// False, with nothing changed unless a helper has begun it, if the instruction needs the slow path. A jump or call may
/// leave the fuel negative.
bool single_step(Core& core) noexcept;

/// The same, adding what it sees to the profile.
bool watched_step(Core& core, Profile& profile);

/// For machine code, and so for no instruction that touches a Frame. Gives the next instruction, or null if this one
/// needs the slow path. A jump is left for the caller to charge.
using Assist = const Instruction* (*)(Context& context, const Instruction* pc, Word* slots) noexcept;
Assist assist_for(Op op);

}  // namespace lockstep::vm::native
