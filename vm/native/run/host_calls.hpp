// The C++ that machine code calls for an instruction on objects.
#pragma once

#include "objects/helpers.hpp"
#include "run/context.hpp"

namespace lockstep::vm::native {

/// Runs the handler and then the Helper, and gives what a Helper gives. With `makes_call`, `Context::spare` is the
/// Callee. All slots must be in memory, and `Context::exit` and `Context::stack_top` must say where the code is, as the
/// collector may need to find the waiting calls.
using HelperCall = Word (*)(Context& context, const Instruction* pc, Word* slots) noexcept;
HelperCall helper_call_for(Op op);

/// One of those in objects/shortcuts.hpp. A third operand is in `Context::spare`. Each may give `declined`.
using Shortcut = Word (*)(Context& context, Word first, Word second) noexcept;

struct Shortcuts {
  Shortcut hash, find, contains, subscript, next_item, put, store_subscript, order, equality;
};
extern const Shortcuts shortcuts;

}  // namespace lockstep::vm::native
