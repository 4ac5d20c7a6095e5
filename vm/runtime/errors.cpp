// What follows a trap: a handler takes it, or the error is told where it happened.
#include <algorithm>

#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

std::string message_for_host(TextView message) {
  constexpr std::size_t longest = 10'000;
  return message.size() <= longest ? message.utf8() : message.part(0, longest).utf8() + "...";
}

/// A C++ exception takes microseconds, so a trap that has a handler gets there without one.
void Machine::raise(const Error& error) {
  if (!unwind_to_handler(&error)) fail(error);
}

/// Hands the nearest handler [tag, info]: those of `error`, or without one the operands of a `throw`.
bool Machine::unwind_to_handler(const Error* error) {
  const auto has_handler = [&](const Instruction* pc) {
    if (!program_->holds(pc)) return false;
    const std::uint32_t handler = program_->site(pc).handler;
    return handler != Site::none && !program_->handlers[handler].is_guard;
  };
  if (program_->handlers.empty()) return false;
  if (!has_handler(core_.pc)) {
    const std::span<Frame> frames = own_frames();
    const auto found =
        std::find_if(frames.rbegin(), frames.rend(), [&](const Frame& frame) { return has_handler(frame.call); });
    if (found == frames.rend()) return false;
    unwind_to(*found);
  }
  // A handler may lie behind the trap, in a loop whose test the linker has repeated, so this counts as a pass.
  core_.meter.charge();
  if (error == nullptr) {
    held_ = {operands_[0], operands_[1], 0};
    operands_ = {};
  } else {
    operands_ = {};
    core_.meter.charge_bytes(error->message.size());
    held_[0] = core_.heap.new_string(to_string(error->kind));
    held_[1] = core_.heap.new_string(error->message);
  }
  enter_handler();
  return true;
}

/// Goes back to the call that is waiting in that frame.
void Machine::unwind_to(Frame& frame) {
  CallStack& stack = core_.stack;
  for (; stack.top != &frame; --stack.top) {
    if (restores(stack.top[-1])) core_.saved_globals.restore_group(stack.globals());
  }
  core_.pc = frame.call;
  stack.slots = frame.slots;
}

/// Jumps to the running instruction's handler, with a vector of the first two values held.
void Machine::enter_handler() {
  const Site& site = program_->site(core_.pc);
  const Handler& handler = program_->handlers[site.handler];
  const Word caught = core_.heap.new_object(ObjectKind::Vector, std::span(held_).first(2));
  core_.stack.slots[handler.slot] = caught;
  core_.pc = &program_->code[handler.target];
  held_ = {};
  scratch_ = 0;
  for (Observer* observer : observers) observer->caught(*this, site, handler.is_guard ? fields_of(caught)[0] : caught);
}

std::optional<Place> Machine::users_place(const Site& site) const {
  constexpr std::size_t most_frames = 100;
  std::optional<Place> found;
  const auto keep_first = [&](const Place& place) { found = found.value_or(place); };
  for_each_place(site, keep_first);
  const std::span<Frame> frames = core_.stack.frames();
  for (std::size_t up = 1; !found && up <= std::min(frames.size(), most_frames); ++up) {
    const Instruction* call = frames[frames.size() - up].call;
    if (program_->holds(call)) for_each_place(program_->site(call), keep_first);
  }
  return found;
}

/// An instruction that was given up may have left some.
void Machine::release_roots() {
  operands_ = {};
  held_ = {};
  scratch_ = 0;
  if (objects_) objects_->abandon_instruction();
}

/// Adds the file, the position and the call stack.
void Machine::locate(Error& error) const {
  const bc::Module& module = program_->module;
  if (core_.pc != nullptr) {
    CallChain chain(error);
    const auto visit = [&](const Instruction* pc) {
      if (!program_->holds(pc)) return;
      for_each_place(program_->site(pc),
                     [&](const Place& place) { chain.add(module.functions[place.function].name, place.position); });
    };
    visit(core_.pc);
    const std::span<Frame> frames = own_frames();
    std::for_each(frames.rbegin(), frames.rend(), [&](const Frame& frame) { visit(frame.call); });
    if (entry_is_named_) chain.add_host();
  }
  name_files(error, module.source_name, module.other_files);
}

Error Machine::abandon_run(Error error) {
  release_roots();
  if (floor_ == 0) {
    while (!core_.saved_globals.entries().empty()) core_.saved_globals.restore_group(core_.stack.globals());
    // The run has an error already, so another from the host's handler adds nothing.
    if (objects_) static_cast<void>(attempt([&] { return objects_->finish_output(), true; }));
  }
  if (error.kind == ErrorKind::Usage && core_.pc == nullptr) return error;
  try {
    locate(error);
  } catch (const std::bad_alloc&) {  // With no memory left to say where it happened, the error still stands.
    error.stack.clear();
  }
  return error;
}

}  // namespace lockstep::vm
