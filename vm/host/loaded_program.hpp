// What a host's `Program` holds. Linking all of python's library takes milliseconds and megabytes, and a script uses
// little of it. But code that is linked lazily changes as it runs, so only one VM at a time can have that. Any others
// share a second copy, which is linked whole when the first of them asks.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "host/interface.hpp"
#include "link/linked_program.hpp"

namespace lockstep::vm {

class LoadedProgram {
 public:
  /// Verifies all of it. Fails with `bytecode` or `too-large`.
  explicit LoadedProgram(std::string_view bytecode);

  const bc::Module& module() const { return lazy_->module; }
  const Interface& interface() const { return interface_; }

  /// For one Machine. It keeps the program alive.
  static std::shared_ptr<const LinkedProgram> code_for_machine(const std::shared_ptr<const LoadedProgram>& program);

 private:
  std::unique_ptr<const LinkedProgram> lazy_;
  Interface interface_{lazy_->module};
  std::string bytecode_;  ///< Empty if nothing was left to link.
  mutable std::atomic<bool> is_lazy_taken_ = false;
  mutable std::mutex whole_mutex_;
  mutable std::unique_ptr<const LinkedProgram> whole_;
};

}  // namespace lockstep::vm
