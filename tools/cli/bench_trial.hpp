// One case of `bench`. All that will be timed is first run once, to warm it up and to show that it gives the same
// answer.
#pragma once

#include <string>
#include <vector>

#include "cli/bench_cases.hpp"
#include "cli/console.hpp"
#include "measure/bench.hpp"

namespace lockstep::cli {

struct BenchOptions {
  static constexpr double usual_timeout = 60;

  measure::BenchPlan plan;
  LimitOptions limits;
  Sweep sweep;
  std::vector<std::string> commands;
  double timeout = usual_timeout;  ///< For one run of a command.
};

/// Adds the case's figures, unless the program fails. Gives an exit code, having reported what went wrong.
int measure_case(const BenchCase& which, const BenchOptions& options, SharedInput& standard_input, Console& console,
                 std::vector<measure::BenchFigures>& all);

}  // namespace lockstep::cli
