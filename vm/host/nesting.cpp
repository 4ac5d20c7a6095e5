#include "host/bridge.hpp"

namespace lockstep::vm {

Bridge::Nesting::Nesting(Bridge& bridge)
    : bridge_(bridge),
      outer_(std::exchange(bridge.nesting_, this)),
      depth_(outer_ != nullptr ? outer_->depth_ + 1 : 1),
      state_(bridge.state_),
      floor_(bridge.machine_.floor_),
      entry_is_named_(bridge.machine_.entry_is_named_),
      pause_at_(bridge.core_.meter.forbid_pause()) {}

void Bridge::Nesting::cover_outer_run() {
  Core& core = bridge_.core_;
  CallStack& stack = core.stack;
  stack.reserve_frame();
  waiting_frame_ = stack.frames().size();
  *stack.top++ = {core.pc, stack.slots};
  stack.slots += core.program.site(core.pc).live;
  core.pc = nullptr;
  bridge_.machine_.floor_ = stack.frames().size();
  stack.reserve_frame();
  *stack.top++ = {Machine::return_to_host.data(), stack.slots};
}

Bridge::Nesting::~Nesting() {
  Machine& machine = bridge_.machine_;
  if (waiting_frame_) machine.unwind_to(bridge_.core_.stack.frames()[*waiting_frame_]);
  machine.floor_ = floor_;
  machine.entry_is_named_ = entry_is_named_;
  bridge_.core_.meter.allow_pause(pause_at_);
  bridge_.state_ = state_;
  bridge_.nesting_ = outer_;
}

}  // namespace lockstep::vm
