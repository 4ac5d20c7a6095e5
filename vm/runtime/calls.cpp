// Calls that need more than the loop does: casts on functions, rest parameters, work at their end, room, or an error.
#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/machine.hpp"

namespace lockstep::vm {

/// If a stack had to grow, the loop tries the call again. So what a call costs never depends on when they grow.
bool Machine::grows_for_call(Word callee, std::uint32_t first) {
  const Word closure = unwrapped(callee);
  if (!is_kind(closure, ObjectKind::Closure)) return false;
  constexpr std::size_t most_frames = 2;  // Its own, and one for a cast on its result.
  return core_.stack.try_reserve(std::size_t{first} + program_->functions[header_index(header_of(closure))].frame_size,
                                 most_frames);
}

/// Calls `scratch_` on the `count` slots from `first`.
void Machine::call_value(std::uint32_t first, std::size_t count, bool is_tail) {
  CallStack& stack = core_.stack;
  const bc::Function* found = inspect_.function(scratch_);
  if (found == nullptr) return raise(trap::expected("a function", brief(scratch_)));
  const bc::Function& declared = *found;
  if (declared.has_rest ? count + 1 < declared.parameter_count : count != declared.parameter_count) {
    return raise(trap::arity(declared.name, declared.parameter_count, declared.has_rest, count));
  }

  operands_ = {stack.slots + first, count};
  sweep_composites();
  const Composite* cast = is_kind(scratch_, ObjectKind::Wrapper) ? &composite_of(scratch_) : nullptr;
  if (cast != nullptr) casts_.coerce_arguments(operands_, *cast);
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
  if (cast != nullptr && !always_passes(*cast->parts.back(), closure, *program_)) defer(*cast->parts.back());
  core_.meter.charge();  // Last, as in the loop, so that fuel runs out at one place whichever way the call is made.
}

/// Replaces the arguments from the last parameter on by an array of them.
void Machine::collect_rest(std::uint32_t first, std::size_t count, std::size_t parameters) {
  const std::size_t fixed = parameters - 1;
  core_.stack.slots[first + fixed] = core_.heap.new_object(ObjectKind::Vector, operands_.subspan(fixed, count - fixed));
}

/// Arranges for the running call's result to be cast when it returns, before any cast that is waiting already.
void Machine::defer(const Composite& cast) {
  if (cast.keeps_everything()) return;
  CallStack& stack = core_.stack;
  if (const Composite* waiting = pending_cast(stack.top[-1])) {
    stack.top[-1].call = core_.composites.compose(cast, *waiting).landing.data();
    return;
  }
  stack.reserve_frame();
  *stack.top++ = {cast.landing.data(), stack.slots};
}

void Machine::finish_deferred_cast() {
  CallStack& stack = core_.stack;
  scratch_ = stack.slots[0];
  sweep_composites();
  casts_.coerce(scratch_, composite_at(core_.pc->k));
  const Frame caller = *--stack.top;
  stack.slots = caller.slots;
  stack.slots[caller.call->a] = std::exchange(scratch_, 0);
  core_.pc = caller.call + 1;
}

void Machine::make_room_to_restore() {
  CallStack& stack = core_.stack;
  if (!restores(stack.top[-1])) stack.reserve_frame();
  stack.check_size(core_.saved_globals.entries().size_bytes());
  core_.saved_globals.grow(stack.all_globals().size());
}

std::size_t Machine::running_frame() const {
  const std::span<Frame> frames = core_.stack.frames();
  std::size_t index = frames.size() - 1;
  while (restores(frames[index]) || frames[index].call == fallback_return.data() ||
         pending_cast(frames[index]) != nullptr)
    --index;
  return index;
}

void Machine::link_on_first_call(std::uint32_t function) {
  const auto old_code = reinterpret_cast<Word>(program_->code.data());
  const std::size_t old_size = program_->code.size();
  const auto follow_move = [&] {
    if (old_code == reinterpret_cast<Word>(program_->code.data())) return;
    const auto follow = [&](const Instruction*& pc) {
      const Word at = (reinterpret_cast<Word>(pc) - old_code) / sizeof(Instruction);
      if (at < old_size) pc = &program_->code[at];
    };
    follow(core_.pc);
    for (Frame& frame : core_.stack.frames()) follow(frame.call);
  };
  try {
    program_->link_late(function);
  } catch (...) {  // The error's call stack needs them too.
    follow_move();
    throw;
  }
  follow_move();
  core_.stack.reserve(program_->functions[function].frame_size);
  core_.pc = program_->functions[function].entry;
}

}  // namespace lockstep::vm
