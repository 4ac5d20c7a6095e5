// The groups of flags that several commands share. A command keeps those that only it has.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "frontend/level.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep::cli {

/// How to read and compile source.
struct SourceOptions {
  /// If `is_text_form` is given, `--lang` may name the text form of bytecode too, and then sets it.
  void add_language_flags(Flags& flags, bool* is_text_form = nullptr);
  void add_level_flag(Flags& flags);
  void add_optimisation_flag(Flags& flags);

  CompileOptions compile_options(const std::string& file_name) const;
  /// Those that decide what a program means, as words of a command. Each has a space before it.
  std::string language_flags() const;

  std::optional<Language> language;
  std::optional<std::string> arithmetic;
  std::optional<Division> division;
  std::optional<Scoping> scoping;
  Level level = Level::Everything;
  bool optimises = true;
};

/// One program, or for `bench` several.
struct ProgramOptions : SourceOptions {
  enum class Takes : std::uint8_t { File, FileAndArguments, FilesAndArguments };

  /// FILE and `-e`.
  void add_program_flags(Flags& flags, Takes what);
  /// Those, and the language's flags.
  void add_flags(Flags& flags, Takes what);

  Takes takes = Takes::File;
  std::vector<std::string> words;  ///< FILE and ARGs.
  std::optional<std::string> text;
  bool is_text_form = false;
};

struct LimitOptions {
  void add_flags(Flags& flags);

  /// The limits given, or else the command line's defaults with that much fuel.
  Limits or_defaults(std::uint64_t default_fuel = Limits::unlimited) const;
  /// Every rewrite prints the whole expression, so a runaway must be stopped early.
  Limits for_steps() const;
  Limits over(const Limits& defaults) const;

  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> max_heap;
  std::optional<std::uint64_t> max_depth;
};

/// For the commands that may run students' compilers.
struct CourseOptions {
  static constexpr double usual_timeout = 10;

  void add_course_flags(Flags& flags);
  /// For a command that repeats this run.
  std::string flags_to_repeat(const std::string& compiler) const;

  unsigned jobs = 0;
  double timeout = usual_timeout;
  std::optional<std::string> support;
};

/// For the commands that judge many programs, on our engines or on someone's compiler.
struct BatchOptions : CourseOptions {
  /// All but `--output`, which each command explains in its own way.
  void add_flags(Flags& flags);

  SourceOptions source;
  LimitOptions limits;
  std::optional<std::string> compiler;
  std::optional<std::string> against;
  bool uses_exit_value = false;
  std::optional<std::string> output;  ///< A folder for failures.
};

}  // namespace lockstep::cli
