// What follows a trap: a handler takes it, or the error is told where it happened.
#include <algorithm>

#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

/// A C++ exception takes microseconds, so a trap that has a handler gets there without one.
void Machine::raise(const Error& error) {
  if (!unwind_to_handler(&error)) fail(error);
}

/// Hands the nearest handler [tag, info]: those of `error`, or without one the operands of a `throw`.
bool Machine::unwind_to_handler(const Error* error) {
  const auto has_handler = [&](const Instruction* pc) {
    return program_->holds(pc) && program_->site(pc).handler != Site::none;
  };
  if (program_->handlers.empty()) return false;
  CallStack& stack = core_.stack;
  if (!has_handler(core_.pc)) {
    const std::span<Frame> frames = stack.frames();
    const auto found =
        std::find_if(frames.rbegin(), frames.rend(), [&](const Frame& frame) { return has_handler(frame.call); });
    if (found == frames.rend()) return false;
    for (; stack.top != &*found; --stack.top) {
      if (restores(stack.top[-1])) core_.saved_globals.restore_group(stack.globals());
    }
    core_.pc = found->call;
    stack.slots = found->slots;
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
  const Handler& handler = program_->handlers[program_->site(core_.pc).handler];
  const Word caught = core_.heap.new_object(ObjectKind::Vector, std::span(held_).first(2));
  stack.slots[handler.slot] = caught;
  core_.pc = &program_->code[handler.target];
  held_ = {};
  scratch_ = 0;
  for (Observer* observer : observers) observer->caught(*this, caught);
  return true;
}

/// Adds the file, the position and the call stack.
void Machine::locate(Error& error) const {
  const bc::Module& module = program_->module;
  error.file = module.source_name;
  if (core_.pc == nullptr) return;
  const std::string* callee = nullptr;  // The function whose caller comes next.
  const auto visit_place = [&](std::uint32_t function, Position position) {
    if (error.position.line == 0) error.position = position;  // The innermost place that is known.
    if (callee != nullptr) add_call(error, *callee, position);
    callee = &module.functions[function].name;
  };
  const auto visit = [&](const Instruction* pc) {
    if (!program_->holds(pc)) return;
    const Site& site = program_->site(pc);
    visit_place(site.function, site.position);
    if (site.inlined == Site::none) return;
    const InlinedCall& call = program_->inlined_calls[site.inlined];
    visit_place(call.function, call.position);
  };
  visit(core_.pc);
  const std::span<Frame> frames = core_.stack.frames();
  std::for_each(frames.rbegin(), frames.rend(), [&](const Frame& frame) { visit(frame.call); });
  if (entry_is_named_ && callee != nullptr) add_call(error, *callee, {});
}

Error Machine::abandon_run(Error error) {
  while (!core_.saved_globals.entries().empty()) core_.saved_globals.restore_group(core_.stack.globals());
  if (error.kind == ErrorKind::Usage && core_.pc == nullptr) return error;
  try {
    locate(error);
  } catch (const std::bad_alloc&) {  // With no memory left to say where it happened, the error still stands.
    error.stack.clear();
  }
  return error;
}

}  // namespace lockstep::vm
