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
inline constexpr Landing fallback_return = landing_for(Op::ReturnFallback);

inline bool restores(const Frame& frame) { return frame.call == restoring.data(); }

/// The cast that waits for the result on its way to this frame, or null.
[[gnu::always_inline]] inline const Composite* pending_cast(const Frame& frame) {
  const Instruction& next = frame.call[1];
  return next.handler == static_cast<std::uint16_t>(Op::ReturnCast) ? &composite_at(next.k) : nullptr;
}

class Objects;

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

  // The rest is only for programs with objects.
  KindClasses classes;
  Objects* objects = nullptr;
  /// That an instruction goes on as.
  struct Call {
    std::uint32_t function;
    std::uint32_t first_slot;
  } call = {};
  /// A helper has begun the instruction, and the slow path must finish it: by its trap, or by its call.
  bool is_in_instruction = false;
  // These two count on from one run to the next, as machine code outlives a run.
  std::uint32_t class_count = 0;
  std::uint64_t slot_changes = 0;  ///< How many times a class has forgotten which slot has a name.
};

}  // namespace lockstep::vm
