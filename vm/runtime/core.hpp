#pragma once

#include "engine/meter.hpp"
#include "heap/heap.hpp"
#include "link/linked_program.hpp"
#include "objects/layout.hpp"
#include "runtime/call_stack.hpp"
#include "runtime/composites.hpp"
#include "runtime/saved_globals.hpp"

namespace lockstep::vm {

inline constexpr Landing restoring = landing_for(Op::ReturnRestore);

/// Where a fallback returns to if its instruction has no slot for the result.
inline constexpr Landing fallback_return = landing_for(Op::Slow);

inline bool restores(const Frame& frame) { return frame.call == restoring.data(); }

/// The cast that waits for the result on its way to this frame, or null.
[[gnu::always_inline]] inline const Composite* pending_cast(const Frame& frame) {
  const Instruction& next = frame.call[1];
  return next.handler == static_cast<std::uint16_t>(Op::ReturnCast) ? &composite_at(next.k) : nullptr;
}

/// All that the dispatch loop can touch.
struct Core {
  Core(const LinkedProgram& linked, Heap::Roots& roots) : program(linked), heap(roots) { classes.fill(void_word); }

  const Instruction* pc = nullptr;
  const LinkedProgram& program;
  const LinkedFunction* functions = nullptr;
  Meter meter;
  CallStack stack;
  Heap heap;
  SavedGlobals saved_globals;  ///< A group for each frame that returns to `restoring`.
  Composites composites{program, meter};
  KindClasses classes;
};

}  // namespace lockstep::vm
