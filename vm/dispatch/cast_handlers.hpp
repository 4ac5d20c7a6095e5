// Casts that wrap, and what passes through a wrapper. These leave the loop if a cast fails, or has not been met before.
#pragma once

#include "dispatch/call_handlers.hpp"

namespace lockstep::vm {

struct CastHandlers : CallHandlers {
  /// False if that needs the slow path. A second cast of the result changes nothing, so the slow path can start again.
  LOCKSTEP_INLINE bool try_cast(Word& value, const Composite& cast) const {
    if (cast.unchanged.passes(value)) return true;
    const Word root = unwrapped(value);
    if (!has_shape(root, cast.shape, core->functions)) return false;
    if (!needs_wrapper(root, cast)) return true;
    const Composite* whole = &cast;
    if (root != value) {
      whole = core->composites.find_composed(composite_of(value), cast);
      if (whole == &composite_of(value)) return true;
      if (whole == nullptr) return false;
    }
    if (!core->heap.has_room(1 + WrapperFieldCount)) return false;
    value = make_wrapper(core->heap.take(1 + WrapperFieldCount), root, *whole);
    return true;
  }

  LOCKSTEP_INLINE bool try_defer(const Composite& cast) {
    if (const Composite* waiting = pending_cast(frame[-1])) {
      const Composite* composed = core->composites.find_composed(cast, *waiting);
      if (composed != nullptr) frame[-1].call = composed->landing.data();
      return composed != nullptr;
    }
    if (frame == core->stack.frame_limit) return false;
    *frame++ = {cast.landing.data(), slots};
    return true;
  }

  LOCKSTEP_HANDLER give_cast(Word value, const Composite& cast) {
    LOCKSTEP_BAIL_IF(!try_cast(value, cast));
    return give(value);
  }

  LOCKSTEP_HANDLER cast() {
    const Composite* known = core->composites.find_for_site(pc->k);
    return known != nullptr ? give_cast(b(), *known) : Flow::Stop;
  }

  LOCKSTEP_HANDLER vector_row() {
    if (has_tag(b(), vector_tag)) return vector_ref();
    LOCKSTEP_BAIL_IF(!is_integer(c()) || !is_wrapped_vector(b()) || !in_bounds(root_of(b()), c()));
    const Word row = *element(root_of(b()), c());
    const Composite& cast = composite_of(b()).for_reading(c() / 2);
    // A wrapper that would serve for one read need not be made, if that read would pass it.
    if (pc->k == is_read_once && has_tag(row, vector_tag) && cast.shape.word.passes(row) &&
        cast.shape.header.passes(header_of(row))) {
      const Word index = slots[pc[1].c];
      if (is_integer(index) && in_bounds(row, index) && cast.outward.passes(*element(row, index))) {
        ++pc;
        give(*element(row, index));
        return Flow::Jumped;
      }
    }
    return give_cast(row, cast);
  }

  LOCKSTEP_HANDLER defer_cast() {
    const Composite* known = core->composites.find_for_site(pc->k);
    return require(known != nullptr && (known->keeps_everything() || try_defer(*known)));
  }

  LOCKSTEP_HANDLER return_cast() {
    Word result = slots[0];
    LOCKSTEP_BAIL_IF(!try_cast(result, composite_at(pc->k)));
    return return_word(result);
  }

  LOCKSTEP_HANDLER call_through(bool is_tail) {
    LOCKSTEP_BAIL_IF(!is_kind(c(), ObjectKind::Wrapper) || has_tag(root_of(c()), vector_tag));
    LOCKSTEP_BAIL_IF(composite_of(c()).parts.size() != pc->k + 1);
    const Word closure = root_of(c());
    const LinkedFunction& callee = function_of(closure);
    Word* arguments = slots + pc->b;
    const std::size_t count = pc->k;
    // Room comes first: casting an argument twice would make the call's cost depend on when the stacks grow.
    LOCKSTEP_BAIL_IF(!core->stack.fits(is_tail ? slots : arguments, callee.frame_size) ||
                     core->stack.frame_limit - frame < 2);
    for (std::size_t i = count; i-- > 0;) LOCKSTEP_BAIL_IF(!try_cast(arguments[i], *composite_of(c()).parts[i]));
    const Composite& result = *composite_of(c()).parts[count];
    const bool must_pass = always_passes(result, closure, core->program);
    if (is_tail) {
      LOCKSTEP_BAIL_IF(!must_pass && !try_defer(result));
      return replace_call(closure, callee);
    }
    if (must_pass) return call_closure(closure);
    *frame++ = {pc, slots};
    *frame++ = {result.landing.data(), arguments};
    slots = arguments;
    slots[count] = closure;
    return go_to(callee.entry, 1);
  }
};

}  // namespace lockstep::vm
