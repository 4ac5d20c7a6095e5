// Calls that need more than the loop does: casts on functions, rest parameters, work at their end, room, or an error.
#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/machine.hpp"

namespace lockstep::vm {

/// Calls `scratch_` on the `count` slots from `first`.
void Machine::call_value(std::uint32_t first, std::size_t count, bool is_tail) {
  CallStack& stack = core_.stack;
  const bc::Function& declared = inspect_.function(scratch_);
  const bool is_proxy = !is_kind(scratch_, ObjectKind::Closure);
  // A cast on a function has a part for each argument, so it is a call with just that many.
  const bool collects_rest = declared.has_rest && !is_proxy;
  if (collects_rest ? count + 1 < declared.parameter_count : count != declared.parameter_count) {
    trap::arity(declared.name, declared.parameter_count, declared.has_rest, count);
  }
  core_.meter.charge();

  operands_ = {stack.slots + first, count};
  const std::vector<Coercion> layers = casts_.layers_of(scratch_);
  for (const Coercion& layer : layers) {
    core_.meter.charge_bytes(8 * count);
    for (std::size_t i = 0; i < count; ++i) casts_.coerce(operands_[i], casts_.part_of(layer, i));
  }
  if (declared.has_rest) collect_rest(first, count, declared.parameter_count);
  operands_ = {};

  const Word closure = unwrapped(std::exchange(scratch_, 0));
  const LinkedFunction& callee = program_->functions[header_index(header_of(closure))];
  if (is_tail) {
    stack.reserve(callee.frame_size);
    std::copy_n(stack.slots + first, first == 0 ? 0 : declared.parameter_count, stack.slots);
  } else {
    stack.reserve(std::size_t{first} + callee.frame_size);
    stack.reserve_frame();
    *stack.top++ = {core_.pc, stack.slots};
    stack.slots += first;
  }
  stack.slots[declared.parameter_count] = closure;
  core_.pc = callee.entry;
  for (const Coercion& layer : layers) defer(casts_.part_of(layer, count));
}

/// Replaces the arguments from the last parameter on by an array of them.
void Machine::collect_rest(std::uint32_t first, std::size_t count, std::size_t parameters) {
  const std::size_t fixed = parameters - 1;
  core_.stack.slots[first + fixed] = core_.heap.new_object(ObjectKind::Vector, operands_.subspan(fixed, count - fixed));
}

/// Arranges for the running call's result to be cast when it returns.
void Machine::defer(Coercion coercion) {
  const bc::Cast& cast = program_->module.casts[coercion.cast];
  if (cast.kind == bc::Cast::Kind::Keep) return;
  CallStack& stack = core_.stack;
  // This check runs before the one already waiting. If they are the same, that one could never fail, so it
  // is replaced: that is what keeps a loop of tail calls between typed and untyped code in constant space.
  if (stack.top[-1].call == return_to_cast.data() && deferred_casts_.back().cast == coercion.cast &&
      !program_->casts[coercion.cast].wraps) {
    deferred_casts_.back() = coercion;
    return;
  }
  stack.reserve_frame();
  deferred_casts_.push_back(coercion);
  *stack.top++ = {return_to_cast.data(), stack.slots};

  std::size_t waiting = 1;  // For this same call.
  while (waiting < longest_repeat && (stack.top - waiting - 1)->call == return_to_cast.data()) ++waiting;
  const std::size_t repeated = repeated_tail(std::span(deferred_casts_).last(waiting));
  deferred_casts_.resize(deferred_casts_.size() - repeated);
  stack.top -= repeated;
}

void Machine::finish_deferred_cast() {
  const Coercion coercion = deferred_casts_.back();
  deferred_casts_.pop_back();
  scratch_ = core_.stack.slots[0];
  casts_.coerce(scratch_, coercion);
  return_to_caller(std::exchange(scratch_, 0));
}

/// Arranges for the global to get its present value back when the running call ends.
void Machine::defer_restore(std::uint32_t global) {
  CallStack& stack = core_.stack;
  if (stack.top[-1].call != return_to_restore.data()) {
    stack.reserve_frame();
    saved_globals_.begin_group();
    *stack.top++ = {return_to_restore.data(), stack.slots};
  }
  stack.check_size(saved_globals_.bytes());
  saved_globals_.save(global, core_.stack.all_globals());
}

void Machine::finish_deferred_restores() {
  saved_globals_.restore_group(core_.stack.all_globals());
  return_to_caller(core_.stack.slots[0]);
}

void Machine::return_to_caller(Word result) {
  CallStack& stack = core_.stack;
  const Frame caller = *--stack.top;
  stack.slots = caller.slots;
  stack.slots[caller.call->a] = result;
  core_.pc = caller.call + 1;
}

}  // namespace lockstep::vm
