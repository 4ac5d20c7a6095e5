// The calls in progress, kept beside the program's own stack so that the calling convention can be checked.
#pragma once

#include <array>
#include <vector>

#include "x86/state.hpp"

namespace lockstep::x86 {

class Frames {
 public:
  struct Call {
    std::string function;
    std::uint64_t top;           ///< Where its return address is.
    std::uint64_t callers_base;  ///< What was in `%rbp`.
  };

  explicit Frames(State& state) : state_(state) {}

  /// After the return address has been pushed.
  void enter(Place function, Place call);
  /// A jump to a function, with the frame gone, is a tail call.
  void note_jump(Place target);
  /// Before the return address is popped. Stops with `convention`.
  void leave();

  /// Stops with `convention` unless `top`, the stack pointer at a call into the runtime, is aligned.
  void check_alignment(std::uint64_t top, std::string_view routine) const;

  void add_calls(Error& error) const;

  std::size_t depth() const { return frames_.size(); }
  /// The outermost is 0.
  Call call(std::size_t index) const;

 private:
  static constexpr std::array preserved{Register::Rsp, Register::Rbx, Register::Rbp, Register::R12,
                                        Register::R13, Register::R14, Register::R15};

  struct Frame {
    std::uint64_t top() const { return saved[0].value.bits; }
    std::uint64_t base() const { return saved[2].value.bits; }

    Place function;
    Place call;
    std::uint64_t return_address;
    std::uint64_t spaces_opened;
    std::array<State::Slot, preserved.size()> saved;
  };

  void check(const Frame& frame) const;
  std::string function_name(const Frame& frame) const;

  State& state_;
  std::vector<Frame> frames_;
};

}  // namespace lockstep::x86
