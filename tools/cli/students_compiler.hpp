// What `test` and `fuzz` share when they are given `--compiler`.
#pragma once

#include <functional>
#include <string>

#include "cli/console.hpp"
#include "course/compiler.hpp"
#include "course/samples.hpp"

namespace lockstep::cli {

/// Opens the compiler, tries a trivial program under the name `probe`, and then gives the exit code of `work`. Reports
/// a broken set-up instead.
int with_compiler(const Options& options, Console& console, std::filesystem::path probe,
                  const std::function<int(course::Compiler& compiler, unsigned jobs)>& work);

/// How a run of tests came out.
struct Tally {
  /// The report's last line.
  std::string line() const;
  /// Fails if nothing was checked, as that must not look like a success.
  int exit_code() const;

  std::uint64_t passed = 0;
  std::uint64_t failed = 0;
  std::uint64_t unchecked = 0;
  std::size_t causes = 0;  ///< Of the failures, if they were grouped.
};

/// `fuzz --compiler`.
int hunt_for_bugs(const Options& options, Console& console, const course::SampleSource& samples);

}  // namespace lockstep::cli
