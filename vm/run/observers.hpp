// What `--trace`, `--trace-vm` and `--profile` see.
#pragma once

#include <string>
#include <vector>

#include "run/machine.hpp"

namespace lockstep::vm {

/// Each call with its arguments and result. A tail call takes its caller's place, at the same depth.
class CallTracer final : public Observer {
 public:
  void enter(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  void step(const Machine& machine, const Site& site, std::span<const Word> slots) override;
};

/// Each instruction with the stack after it. That is the stack before the next one, so lines run one behind.
class InstructionTracer final : public Observer {
 public:
  void step(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  /// Writes the last line.
  void finish(const Machine& machine);

 private:
  std::string waiting_;
};

class Profiler final : public Observer {
 public:
  struct Counts {
    std::uint64_t calls = 0;
    std::vector<std::uint64_t> instructions;
  };

  explicit Profiler(const bc::Module& module);

  void enter(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  void step(const Machine& machine, const Site& site, std::span<const Word> slots) override;

  /// By function.
  const std::vector<Counts>& counts() const { return counts_; }

 private:
  std::vector<Counts> counts_;
};

}  // namespace lockstep::vm
