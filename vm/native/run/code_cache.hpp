// One Machine's machine code, and the way into it.
#pragma once

#include "forms.hpp"
#include "machine/code_space.hpp"
#include "run/exits.hpp"

namespace lockstep::vm::native {

class CodeCache {
 public:
  /// This and `compile` throw `std::bad_alloc`, after which none of the code may be run.
  explicit CodeCache(const LinkedProgram& program);

  /// Gives the code's size, or 0 if it made none. With `must_gain`, that includes code that would be slower than the
  /// `switch`.
  std::size_t compile(std::uint32_t function, bool must_gain, Reached* reached);
  /// No machine code is running or waiting for a call to return, so there is nothing to patch.
  void discard(std::uint32_t function);

  /// False if the stacks are too near their limits for machine code.
  bool make_room(CallStack& stack) const;
  /// After an exit for Room.
  void make_more_room(CallStack& stack, std::uint32_t function) const;
  /// The Exit lasts until the next `compile`.
  Exit& run(Core& core, const void* entry);

  const Profile profile;

 private:
  const std::uint8_t* install(std::span<const std::uint8_t> code);

  const LinkedProgram& program_;
  CodeSpace space_;
  ExitTable table_;
  std::vector<Callee> callees_;
  Context context_ = {};
  const void* enter_ = nullptr;
  const void* uncompiled_ = nullptr;
};

}  // namespace lockstep::vm::native
