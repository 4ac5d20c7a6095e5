#pragma once

#include "runtime/core.hpp"

namespace lockstep::vm {

/// Another way to do the dispatch loop's work. The native tier is one, and the VM knows no more of it than this.
class Executor {
 public:
  Executor() = default;
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  virtual ~Executor() = default;

  /// Ends as `dispatch` does: at an instruction that needs the slow path, or at a safepoint.
  virtual void run(Core& core) noexcept = 0;

  /// For a collection: a Frame for each waiting call. During a helper, some may have had none yet.
  virtual std::span<const Frame> waiting_calls(Core& core) noexcept = 0;
};

}  // namespace lockstep::vm
