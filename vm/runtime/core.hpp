#pragma once

#include "engine/meter.hpp"
#include "heap/heap.hpp"
#include "link/linked_program.hpp"
#include "runtime/call_stack.hpp"

namespace lockstep::vm {

/// All that the dispatch loop can touch.
struct Core {
  explicit Core(Heap::Roots& roots) : heap(roots) {}

  const Instruction* pc = nullptr;
  const LinkedProgram* program = nullptr;
  const LinkedFunction* functions = nullptr;
  Meter meter;
  CallStack stack;
  Heap heap;
};

}  // namespace lockstep::vm
