// Generated programs as files.
#pragma once

#include <filesystem>

#include "course/trial.hpp"
#include "generate/generator.hpp"

namespace lockstep::course {

/// Writes the sample as a course test, with the oracle's outcome as its expectation. A file that is already
/// there with other contents is never replaced: that fails with `io`.
void write_course_test(const std::filesystem::path& folder, std::uint64_t seed, std::uint64_t index,
                       const generator::Sample& sample, const difftest::Outcome& oracle);

/// Writes the sample as one file that `diff` and `test` can run, under a name not yet taken, and gives its path.
std::filesystem::path write_reproducer(const std::filesystem::path& folder, std::uint64_t seed, std::uint64_t index,
                                       const generator::Sample& sample);

/// Writes a course test, with the compiler's output that fails it, under a name not yet taken. Gives the path without
/// its extension.
std::string write_failing_test(const std::filesystem::path& folder, std::string_view name,
                               const generator::Sample& sample, const difftest::Outcome& oracle,
                               const Finding& finding);

/// Writes the compiler's output under that name, or one like it if that holds something else, and gives its path.
std::filesystem::path write_assembly(const std::filesystem::path& folder, std::string_view name,
                                     const Finding& finding);

}  // namespace lockstep::course
