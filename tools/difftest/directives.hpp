// Comments that say how to run a program and what it should do, such as `; expect: 42`. See docs/courses.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "difftest/engines.hpp"

namespace lockstep::difftest {

struct Directives {
  std::optional<std::string> input;
  std::optional<std::string> expected_output;
  std::optional<ErrorKind> expected_error;
  std::optional<Position> expected_position;
  bool are_present = false;  ///< Any at all that could not be prose.

  bool has_expectation() const { return expected_output || expected_error; }
};

/// Reads them from the subject's source. Those for ARGs, limits and the flags that decide its meaning change the
/// subject. Fails with `usage` on one that is malformed.
Directives apply_directives(Subject& subject);

/// The same for decoded text that is in none of our languages, such as assembly.
Directives apply_directives(Subject& subject, std::string_view text, std::string_view comment_mark,
                            bool only_whole_lines);

/// The line that gives its ARGs, if it has any.
std::string arguments_directive(const Subject& subject);

/// The directives that make a file stand alone: `#lang`, and whatever else is not the default.
std::string directive_header(const Subject& subject, std::string_view input);

}  // namespace lockstep::difftest
