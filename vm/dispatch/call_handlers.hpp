// Calls and returns.
#pragma once

#include "dispatch/object_handlers.hpp"

namespace lockstep::vm {

struct CallHandlers : ObjectHandlers {
  LOCKSTEP_HANDLER call() {
    LOCKSTEP_BAIL_IF(frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, pc->c));
    *frame++ = {pc, slots};
    slots += pc->b;
    return go_to(call_target(pc), 1);
  }

  LOCKSTEP_HANDLER call_value() { return call_closure(c()); }

  LOCKSTEP_HANDLER call_closure(Word closure) {
    LOCKSTEP_BAIL_IF(!is_kind(closure, ObjectKind::Closure));
    const LinkedFunction& callee = function_of(closure);
    LOCKSTEP_BAIL_IF(callee.arity != pc->k);
    LOCKSTEP_BAIL_IF(frame == core->stack.frame_limit);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots + pc->b, callee.frame_size));
    *frame++ = {pc, slots};
    slots += pc->b;
    slots[pc->k] = closure;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER tail_call() {
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, pc->c));
    return go_to(call_target(pc), 1);
  }

  LOCKSTEP_HANDLER tail_call_value() { return tail_call_closure(c()); }

  LOCKSTEP_HANDLER tail_call_closure(Word closure) {
    LOCKSTEP_BAIL_IF(!is_kind(closure, ObjectKind::Closure));
    const LinkedFunction& callee = function_of(closure);
    LOCKSTEP_BAIL_IF(callee.arity != pc->k);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, callee.frame_size));
    const std::size_t count = pc->k;
    const Word* arguments = slots + pc->b;
    for (std::size_t i = 0; i < count; ++i) slots[i] = arguments[i];
    slots[count] = closure;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER return_value() {
    const Word result = b();
    --frame;
    pc = frame->call;
    slots = frame->slots;
    give(result);
    return Flow::Jumped;
  }
};

}  // namespace lockstep::vm
