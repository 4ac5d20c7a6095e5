// What `--trace`, `--trace-vm` and `--profile` see.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/machine.hpp"

namespace lockstep::vm {

/// Each call with its arguments and result. A tail call takes its caller's place, at the same depth.
class CallTracer final : public Observer {
 public:
  void enter(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  void step(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  void caught(const Machine& machine, const Site& site, Word trap) override;

 private:
  /// Calls in progress, not counting the program itself. It must be asked at the start of each.
  std::size_t depth(const Machine& machine);
  /// Gives the running call's frame, which it forgets too.
  std::size_t forget_ended_calls(const Machine& machine);

  std::vector<std::size_t> frames_;  ///< The one that each of them pushed.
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

/// The library's work is charged to the line that called it, and unless the library is shown, to that function too.
class Profiler final : public Observer {
 public:
  struct Counts {
    std::uint64_t calls = 0;
    std::uint64_t instructions = 0;
    std::uint64_t exits = 0;
  };

  void enter(const Machine& machine, const Site& site, std::span<const Word> slots) override;
  void step(const Machine& machine, const Site& site, std::span<const Word> slots) override;

  /// By index. Its calls are those that reached it.
  std::map<std::uint32_t, Counts> functions;
  /// By number. Its calls are those made from it.
  std::map<std::uint32_t, Counts> lines;

 private:
  Place charged_{};
};

/// Adds to a profile how often a program that is linked as usual leaves the dispatch loop.
class ExitCounter final : public Observer {
 public:
  explicit ExitCounter(Profiler& profile) : profile_(profile) {}

  void left_loop(const Machine& machine, const Site& site) override;

 private:
  Profiler& profile_;
  Place charged_{};
};

}  // namespace lockstep::vm
