// What `test`, `fuzz` and `grade` share when they run a student's compiler.
#pragma once

#include <functional>
#include <string>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "course/compiler.hpp"
#include "course/examination.hpp"
#include "course/hunt.hpp"

namespace lockstep::cli {

/// Fails with `usage` unless the flags choose programs that the book says how to compile to x86.
void require_book(const SourceOptions& source);

std::unique_ptr<course::Compiler> open_students_compiler(const BatchOptions& options);

/// `--jobs`, or else as many as suit processes that may each take some hundreds of megabytes.
unsigned jobs_for_compilers(const CourseOptions& options);

/// `--max-hangs`.
void add_hangs_flag(Flags& flags, course::Examination::Plan& plan);

/// Tries a trivial program under the name `probe`, which tells its language, and then gives the exit code of `work`.
/// Reports a broken set-up instead, after giving its text to `on_broken`.
int with_compiler(course::Compiler& compiler, const BatchOptions& options, Console& console,
                  std::filesystem::path probe, const std::function<int()>& work,
                  const std::function<void(const std::string&)>& on_broken = nullptr);

/// `fuzz --compiler`. The plan says which programs to try; the rest of it is filled in here.
int hunt_for_bugs(course::Compiler& compiler, course::Hunt::Plan plan, const BatchOptions& options, Console& console);

}  // namespace lockstep::cli
