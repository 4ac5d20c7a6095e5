#pragma once

#include "heap/heap.hpp"
#include "link/linked_program.hpp"
#include "run/call_stack.hpp"
#include "runtime/meter.hpp"

namespace lockstep::vm {

/// All that the dispatch loop can touch.
struct Core {
  explicit Core(Heap::Roots& roots) : heap(roots) {}

  const Instruction* pc = nullptr;
  const LinkedFunction* functions = nullptr;
  Word* globals = nullptr;
  Meter meter;
  CallStack stack;
  Heap heap;
};

/// Runs until an instruction needs the slow path, which `pc` then points at, or the slice of fuel runs out.
/// It never throws, calls or allocates.
void dispatch(Core& core) noexcept;

}  // namespace lockstep::vm
