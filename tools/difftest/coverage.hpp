#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "difftest/engines.hpp"

namespace lockstep::difftest {

/// Which opcodes, cases of the dispatch loop and forms of machine code have really run. Safe to share between threads.
class Coverage {
 public:
  Coverage();

  /// Runs the subject twice more, watching.
  void measure(const bc::Module& module, const Subject& subject, const std::string& input_text);

  void add(const vm::native::Reached& reached);

  std::vector<std::string> unreached_opcodes() const;
  std::vector<std::string> unreached_handlers() const;
  std::size_t handler_count() const { return handlers_.size(); }
  std::vector<std::string> unreached_lowerings() const;

 private:
  class Watcher;

  std::vector<std::atomic<bool>> opcodes_;
  std::vector<std::atomic<bool>> handlers_;
  std::vector<std::atomic<bool>> lowerings_;  ///< The operations, and then the other forms.
};

}  // namespace lockstep::difftest
