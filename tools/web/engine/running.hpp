// Running a program to its end: once for its output, or on both engines for their times.
#pragma once

#include <functional>
#include <string>

#include "difftest/outcome.hpp"
#include "runtime/machine.hpp"
#include "web/engine/job.hpp"

namespace lockstep::web {

using Write = std::function<void(std::string_view text)>;

struct Ending {
  std::optional<Problem> problem;
  std::optional<int> status;  ///< The exit status of assembly.
};

/// The result is written too, as `lockstep run` would.
Ending run_on_vm(const Job& job, vm::Machine& machine, const Write& write);
Ending run_on_x86(const Job& job, const x86::Program& program, const x86::Settings& settings);
/// On whichever of those the job is for. Too much output stops it.
Ending run(const Job& job, const Write& write);

struct Comparison {
  struct Side {
    std::string outcome;
    std::optional<double> seconds;  ///< The median for one run, if they agree and the program works.
  };

  difftest::Verdict verdict;
  Side oracle;
  Side vm;
  std::size_t runs = 0;  ///< How many of the oracle's were timed.
};

Comparison compare_engines(const Job& job);

}  // namespace lockstep::web
