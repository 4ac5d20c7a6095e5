#pragma once

#include <span>

#include "link/linked_program.hpp"

namespace lockstep::vm {

class Machine;

/// Watches a program linked with `LinkMode::Observed`. The dispatch loop knows nothing of it.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  /// A call has begun. `slots` starts with its arguments.
  virtual void enter(const Machine& /*machine*/, const Site& /*site*/, std::span<const Word> /*slots*/) {}
  /// A `.bc` instruction is about to run on that stack.
  virtual void step(const Machine& /*machine*/, const Site& /*site*/, std::span<const Word> /*slots*/) {}
  /// The handler around that site of the running call has taken a trap, as [tag, info], or a raised value.
  virtual void caught(const Machine& /*machine*/, const Site& /*site*/, Word /*trap*/) {}
  /// The dispatch loop has given up on this instruction. Unlike the others, this comes however the program is linked.
  virtual void left_loop(const Machine& /*machine*/, const Site& /*site*/) {}
  /// For measuring coverage: an instruction's handler was replaced by `Op::Slow`, and has been reached.
  /// This must put it back.
  virtual void probe(const Instruction* /*pc*/) {}
};

}  // namespace lockstep::vm
