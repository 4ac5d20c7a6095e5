// What `test` and `fuzz` share when they are given `--compiler`.
#pragma once

#include <functional>

#include "cli/console.hpp"
#include "course/compiler.hpp"
#include "course/samples.hpp"

namespace lockstep::cli {

/// Opens the compiler, tries a trivial program under the name `probe`, and then gives the exit code of `work`. Reports
/// a broken set-up instead.
int with_compiler(const Options& options, Console& console, const std::filesystem::path& probe,
                  const std::function<int(course::Compiler& compiler, unsigned jobs)>& work);

/// Fails if nothing was checked, as that must not look like a success.
int exit_code_for(std::uint64_t passed, std::uint64_t failed, std::uint64_t unchecked);

/// `fuzz --compiler`.
int hunt_for_bugs(const Options& options, Console& console, const course::SampleSource& samples);

}  // namespace lockstep::cli
