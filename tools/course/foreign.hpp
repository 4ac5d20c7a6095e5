// Judging someone else's compiler by the oracle.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "difftest/engines.hpp"

namespace lockstep::course {

struct ForeignCompiler {
  std::string command;
  bool uses_exit_value = false;  ///< The result is its exit code, rather than its output.
  std::chrono::duration<double> time_limit{10};

  /// Runs the command on the program in `file`. Gives what it did instead, if that is not what is wanted.
  std::optional<std::string> disagreement(const std::filesystem::path& file, const difftest::Subject& subject,
                                          std::string_view input, const difftest::Outcome& wanted) const;
};

}  // namespace lockstep::course
