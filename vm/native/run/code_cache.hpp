// One Machine's machine code, and the way into it.
#pragma once

#include "forms.hpp"
#include "machine/code_space.hpp"
#include "run/exits.hpp"
#include "run/stubs.hpp"

namespace lockstep::vm::native {

/// When code is not worth having.
enum class Refusal : std::uint8_t {
  Never,
  ForAssists,  ///< If those would cost more than the rest gains. Exits are borne, as most prove to be rare.
  ForExitsToo,
};

class CodeCache {
 public:
  /// This and `compile` throw `std::bad_alloc`, after which none of the code may be run.
  explicit CodeCache(const LinkedProgram& program);

  /// False if it made no code.
  bool compile(std::uint32_t function, Refusal refusal, Reached* reached);
  /// No machine code is running or waiting for a call to return, so there is nothing to patch.
  void discard(std::uint32_t function);

  /// False if the stacks are too near their limits for machine code.
  bool make_room(CallStack& stack) const;
  /// After an exit for Room.
  void make_more_room(CallStack& stack, std::uint32_t function) const;
  /// The Exit lasts until the next `compile`.
  Exit& run(Core& core, const void* entry);

  /// The end of the Frames, with those that machine code has not pushed if it is running.
  const Frame* top_of_frames(const Core& core) const {
    return is_running_ ? write_frames_for_helper(context_) : core.stack.top;
  }

  Profile profile;

 private:
  const LinkedProgram& program_;
  CodeSpace space_;
  ExitTable table_;
  std::vector<Callee> callees_;
  std::vector<Word> open_groups_;  ///< The first is 0, and matches no call.
  Context context_ = {};
  bool is_running_ = false;
  const Stubs stubs_ = stubs();
};

}  // namespace lockstep::vm::native
