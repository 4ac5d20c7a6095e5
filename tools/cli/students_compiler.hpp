// What `test` and `fuzz` share when they are given `--compiler`.
#pragma once

#include <functional>
#include <string>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "course/compiler.hpp"
#include "course/hunt.hpp"

namespace lockstep::cli {

std::unique_ptr<course::Compiler> open_students_compiler(const BatchOptions& options);

/// Tries a trivial program under the name `probe`, and then gives the exit code of `work`. Reports a broken set-up
/// instead.
int with_compiler(course::Compiler& compiler, const BatchOptions& options, Console& console,
                  std::filesystem::path probe, const std::function<int(unsigned jobs)>& work);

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

/// `fuzz --compiler`. The plan says which programs to try; the rest of it is filled in here.
int hunt_for_bugs(course::Compiler& compiler, course::Hunt::Plan plan, const BatchOptions& options, Console& console);

}  // namespace lockstep::cli
