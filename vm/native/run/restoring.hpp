// `defer_restore` in machine code. Where the `switch` pushes a Frame that returns to a landing, machine code calls the
// rest of its own function, and restores the globals when that returns.
#pragma once

#include "run/context.hpp"

namespace lockstep::vm::native {

enum class Saved : std::uint8_t {
  Nothing,      ///< The slow path must make room.
  InOpenGroup,  ///< The running call has deferred a restore already.
  InNewGroup,   ///< Machine code must now make that call.
};

/// Gives a Saved. `stack` is Reg::Stack.
Word save_global(Context& context, Word global, Word stack) noexcept;

/// Gives `result` back, as no register would keep it.
Word restore_globals(Context& context, Word result) noexcept;

}  // namespace lockstep::vm::native
