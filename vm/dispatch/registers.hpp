// The loop's state, and the ways in which a handler can end. Each of the other headers here adds a group of handlers
// to it. A handler is the common case of one linked operation; the effects are listed in link/operations.hpp.
#pragma once

#include "runtime/core.hpp"

// Under a sanitizer, or unoptimised, hundreds of inlined copies would take many minutes to compile.
#if defined(__OPTIMIZE__) && !defined(LOCKSTEP_SANITIZED)
#define LOCKSTEP_INLINE [[gnu::always_inline]] inline
#else
#define LOCKSTEP_INLINE [[gnu::noinline]] inline
#endif
#define LOCKSTEP_HANDLER LOCKSTEP_INLINE Flow
/// Leaves the loop, before anything has changed, so that the slow path can run the instruction afresh.
#define LOCKSTEP_BAIL_IF(condition) \
  if (__builtin_expect(static_cast<bool>(condition), 0)) return Flow::Stop

namespace lockstep::vm {

enum class Flow : std::uint8_t {
  Next,    ///< `pc` is at the following instruction.
  Jumped,  ///< `pc` is elsewhere.
  Stop,    ///< The loop must return.
};

/// The loop's state. Every handler is inlined, so these members live in machine registers.
struct Registers {
  const Instruction* pc;
  Word* slots;
  Frame* frame;
  std::int64_t fuel;
  Core* core;

  LOCKSTEP_INLINE Word a() const { return slots[pc->a]; }
  LOCKSTEP_INLINE Word b() const { return slots[pc->b]; }
  LOCKSTEP_INLINE Word c() const { return slots[pc->c]; }
  LOCKSTEP_INLINE Word wide_c() const { return pc->wide_c(); }

  LOCKSTEP_HANDLER next() {
    ++pc;
    return Flow::Next;
  }

  LOCKSTEP_HANDLER give(Word result) {
    slots[pc->a] = result;
    return next();
  }

  LOCKSTEP_HANDLER go_to(const Instruction* target, std::int64_t cost) {
    pc = target;
    fuel -= cost;
    LOCKSTEP_BAIL_IF(fuel < 0);
    return Flow::Jumped;
  }

  LOCKSTEP_HANDLER slow() { return Flow::Stop; }  // NOLINT(readability-convert-member-functions-to-static)
  LOCKSTEP_HANDLER move() { return give(b()); }
  LOCKSTEP_HANDLER load() { return give(pc->k); }

  LOCKSTEP_HANDLER require(bool holds) {
    LOCKSTEP_BAIL_IF(!holds);
    return next();
  }

  LOCKSTEP_HANDLER jump() { return go_to(jump_target(pc), pc->fuel); }
};

template <Op op, typename Handlers>
LOCKSTEP_HANDLER execute(Handlers& registers) {
#define LOCKSTEP_EXECUTE(name, handler, ...) \
  if constexpr (op == Op::name) return registers.handler();
  LOCKSTEP_OPERATIONS(LOCKSTEP_EXECUTE)
#undef LOCKSTEP_EXECUTE
}

}  // namespace lockstep::vm
