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

  LOCKSTEP_HANDLER tail_call_value() {
    const Word closure = c();
    LOCKSTEP_BAIL_IF(!is_kind(closure, ObjectKind::Closure));
    const LinkedFunction& callee = function_of(closure);
    LOCKSTEP_BAIL_IF(callee.arity != pc->k);
    LOCKSTEP_BAIL_IF(!core->stack.fits(slots, callee.frame_size));
    return replace_call(closure, callee);
  }

  LOCKSTEP_HANDLER replace_call(Word closure, const LinkedFunction& callee) {
    const std::size_t count = pc->k;
    const Word* arguments = slots + pc->b;
    for (std::size_t i = 0; i < count; ++i) slots[i] = arguments[i];
    slots[count] = closure;
    return go_to(callee.entry, 1);
  }

  LOCKSTEP_HANDLER return_value() { return return_word(b()); }

  LOCKSTEP_HANDLER defer_restore() {
    const bool begins_group = !restores(frame[-1]);
    LOCKSTEP_BAIL_IF(!core->saved_globals.has_room(pc->k) || (begins_group && frame == core->stack.frame_limit));
    if (begins_group) *frame++ = {restoring.data(), slots};
    core->saved_globals.save(static_cast<std::uint32_t>(pc->k), core->stack.globals()[pc->k], begins_group);
    return next();
  }

  LOCKSTEP_HANDLER return_restore() {
    core->saved_globals.restore_group(core->stack.globals());
    return return_value();
  }

  LOCKSTEP_HANDLER return_word(Word result) {
    --frame;
    pc = frame->call;
    slots = frame->slots;
    give(result);
    return Flow::Jumped;
  }
};

}  // namespace lockstep::vm
