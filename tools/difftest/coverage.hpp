#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "difftest/engines.hpp"

namespace lockstep::difftest {

/// Which opcodes, and which cases of the dispatch loop, have really run. Safe to share between threads.
class Coverage {
 public:
  Coverage();

  /// Runs the subject twice more, watching.
  void measure(const bc::Module& module, const Subject& subject, const std::string& input_text);

  std::vector<std::string> unreached_opcodes() const;
  std::vector<std::string> unreached_handlers() const;
  std::size_t handler_count() const { return handlers_.size(); }

 private:
  class Watcher;

  std::vector<std::atomic<bool>> opcodes_;
  std::vector<std::atomic<bool>> handlers_;
};

}  // namespace lockstep::difftest
