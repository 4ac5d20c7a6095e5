// Times the oracle, the VM and machine code on one program.
#pragma once

#include "difftest/engines.hpp"
#include "measure/bench_report.hpp"

namespace lockstep::measure {

/// Whether every engine that will be timed does what the VM and the oracle did. Their times mean nothing otherwise.
bool engines_agree(difftest::Runner& runner, const difftest::Outcome& on_vm, const difftest::Outcome& on_oracle);

/// Throws a Failure if the program fails, or on Ctrl-C.
BenchFigures time_engines(const difftest::Subject& subject, IntegerInput& input);

}  // namespace lockstep::measure
