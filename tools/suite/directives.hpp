// Comments that say how to run a program and what it should do, such as `; expect: 42`. See docs/cli.md.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "difftest/engines.hpp"

namespace lockstep::suite {

struct Directives {
  std::optional<std::string> input;
  std::optional<std::string> expected_output;
  std::optional<ErrorKind> expected_error;
  std::optional<Position> expected_position;

  bool has_expectation() const { return expected_output || expected_error; }
};

/// Reads them from the subject's source. Those for ARGs, arithmetic, level and limits change the subject.
/// Fails with `usage` on one that is malformed.
Directives apply_directives(difftest::Subject& subject);

/// The directives that make a file stand alone: `#lang`, and whatever else is not the default.
std::string directive_header(const difftest::Subject& subject, std::string_view input);

/// A count such as 1000, or a size such as 64M. Fails with `usage`, naming `what`.
std::uint64_t parse_amount(std::string_view text, std::string_view what);
std::int64_t parse_argument(std::string_view text);
Level parse_level(std::string_view name);

}  // namespace lockstep::suite
