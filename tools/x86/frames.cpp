#include "x86/frames.hpp"

#include "support/text.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {

void Frames::enter(Place function, Place call) {
  const std::uint64_t top = state_.get(Register::Rsp).bits;
  // A call whose return address has been popped is over, though it never returned.
  while (frames_.size() > 1 && frames_.back().top() <= top) frames_.pop_back();
  Frame& frame = frames_.emplace_back(
      Frame{function, call, state_.memory.load(top, Width::Quad, call).bits, state_.memory.spaces_opened(), {}});
  for (std::size_t i = 0; i < preserved.size(); ++i) frame.saved[i] = state_[preserved[i]];
}

void Frames::note_jump(Place target) {
  if (state_.program.code[target].starts_function && !frames_.empty() &&
      frames_.back().top() == state_[Register::Rsp].value.bits) {
    frames_.back().function = target;
  }
}

void Frames::check(const Frame& frame) const {
  const auto name = [&] { return quote(function_name(frame)); };
  const State::Slot& top = state_[Register::Rsp];
  if (top.value.bits != frame.top()) {
    const bool is_low = top.value.bits < frame.top();
    const std::uint64_t distance = is_low ? frame.top() - top.value.bits : top.value.bits - frame.top();
    stop(Rule::StackBalance, ErrorKind::Convention,
         concat(name(), " returns with %rsp ", distance, " bytes ", is_low ? "below" : "above", " where it found it"),
         {state_.note("%rsp was last changed here; a conclusion must undo all that the prelude did", top.writer)});
  }
  const Word address = state_.memory.load(frame.top(), Width::Quad, nowhere);
  if (address.bits != frame.return_address) {
    stop(Rule::ReturnAddress, ErrorKind::Convention, concat("the return address of ", name(), " has been overwritten"),
         {state_.note("what is there now comes from here", address.origin.place)});
  }
  for (std::size_t i = 1; i < preserved.size(); ++i) {
    const Word& before = frame.saved[i].value;
    const State::Slot& now = state_[preserved[i]];
    // The book's own prelude sets %r15 in `main`. And a pointer saved on the root stack comes back moved.
    const bool is_excused = (preserved[i] == Register::R15 && &frame == frames_.data()) ||
                            (before.origin.is_pointer && now.value.origin.is_pointer &&
                             state_.memory.spaces_opened() != frame.spaces_opened);
    if (is_excused || (now.value.bits == before.bits && now.value.garbage == before.garbage)) continue;
    std::vector notes{state_.note(concat(name_of(preserved[i]), " was last changed here"), now.writer)};
    if (now.value.garbage != 0 && now.value.origin.loss == Loss::Stack) {
      notes.push_back(explain_garbage(now.value.origin, state_.program));
    } else if (now.value.garbage == 0 && now.value.origin.place != nowhere) {
      notes.push_back(state_.note("its value comes from here", now.value.origin.place));
    }
    stop(Rule::CalleeSaved, ErrorKind::Convention,
         concat(name(), " returns with ", name_of(preserved[i]), " changed, but that register is callee-saved"), notes);
  }
}

void Frames::leave() {
  // `call 1f; 1: popq %rax` finds its own address, and is no call.
  while (frames_.size() > 1 && frames_.back().function == frames_.back().call + 1 &&
         frames_.back().top() < state_[Register::Rsp].value.bits) {
    frames_.pop_back();
  }
  if (frames_.empty()) return;
  const Frame& frame = frames_.back();
  if (!state_.settings.is_lenient) check(frame);
  // Saving and restoring a register is no change, as far as the caller's faults go.
  for (std::size_t i = 0; i < preserved.size(); ++i) state_[preserved[i]].writer = frame.saved[i].writer;
  frames_.pop_back();
}

void Frames::check_alignment(std::uint64_t top, std::string_view routine) const {
  if (top % 16 == 0 || state_.settings.is_lenient) return;
  // A function that keeps the alignment that it was given passes on its caller's fault.
  Place cause = state_.maker_of_stack_top(state_[Register::Rsp].value.bits);
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && (frame->top() + 8) % 16 != 0; ++frame) {
    cause = state_.maker_of_stack_top(frame->top() + 8);
  }
  stop(Rule::StackAlignment, ErrorKind::Convention,
       concat("%rsp is not a multiple of 16 at this call of ", quote(routine)),
       {state_.note(cause == nowhere
                        ? "a function starts with %rsp 8 short of a multiple, as its return address has been pushed"
                        : "this left it so; the pushes and the frame together must keep it aligned",
                    cause)});
}

std::string Frames::function_name(const Frame& frame) const {
  const auto label = state_.program.functions.find(frame.function);
  return label != state_.program.functions.end() ? label->second : "a function";
}

Frames::Call Frames::call(std::size_t index) const {
  const Frame& frame = frames_[index];
  return {function_name(frame), frame.top(), frame.base()};
}

void Frames::add_calls(Error& error) const {
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    if (frame->call == nowhere && frame->function == state_.program.entry) continue;
    add_call(error, function_name(*frame), state_.program.position_of(frame->call));
  }
}

}  // namespace lockstep::x86
