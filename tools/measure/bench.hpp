// Times the oracle, the VM, machine code and other commands on one program.
#pragma once

#include <functional>
#include <optional>

#include "difftest/engines.hpp"
#include "measure/figures.hpp"

namespace lockstep::measure {

struct BenchPlan {
  bool times_oracle = true;
  bool times_vm = true;
  bool times_native = true;
  // With both, the first that is reached ends the timing. With neither, it takes about half a second.
  std::optional<std::uint64_t> runs;
  std::optional<double> seconds;
  bool counts_instructions = false;
};

/// A command that has been shown to do what the program does.
struct TimedCommand {
  std::string name;
  std::string command;
  std::function<double()> time_one_run;
};

/// Whether machine code does just what the VM did. Its time means nothing otherwise.
bool native_agrees(difftest::Runner& runner, const difftest::Outcome& on_vm);

/// Throws a Failure if the program fails, or on Ctrl-C.
BenchFigures time_program(const difftest::Subject& subject, IntegerInput& input, const BenchPlan& plan,
                          std::span<const TimedCommand> commands);

}  // namespace lockstep::measure
