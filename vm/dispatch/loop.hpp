// The dispatch loop: one `switch`, with a case for each operation and each superinstruction. It is compiled twice, so
// that programs with objects and programs without each get the handlers and the superinstructions that suit them.
#pragma once

#include "dispatch/registers.hpp"
#include "link/superinstructions.hpp"

namespace lockstep::vm {

/// Runs a sequence from its `step`th operation, for as long as each falls through to the next.
template <Loop loop, std::size_t handler, std::size_t step = 0, typename Handlers>
LOCKSTEP_HANDLER execute_sequence(Handlers& registers) {
  constexpr Sequence sequence = sequences<loop>[handler];
  const Flow flow = execute<sequence.ops[step]>(registers);
  if constexpr (step + 1 < sequence.length) {
    if (flow == Flow::Next) return execute_sequence<loop, handler, step + 1>(registers);
  }
  return flow;
}

template <Loop loop, std::size_t handler, typename Handlers>
LOCKSTEP_HANDLER execute_case(Handlers& registers) {
  if constexpr (has_case(loop, handler)) {
    return execute_sequence<loop, handler>(registers);
  } else {
    __builtin_unreachable();
  }
}

// C++ cannot write cases from a table, so the preprocessor counts them out.
#define LOCKSTEP_CASE(n)                                         \
  case (n):                                                      \
    if (execute_case<loop, (n)>(registers) == Flow::Stop) break; \
    continue;
#define LOCKSTEP_4(X, n) X(n) X((n) + 1) X((n) + 2) X((n) + 3)
#define LOCKSTEP_16(X, n) LOCKSTEP_4(X, n) LOCKSTEP_4(X, (n) + 4) LOCKSTEP_4(X, (n) + 8) LOCKSTEP_4(X, (n) + 12)
#define LOCKSTEP_64(X, n) LOCKSTEP_16(X, n) LOCKSTEP_16(X, (n) + 16) LOCKSTEP_16(X, (n) + 32) LOCKSTEP_16(X, (n) + 48)
#define LOCKSTEP_256(X, n) \
  LOCKSTEP_64(X, n) LOCKSTEP_64(X, (n) + 64) LOCKSTEP_64(X, (n) + 128) LOCKSTEP_64(X, (n) + 192)
#define LOCKSTEP_CASES(X) \
  LOCKSTEP_256(X, 0) LOCKSTEP_256(X, 256) LOCKSTEP_256(X, 512) LOCKSTEP_256(X, 768) LOCKSTEP_64(X, 1024)

template <Loop loop, typename Handlers>
[[gnu::always_inline]] inline void run_loop(Core& core) {
  static_assert(sequences<loop>.size() <= 1024 + 64);
  Handlers registers;
  static_cast<Registers&>(registers) = {core.pc, core.stack.slots, core.stack.top, core.meter.until_safepoint, &core};
  do {
    // This keeps the two loops apart. Merged, the fallback handlers take registers that every dispatch needs.
    asm volatile("");
    registers.latest = {};
    while (true) {
      switch (registers.pc->handler) {
        LOCKSTEP_CASES(LOCKSTEP_CASE)
        default: __builtin_unreachable();  // The linker writes no other number, so there is no range check.
      }
      break;
    }
    registers.latest = {};
  } while (registers.fuel >= 0 && registers.retry(sequences<loop>[registers.pc->handler].ops[0]) != Flow::Stop);
  core.pc = registers.pc;
  core.stack.slots = registers.slots;
  core.stack.top = registers.frame;
  core.meter.until_safepoint = registers.fuel;
}

}  // namespace lockstep::vm
