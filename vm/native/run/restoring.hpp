// What machine code calls to save and restore globals, for `defer_restore`.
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
